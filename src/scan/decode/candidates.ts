import type { Finder } from './finders.js';
import { distance, valueAt, type Gray } from './gray.js';

/** Three finders that may be the corners of one code. */
export interface Candidate {
  corner: Finder;
  right: Finder;
  below: Finder;
  /** Modules between the middles of two finders, roughly. */
  span: number;
  error: number;
  /** How far two of the finders are from the camera, where the corner's distance is 1. Missing where it is not known. */
  depths?: { right: number; below: number };
  /** Whether all three finders are so clear that this is a code, whatever its timing patterns look like. */
  isSure?: boolean;
}

/** The least likeness to a finder, from -1 to 1, that each of the three must have. */
const MIN_LIKENESS = 0.45;

/** The likeliest codes among the finders of an image, best first. */
export function candidatesAmong(found: Finder[], image: Gray): Candidate[] {
  const finders = found.filter((finder) => looksRightAlone(finder, image));
  const candidates: Candidate[] = [];
  for (const corner of finders) {
    const peers = finders.filter(
      (other) => other !== corner && other.inverted === corner.inverted && mismatch(other.pitch, corner.pitch) < 0.55,
    );
    for (const right of peers) {
      for (const below of peers) {
        const candidate = asCandidate(corner, right, below, image);
        if (candidate) candidates.push(candidate);
      }
    }
  }
  return candidates.sort((a, b) => a.error - b.error);
}

/** Weeds out noise before the triples are counted, while the code's angle is still unknown. */
function looksRightAlone(finder: Finder, image: Gray): boolean {
  return [0, 1, -1, 2, -2, 3].some((twelfths) => {
    const [cos, sin] = [Math.cos((twelfths * Math.PI) / 12), Math.sin((twelfths * Math.PI) / 12)];
    const [x, y] = [finder.pitch * cos * cos, finder.pitch * cos * sin];
    return likeness(image, finder, x, y, -y, x) > MIN_LIKENESS - 0.05;
  });
}

const mismatch = (a: number, b: number): number => Math.abs(Math.log(a / b));

function asCandidate(corner: Finder, right: Finder, below: Finder, image: Gray): Candidate | undefined {
  const ux = right.x - corner.x;
  const uy = right.y - corner.y;
  const vx = below.x - corner.x;
  const vy = below.y - corner.y;
  const area = ux * vy - uy * vx;
  const skew = Math.abs(ux * vx + uy * vy) / area;
  if (area <= 0 || skew > 0.5) return undefined;
  const [width, height] = [distance(corner, right), distance(corner, below)];
  if (mismatch(width, height) > 0.5) return undefined;

  // A line along the image's axes crosses a turned finder at a slant.
  const slant = (Math.max(Math.abs(ux), Math.abs(uy)) / width + Math.max(Math.abs(vx), Math.abs(vy)) / height) / 2;
  const span = (width / (corner.pitch + right.pitch) + height / (corner.pitch + below.pitch)) / slant;
  if (span < 12 || span > 190) return undefined;

  let error = skew + mismatch(width, height) + span / 500;
  for (const finder of [corner, right, below]) {
    const step = finder.pitch * slant;
    const alike = likeness(
      image,
      finder,
      (step * ux) / width,
      (step * uy) / width,
      (step * vx) / height,
      (step * vy) / height,
    );
    if (alike < MIN_LIKENESS) return undefined;
    error += 1 - alike + mismatch(finder.pitch, corner.pitch) / 2;
  }
  return { corner, right, below, span, error };
}

/** The correlation of the 9 by 9 modules around a point with a finder and its light border. */
function likeness(image: Gray, finder: Finder, ux: number, uy: number, vx: number, vy: number): number {
  const all = 9 * 9;
  const dark = 3 * 3 + 24; // The middle and the outer ring
  let [sum, squares, darkSum] = [0, 0, 0];
  for (let v = -4; v <= 4; v++) {
    for (let u = -4; u <= 4; u++) {
      const value = valueAt(image, finder.x + u * ux + v * vx, finder.y + u * uy + v * vy);
      const ring = Math.max(Math.abs(u), Math.abs(v));
      sum += value;
      squares += value * value;
      if (ring !== 2 && ring !== 4) darkSum += value;
    }
  }
  const correlation = (dark * sum - all * darkSum) / Math.sqrt((all * squares - sum * sum + 1) * dark * (all - dark));
  return finder.inverted ? -correlation : correlation;
}
