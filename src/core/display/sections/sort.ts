import { ClinicalViewEntry } from '../entry.js';
import type { Column, Entry, Group, Section } from '../model.js';
import { withEntries, withMembers } from './arranged-entry.js';
import { BY_SERIES } from './groups.js';

export interface Order {
  column: Column;
  descending: boolean;
}

/** A number sorts by its value and before any text. */
type SortKey = number | string | undefined;

/**
 * Sorts within each heading and each panel, so that what is not current never mixes with what is. A test sorts by its
 * latest value, and keeps its earlier ones. Blanks stay last.
 */
export function sortSection(section: Section, order: Order, locale: string): Section {
  const collator = new Intl.Collator(locale, { numeric: true });
  const sorted = (entries: Entry[]): Entry[] => sortEntries(entries, order, collator);
  const sortMembers = (entry: Entry): Entry =>
    entry.members.length > 1 ? withMembers(entry, sortNested(entry.members, sorted)) : entry;
  const isSeries = ({ title }: Group): boolean => !title && BY_SERIES.includes(section.topic);
  const byLatest = new Map(section.groups.filter(isSeries).map((group) => [group.entries[0] as Entry, group]));
  const tests = sorted([...byLatest.keys()]).map((latest) => byLatest.get(latest) as Group);
  const others = section.groups.filter((group) => !isSeries(group));
  const groups = [...tests, ...others].map((group) =>
    withEntries(group, (isSeries(group) ? group.entries : sorted(group.entries)).map(sortMembers)),
  );
  return { ...section, groups };
}

/** Members are a flat list with depths. Each stays under its own panel. */
function sortNested(members: Entry[], sorted: (entries: Entry[]) => Entry[]): Entry[] {
  const top: Entry[] = [];
  const below = new Map<Entry, Entry[]>();
  const path: Entry[] = [];
  for (const member of members) {
    while ((path.at(-1)?.depth ?? -1) >= member.depth) path.pop();
    const parent = path.at(-1);
    if (!parent) top.push(member);
    else if (!below.get(parent)?.push(member)) below.set(parent, [member]);
    path.push(member);
  }
  const ordered: Entry[] = [];
  const pending = sorted(top).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    ordered.push(next);
    for (const child of sorted(below.get(next) ?? []).reverse()) pending.push(child);
  }
  return ordered;
}

function sortEntries(entries: Entry[], { column, descending }: Order, collator: Intl.Collator): Entry[] {
  const keyed = entries.map((entry) => ({ entry, key: sortKey(entry, column) }));
  // Collating is slow, and long lists repeat a few texts, so each distinct text is ranked once.
  const texts = [...new Set(keyed.flatMap(({ key }) => (typeof key === 'string' && key ? key : [])))];
  const ranks = new Map(texts.sort((a, b) => collator.compare(a, b)).map((text, rank) => [text, rank]));
  const direction = descending ? -1 : 1;
  const byRank = (rankOf: (key: SortKey) => number | undefined): Entry[] =>
    keyed
      .map(({ entry, key }) => ({ entry, rank: rankOf(key) ?? NaN }))
      .filter(({ rank }) => !Number.isNaN(rank))
      .sort((a, b) => (a.rank - b.rank) * direction)
      .map(({ entry }) => entry);
  return [
    ...byRank((key) => (typeof key === 'number' ? key : undefined)),
    ...byRank((key) => (typeof key === 'string' ? ranks.get(key) : undefined)),
    ...keyed.filter(({ key }) => key === undefined || key === '').map(({ entry }) => entry),
  ];
}

function sortKey(entry: Entry, column: Column): SortKey {
  if (column === 'date') return entry.time;
  const clinical = entry instanceof ClinicalViewEntry && column === 'detail' ? entry.clinical : undefined;
  const range = entry instanceof ClinicalViewEntry && column === 'extra' ? entry.clinical : undefined;
  const { low, high } = (range?.kind === 'result' && range.ranges[0]) || {};
  if (low ?? high) return (low ?? high)?.value;
  const value =
    clinical?.kind === 'result'
      ? (clinical.value ?? clinical.components[0]?.value)
      : clinical?.kind === 'medication'
        ? clinical.dosages[0]?.amounts[0]?.value
        : undefined;
  return (value?.type === 'quantity' ? value.value : undefined) ?? entry.row[column];
}
