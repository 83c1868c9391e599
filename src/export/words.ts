import { errorsFrom, warningsFrom } from '../core/base/error.js';
import { defineWords } from '../core/base/words.js';

export const exportWords = defineWords('export', {
  page: 'Page {number} of {total}',
  source: 'Source: {source}',
  link: 'SMART Health Link',
  card: 'SMART Health Card',
  file: 'FHIR file',
  unsigned: 'Not signed',
  noPatient: 'Patient not included',
  narrative: 'The sender’s text: {title}',
  continued: '{title} (continued)',
  attached: 'Attached file, not part of this PDF: {title}',
  'missing-glyphs':
    'No font had these characters, so each is drawn as a box: {characters}. Read the record on screen, or supply a font that has them.',
  'invalid-font': 'A supplied font could not be read. Give a TrueType or OpenType file.',
  'nothing-to-export': 'There is no record to export. Open one first.',
  'unknown-format': 'A record can be exported as “pdf” or “fhir”.',
});

export const exportFailure = errorsFrom(exportWords);
export const exportWarning = warningsFrom(exportWords);
