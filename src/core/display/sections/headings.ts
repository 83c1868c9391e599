import { defineWords } from '../../base/words.js';
import type { Topic } from '../../fhir/topics.js';
import type { RecordWord } from '../words.js';

export const topicWords = defineWords('topics', {
  allergies: 'Allergies and intolerances',
  alerts: 'Alerts',
  medications: 'Medications',
  problems: 'Problems',
  directives: 'Advance directives',
  story: 'Patient’s own story',
  insurance: 'Insurance',
  immunizations: 'Immunizations',
  results: 'Results',
  vitals: 'Vital signs',
  procedures: 'Procedures',
  devices: 'Medical devices',
  pregnancy: 'Pregnancy',
  function: 'Functional status',
  history: 'Past problems',
  family: 'Family history',
  social: 'Social history',
  plan: 'Plan of care',
  encounters: 'Encounters',
  rendered: 'Rendered summary',
  documents: 'Documents',
  claims: 'Claims',
  other: 'Other entries',
  people: 'People and organizations',
});

/** The headings of the name, detail and extra columns. */
export const HEADINGS: Partial<Record<Topic, RecordWord[]>> = {
  allergies: ['substance', 'reaction', 'type'],
  medications: ['medication', 'dosage', 'reason'],
  problems: ['problem'],
  history: ['problem'],
  immunizations: ['vaccine', 'dose', 'givenBy'],
  results: ['test', 'result', 'range'],
  vitals: ['name', 'result', 'range'],
  procedures: ['name', 'detail', 'reason'],
  encounters: ['name', 'detail', 'reason'],
  story: ['name', 'type', 'author'],
  rendered: ['name', 'type', 'author'],
  documents: ['name', 'type', 'author'],
  people: ['name', 'type'],
};
