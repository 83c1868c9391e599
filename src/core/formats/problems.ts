import { errorsFrom, warningsFrom } from '../base/error.js';
import { defineWords } from '../base/words.js';

export const formatErrorWords = defineWords('format-errors', {
  'invalid-content.xml': 'An XML file is cut off or malformed at line {line}. Ask the sender to share it again.',
  'invalid-content.doctype': 'An XML file has a DOCTYPE, which health records do not use, so it was refused.',
  'invalid-content.cda': 'A CDA document has no content. Ask the sender to share it again.',
  'invalid-content.zip': 'This ZIP file is cut off or damaged. Download it again.',
  'invalid-content.zip-member': '“{name}” in this ZIP file is damaged. Download the ZIP file again.',
  'invalid-content.zip-encrypted': 'This ZIP file is encrypted. Unzip it with its password, and open the files in it.',
  'invalid-content.zip-method':
    'This ZIP file is compressed in a way that cannot be read here. Unzip it, and open the files in it.',
  'unreadable-file.tiff-kind':
    'This TIFF picture is stored in a way that cannot be shown here ({cause}). Ask for a PDF instead.',
  'unreadable-file.tiff': 'This TIFF picture is damaged, or of a kind that cannot be shown here.',
  'too-large.tags': 'An XML file has more than {limit} tags. Ask the sender to share less at once.',
});

export const formatWarningWords = defineWords('format-warnings', {
  'malformed-text': 'An XML file has a bare “&” or “<”, or a control character. It was read as text.',
  'malformed-text.encoding':
    'A file has bytes that are not in its encoding. Each is shown as “�”, so check names and units against the original.',
  'passed-over': 'These files in the ZIP file hold no record that can be read here, and were passed over: {names}',
});

export const formatFailure = errorsFrom(formatErrorWords);
export const formatWarning = warningsFrom(formatWarningWords);
