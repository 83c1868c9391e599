// What a sender and an EHR both write, where a record comes from the patient.
import * as base64url from 'jose/base64url';
import { HL7 } from './codes/systems.js';

export const PATIENT_SHARED = {
  system: 'https://cms.gov/fhir/CodeSystem/patient-shared-category',
  code: 'patient-shared',
  display: 'Patient-Shared',
};
export const PATIENT_ASSERTED = { system: `${HL7}v3-ObservationValue`, code: 'PATAST', display: 'patient asserted' };

/** As FHIR wants an attachment's data: the standard alphabet, padded. */
export function base64Binary(bytes: Uint8Array): string {
  const text = base64url.encode(bytes).replaceAll('-', '+').replaceAll('_', '/');
  return text.padEnd(Math.ceil(text.length / 4) * 4, '=');
}
