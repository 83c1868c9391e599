// What a sender and an EHR both write, where a record comes from the patient.
import { HL7 } from './codes/systems.js';

export { base64Binary } from './base/bytes.js';

export const PATIENT_SHARED = {
  system: 'https://cms.gov/fhir/CodeSystem/patient-shared-category',
  code: 'patient-shared',
  display: 'Patient-Shared',
};
export const PATIENT_ASSERTED = { system: `${HL7}v3-ObservationValue`, code: 'PATAST', display: 'patient asserted' };
