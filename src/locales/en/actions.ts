import { defineWords } from '../../core/base/words.js';

export const actionWords = defineWords('errands', {
  copied: 'Copied.',
  copyFailed: 'Copying is not allowed here. Select the text and copy it.',
  printing: 'Preparing to print: {done} of {total} attached pages…',
  stopPrinting: 'Cancel printing',
  preparing: 'Preparing the file…',
  fhir: 'Save FHIR data',
  card: 'Save card file',
  print: 'Print',
});
