import type * as fhir from 'fhir/r4.js';
import type { ClinicalEntry, Concept } from '../../core/clinical/model.js';
import { annotation, codeableConcept, conceptText } from './datatypes.js';

export function conceptOf({ name, codes }: ClinicalEntry): fhir.CodeableConcept {
  return codeableConcept({ text: name, codes });
}

export function hasStatus({ statuses }: ClinicalEntry, ...codes: string[]): boolean {
  return statuses.some(({ code }) => codes.includes(code));
}

/** `remarks` have no element of their own in the resource, and become notes. */
export function commonParts(
  { identifiers, notes }: ClinicalEntry,
  remarks: Concept[] = [],
): { identifier: fhir.Identifier[]; note: fhir.Annotation[] } {
  return {
    identifier: identifiers.filter(({ system }) => !system.startsWith('urn:shl-elements:')),
    note: [...notes.map(annotation), ...remarks.map((remark) => ({ text: conceptText(remark) }))],
  };
}
