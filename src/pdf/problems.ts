import { errorsFrom } from '../core/base/error.js';
import { defineWords } from '../core/base/words.js';

export const pdfErrorWords = defineWords('pdfErrors', {
  'pdf-password': 'This PDF is protected by a password. Open it in a PDF reader, or ask for an unprotected copy.',
  'unreadable-pdf': 'This PDF is damaged or incomplete, and cannot be shown. Ask the sender for it again.',
});

export const pdfFailure = errorsFrom(pdfErrorWords);
