import * as bidiModule from 'bidi-js';

/** Characters that the font engine can shape as one, at their level in the Unicode bidirectional algorithm. */
export interface Fragment {
  text: string;
  /** Odd levels run from right to left. */
  level: number;
  /** Where it starts in its paragraph. */
  at: number;
}

const [ISOLATE, END_OF_ISOLATE] = ['\u2068', '\u2069'];
const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc]/;
// They steer the order of what is round them, and are not drawn.
const MARKS = /[\u061c\u200e\u200f\u2068\u2069]/;
// Its types describe a CommonJS module, but bundlers take its ES one.
const bidi = (bidiModule.default as unknown as () => bidiModule.Bidi)();

/** Gives a text the direction of its own first letter. Stray isolates in it cannot reach its neighbours. */
export function isolated(text: string): string {
  let depth = 0;
  const balanced = text.replace(/[\u2068\u2069]/g, (mark) => {
    if (mark === END_OF_ISOLATE && !depth) return '';
    depth += mark === ISOLATE ? 1 : -1;
    return mark;
  });
  return ISOLATE + balanced + END_OF_ISOLATE.repeat(depth + 1);
}

/** A whole paragraph in reading order. Levels are settled before wrapping, since an isolate may span lines. */
export function fragmentsOf(paragraph: string, isRightToLeft: boolean): Fragment[] {
  const isMixed = isRightToLeft || RIGHT_TO_LEFT.test(paragraph);
  const levels = isMixed ? bidi.getEmbeddingLevels(paragraph, isRightToLeft ? 'rtl' : 'ltr').levels : undefined;
  const fragments: Fragment[] = [];
  let growing: Fragment | undefined;
  let next = 0;
  for (const character of paragraph) {
    const at = next;
    const level = levels?.[at] ?? 0;
    const isReversed = level % 2 === 1;
    next += character.length;
    if (MARKS.test(character)) {
      growing = undefined;
      continue;
    }
    // The font engine reverses by script and not by level, so a character on which the two differ stands alone.
    const joins = character !== ' ' && isReversed === RIGHT_TO_LEFT.test(character);
    if (joins && growing?.level === level) {
      growing.text += character;
      continue;
    }
    const fragment = { text: (isReversed && bidi.getMirroredCharacter(character)) || character, level, at };
    fragments.push(fragment);
    growing = joins ? fragment : undefined;
  }
  return fragments;
}

/** One line from left to right: rule L2 of the algorithm, which reverses each level's stretches from the deepest up. */
export function inVisualOrder<Item extends { level: number }>(line: Item[]): Item[] {
  let order = line;
  for (let level = line.reduce((most, item) => Math.max(most, item.level), 0); level > 0; level--) {
    const stretches: Item[][] = [[]];
    for (const item of order) {
      if (item.level >= level) stretches.at(-1)?.push(item);
      else stretches.push([item], []);
    }
    order = stretches.flatMap((stretch) => stretch.reverse());
  }
  return order;
}
