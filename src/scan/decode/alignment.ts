import { valueAt, type Gray } from './gray.js';
import { FINDER, type Grid } from './grid.js';

/** How far from its expected place the pattern is looked for, in modules. */
const REACH = 4;
const STEP = 0.25;
/** The least that its light ring must stand out from its dark ring and its middle, in shades. */
const MIN_CONTRAST = 40;

/**
 * Pins the corner that has no finder to the alignment pattern beside it. The other three corners say little about
 * that one, where the code is steep or not flat. Gives nothing where no such pattern is seen.
 */
export function pinToAlignment(image: Gray, grid: Grid): Grid | undefined {
  const { size } = grid;
  if (size === 21) return undefined; // The smallest code has none.
  const middle = size - 7;
  let best: { across: number; down: number; score: number } | undefined;
  for (let across = -REACH; across <= REACH; across += STEP) {
    for (let down = -REACH; down <= REACH; down += STEP) {
      // Data can look like the pattern too, so of two places the nearer is the likelier.
      const score = alignmentAt(image, grid, middle + across, middle + down) - 4 * Math.hypot(across, down);
      if (score > (best?.score ?? MIN_CONTRAST)) best = { across, down, score };
    }
  }
  return best && withCornerMoved(grid, best.across, best.down);
}

/** The move is in modules, as at the alignment pattern's place. It fades to nothing towards the finders. */
function withCornerMoved(grid: Grid, across: number, down: number): Grid {
  const { size } = grid;
  return {
    size,
    at(column, row) {
      const share = ((column - FINDER) * (row - FINDER)) / (size - 7 - FINDER) ** 2;
      return grid.at(column + share * across, row + share * down);
    },
  };
}

function alignmentAt(image: Gray, grid: Grid, column: number, row: number): number {
  const [middle, right, below] = [grid.at(column, row), grid.at(column + 1, row), grid.at(column, row + 1)];
  const rings = [0, 0, 0];
  for (let v = -2; v <= 2; v++) {
    for (let u = -2; u <= 2; u++) {
      const x = middle.x + u * (right.x - middle.x) + v * (below.x - middle.x);
      const y = middle.y + u * (right.y - middle.y) + v * (below.y - middle.y);
      rings[Math.max(Math.abs(u), Math.abs(v))]! += valueAt(image, x, y);
    }
  }
  return rings[1]! / 8 - (3 * rings[0]! + rings[2]!) / 19;
}
