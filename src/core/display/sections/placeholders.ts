// Entries for what a record lists and does not hold, or shows elsewhere.
import { firstObject, plain } from '../../base/json.js';
import { referenceOf, type Item } from '../../fhir/bundle-index.js';
import { nameIn } from '../../fhir/datatypes.js';
import { borrowedName } from '../../fhir/references.js';
import { brokenRow } from '../entry.js';
import type { Formatter } from '../format/formatter.js';
import type { Entry, Row } from '../model.js';

function placeholder(row: Row, source: unknown, depth = 0): Entry {
  return { depth, members: [], row, source, standing: 'unclear' };
}

/** For a bundle entry that holds no resource. */
export function brokenEntry(source: unknown, format: Formatter): Entry {
  return placeholder(brokenRow(source, format), source);
}

/** What a reference to nothing calls its target, if it is more than an address. */
export function nameOfMissing(reference: unknown): string | undefined {
  const name = nameIn(plain(firstObject(reference).display));
  return name && !referenceOf(reference)?.endsWith(name) ? name : undefined;
}

/** For one reference that points at nothing, or for several that name nothing either. */
export function missingEntry(name: string, source: unknown, format: Formatter, depth = 0): Entry {
  return placeholder(
    { name, flags: [{ code: 'not-included', text: format.t('missing'), tone: 'caution' }], notes: [] },
    source,
    depth,
  );
}

/** For an entry that other sections show whole. */
export function repeatedEntry(item: Item, format: Formatter): Entry {
  const name = format.concept(borrowedName(item)) || format.t('unnamed');
  return placeholder(
    { name, flags: [{ code: 'shown-elsewhere', text: format.t('repeated'), tone: 'caution' }], notes: [] },
    item.resource,
  );
}
