import { scanFailure } from './problems.js';

export const MAX_FILE_BYTES = 256 * 2 ** 20;
export const MAX_MEGAPIXELS = 210;
export const MAX_PAGES = 500;
/** Larger pictures are shrunk to this before they are searched. It is the most that a canvas holds on iOS. */
const MAX_SEARCHED_PIXELS = 4096 * 4096;
const DRAWING_SIDE = 2400;

export interface Size {
  width: number;
  height: number;
}

export function checkPixels({ width, height }: Size): void {
  if (width * height > MAX_MEGAPIXELS * 1e6) throw scanFailure('too-large.pixels', { limit: MAX_MEGAPIXELS });
}

/** A small PNG can unpack to gigabytes, so its header is checked before anything decodes it. */
export function checkPngHeader(start: Uint8Array): void {
  if (start.length < 24 || String.fromCharCode(...start.subarray(12, 16)) !== 'IHDR') return;
  const header = new DataView(start.buffer, start.byteOffset);
  checkPixels({ width: header.getUint32(16), height: header.getUint32(20) });
}

/** The size at which a picture is searched, where `scale` times its own is wanted. */
export function searchedSize({ width, height }: Size, scale = 1): Size {
  const fitting = Math.min(scale, Math.sqrt(MAX_SEARCHED_PIXELS / (width * height)));
  return { width: Math.max(1, Math.floor(width * fitting)), height: Math.max(1, Math.floor(height * fitting)) };
}

/** The size at which a drawing is searched, whatever size it declares. */
export function drawingSize(size: Size): Size {
  return searchedSize(size, DRAWING_SIDE / Math.max(size.width, size.height));
}

/** The size at which a PDF's page is searched: 300 dots an inch, three to a module of the densest card at 27 mm. */
export function pageSize(points: Size): Size {
  return searchedSize(points, 300 / 72);
}
