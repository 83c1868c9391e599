import { boxBlur } from './filters.js';
import { distance, type Gray, type Point } from './gray.js';

/** One of the three nested squares in the corners of a QR code. */
export interface Finder extends Point {
  /** Pixels to a module, along the image's axes. */
  pitch: number;
  /** Light on dark. */
  inverted: boolean;
  /** How far its proportions are from the ideal. */
  error: number;
}

/** The reach of the local mean that parts dark from light. It suits modules of up to about six pixels. */
const THRESHOLD_RADIUS = 14;
const MAX_ERROR = 0.3;
const MIN_PITCH = 1.2;
const MAX_PITCH = 12;
const MAX_FINDERS = 90;

/** The likeliest finder patterns, best first. It is lenient, since a blurred or dim pattern is what we are after. */
export function findFinders(image: Gray): Finder[] {
  const bits = threshold(image);
  const { data, width, height } = bits;
  const finders: Finder[] = [];
  const edges = new Int32Array(width + 1);
  for (let y = 1; y < height; y += 2) {
    let count = 0;
    for (let x = 1, row = y * width; x < width; x++) {
      edges[count] = x;
      count += data[row + x]! ^ data[row + x - 1]!;
    }
    for (let at = 0; at + 5 < count; at++) {
      if (errorOf(edges, at) > MAX_ERROR) continue;
      const finder = confirm(bits, (edges[at + 2]! + edges[at + 3]!) >> 1, y);
      if (finder) finders.push(finder);
    }
  }
  return distinct(finders);
}

/** 1 where a pixel is darker than its surroundings, else 0. */
function threshold(image: Gray): Gray {
  const bits = boxBlur(image, THRESHOLD_RADIUS);
  const [from, to] = [image.data, bits.data];
  for (let at = 0; at < to.length; at++) to[at] = (from[at]! - to[at]!) >>> 31;
  return bits;
}

/**
 * Six edges of a finder are 1, 1, 3, 1 and 1 modules apart. Blur and ink move rising and falling edges in opposite
 * ways, so each is measured against the next of its own kind.
 */
function errorOf(edges: Int32Array, at: number): number {
  const pitch = pitchOf(edges, at);
  if (pitch < MIN_PITCH) return Infinity;
  const miss =
    Math.abs(edges[at + 2]! - edges[at]! - 2 * pitch) +
    Math.abs(edges[at + 3]! - edges[at + 1]! - 4 * pitch) +
    Math.abs(edges[at + 4]! - edges[at + 2]! - 4 * pitch) +
    Math.abs(edges[at + 5]! - edges[at + 3]! - 2 * pitch) +
    Math.abs(edges[at + 3]! - edges[at + 2]! - 3 * pitch) / 2;
  return miss / (8 * pitch + 4);
}

function pitchOf(edges: Int32Array, at: number): number {
  return (edges[at + 5]! + edges[at + 4]! - edges[at + 1]! - edges[at]!) / 12;
}

interface Crossing {
  /** Steps from the starting pixel to the middle of the pattern. */
  offset: number;
  pitch: number;
  error: number;
}

/** Reused, since a frame has thousands of crossings. */
const crossed = new Int32Array(6);

/** Walks both ways from a pixel, and measures the pattern on that line if there is one. */
function cross({ data, width, height }: Gray, x: number, y: number, dx: number, dy: number): Crossing | undefined {
  for (let way = -1; way <= 1; way += 2) {
    let colour = data[y * width + x];
    for (let step = way, seen = 0; seen < 3; step += way) {
      const u = x + step * dx;
      const v = y + step * dy;
      if (u < 0 || v < 0 || u >= width || v >= height || step * way > 5 * MAX_PITCH) return undefined;
      if (data[v * width + u] === colour) continue;
      colour = data[v * width + u];
      if (way > 0) crossed[3 + seen++] = step;
      else crossed[2 - seen++] = step + 1;
    }
  }
  const error = errorOf(crossed, 0);
  if (error > MAX_ERROR) return undefined;
  return { offset: crossed.reduce((sum, edge) => sum + edge) / 6 - 0.5, pitch: pitchOf(crossed, 0), error };
}

/** A finder has the same proportions on every line through its middle. */
function confirm(bits: Gray, x: number, y: number): Finder | undefined {
  const down = cross(bits, x, y, 0, 1);
  if (!down) return undefined;
  const row = Math.round(y + down.offset);
  const across = cross(bits, x, row, 1, 0);
  if (!across) return undefined;
  const column = Math.round(x + across.offset);
  const falling = cross(bits, column, row, 1, 1);
  const rising = falling && cross(bits, column, row, 1, -1);
  const stretch = Math.abs(Math.log(down.pitch / across.pitch));
  if (!rising || stretch > 0.6) return undefined;
  return {
    x: x + across.offset,
    y: y + down.offset,
    pitch: (down.pitch + across.pitch) / 2,
    inverted: !bits.data[row * bits.width + column],
    error:
      down.error +
      across.error +
      falling.error +
      rising.error +
      (stretch + Math.abs(Math.log(falling.pitch / rising.pitch))) / 2 +
      // Noise makes small patterns far more often than large ones.
      0.5 / down.pitch,
  };
}

function distinct(finders: Finder[]): Finder[] {
  const kept: Finder[] = [];
  for (const finder of finders.sort((a, b) => a.error - b.error)) {
    const isRepeat = kept.some((other) => distance(other, finder) < 3 * other.pitch);
    if (!isRepeat && kept.push(finder) === MAX_FINDERS) break;
  }
  return kept;
}
