const NAMES: [RegExp, string][] = [
  [/snomed\.info|\.6\.96$/, 'SNOMED CT'],
  [/loinc\.org|\.113883\.6\.1$/, 'LOINC'],
  [/rxnorm|\.6\.88$/, 'RxNorm'],
  [/\/cvx$|\.12\.292$/, 'CVX'],
  [/\/ndc$|\.6\.69$/, 'NDC'],
  [/icd-10-cm$|\.6\.90$/, 'ICD-10-CM'],
  [/Coding\/ICD10$/, 'ICD-10-PCS'],
  [/icd-10$/, 'ICD-10'],
  [/icd-9-cm$/, 'ICD-9-CM'],
  [/\/cpt$/, 'CPT'],
  [/hcpcs/i, 'HCPCS'],
  [/nubc\.org.*Revenue/i, 'Revenue code'],
  [/\/atc$/, 'ATC'],
  [/\/mvx$/, 'MVX'],
  [/us-npi$/, 'NPI'],
  [/us-ssn$/, 'SSN'],
];

/** A short name for a code or identifier system, or else its URI. */
export function systemName(system: string): string {
  return (
    NAMES.find(([pattern]) => pattern.test(system))?.[1] ??
    system.replace(/^https?:\/\/(terminology\.hl7\.org\/CodeSystem|hl7\.org\/fhir)\/(.*\/)?/, 'HL7 ')
  );
}

/** The CDC's codes for the five broad races and two ethnicities of US forms. */
export const OMB_CATEGORIES = ['1002-5', '2028-9', '2054-5', '2076-8', '2106-3', '2135-2', '2186-5'];

/** Marks what came from a record that a patient shared. */
export const PATIENT_SHARED = {
  system: 'https://cms.gov/fhir/CodeSystem/patient-shared-category',
  code: 'patient-shared',
  display: 'Patient-Shared',
};
