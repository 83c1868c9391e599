import type { Candidate } from './candidates.js';
import type { Finder } from './finders.js';
import type { Gray, Point } from './gray.js';
import { areaOf, fitFinder, pitchOf, scored, type SlantedFinder } from './slanted-finders.js';

/** Two finders that may lie along one side of a code. */
interface Side {
  from: SlantedFinder;
  to: SlantedFinder;
  /** Modules between their middles. */
  span: number;
  /** One module at `from`, clockwise from the way to `to`. */
  clockwise: Point;
  error: number;
}

/** Two finders that may lie at opposite corners. */
interface Diagonal {
  right: SlantedFinder;
  below: SlantedFinder;
  /** Where the corner between them should be. */
  corner: Point;
  span: number;
  error: number;
}

const MAX_FINDERS = 40;
/** How far a side may stray from the edges of its finders, as a slope. Paper curves and creases. */
const MAX_SLOPE = 0.35;
/** The likeness that two finders need for a third to be looked for. */
const SURE_LIKENESS = 0.7;
const MAX_COMPLETED = 4;
/** Below this, what is found where a third finder should be is no better than the guess. */
const FAINT_LIKENESS = 0.5;

/**
 * The likeliest codes among slanted finders, best first. Lengths and angles are judged in each finder's own modules,
 * so the angle of the camera plays no part.
 */
export function* slantedCandidates(found: SlantedFinder[], image: Gray): Generator<Candidate> {
  const finders = found.slice(0, MAX_FINDERS);
  const sides = finders.flatMap((from) => finders.flatMap((to) => sideOf(from, to) ?? [])).sort(byError);
  const whole = sides.flatMap((across) => sides.flatMap((down) => candidateOf(across, down) ?? []));
  yield* whole.sort(byError);
  // Glare or a tear may have taken the third finder. Its two neighbours say where it was.
  const sure = finders.filter(({ likeness }) => likeness >= SURE_LIKENESS);
  const sureSides = sides.filter(({ from, to }) => sure.includes(from) && sure.includes(to)).slice(0, MAX_COMPLETED);
  const diagonals = sure.flatMap((right) => sure.flatMap((below) => diagonalOf(right, below) ?? [])).sort(byError);
  yield* [
    ...sureSides.flatMap((side) => [fromSide(side, 1, image), fromSide(side, -1, image)]),
    ...diagonals.slice(0, MAX_COMPLETED).map((diagonal) => fromDiagonal(diagonal, image)),
  ].sort(byError);
}

const byError = (a: { error: number }, b: { error: number }): number => a.error - b.error;
const mismatch = (a: number, b: number): number => Math.abs(Math.log(a / b));

const isSpan = (modules: number): boolean => modules > 11 && modules < 190;

function areAlike(one: SlantedFinder, other: SlantedFinder): boolean {
  return one !== other && one.inverted === other.inverted && mismatch(areaOf(one), areaOf(other)) < 1.4;
}

/** Where a point lies from a finder, in modules along its two sides. */
function modulesTo(finder: SlantedFinder, point: Point): [s: number, t: number] {
  const { u, v } = finder;
  const [dx, dy] = [point.x - finder.x, point.y - finder.y];
  return [(dx * v.y - dy * v.x) / areaOf(finder), (dy * u.x - dx * u.y) / areaOf(finder)];
}

function sideOf(from: SlantedFinder, to: SlantedFinder): Side | undefined {
  if (!areAlike(from, to)) return undefined;
  const [there, back] = [bearing(from, to), bearing(to, from)];
  // Perspective stretches the modules at one end by as much as it shrinks those at the other.
  const span = Math.sqrt(there.modules * back.modules);
  if (Math.max(there.slope, back.slope) > MAX_SLOPE || !isSpan(span)) return undefined;
  const error = there.slope + back.slope + (2 - from.likeness - to.likeness) + span / 500;
  return { from, to, span, clockwise: there.clockwise, error };
}

/** Where a point lies from a finder, along whichever of its sides points most that way. */
function bearing(finder: SlantedFinder, point: Point): { modules: number; slope: number; clockwise: Point } {
  const { u, v } = finder;
  const [s, t] = modulesTo(finder, point);
  return Math.abs(s) > Math.abs(t)
    ? { modules: Math.abs(s), slope: Math.abs(t / s), clockwise: times(v, Math.sign(s)) }
    : { modules: Math.abs(t), slope: Math.abs(s / t), clockwise: times(u, -Math.sign(t)) };
}

const times = ({ x, y }: Point, factor: number): Point => ({ x: x * factor, y: y * factor });

function candidateOf(across: Side, down: Side): Candidate | undefined {
  if (across.from !== down.from || mismatch(across.span, down.span) > 0.35) return undefined;
  // The side that goes down must be the one that is clockwise from the side that goes across.
  const { from, to, clockwise } = down;
  const isSquare = across.clockwise.x * clockwise.y - across.clockwise.y * clockwise.x > 0 && to !== across.to;
  if (!isSquare) return undefined;
  const error = across.error + down.error + mismatch(across.span, down.span);
  return asCandidate([from, across.to, to], (across.span + down.span) / 2, error);
}

/** The code whose corner is `from`, with its third finder clockwise from the side (`way` 1) or anticlockwise (-1). */
function fromSide({ from, to, span, clockwise, error }: Side, way: number, image: Gray): Candidate {
  const step = times(clockwise, way * span);
  const third = finderNear({ ...from, x: from.x + step.x, y: from.y + step.y }, span, image);
  return asCandidate(way > 0 ? [from, to, third] : [from, third, to], span, error + 2 * (1 - third.likeness));
}

function diagonalOf(right: SlantedFinder, below: SlantedFinder): Diagonal | undefined {
  if (!areAlike(right, below)) return undefined;
  const [s, t] = modulesTo(right, below);
  const span = Math.sqrt(Math.abs(s * t));
  const skew = mismatch(Math.abs(s), Math.abs(t));
  if (skew > MAX_SLOPE || !isSpan(span)) return undefined;
  // Of the two ways round, the one that turns anticlockwise at the corner.
  const step = s * t > 0 ? times(right.v, t) : times(right.u, s);
  const error = skew + (2 - right.likeness - below.likeness) + span / 500;
  return { right, below, corner: { x: right.x + step.x, y: right.y + step.y }, span, error };
}

function fromDiagonal({ right, below, corner, span, error }: Diagonal, image: Gray): Candidate {
  const third = finderNear({ ...right, ...corner }, span, image);
  return asCandidate([third, right, below], span, error + 2 * (1 - third.likeness));
}

/** Whatever is left of a finder near where it should be, or else the guess itself. */
function finderNear(guess: SlantedFinder, span: number, image: Gray): SlantedFinder {
  const { x, y, u, v } = guess;
  const reach = Math.ceil(2 + span / 8);
  let best = { ...guess, likeness: FAINT_LIKENESS };
  for (let s = -reach; s <= reach; s += 0.5) {
    for (let t = -reach; t <= reach; t += 0.5) {
      const tried = scored(image, { ...guess, x: x + s * u.x + t * v.x, y: y + s * u.y + t * v.y });
      if (tried.likeness > best.likeness) best = tried;
    }
  }
  return best.likeness > FAINT_LIKENESS ? fitFinder(image, best) : best;
}

function asCandidate(finders: [SlantedFinder, SlantedFinder, SlantedFinder], span: number, error: number): Candidate {
  const [corner, right, below] = finders;
  const pitch = Math.min(...finders.map(pitchOf));
  const plain = ({ x, y, inverted }: SlantedFinder): Finder => ({ x, y, pitch, inverted, error: 0 });
  // On a flat surface, the area of a module falls with the cube of its distance.
  const depthOf = (finder: SlantedFinder): number => Math.cbrt(areaOf(corner) / areaOf(finder));
  const isSure = finders.every(({ likeness }) => likeness >= SURE_LIKENESS);
  const depths = { right: depthOf(right), below: depthOf(below) };
  return { corner: plain(corner), right: plain(right), below: plain(below), span, error, depths, isSure };
}
