import { blank, type Gray } from './gray.js';

/** The mean of the square that reaches `radius` pixels to each side. Its cost does not grow with the radius. */
export function boxBlur({ data, width, height }: Gray, radius: number): Gray {
  const blurred = blank(width, height);
  const out = new Uint8Array(blurred.data.buffer);
  const side = 2 * radius + 1;
  const scale = Math.round(2 ** 22 / side ** 2);
  // The sum of each column of the square, with the outermost repeated beyond the image.
  const padded = new Int32Array(width + side);
  const rowAt = (y: number): number => Math.max(0, Math.min(height - 1, y)) * width;
  for (let y = -radius - 1; y < radius; y++) {
    for (let x = 0, row = rowAt(y); x < width; x++) padded[radius + x]! += data[row + x]!;
  }
  for (let y = 0; y < height; y++) {
    const entering = rowAt(y + radius);
    const leaving = rowAt(y - radius - 1);
    for (let x = 0; x < width; x++) padded[radius + x]! += data[entering + x]! - data[leaving + x]!;
    padded.fill(padded[radius]!, 0, radius).fill(padded[radius + width - 1]!, radius + width);
    let sum = 0;
    for (let x = 0; x < side; x++) sum += padded[x]!;
    for (let x = 0, row = y * width; x < width; x++) {
      out[row + x] = (Math.imul(sum, scale) + 2 ** 21) >> 22;
      sum = (sum + padded[x + side]! - padded[x]!) | 0;
    }
  }
  return blurred;
}

/** An unsharp mask, which undoes some of the blur of a lens. */
export function sharpen(image: Gray, radius: number, amount: number): Gray {
  const sharp = boxBlur(image, radius);
  const [from, to] = [image.data, sharp.data];
  for (let at = 0; at < to.length; at++) to[at] = from[at]! + amount * (from[at]! - to[at]!);
  return sharp;
}

/** Gives every neighbourhood the same brightness and contrast, whatever the shadow, glare or dimness. */
export function level(image: Gray, radius: number): Gray {
  const from = image.data;
  const mean = boxBlur(image, radius).data;
  // It holds each pixel's deviation from the mean first, which saves a copy.
  const levelled = blank(image.width, image.height);
  const to = levelled.data;
  for (let at = 0; at < to.length; at++) to[at] = 2 * Math.abs(from[at]! - mean[at]!);
  const contrast = boxBlur(levelled, radius).data;
  for (let at = 0; at < to.length; at++) to[at] = 128 + (100 * (from[at]! - mean[at]!)) / (contrast[at]! + 3);
  return levelled;
}

export function halve({ data, width, height }: Gray): Gray {
  const half = blank(width >> 1, height >> 1);
  for (let y = 0, to = 0; y < half.height; y++) {
    for (let x = 0, at = 2 * y * width; x < half.width; x++, at += 2) {
      half.data[to++] = (data[at]! + data[at + 1]! + data[at + width]! + data[at + width + 1]! + 2) >> 2;
    }
  }
  return half;
}

/** Twice the size, by cubic interpolation: pixel `n` moves to `2n`. */
export function double(image: Gray): Gray {
  return widenAndTurn(widenAndTurn(image));
}

function widenAndTurn({ data, width, height }: Gray): Gray {
  const turned = blank(height, width * 2);
  const last = width - 1;
  for (let y = 0; y < height; y++) {
    for (let x = 0, row = y * width; x < width; x++) {
      const near = data[row + x]! + data[row + Math.min(last, x + 1)]!;
      const far = data[row + Math.max(0, x - 1)]! + data[row + Math.min(last, x + 2)]!;
      turned.data[2 * x * height + y] = data[row + x]!;
      turned.data[(2 * x + 1) * height + y] = (5 * near - far) / 8;
    }
  }
  return turned;
}

/** The part of the rectangle that lies inside the image. */
export function crop(image: Gray, left: number, top: number, right: number, bottom: number): Gray {
  const part = blank(Math.min(right, image.width) - left, Math.min(bottom, image.height) - top);
  for (let y = 0; y < part.height; y++) {
    const start = (top + y) * image.width + left;
    part.data.set(image.data.subarray(start, start + part.width), y * part.width);
  }
  return part;
}
