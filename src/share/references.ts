import { isObject, type JsonObject } from '../core/base/json.js';
import { referenceOf } from '../core/fhir/bundle-index.js';

/** Copies JSON, putting what `change` returns in the place of each Reference. */
export function mapReferences<Value>(value: Value, change: (reference: JsonObject) => unknown): Value {
  if (Array.isArray(value)) return value.map((item: unknown) => mapReferences(item, change)) as Value;
  if (!isObject(value)) return value;
  if (typeof value.reference === 'string' && !value.resourceType) return change(value) as Value;
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, mapReferences(item, change)])) as Value;
}

export function referencesIn(value: unknown): JsonObject[] {
  const found: JsonObject[] = [];
  mapReferences(value, (reference) => found.push(reference));
  return found;
}

/** Whether a subject is plainly not this patient. Without ids to compare, the sender's word is taken. */
export function isSomeoneElse(subject: unknown, patient: JsonObject, fullUrl = ''): boolean {
  const [, type, id] =
    /(?:^|\/)(Patient|Group|Device|Location|Practitioner)\/([^/]+)/.exec(referenceOf(subject) ?? '') ?? [];
  if (type !== 'Patient') return !!type;
  return !!patient.id && id !== patient.id && !fullUrl.endsWith(`/Patient/${id}`);
}
