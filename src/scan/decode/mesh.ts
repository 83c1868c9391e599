import { valueAt, type Gray, type Point } from './gray.js';
import { FINDER, type Grid } from './grid.js';

/** Modules between the knots of the mesh. */
const SPACING = 5;
/** Modules to each side of a knot that are looked at. */
const REACH = 4;
const [FINE_SPACING, FINE_REACH] = [3, 3];
/** The share of a measured offset that is believed. */
const GAIN = 0.85;

/**
 * Bends a grid to follow the edges of the modules, as on a crease or through a wide lens. It works away from the top
 * left finder, and each knot starts where its neighbours point, so that it is never a whole module out.
 */
export function followEdges(image: Gray, grid: Grid): Grid {
  const cells = Math.round((grid.size - 7) / SPACING);
  const step = (grid.size - 7) / cells;
  const shifts: Point[] = [];
  const shiftAt = (i: number, j: number): Point => shifts[j * (cells + 1) + i]!;

  const expected = (i: number, j: number, axis: 'x' | 'y'): number => {
    const back = (steps: number): number => shiftAt(Math.max(0, i - steps), Math.max(0, j - steps))[axis];
    if (!i || !j) return i || j ? back(1) + (back(1) - back(2)) / 2 : 0;
    const parallelogram = (left: number, top: number): number =>
      shiftAt(left, j)[axis] + shiftAt(i, top)[axis] - shiftAt(left, top)[axis];
    const [left, top] = [Math.max(0, i - 2), Math.max(0, j - 2)];
    return (parallelogram(i - 1, j - 1) + parallelogram(left, top)) / 2;
  };

  for (let j = 0; j <= cells; j++) {
    for (let i = 0; i <= cells; i++) {
      const guess = { x: expected(i, j, 'x'), y: expected(i, j, 'y') };
      const off = offsetOfEdges(image, grid, Math.round(FINDER + i * step), Math.round(FINDER + j * step), guess);
      shifts.push({ x: guess.x + GAIN * off.x, y: guess.y + GAIN * off.y });
    }
  }

  return bent(grid, cells, shifts);
}

/** Follows creases that are too sharp for `followEdges`, with a finer mesh whose knots each move only a little. */
export function settle(image: Gray, grid: Grid): Grid {
  const cells = Math.round((grid.size - 7) / FINE_SPACING);
  const step = (grid.size - 7) / cells;
  const shifts: Point[] = [];
  for (let j = 0; j <= cells; j++) {
    for (let i = 0; i <= cells; i++) {
      const [column, row] = [Math.round(FINDER + i * step), Math.round(FINDER + j * step)];
      const off = offsetOfEdges(image, grid, column, row, { x: 0, y: 0 }, FINE_REACH);
      shifts.push({ x: GAIN * off.x, y: GAIN * off.y });
    }
  }
  return bent(grid, cells, shifts);
}

/** A grid that is moved by `shifts` at the knots of a mesh, and evenly between them. */
function bent(grid: Grid, cells: number, shifts: Point[]): Grid {
  const step = (grid.size - 7) / cells;
  const shiftAt = (i: number, j: number): Point => shifts[j * (cells + 1) + i]!;
  return {
    size: grid.size,
    at(column, row) {
      const [s, t] = [(column - FINDER) / step, (row - FINDER) / step];
      const [i, j] = [Math.max(0, Math.min(cells - 1, s | 0)), Math.max(0, Math.min(cells - 1, t | 0))];
      const between = (axis: 'x' | 'y'): number =>
        (shiftAt(i, j)[axis] * (i + 1 - s) + shiftAt(i + 1, j)[axis] * (s - i)) * (j + 1 - t) +
        (shiftAt(i, j + 1)[axis] * (i + 1 - s) + shiftAt(i + 1, j + 1)[axis] * (s - i)) * (t - j);
      const { x, y } = grid.at(column, row);
      return { x: x + between('x'), y: y + between('y') };
    },
  };
}

/** How far the modules around one lie from where the shifted grid has them, in pixels. */
function offsetOfEdges(image: Gray, grid: Grid, column: number, row: number, shift: Point, reach = REACH): Point {
  const middle = grid.at(column, row);
  const [right, below] = [grid.at(column + 1, row), grid.at(column, row + 1)];
  const across = { x: right.x - middle.x, y: right.y - middle.y };
  const down = { x: below.x - middle.x, y: below.y - middle.y };
  const start = { x: middle.x + shift.x, y: middle.y + shift.y };
  const [u, v] = [phase(image, start, across, down, reach), phase(image, start, down, across, reach)];
  return { x: u * across.x + v * down.x, y: u * across.y + v * down.y };
}

/**
 * Brightness changes fastest at the borders of modules, so its squared slope repeats once a module. Four samples to
 * a module give the phase of that wave: the offset along `step`, in modules.
 */
function phase(image: Gray, middle: Point, step: Point, aside: Point, reach: number): number {
  const energy = [0, 0, 0, 0];
  for (let line = -reach; line <= reach; line++) {
    const x = middle.x + line * aside.x;
    const y = middle.y + line * aside.y;
    let previous = 0;
    for (let quarter = -4 * reach - 1; quarter < 4 * reach; quarter++) {
      const along = (quarter + 0.5) / 4;
      const value = valueAt(image, x + along * step.x, y + along * step.y);
      // Tapered, so that a strong edge at the end of the line does not count for one phase alone.
      const weight = Math.min(4, 4 * reach - Math.abs(quarter));
      if (weight > 0) energy[quarter & 3]! += weight * (value - previous) ** 2;
      previous = value;
    }
  }
  return Math.atan2(energy[3]! - energy[1]!, energy[2]! - energy[0]!) / (2 * Math.PI);
}
