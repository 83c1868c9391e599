import type { CodeableConcept } from 'fhir/r4.js';
import { SYSTEMS } from '../core/codes/systems.js';
import type { Topic } from '../core/fhir/topics.js';

/** The title and LOINC code of the section that we write for a topic. */
const SECTIONS: Partial<Record<Topic, [title: string, code?: string]>> = {
  allergies: ['Allergies and intolerances', '48765-2'],
  alerts: ['Alerts', '104605-1'],
  medications: ['Medications', '10160-0'],
  problems: ['Problems', '11450-4'],
  directives: ['Advance directives', '42348-3'],
  story: ['Patient story', '81338-6'],
  insurance: ['Insurance', '48768-6'],
  immunizations: ['Immunizations', '11369-6'],
  results: ['Results', '30954-2'],
  vitals: ['Vital signs', '8716-3'],
  procedures: ['Procedures', '47519-4'],
  devices: ['Medical devices', '46264-8'],
  pregnancy: ['Pregnancy', '10162-6'],
  history: ['Past illness', '11348-0'],
  function: ['Functional status', '47420-5'],
  family: ['Family history', '10157-6'],
  social: ['Social history', '29762-2'],
  plan: ['Plan of care', '18776-5'],
  encounters: ['Encounters', '46240-8'],
  documents: ['Documents'],
  claims: ['Claims'],
};

export interface SectionHeading {
  title: string;
  code?: CodeableConcept;
}

export function headingOf(topic: Topic): SectionHeading {
  const [title, code] = SECTIONS[topic] ?? ['Other information'];
  return { title, code: code ? { coding: [{ system: SYSTEMS.loinc, code }] } : undefined };
}
