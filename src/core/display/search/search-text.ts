import { memoized } from '../../base/collections.js';
import type { JsonObject } from '../../base/json.js';
import { folded } from '../../base/text.js';
import { spelledOut } from '../format/entities.js';
import { narrativeText } from '../format/narrative.js';
import type { Entry } from '../model.js';

// Addresses and encoded files, in which any word could turn up by chance.
const NOT_FOR_PEOPLE = new Set(['resourceType', 'key', 'id', 'meta', 'system', 'url', 'reference', 'data', 'hash']);
const texts = new WeakMap<Entry, string>();

/** What the row shows, and every other value in the resource. */
export function searchText(entry: Entry): string {
  const known = texts.get(entry);
  if (known !== undefined) return known;
  const { name, flags, detail, extra, date, notes, tables, card } = entry.row;
  const shown = textOf([name, flags.map(({ text }) => text), detail, extra, date, notes, tables, card]);
  const text = entry.resource ? `${shown}\n${valuesText(entry.resource)}` : shown;
  texts.set(entry, text);
  return text;
}

/** Adds the words of an attached note to what a search finds in its entry. */
export function addSearchText(entry: Entry, text: string | undefined): void {
  if (text) texts.set(entry, `${searchText(entry)}\n${folded(text)}`);
}

/** The same, only where it has been built already. */
export function builtText(entry: Entry): string | undefined {
  return texts.get(entry);
}

/** The part of that which needs no row. */
export const valuesText = memoized((resource: JsonObject) => textOf(resource));

function textOf(value: unknown): string {
  const found: string[] = [];
  collect(value, found);
  return folded(found.join('\n'));
}

function collect(value: unknown, found: string[]): void {
  if (typeof value === 'string') found.push(value.startsWith('<div') ? narrativeText(spelledOut(value)) : value);
  else if (typeof value === 'number') found.push(String(value));
  else if (Array.isArray(value)) for (const each of value) collect(each, found);
  else if (typeof value === 'object' && value) {
    for (const key in value) if (!NOT_FOR_PEOPLE.has(key)) collect(value[key as never], found);
  }
}
