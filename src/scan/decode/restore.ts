import type { Candidate } from './candidates.js';
import { equalise, REACH, unmix } from './deblur.js';
import { boxBlur, level, sharpen } from './filters.js';
import { blank, valueAt, type Gray } from './gray.js';
import { fitGrid, type Grid } from './grid.js';
import { followEdges } from './mesh.js';
import { cutOut, PITCH } from './patch.js';

/** The light border of a redrawn code, in modules. */
const BORDER = 4;
/** Its pixels to a module. */
const SCALE = 3;

/**
 * Copies of a code that a decoder may read where it could not read the picture, likeliest first. The first are
 * redrawn module by module. A decoder's error correction still judges each, so a bad copy gives no text.
 */
export function* restorations(picture: Gray, candidate: Candidate): Generator<Gray> {
  const patch = cutOut(picture, candidate);
  const even = level(boxBlur(patch.image, 1), 5 * PITCH);
  const crisp = sharpen(even, 3, 1.5);
  const grid = fitGrid({ ...patch, image: crisp }, candidate);
  if (grid) {
    for (const fitted of [followEdges(crisp, grid), grid]) {
      const modules = sample(even, fitted);
      yield redraw(unmix(modules, 0.15), grid.size);
      yield redraw(equalise(modules, unmix(modules, 0.3)), grid.size);
    }
  }
  yield crisp;
  yield even;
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

/** Whether a module of a finder, a timing pattern or the last alignment pattern is dark. They hold no data. */
function knownModule(column: number, row: number, size: number): boolean | undefined {
  const ringAround = (x: number, y: number): number => Math.max(Math.abs(column - x), Math.abs(row - y));
  const ring = Math.min(ringAround(3, 3), ringAround(size - 4, 3), ringAround(3, size - 4));
  if (ring <= 4) return ring !== 2 && ring !== 4;
  if (column === 6 || row === 6) return (column + row) % 2 === 0;
  const alignment = ringAround(size - 7, size - 7);
  return size > 21 && alignment <= 2 ? alignment !== 1 : undefined;
}
