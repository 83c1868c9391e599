import { PDFHexString } from '@cantoo/pdf-lib';
import { fragmentsOf, inVisualOrder, isolated } from './bidi.js';
import type { Face, Faces, Font, Run, Weight } from './fonts.js';
import { breakLines, widthOf, type Piece } from './line-breaks.js';

export interface Style {
  size: number;
  weight: Weight;
  /** Red, green and blue from 0 to 1, as PDF writes them. */
  color: string;
}

/** Text in one style. It is isolated from its neighbours, as by HTML's `bdi`, unless it `followsLanguage`. */
export interface Span {
  text: string;
  style: Style;
  followsLanguage?: boolean;
}

export type Paragraph = Span[];

export interface Line {
  /** From left to right. */
  words: Word[];
  width: number;
  /** The largest type in it. */
  size: number;
}

interface Word extends Piece {
  level: number;
  style: Style;
  runs: Run[];
}

const BOX = '□';
// Controls and direction overrides have no place on paper.
const UNPRINTABLE = /[^\P{Cc}\n]|[\u00ad\u200b\u202a-\u202e\u2066\u2067\ufeff]/gu;
// Longer words are shaped by the character, so that the cost of a word stays bounded.
const LONGEST_WORD = 200;

/** Measures, wraps and encodes text. Each distinct word is shaped once. */
export class Typesetter {
  /** Characters that no face has. */
  readonly missing = new Set<string>();
  /** The fonts that the pages need. */
  readonly used = new Set<Font>();
  readonly #runs = { regular: new Map<string, Run[]>(), bold: new Map<string, Run[]>() };

  constructor(
    private readonly faces: Faces,
    readonly isRightToLeft: boolean,
  ) {}

  wrap(paragraph: Paragraph, width: number): Line[] {
    const split = ({ text, level, style }: Word): Word[] => [...text].map((each) => this.#word(each, level, style));
    return atLineFeeds(paragraph)
      .flatMap((spans) => breakLines(this.#wordsOf(spans), width, split))
      .filter(({ length }) => length)
      .map((words) => ({
        words: inVisualOrder(words),
        width: widthOf(words),
        size: words.reduce((most, { style }) => Math.max(most, style.size), 0),
      }));
  }

  /** The operators that draw one line, starting at a point on its baseline. */
  operators({ words }: Line, x: number, y: number): string {
    const operators = [`BT ${x.toFixed(2)} ${y.toFixed(2)} Td`];
    let current = '';
    for (const { runs, style } of words) {
      for (const { font, glyphs, standsFor } of runs) {
        const state = `${style.color} rg /${font.key} ${style.size} Tf`;
        if (state !== current) operators.push((current = state));
        // The real characters stay searchable, and survive copying.
        const actualText = standsFor && PDFHexString.fromText(standsFor).toString();
        operators.push(actualText ? `/Span<</ActualText${actualText}>>BDC ${glyphs}Tj EMC` : `${glyphs}Tj`);
      }
    }
    return `${operators.join(' ')} ET`;
  }

  /** Call once all text is laid out. */
  writeFonts(): void {
    for (const face of Object.values(this.faces).flat()) face.write?.();
  }

  #wordsOf(spans: Span[]): Word[] {
    const texts = spans.map(({ text, followsLanguage }) => (followsLanguage ? text : isolated(text)));
    const words: Word[] = [];
    let [current, end] = [-1, 0];
    for (const { text, level, at } of fragmentsOf(texts.join(''), this.isRightToLeft)) {
      while (at >= end) end += texts[++current]?.length ?? Infinity;
      const style = spans[current]?.style;
      if (!style) continue;
      for (const part of text.length > LONGEST_WORD ? text : [text]) words.push(this.#word(part, level, style));
    }
    return words;
  }

  #word(text: string, level: number, style: Style): Word {
    const shaped = this.#runs[style.weight];
    const runs = shaped.get(text) ?? this.#shape(text, this.faces[style.weight]);
    shaped.set(text, runs);
    const width = runs.reduce((sum, run) => sum + run.width, 0) * style.size;
    return { text, level, style, width, runs: level % 2 ? runs.toReversed() : runs };
  }

  #shape(text: string, faces: Faces['regular']): Run[] {
    const stretches: { face?: Face; text: string }[] = [];
    for (const character of text.normalize('NFC')) {
      const face = faces.find((each) => each.has(character));
      if (!face) this.missing.add(character);
      const last = stretches.at(-1);
      if (last && last.face === face) last.text += character;
      else stretches.push({ face, text: character });
    }
    const runs = stretches.flatMap(({ face, text }) => {
      if (face) return face.shape(text);
      return faces[0].shape(BOX.repeat([...text].length)).map((run) => ({ ...run, standsFor: text }));
    });
    for (const { font } of runs) this.used.add(font);
    return runs;
  }
}

/** A line feed starts a paragraph of its own, as far as direction and wrapping go. */
function atLineFeeds(paragraph: Paragraph): Paragraph[] {
  const paragraphs: Paragraph[] = [[]];
  for (const span of paragraph) {
    for (const [at, text] of printable(span.text).split('\n').entries()) {
      if (at) paragraphs.push([]);
      if (text) paragraphs.at(-1)?.push({ ...span, text });
    }
  }
  return paragraphs;
}

function printable(text: string): string {
  return text
    .replace(/\r\n?/g, '\n')
    .replace(/[^\S\n]/g, ' ')
    .replace(UNPRINTABLE, '')
    .replace(/\p{Surrogate}/gu, '\ufffd');
}
