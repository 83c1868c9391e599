import { ShlError } from '../core/base/error.js';
import { formatName, sniff, TIFF } from '../core/base/media-type.js';
import { PDFJS_OPTIONS } from '../pdf/pdfjs.js';
import type { Rgba } from '../scan/decode/gray.js';
import { Reader } from '../scan/decode/reader.js';
import type { FileKind } from '../scan/file-kind.js';
import loadZxing from '../scan/generated/zxing-binary.js';
import {
  checkPixels,
  checkPngHeader,
  drawingSize,
  MAX_MEGAPIXELS,
  MAX_PAGES,
  pageSize,
  searchedSize,
} from '../scan/limits.js';
import { scanFailure } from '../scan/problems.js';

const BITMAP_OR_AVIF = /^(BM|.{4}ftypavif)/s;

/** The text of every QR code in a picture or PDF. Rejects where there is none. */
export async function codesIn(bytes: Uint8Array, kind: FileKind): Promise<string[]> {
  const reader = new Reader();
  await reader.useZxing(await loadZxing());
  const texts: string[] = [];
  try {
    for await (const pixels of picturesIn(Buffer.from(bytes), kind)) texts.push(...(await reader.still(pixels)));
  } catch (cause) {
    throw cause instanceof ShlError ? cause : scanFailure('unreadable-file', undefined, { cause });
  }
  if (!texts.length) throw scanFailure('no-code');
  return texts;
}

async function* picturesIn(file: Buffer, kind: FileKind): AsyncGenerator<Rgba> {
  const type = sniff(file);
  checkPngHeader(file);
  if (kind === 'pdf') yield* pagesOf(file);
  else if (type === TIFF) yield* tiffPicturesOf(file);
  else if (type === 'image/png') yield (await import('pngjs')).PNG.sync.read(file);
  else if (type === 'image/jpeg') {
    const { decode } = await import('jpeg-js');
    yield decode(file, { useTArray: true, maxResolutionInMP: MAX_MEGAPIXELS, maxMemoryUsageInMB: 4096 });
  } else if (type || kind === 'svg' || BITMAP_OR_AVIF.test(file.toString('latin1', 0, 12)))
    yield drawn(file, kind === 'svg');
  // The native decoder takes the whole process down on some formats that it does not know.
  else if (formatName(file) === 'HEIC')
    throw new ShlError('unreadable-file', 'A HEIC photo cannot be read here. Save it as a JPEG or PNG.');
  else throw scanFailure('unreadable-file');
}

async function* tiffPicturesOf(file: Buffer): AsyncGenerator<Rgba> {
  const { tiffPages } = await import('../core/formats/tiff.js');
  for (const page of tiffPages(file)) yield { width: page.width, height: page.height, data: page.pixels() };
}

/** PNG, JPEG and TIFF need no native code, so they work wherever Node does. */
function loadCanvas(): Promise<typeof import('@napi-rs/canvas')> {
  return import('@napi-rs/canvas').catch((cause: unknown) => {
    const message = 'Only PNG, JPEG and TIFF can be read without the optional package @napi-rs/canvas. Install it.';
    throw new ShlError('unreadable-file', message, { cause });
  });
}

async function drawn(file: Buffer, isDrawing: boolean): Promise<Rgba> {
  const { createCanvas, loadImage } = await loadCanvas();
  const image = await loadImage(file);
  checkPixels(image);
  const { width, height } = isDrawing ? drawingSize(image) : searchedSize(image);
  const pen = createCanvas(width, height).getContext('2d');
  pen.drawImage(image, 0, 0, width, height);
  return pen.getImageData(0, 0, width, height);
}

async function* pagesOf(file: Buffer): AsyncGenerator<Rgba> {
  const { createCanvas } = await loadCanvas();
  const { getDocument } = await import('pdfjs-dist/legacy/build/pdf.mjs');
  await import('pdfjs-dist/legacy/build/pdf.worker.mjs'); // In Node, pdf.js uses the parser that is already loaded.
  const task = getDocument({ ...PDFJS_OPTIONS, data: new Uint8Array(file) });
  try {
    const pdf = await task.promise.catch((cause: Error) => {
      if (cause.name !== 'PasswordException') throw cause;
      throw new ShlError(
        'pdf-password',
        'This PDF needs a password. Save a copy without one, or a picture of its code.',
      );
    });
    if (pdf.numPages > MAX_PAGES) throw scanFailure('too-large.pages', { limit: MAX_PAGES });
    for (let number = 1; number <= pdf.numPages; number++) {
      const page = await pdf.getPage(number);
      const natural = page.getViewport({ scale: 1 });
      const { width, height } = pageSize(natural);
      const canvas = createCanvas(width, height);
      const viewport = page.getViewport({ scale: width / natural.width });
      await page.render({ canvas: canvas as unknown as HTMLCanvasElement, viewport }).promise;
      yield canvas.getContext('2d').getImageData(0, 0, width, height);
    }
  } finally {
    await task.destroy();
  }
}
