import { bundle, hl7, loinc, patient, reference, rxnorm, snomed } from './fhir.js';

const subject = reference(patient);
const hospital = { resourceType: 'Organization', id: 'hospital', name: 'Lakeside Example Hospital' };
const registered = {
  ...patient,
  telecom: [{ system: 'phone', value: '555-0177' }],
  address: [{ line: ['18 Example Lane'], city: 'Northside', state: 'MN', postalCode: '55001', country: 'US' }],
};

const allergies = [snomed('764146007', 'Penicillin'), { text: 'Iodinated contrast' }].map((code, at) => ({
  resourceType: 'AllergyIntolerance',
  id: `allergy-${at}`,
  patient: subject,
  clinicalStatus: hl7('allergyintolerance-clinical', 'active'),
  code,
}));

// The doctor's summary has the same metformin, and has stopped the lisinopril.
const medications = [
  [rxnorm('861007', 'Metformin 500 mg tablet'), '1 tablet twice a day with meals'],
  [rxnorm('314076', 'Lisinopril 10 mg tablet'), '1 tablet every morning'],
  [{ text: 'Atorvastatin 20 mg tablet' }, '1 tablet at night'],
].map(([medicationCodeableConcept, text], at) => ({
  resourceType: 'MedicationStatement',
  id: `medication-${at}`,
  subject,
  status: 'active',
  medicationCodeableConcept,
  dosage: [{ text }],
}));

const problems = [snomed('44054006', 'Type 2 diabetes'), { text: 'High cholesterol' }].map((code, at) => ({
  resourceType: 'Condition',
  id: `problem-${at}`,
  subject,
  clinicalStatus: hl7('condition-clinical', 'active'),
  code,
}));

const section = (title, code, entries) => ({ title, code: loinc(code), entry: entries.map(reference) });

const composition = {
  resourceType: 'Composition',
  id: 'discharge',
  status: 'final',
  type: loinc('18842-5'),
  title: 'Discharge summary',
  subject,
  date: '2026-02-02',
  author: [reference(hospital)],
  section: [
    section('Allergies', '48765-2', allergies),
    section('Medications', '10160-0', medications),
    section('Problems', '11450-4', problems),
  ],
};

export const discharge = bundle(
  [composition, registered, hospital, ...allergies, ...medications, ...problems],
  'document',
);
