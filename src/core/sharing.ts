// What a sender and an EHR both write, where a record comes from the patient.
import { HL7 } from './codes/systems.js';

export { base64Binary } from './base/bytes.js';
export { PATIENT_SHARED } from './fhir/systems.js';

export const PATIENT_ASSERTED = { system: `${HL7}v3-ObservationValue`, code: 'PATAST', display: 'patient asserted' };
