import type { PDFDocumentProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { ShlError } from '../core/base/error.js';
import { isNode } from '../core/base/node.js';
import { loadPdfJs, PDFJS_OPTIONS } from './pdfjs.js';
import { pdfFailure } from './problems.js';
import { sharedWorker } from './shared-worker.js';

/** The document stays open until `signal` aborts, which also ends any work on it. */
export async function openPdf(bytes: Uint8Array, signal: AbortSignal): Promise<PDFDocumentProxy> {
  // Nothing could be drawn, and under jsdom pdf.js's polyfills would break `jose` for every later test.
  if (isNode && !globalThis.Worker)
    throw new ShlError('simulated-dom', 'A PDF’s pages are drawn only in a real browser.');
  const [library, worker] = await Promise.all([loadPdfJs(), sharedWorker(signal)]);
  signal.throwIfAborted();
  const task = library.getDocument({
    ...PDFJS_OPTIONS,
    data: new Uint8Array(bytes), // A copy, since pdf.js takes the buffer for itself.
    worker,
  });
  signal.addEventListener('abort', () => void task.destroy());
  try {
    return await task.promise;
  } catch (cause) {
    const isLocked = (cause as Error).name === 'PasswordException';
    throw pdfFailure(isLocked ? 'pdf-password' : 'unreadable-pdf', undefined, { cause });
  }
}
