import type { Candidate } from './candidates.js';
import { crop, double } from './filters.js';
import { blank, valueAt, type Gray, type Point } from './gray.js';

/** Pixels to a module in a patch. Filters on a patch therefore work in modules, whatever the code's size was. */
export const PITCH = 4;

/** A code cut out of its picture: upright, dark on light, and at a known scale. */
export interface Patch {
  image: Gray;
  /** The middle of the top left finder is this far from the top and from the left. */
  origin: number;
  /** The other two finders are this far to its right and below it. */
  leg: number;
}

/** The point that lies `s` of the way to the right finder, and `t` of the way to the lower one. */
export function pointIn(candidate: Candidate, s: number, t: number): Point {
  const { x, y, depth } = inSpace(candidate, s, t);
  return { x: x / depth, y: y / depth };
}

/** The same before the camera's perspective, where straight lines are still evenly spaced. */
function inSpace({ corner, right, below, depths }: Candidate, s: number, t: number): Point & { depth: number } {
  const [near, across, down] = [1 - s - t, s * (depths?.right ?? 1), t * (depths?.below ?? 1)];
  return {
    x: near * corner.x + across * right.x + down * below.x,
    y: near * corner.y + across * right.y + down * below.y,
    // The margin of a steep code could reach behind the camera.
    depth: Math.max(0.1, near + across + down),
  };
}

export function cutOut(picture: Gray, candidate: Candidate): Patch {
  const { span, corner } = candidate;
  const leg = Math.round(span * PITCH);
  const origin = Math.round((8 + 0.06 * span) * PITCH);
  // Perspective may put the corner without a finder well beyond the other three.
  const side = Math.round(2 * origin + 1.15 * leg);
  const [near, far] = [-origin / leg, (side - origin) / leg];
  const corners = [near, far].flatMap((s) => [near, far].map((t) => pointIn(candidate, s, t)));
  const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
  const [left, top] = [Math.max(0, Math.floor(Math.min(...xs))), Math.max(0, Math.floor(Math.min(...ys)))];
  const part = crop(picture, left, top, Math.ceil(Math.max(...xs)), Math.ceil(Math.max(...ys)));
  // Straight interpolation between the pixels of a small code would blur it further.
  const zoom = corner.pitch < 3 ? 2 : 1;
  const source = zoom > 1 ? double(part) : part;

  const image = blank(side, side);
  for (let y = 0; y < side; y++) {
    const t = (y - origin) / leg;
    const [from, to] = [inSpace(candidate, near, t), inSpace(candidate, far, t)];
    const [dx, dy, dz] = [(to.x - from.x) / side, (to.y - from.y) / side, (to.depth - from.depth) / side];
    for (let x = 0; x < side; x++) {
      const depth = from.depth + x * dz;
      const value = valueAt(
        source,
        ((from.x + x * dx) / depth - left) * zoom,
        ((from.y + x * dy) / depth - top) * zoom,
      );
      image.data[y * side + x] = corner.inverted ? 255 - value : value;
    }
  }
  return { image, origin, leg };
}
