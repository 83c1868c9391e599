import { listOf, objectsOf, type JsonObject } from '../json.js';
import { memoized } from '../memoized.js';
import { plain } from './datatypes.js';

/** Without case or accents, which differ between systems that mean the same text. */
export function folded(text: string): string {
  // Most text has no letters but ASCII, and is many times quicker to leave alone.
  return (/[^\0-~–≤≥]/.test(text) ? text.normalize('NFKD').replace(/\p{M}/gu, '') : text).toLowerCase();
}

/** The most words of a name of one person that all stand in a name of the other, so that a middle name may be left out. */
export function namesInCommon(one: JsonObject, other: JsonObject): number {
  const within = (words: string[], more: string[]): number =>
    words.every((word) => more.includes(word)) ? words.length : 0;
  const others = nameWords(other);
  return Math.max(
    0,
    ...nameWords(one).flatMap((name) => others.flatMap((each) => [within(name, each), within(each, name)])),
  );
}

// Enough for anyone, and it bounds the names, and the words of each, to compare.
const MOST_NAMES = 20;

const nameWords = memoized(({ name }: JsonObject): string[][] =>
  objectsOf(name)
    .slice(0, MOST_NAMES)
    .map(({ given, family, text }) => [...listOf(given), ...listOf(family)].map(plain).join(' ') || plain(text))
    .map(
      (text) =>
        folded(text)
          .match(/[\p{L}\d]+/gu)
          ?.slice(0, MOST_NAMES) ?? [],
    ),
);
