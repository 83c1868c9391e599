import { isObject, lookUp, type JsonObject } from '../base/json.js';
import { codesOf } from '../fhir/concepts.js';
import type { Absence } from './model.js';
import type { RecordWord } from './wording.js';

// SNOMED CT concepts, and the codes of the first IPS guide.
const STATEMENTS: Record<string, RecordWord> = {
  716186003: 'none.allergies',
  160244002: 'none.allergies',
  'no-known-allergies': 'none.allergies',
  409137002: 'none.drug',
  'no-known-medication-allergies': 'none.drug',
  429625007: 'none.food',
  'no-known-food-allergies': 'none.food',
  428607008: 'none.environment',
  'no-known-environmental-allergies': 'none.environment',
  1003774007: 'none.latex',
  787481004: 'none.medications',
  'no-known-medications': 'none.medications',
  160245001: 'none.problems',
  'no-known-problems': 'none.problems',
  787482006: 'none.immunizations',
  'no-known-immunizations': 'none.immunizations',
  787480003: 'none.procedures',
  'no-known-procedures': 'none.procedures',
  787483001: 'none.devices',
  'no-known-devices': 'none.devices',
  1287211007: 'unknown',
};

export interface Statement {
  absence: Absence;
  word: RecordWord;
}

/** Whether an entry says that there is nothing, or that nothing is known, rather than naming something. */
export function statementOfAbsence(resource: JsonObject): Statement | undefined {
  if (resource.resourceType === 'Observation') return undefined;
  const { code, vaccineCode, medicationCodeableConcept, medication, substance, type } = resource;
  const concept = code ?? vaccineCode ?? medicationCodeableConcept ?? medication ?? substance ?? type;
  for (const each of isObject(concept) ? codesOf(concept) : []) {
    const word = lookUp(STATEMENTS, each) ?? (/^no-\w+-info$/.test(each) ? 'unknown' : undefined);
    if (word) return { absence: word === 'unknown' ? 'unknown' : 'none', word };
  }
  return undefined;
}

/** Only `nilknown` means none. A section that gives no reason at all was not shared. */
export function emptyReasonOf(reason: unknown): Statement {
  const codes = codesOf(reason);
  if (codes.includes('nilknown')) return { absence: 'none', word: 'none' };
  if (codes.includes('withheld')) return { absence: 'not-shared', word: 'withheld' };
  if (!reason) return { absence: 'not-shared', word: 'not-shared' };
  return { absence: 'unknown', word: codes.includes('notasked') ? 'notasked' : 'unknown' };
}
