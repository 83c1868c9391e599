import { blobBytes } from '../core/base/binary.js';
import { ShlError } from '../core/base/error.js';
import { tooLarge } from '../core/base/limits.js';
import { loaded } from '../core/base/problems.js';
import { withDecoder } from './decoder.js';
import { kindOfBlob } from './file-kind.js';
import { checkPixels, checkPngHeader, drawingSize, MAX_FILE_BYTES } from './limits.js';
import { scanFailure } from './problems.js';
import { delay, unlessAborted } from './waiting.js';

export interface ReadOptions {
  signal?: AbortSignal;
  /** Called as each page of a PDF is begun. */
  onProgress?: (progress: { page: number; pages: number }) => void;
  /** @internal */
  wantsLicense?: boolean;
}

/** The milliseconds for which a file waits for ZXing to download, before `qr` reads it instead. */
const PATIENCE = 4000;

/**
 * The text of every QR code in an image or PDF, once each and in reading order; none where it has none.
 * Rejects with `unreadable-file`, `unreadable-pdf`, `pdf-password` or `too-large`, or with the signal's reason.
 */
export async function readCodes(blob: Blob, options: ReadOptions = {}): Promise<string[]> {
  const { signal } = options;
  signal?.throwIfAborted();
  const reading = withDecoder(async (decoder) => {
    const isReady = Promise.race([decoder.strengthen(), delay(PATIENCE)]);
    const texts: string[] = [];
    for await (const bitmap of picturesIn(blob, options)) {
      await isReady;
      if (options.wantsLicense) texts.push(...(await decoder.licenses(await createImageBitmap(bitmap))));
      texts.push(...(await decoder.still(bitmap)));
      signal?.throwIfAborted();
    }
    return [...new Set(texts)];
  }).catch((cause: unknown) => {
    throw cause instanceof ShlError ? cause : scanFailure('unreadable-file', undefined, { cause });
  });
  return unlessAborted(reading, signal);
}

async function* picturesIn(blob: Blob, options: ReadOptions): AsyncGenerator<ImageBitmap> {
  if (blob.size > MAX_FILE_BYTES) throw tooLarge(MAX_FILE_BYTES);
  const kind = await kindOfBlob(blob);
  if (kind === 'pdf') yield* (await loaded(import('./pdf-pages.js'))).pagesOf(blob, options);
  else if (kind === 'tiff') yield* (await loaded(import('./tiff-pages.js'))).pagesOf(blob, options);
  else yield kind === 'svg' ? drawSvg(blob) : decodeBitmap(blob);
}

async function decodeBitmap(blob: Blob): Promise<ImageBitmap> {
  checkPngHeader(await blobBytes(blob.slice(0, 24)));
  const bitmap = await createImageBitmap(blob);
  try {
    checkPixels(bitmap);
  } catch (error) {
    bitmap.close();
    throw error;
  }
  return bitmap;
}

/** As an image, an SVG runs no script and fetches nothing. */
async function drawSvg(blob: Blob): Promise<ImageBitmap> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([blob], { type: 'image/svg+xml' }));
  try {
    await image.decode();
    const { width, height } = drawingSize({ width: image.width || 300, height: image.height || 300 });
    const margin = 48; // Drawings often leave the light border of a code to the page around them.
    const canvas = new OffscreenCanvas(width + 2 * margin, height + 2 * margin);
    canvas.getContext('2d')?.drawImage(image, margin, margin, width, height);
    return canvas.transferToImageBitmap();
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
