// Choice elements, such as `onset[x]`. The end of the element's name gives its datatype, so nothing is guessed.
import type * as fhir from 'fhir/r4.js';
import { isObject, plain, type JsonObject } from '../base/json.js';
import type { Item } from './bundle-index.js';
import { choiceOf } from './concepts.js';
import {
  absentReasonOf,
  readConcept,
  readPeriod,
  readQuantity,
  readRange,
  readRatio,
  type Concept,
  type Period,
  type Quantity,
  type Range,
  type Ratio,
} from './datatypes.js';
import { extensionAt, written } from './elements.js';
import { readNamed } from './references.js';

/**
 * A value that the sender may give in several forms, so check its `type` first. With `absent`, the sender says why
 * there is no value. `other` is any form that we do not read, as the JSON that came.
 */
export type Value = {
  /** A word that makes the value less exact, such as "about" or "after". */
  qualifier?: Concept;
} & (
  | { type: 'text'; text: string }
  | { type: 'boolean'; value: boolean }
  | { type: 'date'; date: string }
  | ({ type: 'concept' } & Concept)
  | ({ type: 'quantity' } & Quantity)
  | ({ type: 'range' } & Range)
  | ({ type: 'ratio' } & Ratio)
  | ({ type: 'period' } & Period)
  | { type: 'absent'; reason: Concept }
  | { type: 'other'; json: unknown }
);

type Suffix =
  'DateTime' | 'Date' | 'String' | 'Quantity' | 'Period' | 'CodeableConcept' | 'Boolean' | 'Money' | 'Ratio';

/** The choice elements of a type, so that a misspelt one does not compile. */
type ChoiceName<Type> = { [Key in keyof Type]-?: Key extends `${infer Name}${Suffix}` ? Name : never }[keyof Type];

export function readChoice<Type extends object>(element: Type, name: ChoiceName<Type>, from: Item): Value | undefined {
  const { type = '', value } = choiceOf(element as JsonObject, name) ?? {};
  // A primitive's extensions stand beside it, under the same name with an underscore.
  const annotated = (isObject(value) ? value : choiceOf(element as JsonObject, `_${name as string}`)?.value) as
    fhir.Element | undefined;
  // Some senders put a whole date where words such as "as a child" belong.
  const isDateInWords = type === 'String' && name !== 'value' && /^\d{4}-\d\d-\d\d(T|$)/.test(plain(value));
  const read = value === undefined ? undefined : readAs(isDateInWords ? 'Date' : type, value, from);
  if (!read) {
    const reason = absentReasonOf(annotated);
    return reason && { type: 'absent', reason };
  }
  const qualifier = readConcept(extensionAt(annotated, /\/precision$/).valueCodeableConcept);
  return qualifier ? { ...read, qualifier } : read;
}

export function dateValue(date: string | undefined): Value | undefined {
  const text = written(date);
  return text ? { type: 'date', date: text } : undefined;
}

export function periodValue(period: fhir.Period | undefined): Value | undefined {
  return tagged('period', readPeriod(period));
}

/** The date that a value stands at, or starts at. */
export function startOf(value: Value | undefined): string | undefined {
  if (value?.type === 'period') return value.start ?? value.end;
  return value?.type === 'date' ? value.date : undefined;
}

function readAs(type: string, value: unknown, from: Item): Value | undefined {
  if (typeof value === 'boolean') return { type: 'boolean', value };
  if (typeof value === 'number') return { type: 'quantity', value };
  if (typeof value === 'string') {
    if (/^(Date|DateTime|Instant)$/.test(type)) return dateValue(value);
    return plain(value) ? { type: 'text', text: plain(value) } : undefined;
  }
  if (!isObject(value)) return { type: 'other', json: value };
  switch (type) {
    case 'Quantity':
    case 'SimpleQuantity':
    case 'Age':
    case 'Duration':
    case 'Money':
      return tagged('quantity', readQuantity(value));
    case 'CodeableConcept':
    case 'Coding':
      return tagged('concept', readConcept(value));
    case 'Reference':
    case 'CodeableReference':
      return tagged('concept', readNamed(value, from));
    case 'Range':
      return tagged('range', readRange(value));
    case 'Ratio':
      return tagged('ratio', readRatio(value));
    case 'Period':
      return periodValue(value);
    default:
      return { type: 'other', json: value };
  }
}

export function tagged<Type extends string, Data>(
  type: Type,
  data: Data | undefined,
): (Data & { type: Type }) | undefined {
  return data ? { type, ...data } : undefined;
}
