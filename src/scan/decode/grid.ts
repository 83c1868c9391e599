import type { Candidate } from './candidates.js';
import { valueAt, type Point } from './gray.js';
import type { Patch } from './patch.js';

/** Where each module of a code lies in its patch. */
export interface Grid {
  /** Modules to a side. */
  size: number;
  at(column: number, row: number): Point;
}

export interface FittedGrid extends Grid {
  /** How well its timing patterns alternate, from -1 to 1. */
  score: number;
}

/** The course of the line between two finders. */
interface Course {
  /** The far end's distance from the camera, where the near end's is 1. */
  depth: number;
  /** How far the middle bows to the side, in pixels, as on curved paper. */
  bow: number;
  /** How much wider the modules in the middle are than those at the ends, as round a bottle. 0 on a flat surface. */
  swell: number;
}

interface Leg extends Course {
  /** How well the timing pattern alternates along it, from -1 to 1. */
  score: number;
}

/** The middle of a finder, in modules from the edge of a code. */
export const FINDER = 3;
/** The same for a timing pattern. */
const TIMING = 6;
const MIN_SCORE = 0.25;
const MAX_SWELL = 0.6;
/** Larger codes take too long to fit, and their modules at a bottle's edge are too narrow to read. */
const MAX_WRAPPED_SIZE = 77;

/**
 * Finds the size, perspective and curve of a code from its timing patterns: the row and the column of alternating
 * modules between the finders. A sum along a whole pattern stands out of blur and noise that hide any one module.
 * It gives a grid for each size that may be right, best first.
 */
export function fitGrids(patch: Patch, { corner, right, below, span }: Candidate): FittedGrid[] {
  const grids: FittedGrid[] = [];
  for (let size = 21; size <= 177; size += 4) {
    if (Math.abs(size - 7 - span) > 2 + 0.11 * span) continue;
    const across = fitLeg(patch, size, corner.pitch / right.pitch, false);
    const down = fitLeg(patch, size, corner.pitch / below.pitch, true);
    grids.push(gridOf(patch, size, across, down));
  }
  return grids.filter(({ score }) => score > MIN_SCORE).sort((a, b) => b.score - a.score);
}

function gridOf(patch: Patch, size: number, across: Leg, down: Leg): FittedGrid {
  return {
    size,
    score: (across.score + down.score) / 2,
    at(column, row) {
      const [s, t] = [(column - FINDER) / (size - 7), (row - FINDER) / (size - 7)];
      const scale = patch.leg / (1 + (across.depth - 1) * s + (down.depth - 1) * t);
      return {
        x: patch.origin + s * across.depth * scale + 4 * t * (1 - t) * down.bow,
        y: patch.origin + t * down.depth * scale + 4 * s * (1 - s) * across.bow,
      };
    },
  };
}

/**
 * The grid of a code round a bottle or a can. Its columns narrow towards both edges, while its rows keep their height.
 * Its finders look smaller than its other modules, so `span` may be well over the truth.
 */
export function fitWrappedGrid(patch: Patch, { corner, right, below, span }: Candidate): Grid | undefined {
  let best: { size: number; across: Leg; down: Leg; score: number } | undefined;
  for (let size = 21; size <= MAX_WRAPPED_SIZE && size - 7 <= 2 + 1.11 * span; size += 4) {
    if (size - 7 < 0.7 * span) continue;
    const across = fitWrappedLeg(patch, size, corner.pitch / right.pitch, false);
    const down = fitWrappedLeg(patch, size, corner.pitch / below.pitch, true);
    const score = (across.score + down.score) / 2;
    if (score > (best?.score ?? MIN_SCORE)) best = { size, across, down, score };
  }
  if (!best) return undefined;
  const { size, across, down } = best;
  return {
    size,
    at(column, row) {
      const [s, t] = [(column - FINDER) / (size - 7), (row - FINDER) / (size - 7)];
      return {
        x: patch.origin + shareAlong(across, s) * patch.leg + 4 * t * (1 - t) * down.bow,
        y: patch.origin + shareAlong(down, t) * patch.leg + 4 * s * (1 - s) * across.bow,
      };
    },
  };
}

/** How far along a leg's line the module lies that is `share` of the way along its modules. */
function shareAlong({ depth, swell }: Course, share: number): number {
  return (share * depth) / (1 + (depth - 1) * share) + swell * share * (1 - share) * (2 * share - 1);
}

/** Tries every swell that moves some module by a further half of itself. */
function fitWrappedLeg(patch: Patch, size: number, shrinkage: number, isDown: boolean): Leg {
  const legs: Leg[] = [];
  for (let swell = 0; swell <= MAX_SWELL; swell += 4 / (size - 7))
    legs.push(fitLeg(patch, size, shrinkage, isDown, swell));
  return legs.reduce((best, leg) => (leg.score > best.score ? leg : best));
}

/** Tries every depth and bow that moves the middle of the leg by a further half module, then closes in on the best. */
function fitLeg(patch: Patch, size: number, shrinkage: number, isDown: boolean, swell = 0): Leg {
  const span = size - 7;
  const [depthStep, bowStep] = [2 / span, patch.leg / span / 2];
  let best: Leg = { depth: shrinkage ** 0.6, bow: 0, swell, score: -1 };
  const search = (depths: number, bows: number, fineness: number): void => {
    const around = best;
    for (let i = -depths; i <= depths; i++) {
      for (let j = -bows; j <= bows; j++) {
        const depth = around.depth * (1 + (i * depthStep) / fineness);
        const bow = around.bow + (j * bowStep) / fineness;
        // Of two courses that fit alike, the straighter is the likelier.
        const score = alternation(patch, size, { depth, bow, swell }, isDown) - Math.abs(bow) / patch.leg - swell / 10;
        if (score > best.score) best = { depth, bow, swell, score };
      }
    }
  };
  search(Math.ceil(span / 22), Math.ceil(span / 9), 1);
  search(2, 2, 3);
  return best;
}

function alternation({ image, origin, leg }: Patch, size: number, course: Course, isDown: boolean): number {
  const { depth, bow } = course;
  const span = size - 7;
  let sum = 0;
  let previous = 0;
  for (let at = 6; at <= size - 7; at++) {
    const s = (at - FINDER) / span;
    const scale = leg / (1 + (depth - 1) * s);
    const along = origin + shareAlong(course, s) * leg;
    const aside = origin + ((TIMING - FINDER) / span) * scale + 4 * s * (1 - s) * bow;
    const value = isDown ? valueAt(image, aside, along) : valueAt(image, along, aside);
    if (at > 6) sum += Math.max(-40, Math.min(40, at % 2 ? value - previous : previous - value));
    previous = value;
  }
  return sum / 40 / (size - 13);
}

/** Whether a module of a finder, a timing pattern or the last alignment pattern is dark. They hold no data. */
export function knownModule(column: number, row: number, size: number): boolean | undefined {
  const ringAround = (x: number, y: number): number => Math.max(Math.abs(column - x), Math.abs(row - y));
  const ring = Math.min(ringAround(3, 3), ringAround(size - 4, 3), ringAround(3, size - 4));
  if (ring <= 4) return ring !== 2 && ring !== 4;
  if (column === 6 || row === 6) return (column + row) % 2 === 0;
  const alignment = ringAround(size - 7, size - 7);
  return size > 21 && alignment <= 2 ? alignment !== 1 : undefined;
}
