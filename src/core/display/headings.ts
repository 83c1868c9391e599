import type { Topic } from '../fhir/topics.js';
import type { RecordWord } from './words.js';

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
