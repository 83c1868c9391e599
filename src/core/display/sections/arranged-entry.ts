// What searching and sorting make of a section.
import type { Entry, Group, Section } from '../model.js';
import { entriesIn } from './groups.js';

const originals = new WeakMap<Entry, Entry>();
const unfolded = new WeakSet<Group>();

/** An entry with only some of its members, or with them in another order. */
export function withMembers(entry: Entry, members: Entry[]): Entry {
  const { resource, source, time, depth, row, standing } = entry;
  const copy = { resource, source, time, depth, row, standing, members };
  originals.set(copy, originalOf(entry));
  return copy;
}

export function originalOf(entry: Entry): Entry {
  return originals.get(entry) ?? entry;
}

export function withEntries(group: Group, entries: Entry[]): Group {
  const copy = { ...group, entries };
  if (unfolded.has(group)) unfolded.add(copy);
  return copy;
}

/** Whether a group's earlier values were picked for themselves, and so must each have a row. */
export function isUnfolded(group: Group): boolean {
  return unfolded.has(group);
}

/** Only some of a section's entries. Members are shown under their report, since its status applies to them. */
export function excerptOf(section: Section, isWanted: (entry: Entry) => boolean): Section {
  const kept = (entry: Entry): Entry | undefined => {
    const members = entry.members.length ? entry.members.filter(isWanted) : entry.members;
    if (members.length) return members.length < entry.members.length ? withMembers(entry, members) : entry;
    return isWanted(entry) ? entry : undefined;
  };
  const groups = section.groups
    .map((group) => ({ ...group, entries: group.entries.map(kept).filter((entry) => !!entry) }))
    .filter(({ entries }) => entries.length);
  const found = entriesIn(groups);
  const excerpt = { ...section, groups, count: found.length, empty: undefined, narrative: undefined };
  if (found.length === entriesIn(section.groups).length) return excerpt;
  const all = new Set(found);
  // A test that is here whole keeps its one row, with its trend.
  const folded = new Set<Entry>();
  for (const { earlier } of all) {
    if (earlier?.every((entry) => all.has(entry))) for (const entry of earlier) folded.add(entry);
  }
  for (const group of groups) {
    if (entriesIn([group]).some((entry) => entry.isEarlier && !folded.has(entry))) unfolded.add(group);
  }
  return excerpt;
}
