import { errorsFrom, warningsFrom } from '../core/base/error.js';
import { defineWords, type KeyOf, type Translate } from '../core/base/words.js';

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
  overview: 'Overview',
  hasNote: 'see note',
  earlier: 'Earlier',
  heldBy: 'From',
  chart: '{name} over time: {count} values, from {first} to {last}.',
  appendix: 'Attachment {number}',
  appended: 'Attachment {number}, at the end of this PDF',
  attached: 'Attached file, not part of this PDF: {title}',
  looseFile: 'File {number}',
  ownerUnknown: 'Separate file: no record says whose it is',
  partial: 'The original has fields, comments or layers that may be missing here, or look different.',
  'attachment-incomplete':
    '“{title}” has fields, comments or layers that may be missing from this PDF. Save the file itself to read it whole.',
  'attachment-left-out.encrypted':
    '“{title}” is not part of this PDF, because it is encrypted. Save the file itself to read it.',
  'attachment-left-out.damaged':
    '“{title}” is not part of this PDF, because it is damaged. Save the file itself to read it.',
  'attachment-left-out.xfa':
    '“{title}” is not part of this PDF, because it is an XFA form. Save the file itself to read it.',
  'attachment-left-out.type':
    '“{title}” is not part of this PDF, because this kind of file cannot be appended. Save the file itself to read it.',
  'attachment-left-out.size':
    '“{title}” is not part of this PDF, because it is too large. Save the file itself to read it.',
  'missing-glyphs':
    'No font had these characters, so each is drawn as a box: {characters}. Read the record on screen, or supply a font that has them.',
  'invalid-font': 'A supplied font could not be read. Give a TrueType or OpenType file.',
  'nothing-to-export': 'There is no record to export. Open one first.',
  'unknown-format': 'A record can be exported as “pdf” or “fhir”.',
});

export type ExportText = Translate<KeyOf<typeof exportWords>>;

export const exportFailure = errorsFrom(exportWords);
export const exportWarning = warningsFrom(exportWords);
