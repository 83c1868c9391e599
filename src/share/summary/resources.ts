// Turns what a caller typed into FHIR R4. The builder adds the patient to each resource.
import type { Address, CodeableConcept, Coding, Patient, Quantity } from 'fhir/r4.js';
import { blobBytes, isBlob, isBytes } from '../../core/base/binary.js';
import { isObject, stringOf, type JsonObject } from '../../core/base/json.js';
import { sniff } from '../../core/base/media-type.js';
import { canonicalCode, SYSTEMS } from '../../core/codes/systems.js';
import { documentOf, type AttachedFile } from '../attachment.js';
import { absent, hl7 } from '../fhir.js';
import { checkFields, DAY, NUMBER, oneOf, TEXT, TEXTS, WHEN, type Rule } from './fields.js';
import type {
  AddressInput,
  AllergyInput,
  Coded,
  ConditionInput,
  DocumentInput,
  ImmunizationInput,
  MedicationInput,
  PatientInput,
  ResultInput,
  When,
} from './inputs.js';
import { mistake } from './problems.js';

const { rxnorm, ndc, icd10cm, cvx, loinc, snomed } = SYSTEMS;
const CODE_FIELDS = { rxnorm, ndc, icd10: icd10cm, cvx, loinc, snomed };
const CODED = Object.fromEntries(
  [...Object.keys(CODE_FIELDS), 'name', 'code', 'system', 'note'].map((name) => [name, TEXT]),
);

const dateTime = (when?: When): string | undefined => (when instanceof Date ? when.toISOString() : when);
const notes = ({ note }: Coded): object => ({ note: note && [{ text: note }] });

function conceptOf(kind: string, input: Coded, rules: Record<string, Rule>): CodeableConcept {
  checkFields(kind, input, { ...CODED, ...rules });
  if (!input.code !== !input.system)
    throw mistake('invalid-entry.value', { kind, name: 'code', expected: 'given with its “system”' });
  const coding: Coding[] = [
    ...Object.entries(CODE_FIELDS).map(([name, system]) => ({
      system,
      code: canonicalCode(system, input[name as keyof Coded] ?? ''),
    })),
    { system: input.system, code: input.code?.trim() },
  ].filter(({ code }) => code);
  if (!coding.length && !input.name) throw mistake('invalid-entry.nameless', { kind });
  return { coding: coding.length ? coding : undefined, text: input.name };
}

export function patient(input: PatientInput): Patient {
  checkFields('patient', input, {
    name: TEXT,
    given: TEXTS,
    family: TEXT,
    birthDate: DAY,
    gender: oneOf('female', 'male', 'other', 'unknown'),
    identifier: [
      'a system and a value',
      (value) => isObject(value) && !!stringOf(value.system) && !!stringOf(value.value),
    ],
    phone: TEXT,
    email: TEXT,
    address: ['text, or an object of fields', (value) => !!stringOf(value) || isObject(value)],
  });
  const { name: text, family, birthDate, gender, identifier } = input;
  const given = input.given?.length ? [input.given].flat() : undefined;
  const telecom = (['phone', 'email'] as const).flatMap((system) =>
    input[system] ? [{ system, value: input[system] }] : [],
  );
  return {
    resourceType: 'Patient',
    identifier: identifier && [identifier],
    name: (text ?? family ?? given) ? [{ text, family, given }] : undefined,
    telecom: telecom.length ? telecom : undefined,
    gender,
    birthDate,
    address: input.address ? [address(input.address)] : undefined,
  };
}

function address(input: string | AddressInput): Address {
  if (typeof input === 'string') return { text: input };
  checkFields('address', input, {
    lines: TEXTS,
    line: TEXTS,
    city: TEXT,
    state: TEXT,
    postalCode: TEXT,
    country: TEXT,
  });
  const { lines = [], line = [], ...place } = input;
  const street = [lines, line].flat();
  if (!street.length && !Object.values(place).some(Boolean)) throw mistake('invalid-entry.shape', { kind: 'address' });
  return { line: street.length ? street : undefined, ...place };
}

export function medication(input: MedicationInput): JsonObject {
  const status = oneOf('active', 'completed', 'intended', 'stopped', 'on-hold', 'unknown', 'not-taken');
  const concept = conceptOf('medication', input, { status, dosage: TEXT, reason: TEXT, start: WHEN, end: WHEN });
  const { dosage, reason, start, end } = input;
  return {
    resourceType: 'MedicationStatement',
    status: input.status ?? 'active',
    medicationCodeableConcept: concept,
    ...((start ?? end)
      ? { effectivePeriod: { start: dateTime(start), end: dateTime(end) } }
      : { _effectiveDateTime: absent('unknown') }),
    reasonCode: reason && [{ text: reason }],
    dosage: dosage && [{ text: dosage }],
    ...notes(input),
  };
}

export function condition(input: ConditionInput): JsonObject {
  const status = oneOf('active', 'recurrence', 'relapse', 'inactive', 'remission', 'resolved');
  return {
    resourceType: 'Condition',
    code: conceptOf('condition', input, { status, onset: WHEN }),
    clinicalStatus: hl7('condition-clinical', input.status ?? 'active'),
    category: [hl7('condition-category', 'problem-list-item')],
    onsetDateTime: dateTime(input.onset),
    ...notes(input),
  };
}

export function allergy(input: AllergyInput): JsonObject {
  return {
    resourceType: 'AllergyIntolerance',
    code: conceptOf('allergy', input, {
      status: oneOf('active', 'inactive', 'resolved'),
      category: oneOf('food', 'medication', 'environment', 'biologic'),
      criticality: oneOf('low', 'high', 'unable-to-assess'),
      reaction: TEXT,
      onset: WHEN,
    }),
    clinicalStatus: hl7('allergyintolerance-clinical', input.status ?? 'active'),
    category: input.category && [input.category],
    criticality: input.criticality,
    onsetDateTime: dateTime(input.onset),
    reaction: input.reaction && [{ manifestation: [{ text: input.reaction }] }],
    ...notes(input),
  };
}

export function immunization(input: ImmunizationInput): JsonObject {
  return {
    resourceType: 'Immunization',
    vaccineCode: conceptOf('immunization', input, { status: oneOf('completed', 'not-done'), date: WHEN, lot: TEXT }),
    status: input.status ?? 'completed',
    ...(input.date ? { occurrenceDateTime: dateTime(input.date) } : { occurrenceString: 'Date unknown' }),
    lotNumber: input.lot,
    ...notes(input),
  };
}

export function result(input: ResultInput): JsonObject {
  const code = conceptOf('result', input, {
    status: oneOf('preliminary', 'final', 'amended', 'corrected'),
    value: ['a number or text', (value) => Number.isFinite(value) || !!stringOf(value)],
    comparator: oneOf('<', '<=', '>=', '>'),
    unit: TEXT,
    low: NUMBER,
    high: NUMBER,
    date: WHEN,
  });
  const { value, comparator, unit, low, high, date } = input;
  if (value === undefined) throw mistake('invalid-entry.value', { kind: 'result', name: 'value', expected: 'given' });
  // The unit is as the caller wrote it. Nothing has checked that it is UCUM, so it is not labelled as such.
  const quantity = (value?: number): Quantity | undefined => (value === undefined ? undefined : { value, unit });
  return {
    resourceType: 'Observation',
    status: input.status ?? 'final',
    category: [hl7('observation-category', 'laboratory')],
    code,
    ...(date ? { effectiveDateTime: dateTime(date) } : { _effectiveDateTime: absent('unknown') }),
    performer: [absent('unknown')],
    ...(typeof value === 'number'
      ? { valueQuantity: { ...quantity(value), comparator } }
      : { valueString: [comparator, value, unit].filter(Boolean).join(' ') }),
    referenceRange: (low ?? high) === undefined ? undefined : [{ low: quantity(low), high: quantity(high) }],
    ...notes(input),
  };
}

export function checkDocument(input: DocumentInput): void {
  const data: Rule = ['bytes or a File', (value) => isBytes(value) || isBlob(value)];
  checkFields('document', input, { data, contentType: TEXT, title: TEXT, loinc: TEXT });
}

export function attachedDocument(input: DocumentInput & AttachedFile): JsonObject {
  checkDocument(input);
  return { ...documentOf(input), type: input.loinc && { coding: [{ system: loinc, code: input.loinc }] } };
}

/** The same from a Blob, which takes time to read. What its bytes show counts for more than its file name's ending. */
export async function documentFromBlob(input: DocumentInput, blob: Blob): Promise<JsonObject> {
  const data = await blobBytes(blob);
  const contentType = input.contentType ?? sniff(data) ?? stringOf(blob.type);
  return attachedDocument({
    ...input,
    data,
    contentType,
    title: input.title ?? stringOf((blob as Partial<File>).name),
  });
}
