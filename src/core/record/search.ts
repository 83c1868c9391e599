import { ResourceEntry } from './entry.js';
import { entriesIn } from './groups.js';
import type { Entry, Section } from './model.js';
import { narrativeText } from './narrative.js';
import { folded } from './people.js';

// Addresses and encoded files, in which any word could turn up by chance.
const NOT_FOR_PEOPLE = new Set(['resourceType', 'id', 'meta', 'system', 'url', 'reference', 'data', 'hash']);
const texts = new WeakMap<object, string>();

export function searchTerms(query: string): string[] {
  return folded(query).split(/\s+/).filter(Boolean);
}

/** What the row shows, and every other value in the resource. */
export function searchText(entry: Entry): string {
  return remembered(entry, () => {
    const { name, flags, detail, extra, date, notes, tables, card } = entry.row;
    return `${textOf([name, flags.map(({ text }) => text), detail, extra, date, notes, tables, card])}\n${valuesText(entry)}`;
  });
}

/** The part of that which needs no row. It is built once for a resource, however many sections list it. */
export function valuesText({ resource }: Entry): string {
  return resource ? remembered(resource, () => textOf(resource)) : '';
}

/** As much of it as has been built. */
export function knownText(entry: Entry): string | undefined {
  return texts.get(entry) ?? (entry.resource && texts.get(entry.resource));
}

function remembered(key: object, build: () => string): string {
  let text = texts.get(key);
  if (text === undefined) texts.set(key, (text = build()));
  return text;
}

function textOf(value: unknown): string {
  const found: string[] = [];
  collect(value, found);
  return folded(found.join('\n'));
}

function collect(value: unknown, found: string[]): void {
  if (typeof value === 'string') found.push(value.startsWith('<div') ? narrativeText(value) : value);
  else if (typeof value === 'number') found.push(String(value));
  else if (Array.isArray(value)) for (const each of value) collect(each, found);
  else if (typeof value === 'object' && value) {
    for (const key in value) if (!NOT_FOR_PEOPLE.has(key)) collect(value[key as never], found);
  }
}

/** The part of a section that has every term, or `undefined` where none has. A matching title keeps all of it. */
export function searchSection(section: Section, terms: string[], read: (entry: Entry) => string): Section | undefined {
  const hasAll = (text: string): boolean => terms.every((term) => text.includes(term));
  const isMatch = (entry: Entry): boolean => hasAll(read(entry));
  if (hasAll(folded(section.title))) return section;
  const groups = section.groups
    .map((group) => ({
      ...group,
      entries: group.entries.map((entry) => searchEntry(entry, isMatch)).filter((entry) => !!entry),
    }))
    .filter(({ entries }) => entries.length);
  const count = entriesIn(groups).length;
  const { narrative } = section;
  const isWorthReading = narrative && (narrative.needed || !count) && hasAll(folded(narrativeText(narrative.xhtml)));
  if (!count && !isWorthReading) return undefined;
  return {
    ...section,
    groups,
    count,
    empty: undefined,
    narrative: isWorthReading ? { ...narrative, needed: true } : undefined,
  };
}

/** A matching member keeps its report above it, since the report's status applies to it. */
function searchEntry(entry: Entry, isMatch: (entry: Entry) => boolean): Entry | undefined {
  if (isMatch(entry)) return entry;
  const members = entry.members.filter(isMatch);
  return members.length && entry instanceof ResourceEntry ? entry.withMembers(members) : undefined;
}
