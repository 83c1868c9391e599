import { memoized } from '../../base/collections.js';
import type { JsonObject } from '../../base/json.js';
import { folded } from '../../base/text.js';
import { partsOf } from '../../fhir/links.js';
import { follow } from '../../fhir/references.js';
import { ClinicalViewEntry } from '../entry.js';
import { spelledOut } from '../format/entities.js';
import { narrativeText } from '../format/narrative.js';
import type { Entry } from '../model.js';

// Addresses, identifiers and encoded files, in which any word or number could turn up by chance.
const NOT_FOR_PEOPLE =
  /^(resourceType|key|id|meta|system|version|url|reference|data|hash|identifier|\w+Identifier|value(Ur[il]|Oid|Uuid|Id|Canonical))$/;
/** A time as it was sent, or a vendor's own key. */
const OPAQUE = /^(?=\S*\d)[\w.:+/=|-]{16,}$/;

export interface SearchText {
  /** Any part of these may match. */
  words: string;
  /** What no row shows, each after a line feed. "140" must not find the code 21401-5. */
  codes: string;
}

export interface EntryText extends SearchText {
  /** The drug or device that the entry is shown through, which counts as part of it. */
  parts: JsonObject[];
}

const texts = new WeakMap<Entry, EntryText>();

/** What the row shows, and every other value in the resource. */
export function searchText(entry: Entry): EntryText {
  let text = texts.get(entry);
  if (!text) {
    const { name, flags, detail, extra, date, notes, tables, card } = entry.row;
    const shown = [name, ...flags.map((flag) => flag.text), detail, extra, date].join('\n');
    texts.set(entry, (text = withParts(textOf([shown, notes, tables, card, entry.resource]), entry)));
  }
  return text;
}

/** Adds the words of an attached note to what a search finds in its entry. */
export function addSearchText(entry: Entry, text: string | undefined): void {
  if (text) searchText(entry).words += `\n${folded(text)}`;
}

/** The same, only where it has been built already. */
export function builtText(entry: Entry): EntryText | undefined {
  return texts.get(entry);
}

/** The part of that which needs no row. */
export const sentText = memoized((entry: Entry) => withParts(textOf(entry.resource), entry));

function withParts({ words, codes }: SearchText, entry: Entry): EntryText {
  const items = entry instanceof ClinicalViewEntry ? entry.items : [];
  const parts = items.flatMap((item) => partsOf(item).flatMap((reference) => follow(reference, item) ?? []));
  return { words, codes, parts: parts.map(({ resource }) => resource) };
}

export const valuesText = memoized((resource: JsonObject) => textOf(resource));

export function textOf(source: unknown): SearchText {
  const [words, codes]: [string[], string[]] = [[], ['']];
  function collect(value: unknown, key?: string): void {
    if (typeof value === 'string') {
      if (key === 'code' || OPAQUE.test(value)) codes.push(value);
      else words.push(value.startsWith('<div') ? narrativeText(spelledOut(value)) : value);
    } else if (typeof value === 'number') words.push(String(value));
    else if (Array.isArray(value)) for (const each of value) collect(each);
    else if (typeof value === 'object' && value) {
      for (const name in value) if (!NOT_FOR_PEOPLE.test(name)) collect(value[name as never], name);
    }
  }
  collect(source);
  return { words: folded(words.join('\n')), codes: codes.join('\n').toLowerCase() };
}
