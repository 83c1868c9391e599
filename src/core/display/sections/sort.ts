import type * as fhir from 'fhir/r4.js';
import { readConcept } from '../../fhir/datatypes.js';
import { numberOf, one } from '../../fhir/elements.js';
import { ClinicalViewEntry, ResourceEntry } from '../entry.js';
import type { Column, Entry, Group, Section } from '../model.js';
import { withMembers } from './arranged-entry.js';
import { PressureEntry } from './pressures.js';

export interface Order {
  column: Column;
  descending: boolean;
}

/** A number sorts by its value and before any text. */
type SortKey = number | string | undefined;

/** Sorts within each heading and each panel, so that what is not current never mixes with what is. Blanks stay last. */
export function sortSection(section: Section, order: Order, locale: string): Section {
  const collator = new Intl.Collator(locale, { numeric: true });
  const sorted = (entries: Entry[]): Entry[] => sortEntries(entries, order, collator);
  const sortMembers = (entry: Entry): Entry =>
    entry.members.length > 1 ? withMembers(entry, sortNested(entry.members, sorted)) : entry;
  const current = { entries: section.groups.flatMap(({ title, entries }) => (title ? [] : entries)) };
  const groups = [current, ...section.groups.filter(({ title }) => title)].map((group): Group => ({
    ...group,
    entries: sorted(group.entries).map(sortMembers),
  }));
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
  const isPlainResult =
    entry instanceof ResourceEntry &&
    entry.resource.resourceType === 'Observation' &&
    !(entry instanceof PressureEntry);
  const direct = isPlainResult ? keyOfObservation(entry.resource, column) : undefined;
  if (direct !== undefined) return direct;
  const clinical = entry instanceof ClinicalViewEntry && column === 'detail' ? entry.clinical : undefined;
  const value =
    clinical?.kind === 'result'
      ? (clinical.value ?? clinical.components[0]?.value)
      : clinical?.kind === 'medication'
        ? clinical.dosages[0]?.amounts[0]?.value
        : undefined;
  return (value?.type === 'quantity' ? value.value : undefined) ?? entry.row[column];
}

/** Straight from the resource, so that sorting thousands of results builds no rows. */
function keyOfObservation({ code, valueQuantity, referenceRange }: Partial<fhir.Observation>, column: Column): SortKey {
  if (column === 'name') return readConcept(code)?.text;
  if (column === 'detail') return numberOf(valueQuantity?.value);
  const { low, high } = one(referenceRange);
  return referenceRange ? numberOf(low?.value ?? high?.value) : '';
}
