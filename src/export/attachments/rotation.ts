import type { Drawing } from '../page/sheet.js';

/** The operator for a transformation matrix. PDF has no exponents, which JavaScript may write. */
export const transform = (...matrix: number[]): string => `${matrix.map((value) => value.toFixed(5)).join(' ')} cm`;

/** Turned clockwise, by a multiple of 90 degrees. */
export function rotated(drawing: Drawing, degrees: number): Drawing {
  let turned = drawing;
  const quarters = ((Math.round(degrees / 90) % 4) + 4) % 4;
  for (let quarter = 0; quarter < quarters; quarter++) {
    const { width, height, operators } = turned;
    turned = { ...turned, width: height, height: width, operators: `${transform(0, -1, 1, 0, 0, width)} ${operators}` };
  }
  return turned;
}

const [EXIF_SEGMENT, IMAGE_DATA] = [0xffe1, 0xffda];
const EXIF_SIGNATURE = 0x45786966;
const ORIENTATION_TAG = 0x0112;
const ENTRY_BYTES = 12;
const DEGREES: Record<number, number | undefined> = { 3: 180, 6: 90, 8: 270 };

/** How far a JPEG must be turned clockwise. A phone saves a photograph as its sensor lay, and notes the turn in Exif. */
export function jpegRotation(file: DataView): number {
  try {
    for (let at = 2; file.getUint16(at) !== IMAGE_DATA; at += 2 + file.getUint16(at + 2)) {
      const isExif = file.getUint16(at) === EXIF_SEGMENT && file.getUint32(at + 4) === EXIF_SIGNATURE;
      if (isExif) return DEGREES[orientationOf(new DataView(file.buffer, file.byteOffset + at + 10))] ?? 0;
    }
  } catch {
    // Damaged Exif does not spoil the picture.
  }
  return 0;
}

function orientationOf(tiff: DataView): number {
  const isLittleEndian = tiff.getUint8(0) === 0x49;
  const directory = tiff.getUint32(4, isLittleEndian);
  for (let entry = 0; entry < tiff.getUint16(directory, isLittleEndian); entry++) {
    const at = directory + 2 + entry * ENTRY_BYTES;
    if (tiff.getUint16(at, isLittleEndian) === ORIENTATION_TAG) return tiff.getUint16(at + 8, isLittleEndian);
  }
  return 1;
}
