import { candidatesAmong, type Candidate } from './candidates.js';
import type { Engine, Found } from './engine.js';
import { boxBlur, double, halve, level, sharpen } from './filters.js';
import { findFinders, type Finder } from './finders.js';
import { distance, type Gray, type Point } from './gray.js';
import { pointIn } from './patch.js';
import { restorations } from './restore.js';
import { slantedCandidates } from './slanted-candidates.js';
import { findSlantedFinders } from './slanted-finders.js';

/** One way to look at a picture. */
export interface Look {
  /** How many times the picture is halved first. At -1 it is doubled. */
  halvings: number;
  filter?: (image: Gray) => Gray;
  /** Whether the decoder gets the whole of it, or only restored copies of what seem to be codes. */
  whole?: boolean;
  /** Whether finders are looked for by their shape, which is slower than by their proportions but works at any slant. */
  byShape?: boolean;
}

const crisp = (image: Gray): Gray => sharpen(image, 1, 2);
const refocused = (image: Gray): Gray => sharpen(boxBlur(image, 1), 3, 3);
const unblurred = (image: Gray): Gray => sharpen(boxBlur(image, 1), 2, 7);
const smooth = (image: Gray): Gray => boxBlur(image, 1);
const brightened = (image: Gray): Gray => level(smooth(image), 20);

const MIN_SIDE = 40;
/** Larger images are not filtered, and are searched at their own size only after smaller copies. */
export const MAX_FILTERED_PIXELS = 2_500_000;
/** A look is given up after this many candidates that did not read. */
const MAX_FAILURES = 3;
/** The same for a whole picture once a code has been read in it. The stripes of a screen make candidates without end. */
const MAX_FAILURES_AFTER_FIND = 8;
/** A finder this true is a sign of a code, even where the other two are not seen. */
const TELLING_LIKENESS = 0.8;

/** The looks that suit a picture of this size, the most rewarding first. */
export function looksFor({ width, height }: Gray): { quick: Look[]; further: Look[] } {
  const scales = [1, 0, 2, 3, 4, -1].filter((halvings) => Math.min(width, height) / 2 ** halvings >= MIN_SIDE);
  const small = scales.filter((halvings) => (width * height) / 4 ** halvings <= MAX_FILTERED_PIXELS);
  const shrunk = small.filter((halvings) => halvings >= 0);
  const each = (some: number[], look: Omit<Look, 'halvings'>): Look[] =>
    some.map((halvings) => ({ halvings, ...look }));
  const [unscaled, halved] = [scales.filter((halvings) => !halvings), scales.filter((halvings) => halvings > 0)];
  const doubled = small.filter((halvings) => halvings < 0);
  return {
    quick: [
      ...each(
        scales.filter((halvings) => halvings >= 0),
        {},
      ),
      ...each(halved, { byShape: true }),
    ],
    further: [
      ...each(unscaled, { byShape: true }),
      ...[smooth, unblurred, refocused, crisp].flatMap((filter) => each(shrunk.slice(0, 2), { filter })),
      ...[crisp, smooth].flatMap((filter) => each(shrunk.slice(0, 2), { filter, byShape: true })),
      ...each(doubled, { filter: refocused }),
      ...each(doubled, { filter: crisp, byShape: true }),
      ...[refocused, brightened].flatMap((filter) => each(small.slice(0, 2), { filter, whole: true })),
    ],
  };
}

/** The search of one picture. It remembers where it has read a code, and spends nothing more on that place. */
export class Search {
  readonly #found: Found[] = [];
  /** Places where something looked like a code. */
  readonly #suspects: Point[] = [];
  #failuresSinceFind = 0;
  readonly #scaled = new Map<number, Gray>();

  constructor(
    picture: Gray,
    private readonly engine: Engine,
    /** How often the slow ways of restoring may be tried on a small code. A large one counts for several. */
    private effort = 0,
  ) {
    this.#scaled.set(0, picture);
  }

  /** Whether something that looks like a code is still unread, and worth more work. */
  get hasSuspects(): boolean {
    return this.#failuresSinceFind < MAX_FAILURES_AFTER_FIND && this.#suspects.some((point) => this.#isUnread(point));
  }

  /** Each text once, in reading order. */
  get texts(): string[] {
    const boxes = this.#found.map(({ text, outline }) => {
      const ys = outline.map(({ y }) => y);
      return { text, left: Math.min(...outline.map(({ x }) => x)), top: Math.min(...ys), bottom: Math.max(...ys) };
    });
    boxes.sort((a, b) => (a.top < b.bottom && b.top < a.bottom ? a.left - b.left : a.top - b.top));
    return [...new Set(boxes.map(({ text }) => text))];
  }

  async look({ halvings, filter, whole, byShape }: Look): Promise<void> {
    const picture = this.#at(halvings);
    const image = filter?.(picture) ?? picture;
    const inPicture = ({ x, y }: Point): Point => ({ x: x * 2 ** halvings, y: y * 2 ** halvings });
    if (whole) {
      for (const { text, outline } of await this.engine(image)) this.#keep(text, outline.map(inPicture));
      return;
    }
    const isUnread = (finder: Point): boolean => this.#isUnread(inPicture(finder));
    const shapes = byShape ? findSlantedFinders(image, isUnread) : [];
    this.#suspects.push(...shapes.filter(({ likeness }) => likeness >= TELLING_LIKENESS).map(inPicture));
    const candidates = byShape
      ? slantedCandidates(shapes, image)
      : candidatesAmong(findFinders(image).filter(isUnread), image);
    let failures = 0;
    const effortBefore = this.effort;
    for (const candidate of candidates) {
      if (![candidate.corner, candidate.right, candidate.below].every(isUnread)) continue;
      if (!byShape) this.#suspects.push(inPicture(candidate.corner));
      // Once a look, so that the effort is spread over different ways of seeing the code.
      const mayTryHarder = (): boolean => this.effort === effortBefore && this.#spendEffort(candidate);
      const text = await this.#restore(candidate, halvings, mayTryHarder);
      if (text) this.#keep(text, outlineOf(candidate).map(inPicture));
      else if (this.#found.length) this.#failuresSinceFind++;
      if (!text && ++failures === MAX_FAILURES) break;
    }
  }

  #spendEffort({ span }: Candidate): boolean {
    if (this.effort <= 0) return false;
    this.effort -= Math.max(1, span / 25);
    return true;
  }

  #isUnread(point: Point): boolean {
    return !this.#found.some(({ outline }) => holds(outline, point));
  }

  #keep(text: string, outline: Point[]): void {
    if (!text) return;
    this.#found.push({ text, outline });
    this.#failuresSinceFind = 0;
  }

  /** Small modules are cut from a larger copy than the one that they were found in, where there is one. */
  async #restore(candidate: Candidate, halvings: number, mayTryHarder: () => boolean): Promise<string | undefined> {
    if (halvings > 0 && candidate.corner.pitch < 3.5)
      return this.#restore(enlarged(candidate), halvings - 1, mayTryHarder);
    for (const copy of restorations(this.#at(halvings), candidate, mayTryHarder)) {
      const [found] = await this.engine(copy);
      // A copy has a margin, and a code that lies in it is not the one that these finders belong to.
      if (found && distance(found.outline[0]!, found.outline[2]!) > copy.width / 2) return found.text;
    }
    return undefined;
  }

  #at(halvings: number): Gray {
    const image = this.#scaled.get(halvings) ?? (halvings < 0 ? double(this.#at(0)) : halve(this.#at(halvings - 1)));
    this.#scaled.set(halvings, image);
    return image;
  }
}

/** The same candidate in the image that its own is half of. */
function enlarged(candidate: Candidate): Candidate {
  const move = ({ x, y, pitch, ...rest }: Finder): Finder => ({
    ...rest,
    x: 2 * x + 0.5,
    y: 2 * y + 0.5,
    pitch: 2 * pitch,
  });
  return { ...candidate, corner: move(candidate.corner), right: move(candidate.right), below: move(candidate.below) };
}

function outlineOf(candidate: Candidate): Point[] {
  const [near, far] = [-3.5 / candidate.span, 1 + 3.5 / candidate.span];
  const at = (s: number, t: number): Point => pointIn(candidate, s, t);
  return [at(near, near), at(far, near), at(far, far), at(near, far)];
}

/** Whether a point is on the same side of every edge of a convex outline. */
function holds(outline: Point[], { x, y }: Point): boolean {
  const sides = outline.map((from, at) => {
    const to = outline[(at + 1) % outline.length]!;
    return Math.sign((to.x - from.x) * (y - from.y) - (to.y - from.y) * (x - from.x));
  });
  return new Set(sides).size === 1;
}
