import type { PDFPageProxy, RenderTask } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { openPdf } from '../../pdf/open-pdf.js';
import { textOfPage } from '../../pdf/pdf-text.js';
import { loadPdfJs } from '../../pdf/pdfjs.js';
import { MOST_PIXELS, type DrawnPage, type PagedDocument } from './paged-document.js';

/** pdf.js draws in slices of about 15 ms. An ordinary page takes a few, and this many are some seconds of work. */
const MOST_SLICES = 150;

export async function openDocument(bytes: Uint8Array, signal: AbortSignal): Promise<PagedDocument> {
  const pdf = await openPdf(bytes, signal);
  const { IsXFAPresent, IsAcroFormPresent } = (await pdf.getMetadata()).info as Record<string, unknown>;
  return {
    pageCount: pdf.numPages,
    // A form that has ordinary fields too is drawn from those.
    isUnshownForm: !!IsXFAPresent && !IsAcroFormPresent,
    draw: async (number, pixelsWide, isInsisted) => drawPage(await pdf.getPage(number), pixelsWide, isInsisted),
  };
}

async function drawPage(page: PDFPageProxy, pixelsWide: number, isInsisted: boolean): Promise<DrawnPage | undefined> {
  const natural = page.getViewport({ scale: 1 });
  const { width, height } = natural;
  const viewport = page.getViewport({ scale: Math.min(pixelsWide / width, Math.sqrt(MOST_PIXELS / (width * height))) });
  const canvas = Object.assign(document.createElement('canvas'), { width: viewport.width, height: viewport.height });
  try {
    if (!(await finishes(page.render({ canvas, viewport }), isInsisted ? Infinity : MOST_SLICES))) return undefined;
    // pdf.js measures text on a canvas that it puts in the page's body. With the text at hand, that is gone before a paint.
    const [{ TextLayer }, textContentSource] = await Promise.all([loadPdfJs(), textOfPage(page)]);
    const text = Object.assign(document.createElement('div'), { className: 'text' });
    await new TextLayer({ textContentSource, container: text, viewport: natural }).render();
    TextLayer.cleanup();
    return { canvas, text, width, height };
  } finally {
    page.cleanup();
  }
}

async function finishes(task: RenderTask, mostSlices: number): Promise<boolean> {
  let slices = 0;
  task.onContinue = (proceed: () => void) => (++slices > mostSlices ? task.cancel() : proceed());
  try {
    await task.promise;
    return true;
  } catch (error) {
    if (slices > mostSlices) return false;
    throw error;
  }
}
