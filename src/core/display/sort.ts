import type { Column, Entry, Group, Section } from './model.js';

export interface Order {
  column: Column;
  descending: boolean;
}

/** Sorts within each heading, so that what is not current never mixes with what is. Blanks stay last. */
export function sortSection(section: Section, { column, descending }: Order, locale: string): Section {
  const current = { entries: section.groups.flatMap(({ title, entries }) => (title ? [] : entries)) };
  const groups = [current, ...section.groups.filter(({ title }) => title)].map((group): Group => {
    const rankOf = column === 'date' ? ({ time }: Entry) => time : textRanks(group.entries, column, locale);
    const ranked = group.entries.map((entry) => ({ entry, rank: (rankOf(entry) ?? NaN) * (descending ? -1 : 1) }));
    const sorted = ranked.filter(({ rank }) => !Number.isNaN(rank)).sort((a, b) => a.rank - b.rank);
    return {
      ...group,
      entries: [...sorted, ...ranked.filter(({ rank }) => Number.isNaN(rank))].map(({ entry }) => entry),
    };
  });
  return { ...section, groups };
}

/** Collating is slow, and long lists repeat a few texts, so each distinct text is ranked once. */
function textRanks(entries: Entry[], column: Column, locale: string): (entry: Entry) => number | undefined {
  const collator = new Intl.Collator(locale, { numeric: true });
  const numberIn = (text: string): number =>
    column === 'name' ? NaN : parseFloat(text.replace(/^[<>=\s]+/, '').replace(',', '.'));
  const distinct = [...new Set(entries.map(({ row }) => row[column] ?? ''))].filter(Boolean);
  const keyed = distinct.map((text) => ({ text, number: Number.isNaN(numberIn(text)) ? Infinity : numberIn(text) }));
  keyed.sort((a, b) => a.number - b.number || collator.compare(a.text, b.text));
  const ranks = new Map(keyed.map(({ text }, rank) => [text, rank]));
  return ({ row }) => ranks.get(row[column] ?? '');
}
