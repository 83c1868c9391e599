// Small records of invented patients. It imports nothing of the package, so it also runs in a browser.
import { bundle, hl7, loinc, patient, quantity, reference } from '../../demo/records/fhir.js';

export const subject = reference(patient);
const concept = (name) => (typeof name === 'string' ? { text: name } : name);

/** A concept under a code of the sender's own. */
export const local = (code, text) => ({ coding: [{ system: 'https://hospital.example.org/codes', code }], text });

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
export const taking = (name, text, fields) => medicine(name, { dosage: text && [{ text }], ...fields });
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
export const dated = (timestamp, ...resources) => ({ ...chart(...resources), timestamp });

/** The same entries, of a patient who differs in `fields`. */
export const chartOf = (fields, ...resources) => bundle([{ ...patient, ...fields }, ...resources]);
export const someoneElse = {
  identifier: [],
  name: [{ given: ['Tobias'], family: 'Sample' }],
  gender: 'male',
  birthDate: '1990-01-02',
};
