import type { PDFDocumentProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { errorsFrom } from '../core/base/error.js';
import { defineWords } from '../core/base/words.js';
import { BinaryDataFactory, loadPdfJs, PDFJS_FILES } from './pdfjs.js';

export const pdfErrorWords = defineWords('pdfErrors', {
  'pdf-password': 'This PDF is protected by a password. Open it in a PDF reader, or ask for an unprotected copy.',
  'unreadable-pdf': 'This PDF is damaged or incomplete, and cannot be shown. Ask the sender for it again.',
});

const pdfFailure = errorsFrom(pdfErrorWords);

/** Call `destroy()` on the document when done with it. */
export async function openPdf(bytes: Uint8Array): Promise<PDFDocumentProxy> {
  const { library, worker } = await loadPdfJs();
  const task = library.getDocument({
    data: new Uint8Array(bytes), // A copy, since pdf.js takes the buffer for itself.
    worker,
    verbosity: 0,
    isEvalSupported: false,
    useWorkerFetch: false,
    BinaryDataFactory,
    wasmUrl: PDFJS_FILES,
  });
  try {
    return await task.promise;
  } catch (cause) {
    void task.destroy();
    const isLocked = (cause as Error).name === 'PasswordException';
    throw pdfFailure(isLocked ? 'pdf-password' : 'unreadable-pdf', undefined, { cause });
  }
}
