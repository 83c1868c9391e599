import utif from 'utif2';
import { ShlError } from '../base/error.js';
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
const TAG = {
  width: 't256',
  height: 't257',
  bits: 't258',
  compression: 't259',
  photometric: 't262',
  fillOrder: 't266',
  orientation: 't274',
  samples: 't277',
  xResolution: 't282',
  yResolution: 't283',
  planes: 't284',
  tileWidth: 't322',
  sampleFormat: 't339',
};
const FAX = [2, 3, 4];
const JPEG = [6, 7];
/** None, LZW, Deflate under its two numbers, and PackBits. */
const LOSSLESS = [1, 5, 8, 32946, 32773];
/**
 * What the decoder draws right, as photometric interpretation, samples and bits: white or black as zero, RGB, and a
 * palette. For anything else it gives stripes or a blank, and no error.
 */
const DRAWN = /^(0:1:(1|4|8|16)|1:1:(1|2|4|8|16)|1:2:8|2:[34]:(8|16)|3:1:[1248])$/;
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
    throw cause instanceof ShlError ? cause : formatFailure('unreadable-file.tiff', undefined, { cause });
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

function numbersOf(directory: utif.IFD, tag: string): (number | number[])[] {
  return (directory[tag] as (number | number[])[] | undefined) ?? [];
}

function numberOf(directory: utif.IFD, tag: string, standard = NaN): number {
  const [numerator = standard, denominator = 1] = [numbersOf(directory, tag)[0] ?? []].flat();
  return numerator / denominator;
}

/** What keeps a page from being drawn right, in the words of the TIFF specification. */
function obstacleIn(directory: utif.IFD): string | undefined {
  const number = (tag: string, standard = 1): number => numberOf(directory, tag, standard);
  const [compression, samples, bits] = [number(TAG.compression), number(TAG.samples), number(TAG.bits)];
  const photometric = number(TAG.photometric, 0);
  if (![...FAX, ...JPEG, ...LOSSLESS].includes(compression)) return `Compression ${compression}`;
  if (samples > 1 && number(TAG.planes) === 2) return 'PlanarConfiguration 2';
  if (number(TAG.sampleFormat) !== 1) return `SampleFormat ${number(TAG.sampleFormat)}`;
  if (number(TAG.fillOrder) === 2 && directory[TAG.tileWidth] && !FAX.includes(compression)) return 'FillOrder 2';
  if (JPEG.includes(compression)) return samples === 3 ? undefined : `JPEG, SamplesPerPixel ${samples}`;
  if (DRAWN.test([photometric, samples, bits].join(':'))) return undefined;
  return `PhotometricInterpretation ${photometric}, BitsPerSample ${bits}`;
}

function pageOf(buffer: ArrayBuffer, directory: utif.IFD): TiffPage {
  const number = (tag: string): number => numberOf(directory, tag);
  const [columns, rows] = [number(TAG.width), number(TAG.height)];
  const stretchOf = (ratio: number): number => Math.min(Math.max(Math.round(ratio) || 1, 1), 4);
  const dotShape = number(TAG.xResolution) / number(TAG.yResolution);
  const [across, down] = [stretchOf(1 / dotShape), stretchOf(dotShape)];
  if (!(columns > 0 && rows > 0 && columns * across * rows * down <= MAX_PIXELS))
    throw new RangeError('Impossible size');
  // Orientations 2 to 4 mirror the page, and 5 to 8 do the same with its rows and columns swapped.
  const orientation = number(TAG.orientation);
  const isSwapped = orientation >= 5 && orientation <= 8;
  const [isBackwards, isUpwards] = [[2, 3, 7, 8].includes(orientation), [3, 4, 6, 7].includes(orientation)];
  const [width, height] = isSwapped ? [rows * down, columns * across] : [columns * across, rows * down];

  function pixels(): Uint8ClampedArray<ArrayBuffer> {
    const stored = new Uint32Array(decoded(buffer, directory).buffer);
    const upright = new Uint32Array(width * height);
    for (let y = 0, at = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const column = Math.floor((isSwapped ? y : x) / across);
        const row = Math.floor((isSwapped ? x : y) / down);
        upright[at++] =
          stored[(isUpwards ? rows - 1 - row : row) * columns + (isBackwards ? columns - 1 - column : column)] ?? 0;
      }
    }
    return new Uint8ClampedArray(upright.buffer);
  }
  return { width, height, pixels: () => attempt(pixels) };
}

/** A page's dots as RGBA, in the order in which they are stored. */
function decoded(buffer: ArrayBuffer, directory: utif.IFD): Uint8Array {
  const cause = obstacleIn(directory);
  if (cause) throw formatFailure('unreadable-file.tiff-kind', { cause });
  const page = { ...directory }; // The decoder keeps the pixels on what it is given.
  const isReversed = numberOf(page, TAG.fillOrder) === 2 && !FAX.includes(numberOf(page, TAG.compression));
  utif.decodeImage(isReversed ? withBitsReversed(buffer) : buffer, page);
  // It knows sixteen greys only with white as zero.
  if (numberOf(page, TAG.photometric) === 1 && numberOf(page, TAG.bits) === 4) {
    Object.assign(page, { [TAG.photometric]: [0], data: page.data.map((byte) => ~byte) });
  }
  return utif.toRGBA8(page);
}

/** The decoder heeds the order of bits only in a fax. It reads the file's own byte order from the first two bytes. */
function withBitsReversed(buffer: ArrayBuffer): ArrayBuffer {
  const reversed = Array.from({ length: 256 }, (_, byte) =>
    parseInt([...byte.toString(2).padStart(8, '0')].reverse().join(''), 2),
  );
  return new Uint8Array(buffer).map((byte, at) => (at < 2 ? byte : (reversed[byte] ?? 0))).buffer;
}
