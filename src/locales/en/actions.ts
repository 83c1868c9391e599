import { defineWords } from '../../core/base/words.js';

export const actionWords = defineWords('errands', {
  copied: 'Copied.',
  copyFailed: 'Copying is not allowed here. Select the text and copy it.',
  preparing: 'Preparing the file…',
  fhir: 'Save FHIR data',
  card: 'Save card file',
  print: 'Print',
});
