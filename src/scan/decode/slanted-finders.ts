import { findBlobs, type Blob } from './blobs.js';
import { distance, valueAt, type Gray, type Point } from './gray.js';

/** A finder pattern as a camera sees it from any side: a parallelogram. */
export interface SlantedFinder extends Point {
  /** One module along each of its two sides. `v` is clockwise from `u`. */
  u: Point;
  v: Point;
  /** Light on dark. */
  inverted: boolean;
  /** Its correlation with a true finder, from -1 to 1. */
  likeness: number;
}

/** The area of a finder's middle, which is three modules square. */
const [MIN_AREA, MAX_AREA] = [12, 1200];
const MAX_STRETCH = 8;
/** The share of its parallelogram that a blob must fill. */
const MIN_FILL = 0.75;
const MIN_FIRST_LIKENESS = 0.4;
const MIN_LIKENESS = 0.6;
const MAX_FITTED = 120;
const TURNS = 6;

/**
 * Finds finders by the solid square in their middle, best first. Its shape gives the slant, however steep, and
 * nothing is asked of the margin around the code.
 */
export function findSlantedFinders(image: Gray, isWanted: (place: Point) => boolean): SlantedFinder[] {
  const fitted = findBlobs(image, MIN_AREA, MAX_AREA)
    .filter(isWanted)
    .flatMap((blob) => guessFrom(blob, image) ?? [])
    .sort(byLikeness)
    .slice(0, MAX_FITTED)
    .map((guess) => fitFinder(image, guess))
    .filter(({ likeness }) => likeness >= MIN_LIKENESS)
    .sort(byLikeness);
  return fitted.filter((finder, at) => fitted.slice(0, at).every((other) => distance(other, finder) > pitchOf(other)));
}

const byLikeness = (a: SlantedFinder, b: SlantedFinder): number => b.likeness - a.likeness;

/** The area of one module. */
export const areaOf = ({ u, v }: SlantedFinder): number => u.x * v.y - u.y * v.x;

/** Pixels across a module, where it is narrowest. */
export function pitchOf(finder: SlantedFinder): number {
  const { u, v } = finder;
  return areaOf(finder) / Math.max(Math.hypot(u.x, u.y), Math.hypot(v.x, v.y));
}

/** A blob's covariance fixes its parallelogram but for a turn, and for how far the ink has spread. */
function guessFrom({ x, y, area, isLight, xx, xy, yy }: Blob, image: Gray): SlantedFinder | undefined {
  const root = Math.sqrt(xx * yy - xy * xy);
  if (area < MIN_FILL * 12 * root || xx + yy > MAX_STRETCH * root) return undefined;
  // The square root of the covariance, in modules: a side of 3 has a variance of 9/12.
  const scale = Math.sqrt(12 / 9 / (xx + yy + 2 * root));
  const [a, b, c] = [(xx + root) * scale, xy * scale, (yy + root) * scale];
  const turned = (turn: number, size: number): SlantedFinder => {
    const angle = (turn * Math.PI) / 2 / TURNS;
    const [cos, sin] = [size * Math.cos(angle), size * Math.sin(angle)];
    const u = { x: a * cos + b * sin, y: b * cos + c * sin };
    const v = { x: b * cos - a * sin, y: c * cos - b * sin };
    return scored(image, { x, y, u, v, inverted: isLight, likeness: 0 }, COARSE);
  };
  // Most blobs are letters or texture, and two looks are enough to tell.
  if (Math.max(turned(0, 1).likeness, turned(TURNS / 2, 1).likeness) < MIN_FIRST_LIKENESS / 2) return undefined;
  const guesses = [1, 0.85, 1.15].flatMap((size) => Array.from({ length: TURNS }, (_, turn) => turned(turn, size)));
  const [best] = guesses.sort(byLikeness);
  return best && best.likeness >= MIN_FIRST_LIKENESS ? best : undefined;
}

/** Moves and bends a guess, in ever smaller steps, for as long as that makes it more like a finder. */
export function fitFinder(image: Gray, guess: SlantedFinder): SlantedFinder {
  let best = scored(image, guess, FINE);
  for (const step of [0.3, 0.3, 0.15, 0.07]) {
    for (const side of ['u', 'v'] as const) {
      for (const sign of [1, -1]) {
        const by = best[side];
        const nudge = ({ x, y }: Point, share: number): Point => ({
          x: x + sign * share * by.x,
          y: y + sign * share * by.y,
        });
        const changes = [nudge(best, step), { u: nudge(best.u, step / 3) }, { v: nudge(best.v, step / 3) }];
        for (const change of changes) {
          const tried = scored(image, { ...best, ...change }, FINE);
          if (tried.likeness > best.likeness) best = tried;
        }
      }
    }
  }
  return best;
}

/** Where a finder is sampled along each side, in modules from its middle. Samples near the edges pin its shape down. */
const COARSE = [-3, -2, -1, 0, 1, 2, 3];
const FINE = COARSE.flatMap((module) => [module - 0.28, module + 0.28]);

export function scored(image: Gray, finder: SlantedFinder, places = COARSE): SlantedFinder {
  const { x, y, u, v, inverted } = finder;
  let [sum, squares, lightSum] = [0, 0, 0];
  for (const t of places) {
    for (const s of places) {
      const value = valueAt(image, x + s * u.x + t * v.x, y + s * u.y + t * v.y);
      const ring = Math.max(Math.abs(s), Math.abs(t));
      sum += value;
      squares += value * value;
      if (ring > 1.5 && ring < 2.5) lightSum += value;
    }
  }
  const all = places.length ** 2;
  const light = (all * 16) / 49;
  const correlation =
    (all * lightSum - light * sum) / Math.sqrt((all * squares - sum * sum + 1) * light * (all - light));
  return { x, y, u, v, inverted, likeness: inverted ? -correlation : correlation };
}
