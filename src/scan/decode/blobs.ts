import { boxBlur } from './filters.js';
import type { Gray, Point } from './gray.js';

/** A connected patch of pixels that are all darker, or all lighter, than their surroundings. */
export interface Blob extends Point {
  area: number;
  isLight: boolean;
  /** The covariance of its pixels, which gives its shape. */
  xx: number;
  xy: number;
  yy: number;
}

/** The reach of the local mean. It suits modules of up to about eight pixels. */
const THRESHOLD_RADIUS = 18;
/** A pixel this close to the local mean belongs to no blob, so that plain paper makes none. */
const MIN_CONTRAST = 4;

/** A row's stretch of dark or light pixels. Runs that touch form a tree, whose root holds the sums of them all. */
class Run {
  parent: Run = this;
  area: number;
  x: number;
  y: number;
  xx: number;
  xy: number;
  yy: number;

  constructor(
    readonly start: number,
    readonly end: number,
    row: number,
    readonly shade: number,
  ) {
    const [length, middle] = [end - start, (start + end - 1) / 2];
    this.area = length;
    this.x = length * middle;
    this.y = length * row;
    // Each pixel counts as a square, not as a point.
    this.xx = length * (middle * middle + (length * length) / 12);
    this.xy = length * middle * row;
    this.yy = length * (row * row + 1 / 12);
  }

  get root(): Run {
    while (this.parent.parent !== this.parent) this.parent = this.parent.parent;
    return this.parent;
  }

  join(other: Run): void {
    const [kept, merged] = [this.root, other.root];
    if (kept === merged) return;
    merged.parent = kept;
    kept.area += merged.area;
    kept.x += merged.x;
    kept.y += merged.y;
    kept.xx += merged.xx;
    kept.xy += merged.xy;
    kept.yy += merged.yy;
  }
}

/** The blobs of an image whose area is within bounds. */
export function findBlobs(image: Gray, minArea: number, maxArea: number): Blob[] {
  const mean = boxBlur(image, THRESHOLD_RADIUS);
  const roots: Run[] = [];
  let above: Run[] = [];
  for (let y = 0; y < image.height; y++) {
    const runs = runsOf(image, mean, y);
    let first = 0;
    for (const run of runs) {
      while (first < above.length && above[first]!.end <= run.start) first++;
      for (let at = first; at < above.length && above[at]!.start < run.end; at++) {
        if (above[at]!.shade === run.shade) above[at]!.join(run);
      }
      if (run.parent === run) roots.push(run);
    }
    above = runs;
  }
  return roots.filter((run) => run.parent === run && run.area >= minArea && run.area <= maxArea).map(blobOf);
}

function runsOf({ data, width }: Gray, { data: mean }: Gray, y: number): Run[] {
  const runs: Run[] = [];
  let [start, current] = [0, 0];
  for (let x = 0, at = y * width; x <= width; x++, at++) {
    const difference = x < width ? data[at]! - mean[at]! : 0;
    const shade = difference > MIN_CONTRAST ? 1 : difference < -MIN_CONTRAST ? -1 : 0;
    if (shade === current) continue;
    if (current) runs.push(new Run(start, x, y, current));
    start = x;
    current = shade;
  }
  return runs;
}

function blobOf(sums: Run): Blob {
  const { area } = sums;
  const [x, y] = [sums.x / area, sums.y / area];
  const [xx, xy, yy] = [sums.xx / area - x * x, sums.xy / area - x * y, sums.yy / area - y * y];
  return { x, y, area, isLight: sums.shade > 0, xx, xy, yy };
}
