import { plain, type JsonObject } from '../../base/json.js';
import { says } from '../../base/text.js';
import { codingsOf } from '../../fhir/concepts.js';
import type { Field, Row } from '../model.js';
import type { Reader } from '../reader.js';

/** The parts of a row that depend on its type. Status, notes and absence are added for every type alike. */
export type RowParts = Partial<Row>;

export type RowMaker = (resource: JsonObject, read: Reader) => RowParts;

/** When it happened. Failing that, when it was written down, said as such. */
export function dateOr(read: Reader, happened: string, ...recordedKeys: string[]): string {
  const date = happened ? '' : read.first(read.item.resource, ...recordedKeys);
  return happened || (date && read.t('recorded', { date }));
}

const REASONS = [
  'reason',
  'reasonCode',
  'reasonReference',
  'reasonCodeableConcept',
  'reasonForUseCodeableConcept',
  'reasonForUseReference',
];

export function reasonOf(resource: JsonObject, read: Reader): string {
  return read.text(REASONS.flatMap((key) => resource[key]));
}

/** What a concept's codes name, where its text does not: "Antibiotic" may be coded as penicillin. */
export function codedAs(concept: unknown, name: string, read: Reader): Field[] {
  const display = codingsOf(concept)
    .map((coding) => plain(coding.display))
    .find(Boolean);
  return display && !says(name, display) ? read.field('codedAs', display) : [];
}
