// Compares what a field holds with what the records say.
import { folded } from '../../core/base/text.js';

/** The same but for case and punctuation, as after a page has masked a telephone number. */
export function isAlike(one: string, other: string): boolean {
  const bare = (text: string): string => folded(text).replace(/[^\p{L}\p{N}]/gu, '');
  return !!one && (one === other || bare(one) === bare(other));
}

/** A name counts only at the start of a line or after a separator, so that "no penicillin" does not pass for it. */
export function lackingIn(value: string, names: string[]): string[] {
  const wordsOf = (text: string): string =>
    `${folded(text)
      .replace(/[^\p{L}\p{N}]+/gu, ' ')
      .trim()} `;
  const parts = [...value.split('\n'), ...value.split(/[\n;,]/)].map(wordsOf);
  return [...new Set(names)].filter((name) => !parts.some((part) => part.startsWith(wordsOf(name))));
}

/** The lines that were `written` and are still in `value`, though they are no longer `wanted`. */
export function outdatedIn(value: string, written = '', wanted = ''): string[] {
  const current = wanted.split('\n');
  const held = value.split('\n').filter((line) => !current.includes(line));
  return written
    .split('\n')
    .filter((line) => line && !current.includes(line) && held.some((each) => each.startsWith(line)));
}
