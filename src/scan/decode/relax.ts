import { valueAt, type Gray } from './gray.js';
import { knownModule, type Grid } from './grid.js';
import { PITCH } from './patch.js';

/** The smallest cell of the mesh, in modules. */
const FINEST_CELL = 3.5;
/** What a module of a finder or of the margin counts for, beside the contrast between two others. */
const KNOWN_WEIGHT = 3;
/** Shades further than this from mid-grey count no more, so that a few strong edges cannot outvote the rest. */
const CLIP = 70;
/** How far the corner without a finder may be out, in modules. Larger codes take too long to search that far. */
const [CORNER_REACH, MAX_SEARCHED_SIZE] = [5, 45];
const DIRECTIONS = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => ({ x, y }))).filter(({ x, y }) => x || y);

/** A place in the mesh, and how far its pull reaches. Both are in modules. */
interface Knot {
  column: number;
  row: number;
  reach: number;
}

/**
 * Pulls a grid into the shape of a crumpled or curved code, at ever more knots. A pull is kept where it makes
 * neighbouring modules differ more, and the known ones come out right. The finders and the margin thus hold the whole
 * grid in place, which following edges alone does not.
 */
export function relax(image: Gray, grid: Grid): Grid {
  const mesh = new Mesh(image, grid);
  const { size } = grid;
  if (size <= MAX_SEARCHED_SIZE) mesh.pullBest({ column: size, row: size, reach: size - 3 }, cornerPulls());
  for (let cells = 2; (size + 1) / cells >= FINEST_CELL; cells = Math.ceil(cells * 1.5)) {
    const reach = (size + 1) / cells;
    for (const step of cells <= 3 ? [1, 0.5, 0.25] : [0.5, 0.25]) {
      const pulls = DIRECTIONS.map(({ x, y }) => ({ x: x * step, y: y * step }));
      for (let j = 0; j <= cells; j++) {
        for (let i = 0; i <= cells; i++) mesh.pullBest({ column: i * reach - 1, row: j * reach - 1, reach }, pulls);
      }
    }
  }
  return mesh;
}

function cornerPulls(): { x: number; y: number }[] {
  const steps = Array.from({ length: 4 * CORNER_REACH + 1 }, (_, at) => at / 2 - CORNER_REACH);
  return steps.flatMap((x) => steps.map((y) => ({ x, y })));
}

/** Where each module lies, those of a ring of margin included. */
class Mesh implements Grid {
  readonly size: number;
  readonly #side: number;
  readonly #xs: Float32Array;
  readonly #ys: Float32Array;
  /** 1 for a module that must be light, -1 for one that must be dark, and 0 for data. */
  readonly #known: Int8Array;
  readonly #above: Float32Array;

  constructor(
    private readonly image: Gray,
    grid: Grid,
  ) {
    const size = (this.size = grid.size);
    const side = (this.#side = size + 2);
    [this.#xs, this.#ys] = [new Float32Array(side * side), new Float32Array(side * side)];
    this.#known = new Int8Array(side * side);
    this.#above = new Float32Array(side);
    for (let row = -1, at = 0; row <= size; row++) {
      for (let column = -1; column <= size; column++, at++) {
        ({ x: this.#xs[at], y: this.#ys[at] } = grid.at(column, row));
        const isMargin = Math.min(column, row) < 0 || Math.max(column, row) === size;
        const isDark = isMargin ? false : knownModule(column, row, size);
        if (isDark !== undefined) this.#known[at] = isDark ? -1 : 1;
      }
    }
  }

  at(column: number, row: number): { x: number; y: number } {
    const within = (index: number): number => Math.max(0, Math.min(this.#side - 1, Math.round(index) + 1));
    const at = within(row) * this.#side + within(column);
    return { x: this.#xs[at]!, y: this.#ys[at]! };
  }

  /** Makes whichever of the pulls, in modules, fits best, or none. */
  pullBest(knot: Knot, pulls: { x: number; y: number }[]): void {
    let best = { x: 0, y: 0, fit: this.#pull(knot, 0, 0, false) };
    for (const { x, y } of pulls) {
      const fit = this.#pull(knot, x, y, false);
      if (fit > best.fit) best = { x, y, fit };
    }
    if (best.x || best.y) this.#pull(knot, best.x, best.y, true);
  }

  /** How well the modules around a knot fit the picture after a pull, which fades with their distance from it. */
  #pull({ column, row, reach }: Knot, x: number, y: number, isKept: boolean): number {
    const [xs, ys, above, last] = [this.#xs, this.#ys, this.#above, this.size];
    const [left, right] = [Math.max(-1, Math.floor(column - reach)), Math.min(last, Math.ceil(column + reach))];
    const [top, bottom] = [Math.max(-1, Math.floor(row - reach)), Math.min(last, Math.ceil(row + reach))];
    let fit = 0;
    for (let v = top; v <= bottom; v++) {
      const rowShare = PITCH * Math.max(0, 1 - Math.abs(v - row) / reach);
      for (let u = left, at = (v + 1) * this.#side + left + 1, before = 0; u <= right; u++, at++) {
        const share = rowShare * Math.max(0, 1 - Math.abs(u - column) / reach);
        const px = xs[at]! + share * x;
        const py = ys[at]! + share * y;
        const shade = Math.max(-CLIP, Math.min(CLIP, valueAt(this.image, px, py) - 128));
        fit += KNOWN_WEIGHT * this.#known[at]! * shade;
        if (u > left) fit += (shade - before) ** 2 / CLIP / 2;
        if (v > top) fit += (shade - above[u + 1]!) ** 2 / CLIP / 2;
        above[u + 1] = before = shade;
        if (!isKept) continue;
        xs[at] = px;
        ys[at] = py;
      }
    }
    return fit;
  }
}
