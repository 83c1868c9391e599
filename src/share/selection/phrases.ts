// Finds names in text whatever their case, accents and spacing, and says where they stand.

const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}`;
/** Scripts without spaces go a character at a time. The bounds keep a picture in hex from overflowing the stack. */
const WORD = new RegExp(
  String.raw`(?=\p{L})(?:[${UNSPACED}]\p{M}{0,16}|(?:(?![${UNSPACED}])[\p{L}\p{M}]){1,100})|\p{N}[\p{N}\p{M}]{0,100}`,
  'gu',
);

export interface Span {
  start: number;
  end: number;
}

export interface Word extends Span {
  folded: string;
}

export function wordsOf(text: string): Word[] {
  return Array.from(text.matchAll(WORD), ({ 0: word, index }) => ({
    folded: word.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase(),
    start: index,
    end: index + word.length,
  }));
}

export const foldedWords = (text: string): string[] => wordsOf(text).map(({ folded }) => folded);

interface Branch<Meaning> {
  next: Map<string, Branch<Meaning>>;
  meanings: Set<Meaning>;
}

const branch = <Meaning>(): Branch<Meaning> => ({ next: new Map(), meanings: new Set() });

/** Phrases, each with what it stands for. */
export class Phrases<Meaning> {
  readonly #root = branch<Meaning>();

  add(phrase: string, meaning: Meaning): void {
    const words = foldedWords(phrase);
    if (words.join('').length < 2) return;
    let here = this.#root;
    for (const word of words) {
      const next = here.next.get(word) ?? branch();
      here.next.set(word, next);
      here = next;
    }
    here.meanings.add(meaning);
  }

  /** In the order of where they start. */
  find(words: Word[]): (Span & { meanings: ReadonlySet<Meaning> })[] {
    const found = [];
    for (const [first, { start }] of words.entries()) {
      let here: Branch<Meaning> | undefined = this.#root;
      for (let at = first; here && at < words.length; at++) {
        const { folded, end } = words[at] as Word;
        here = here.next.get(folded);
        if (here?.meanings.size) found.push({ start, end, meanings: here.meanings });
      }
    }
    return found;
  }
}
