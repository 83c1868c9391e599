import { pinToAlignment } from './alignment.js';
import type { Candidate } from './candidates.js';
import { equalise, REACH, unmix } from './deblur.js';
import { boxBlur, level, sharpen } from './filters.js';
import { blank, valueAt, type Gray } from './gray.js';
import { fitGrids, fitWrappedGrid, knownModule, type Grid } from './grid.js';
import { followEdges, settle } from './mesh.js';
import { cutOut, PITCH, type Patch } from './patch.js';
import { relax } from './relax.js';

/** The light border of a redrawn code, in modules. */
const BORDER = 4;
/** Its pixels to a module. */
const SCALE = 3;
/** Timing patterns that alternate this well are seldom chance. */
const SURE_SCORE = 0.45;
/** Shades by which the line between dark and light is moved. */
const BIASES = [15, -15, 30, -30];

/**
 * Copies of a code that a decoder may read where it could not read the picture, likeliest first. The first are
 * redrawn module by module. A decoder's error correction still judges each, so a bad copy gives no text.
 * `mayTryHarder` is asked before the slow ways, which are kept for what is surely a code.
 */
export function* restorations(picture: Gray, candidate: Candidate, mayTryHarder: () => boolean): Generator<Gray> {
  const patch = cutOut(picture, candidate);
  const even = level(boxBlur(patch.image, 1), 5 * PITCH);
  const crisp = sharpen(even, 3, 1.5);
  const [grid, runnerUp] = fitGrids({ ...patch, image: crisp }, candidate);
  if (grid) {
    yield* redrawings(even, followEdges(crisp, grid));
    yield* redrawings(even, grid);
  }
  yield crisp;
  yield even;
  const isSure = candidate.isSure || (grid && grid.score >= SURE_SCORE);
  if (!isSure || !mayTryHarder()) return;
  // Glare and stains change the light faster than a wide neighbourhood can follow.
  const local = level(patch.image, 2 * PITCH);
  for (const guess of furtherGrids({ ...patch, image: crisp }, candidate, grid, runnerUp)) {
    yield* redrawings(even, guess);
    yield* redrawings(local, guess);
    // Ink spreads into the light modules, and a bright screen into the dark ones.
    const shades = unmix(sample(even, guess), 0.1);
    for (const bias of BIASES) {
      const biased = shades.map((shade) => shade + bias);
      yield redraw(biased, guess.size);
    }
  }
}

/** Each is worked out only if those before it did not read. */
function* furtherGrids(patch: Patch, candidate: Candidate, grid?: Grid, runnerUp?: Grid): Generator<Grid> {
  const { image } = patch;
  const pinned = (guess: Grid): Grid => pinToAlignment(image, guess) ?? guess;
  if (grid) {
    const start = pinned(grid);
    yield start;
    yield settle(image, followEdges(image, start));
    yield relax(image, start);
  }
  const wrapped = fitWrappedGrid(patch, candidate);
  if (wrapped) {
    yield followEdges(image, pinned(wrapped));
    yield relax(image, wrapped);
  }
  if (runnerUp) yield followEdges(image, pinned(runnerUp));
}

function* redrawings(image: Gray, grid: Grid): Generator<Gray> {
  const modules = sample(image, grid);
  yield redraw(unmix(modules, 0.15), grid.size);
  yield redraw(equalise(modules, unmix(modules, 0.3)), grid.size);
}

/** One pixel to a module, with a ring of the modules around the code. */
function sample(image: Gray, grid: Grid): Gray {
  const modules = blank(grid.size + 2 * REACH, grid.size + 2 * REACH);
  for (let row = -REACH, at = 0; row < grid.size + REACH; row++) {
    for (let column = -REACH; column < grid.size + REACH; column++) {
      const { x, y } = grid.at(column, row);
      modules.data[at++] = valueAt(image, x, y);
    }
  }
  return modules;
}

function redraw(shades: Float32Array, size: number): Gray {
  const drawn = blank((size + 2 * BORDER) * SCALE, (size + 2 * BORDER) * SCALE);
  drawn.data.fill(255);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      const isDark = knownModule(column, row, size) ?? shades[row * size + column]! < 0;
      for (let line = 0; isDark && line < SCALE; line++) {
        const start = ((row + BORDER) * SCALE + line) * drawn.width + (column + BORDER) * SCALE;
        for (let x = 0; x < SCALE; x++) drawn.data[start + x] = 0;
      }
    }
  }
  return drawn;
}
