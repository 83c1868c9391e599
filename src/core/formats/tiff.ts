import utif from 'utif2';
import { formatFailure } from './problems.js';

export interface TiffPage {
  /** The size at which it looks right. A fax's dots are often twice as high as wide. */
  width: number;
  height: number;
  /** Decodes the page at that size. Throws where it is damaged. */
  pixels(): Uint8ClampedArray<ArrayBuffer>;
}

const MAX_PAGES = 500;
/** A page of A4 at 600 dots an inch has 35 million. */
const MAX_PIXELS = 40_000_000;
const ENTRY_BYTES = 12;
const TAG = { width: 't256', height: 't257', xResolution: 't282', yResolution: 't283' };
/** The tags that lead to further directories: thumbnails, Exif, and what a camera's maker adds. */
const NESTING_TAGS = [330, 34665, 34853, 37500, 50740, 61440];
const UNASSIGNED_TAG = 0xffff;

/** The pages of a TIFF, such as a fax. None is decoded until it is asked for. */
export function tiffPages(bytes: Uint8Array): TiffPage[] {
  const { buffer } = new Uint8Array(bytes);
  const pages = attempt(() => {
    checkDirectories(new DataView(buffer));
    return utif.decode(buffer).map((directory) => pageOf(buffer, directory));
  });
  if (!pages.length) throw formatFailure('unreadable-file.tiff');
  return pages;
}

function attempt<Result>(decode: () => Result): Result {
  try {
    return decode();
  } catch (cause) {
    throw formatFailure('unreadable-file.tiff', undefined, { cause });
  }
}

/** The decoder believes every count and follows every pointer, in circles too. This leaves it a plain chain of pages. */
function checkDirectories(file: DataView): void {
  const isLittleEndian = file.getUint8(0) === 0x49;
  let [pages, values] = [0, 0];
  for (let at = file.getUint32(4, isLittleEndian); at; at = file.getUint32(at, isLittleEndian)) {
    const end = at + 2 + file.getUint16(at, isLittleEndian) * ENTRY_BYTES;
    for (at += 2; at < end; at += ENTRY_BYTES) {
      if (NESTING_TAGS.includes(file.getUint16(at, isLittleEndian))) file.setUint16(at, UNASSIGNED_TAG);
      values += Math.max(file.getUint32(at + 4, isLittleEndian), 1);
    }
    if (++pages > MAX_PAGES || values > file.byteLength) throw new RangeError('Too many pages or values');
  }
}

function pageOf(buffer: ArrayBuffer, directory: utif.IFD): TiffPage {
  const number = (tag: string): number => {
    const [numerator = NaN, denominator = 1] = [
      (directory[tag] as (number | number[])[] | undefined)?.[0] ?? [],
    ].flat();
    return numerator / denominator;
  };
  const [width, rows] = [number(TAG.width), number(TAG.height)];
  const stretch = Math.min(Math.max(Math.round(number(TAG.xResolution) / number(TAG.yResolution)) || 1, 1), 4);
  const height = rows * stretch;
  if (!(width > 0 && height > 0 && width * height <= MAX_PIXELS)) throw new RangeError('Impossible size');

  function decode(): Uint8ClampedArray<ArrayBuffer> {
    const copy = { ...directory }; // The decoder keeps the pixels on what it is given.
    utif.decodeImage(buffer, copy);
    const decoded = utif.toRGBA8(copy);
    const pixels = new Uint8ClampedArray(width * height * 4);
    for (let row = 0; row < height; row++) {
      const start = Math.floor(row / stretch) * width * 4;
      pixels.set(decoded.subarray(start, start + width * 4), row * width * 4);
    }
    return pixels;
  }
  return { width, height, pixels: () => attempt(decode) };
}
