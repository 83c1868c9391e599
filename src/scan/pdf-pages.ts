import { blobBytes } from '../core/base/binary.js';
import { controllerUnder } from '../core/base/platform.js';
import { openPdf } from '../pdf/open-pdf.js';
import { MAX_PAGES, pageSize } from './limits.js';
import { scanFailure } from './problems.js';
import type { ReadOptions } from './read-codes.js';

/** Each page as it would be printed, so that scanned and vector codes are found alike. */
export async function* pagesOf(blob: Blob, { onProgress, signal }: ReadOptions): AsyncGenerator<ImageBitmap> {
  const done = controllerUnder(signal);
  const canvas = document.createElement('canvas');
  try {
    const bytes = await blobBytes(blob);
    const pdf = await openPdf(bytes, done.signal);
    if (pdf.numPages > MAX_PAGES) throw scanFailure('too-large.pages', { limit: MAX_PAGES });
    for (let number = 1; number <= pdf.numPages; number++) {
      onProgress?.({ page: number, pages: pdf.numPages });
      const page = await pdf.getPage(number);
      const natural = page.getViewport({ scale: 1 });
      const { width } = Object.assign(canvas, pageSize(natural));
      const viewport = page.getViewport({ scale: width / natural.width });
      // Unlike drawing for display, printing does not wait for animation frames, which a hidden tab never gets.
      await page.render({ canvas, viewport, intent: 'print' }).promise;
      page.cleanup();
      yield createImageBitmap(canvas);
    }
  } finally {
    canvas.width = 0;
    done.abort();
  }
}
