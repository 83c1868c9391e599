// FHIR's datatypes as plain data, in one shape for every version.
import type * as fhir from 'fhir/r4.js';
import { isObject, listOf } from '../base/json.js';
import { codeOf, codingsOf } from './concepts.js';
import { extensionAt, numberOf, one, written } from './elements.js';

/** A code from a medical vocabulary, such as SNOMED CT or LOINC. */
export interface Code {
  /** A URI that names the vocabulary, such as `http://loinc.org`. */
  system?: string;
  /** The code itself. */
  code: string;
  /** The name that the sender gave for the code. */
  display?: string;
}

/** Something that the sender named in words, in codes, or both. */
export interface Concept {
  /** The sender's words, or else the name that came with one of the codes. */
  text?: string;
  /** The codes, which may be none. */
  codes: Code[];
}

/** An amount with its unit, such as 5 mg. */
export interface Quantity {
  /** The number. */
  value?: number;
  /** What the sender wrote in place of a number. */
  text?: string;
  /** Set where the true amount lies beyond `value`, as in "<5". Never show `value` without it. */
  comparator?: string;
  /** The sender's word for the unit, or else its code. */
  unit?: string;
  /** The unit's code, which is usually from UCUM, such as `mg/dL`. */
  unitCode?: string;
  /** The currency of an amount of money, such as `USD`. */
  currency?: string;
}

/** The amounts between two limits. Either limit may be missing. */
export interface Range {
  /** The lower limit. */
  low?: Quantity;
  /** The upper limit. */
  high?: Quantity;
}

/** One amount for each of another, such as 250 mg in 5 mL. */
export interface Ratio {
  /** The first amount. */
  numerator?: Quantity;
  /** The amount that it is divided by. It may be a unit with no number, as in "per day". */
  denominator?: Quantity;
}

/** A span of time. Either end may be missing. */
export interface Period {
  /** The date or time at which it begins. */
  start?: string;
  /** The date or time at which it ends. */
  end?: string;
}

export interface ContactPoint {
  /** Such as `phone`, `fax` or `email`. */
  kind?: string;
  value: string;
}

/** A postal address. */
export interface Address {
  /** The street, house number and the like, with one item for each line. */
  lines: string[];
  /** The city or town. */
  city?: string;
  /** The county or district. */
  district?: string;
  /** The state or province. */
  state?: string;
  /** The postal code. */
  postalCode?: string;
  /** The country, as the sender wrote it, which may be a name or a code. */
  country?: string;
  /** The whole address, as the sender wrote it. */
  text?: string;
}

const ADDRESS = /^(urn:(uuid|oid):\S+|https?:\/\/\S+|resource:\d+|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12})$/i;
const RELATIVE_ADDRESS = /^(Medication\w*|Substance|Patient|Practitioner\w*|Organization|Condition|Device)\/[\w.-]+$/;

// What a program prints for a value that it has no words for: "null", "[object Object]", or the name of its type.
const PROGRAM_TEXT =
  /^(null|undefined|\[object \w+\]|((System|java)(\.\w+)+|[A-Za-z]\w+(\.[A-Za-z]\w+){3,})([`@[]\S*)?)$/;

/** Some senders put a reference, or a slip of their program's, where a name belongs. */
export function nameIn(value: string | undefined): string | undefined {
  const text = written(value);
  return text && !ADDRESS.test(text) && !RELATIVE_ADDRESS.test(text) && !PROGRAM_TEXT.test(text) ? text : undefined;
}

/** Takes a bare Coding or a plain code too, as older versions have them. */
export function readConcept(concept: fhir.CodeableConcept | fhir.Coding | string | undefined): Concept | undefined {
  if (!concept) return undefined;
  const codings = codingsOf(concept) as fhir.Coding[];
  const codes: Code[] = [];
  let text = isObject(concept) ? nameIn((concept as fhir.CodeableConcept).text) : undefined;
  for (const coding of codings) {
    const [code, display] = [codeOf({ code: coding.code }), nameIn(coding.display)];
    if (code) codes.push({ system: written(coding.system), code, display });
    text ??= display;
  }
  return text || codes.length ? { text, codes } : undefined;
}

export function readConcepts(
  ...concepts: (fhir.CodeableConcept | fhir.Coding | string | (fhir.CodeableConcept | string)[] | undefined)[]
): Concept[] {
  return concepts.flatMap(listOf).flatMap((concept) => readConcept(concept as fhir.CodeableConcept) ?? []);
}

export function isCodedAs(concept: Pick<Concept, 'codes'> | undefined, ...codes: string[]): boolean {
  return !!concept?.codes.some(({ code }) => codes.includes(code));
}

/** Whether a code only says that there is none, as in "unknown" or "other". */
export function isNullCode({ system = '' }: Code): boolean {
  return /NullFlavor|data-absent|5\.1008$/.test(system);
}

const SEMANTIC_TAG =
  / \((finding|disorder|substance|procedure|product|(medicinal|clinical) (product|drug)( form)?|situation|organism|event|person|specimen|physical object|body structure|qualifier value|observable entity|regime\/therapy|morphologic abnormality|dose form|occupation|social concept|trastorno|hallazgo|sustancia|procedimiento)\)$/;

/** Without the tag that ends SNOMED CT's full names, as in "Asthma (disorder)". */
export function withoutSemanticTag(name: string): string {
  return name.endsWith(')') ? name.replace(SEMANTIC_TAG, '') : name;
}

export function readQuantity(source: fhir.Quantity | fhir.Money | undefined): Quantity | undefined {
  if (typeof source === 'number') return { value: source };
  const quantity = one(source as fhir.Quantity & fhir.Money & { units?: string });
  const value = numberOf(quantity.value);
  const text = value === undefined ? written(quantity.value) : undefined;
  if (value === undefined && !text) return undefined;
  const unitCode = written(quantity.code);
  // Before R4, money was a quantity whose code is the currency.
  const currency = written(quantity.currency) ?? (quantity.system === 'urn:iso:std:iso:4217' ? unitCode : undefined);
  const unit = currency ? undefined : (written(quantity.unit) ?? written(quantity.units) ?? unitCode);
  return { value, text, comparator: written(quantity.comparator), unit, unitCode, currency };
}

export function readRange(range: Partial<fhir.Range> | undefined): Range | undefined {
  const [low, high] = [readQuantity(range?.low), readQuantity(range?.high)];
  return low || high ? { low, high } : undefined;
}

export function readRatio(ratio: fhir.Ratio | undefined): Ratio | undefined {
  const numerator = readQuantity(ratio?.numerator);
  // "Per day" often comes as a unit with no number.
  const per = written(ratio?.denominator?.unit) ?? written(ratio?.denominator?.code);
  const denominator = readQuantity(ratio?.denominator) ?? (per ? { unit: per } : undefined);
  return numerator || denominator ? { numerator, denominator } : undefined;
}

export function readPeriod(period: fhir.Period | undefined): Period | undefined {
  const [start, end] = [written(period?.start), written(period?.end)];
  return start || end ? { start, end } : undefined;
}

/** Why an element has no value, where its sender says so. */
export function absentReasonOf(element: fhir.Element | undefined): Concept | undefined {
  const { valueCode, valueCodeableConcept, valueCoding } = extensionAt(element, /\/data-absent-reason$/);
  return readConcept(valueCode ?? valueCodeableConcept ?? valueCoding);
}
