// Small records of an invented patient, for the tests of clinical data.
import { extractRecord, open, reconcileRecords } from 'shl-elements/core';
import { bundle, hl7, loinc, patient, quantity, reference } from '../../demo/records/fhir.js';

export const subject = reference(patient);
export const now = () => Date.UTC(2026, 5, 1);
const concept = (name) => (typeof name === 'string' ? { text: name } : name);

export const allergy = (name, fields) => ({
  resourceType: 'AllergyIntolerance',
  patient: subject,
  code: concept(name),
  ...fields,
});
export const problem = (name, fields) => ({ resourceType: 'Condition', subject, code: concept(name), ...fields });
export const medicine = (name, fields) => ({
  resourceType: 'MedicationStatement',
  status: 'active',
  subject,
  medicationCodeableConcept: concept(name),
  ...fields,
});
export const vaccine = (name, occurrenceDateTime, fields) => ({
  resourceType: 'Immunization',
  status: 'completed',
  patient: subject,
  vaccineCode: concept(name),
  occurrenceDateTime,
  ...fields,
});
export const result = (code, value, effectiveDateTime, fields) => ({
  resourceType: 'Observation',
  status: 'final',
  subject,
  code: loinc(code, `Test ${code}`),
  effectiveDateTime,
  valueQuantity: value === undefined ? undefined : quantity(value, 'mg'),
  ...fields,
});
export const flagged = (code) => ({ interpretation: [hl7('v3-ObservationInterpretation', code)] });

export const chart = (...resources) => bundle([patient, ...resources]);
export const extracted = async (fhir, options) => extractRecord((await open(fhir, options)).records[0], { now });
export const reconciled = async (...inputs) => reconcileRecords((await open(inputs)).records, { now });
