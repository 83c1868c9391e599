export interface Point {
  x: number;
  y: number;
}

/** Four bytes a pixel, as in `ImageData`. */
export interface Rgba {
  data: Uint8Array | Uint8ClampedArray;
  width: number;
  height: number;
}

/** One byte a pixel, from black to white. */
export interface Gray {
  data: Uint8ClampedArray;
  width: number;
  height: number;
}

export function blank(width: number, height: number): Gray {
  return { data: new Uint8ClampedArray(width * height), width, height };
}

/** What is transparent becomes white, or black where all the ink is light, as in a code made for a dark page. */
export function toGray({ data, width, height }: Rgba): Gray {
  const gray = blank(width, height);
  const shades = new Uint8Array(gray.data.buffer);
  const pixels = new Int32Array(data.buffer, data.byteOffset, shades.length);
  let commonBits = -1;
  for (let at = 0; at < shades.length; at++) {
    const pixel = pixels[at]!;
    // ZXing's own weights, so that it is shown just what it would have made of the picture itself.
    shades[at] = (306 * (pixel & 255) + 601 * ((pixel >> 8) & 255) + 117 * ((pixel >> 16) & 255) + 512) >> 10;
    commonBits &= pixel;
  }
  const isOpaque = commonBits >>> 24 === 255;
  if (isOpaque) return gray;
  const paper = shades.some((shade, at) => shade < 160 && pixels[at]! >>> 24 > 127) ? 255 : 0;
  for (let at = 0; at < shades.length; at++) shades[at] = paper + ((shades[at]! - paper) * (pixels[at]! >>> 24)) / 255;
  return gray;
}

/** The value between pixels, whose centres are at whole numbers. Beyond the border it is that of the border. */
export function valueAt({ data, width, height }: Gray, x: number, y: number): number {
  const u = x > 0 ? Math.min(x, width - 1.001) : 0;
  const v = y > 0 ? Math.min(y, height - 1.001) : 0;
  const left = u | 0;
  const top = v | 0;
  const at = top * width + left;
  const upper = data[at]! + (data[at + 1]! - data[at]!) * (u - left);
  const lower = data[at + width]! + (data[at + width + 1]! - data[at + width]!) * (u - left);
  return upper + (lower - upper) * (v - top);
}

export const distance = (a: Point, b: Point): number => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
