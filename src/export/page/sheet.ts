import type { PDFRef } from '@cantoo/pdf-lib';
import type { Tag } from './structure.js';
import type { Line, Typesetter } from './typesetter.js';

/** As wide as A4 and as tall as US Letter, so that it prints whole on both. */
export const PAGE = { width: 595, height: 792, margin: 40, top: 82, bottom: 52 };
export const TEXT_WIDTH = PAGE.width - 2 * PAGE.margin;
export const TEXT_HEIGHT = PAGE.height - PAGE.top - PAGE.bottom;

/** Graphics in a box whose origin is at its bottom left. */
export interface Drawing {
  width: number;
  height: number;
  operators: string;
  /** The images and forms that the operators call by `objectName`. */
  objects?: PDFRef[];
}

export const objectName = ({ objectNumber }: PDFRef): string => `X${objectNumber}`;

/**
 * What is drawn on one page. Distances run from its top, and from the side where reading starts.
 * Whatever has no tag is an artifact, which screen readers pass over.
 */
export class Sheet {
  readonly objects = new Set<PDFRef>();
  readonly #contents: { tag?: Tag; operators: string[] }[] = [];

  constructor(private readonly type: Typesetter) {}

  /** The tag of each piece of marked content, by its number. */
  get marks(): Tag[] {
    return this.#contents.flatMap(({ tag }) => tag ?? []);
  }

  get stream(): string {
    let id = 0;
    const marked = this.#contents.map(({ tag, operators }) => {
      const opening = tag ? `/${tag.role}<</MCID ${id++}>>BDC` : '/Artifact BMC';
      return `${opening}\n${operators.join('\n')}\nEMC`;
    });
    return marked.join('\n');
  }

  write(line: Line, start: number, top: number, tag?: Tag): void {
    this.#add(this.type.operators(line, this.#left(start, line.width), PAGE.height - top - line.size), tag);
  }

  draw({ width, height, operators, objects = [] }: Drawing, start: number, top: number, tag?: Tag): void {
    for (const object of objects) this.objects.add(object);
    this.#add(`q 1 0 0 1 ${this.#corner(start, top, width, height)} cm ${operators} Q`, tag);
  }

  /** A band across the page. A thin one is a rule. */
  band(top: number, height: number, color: string): void {
    const width = TEXT_WIDTH + 8;
    this.#add(`${color} rg ${this.#corner(-4, top, width, height)} ${width} ${height.toFixed(2)} re f`);
  }

  #corner(start: number, top: number, width: number, height: number): string {
    return `${this.#left(start, width).toFixed(2)} ${(PAGE.height - top - height).toFixed(2)}`;
  }

  #left(start: number, width: number): number {
    return PAGE.margin + (this.type.isRightToLeft ? TEXT_WIDTH - start - width : start);
  }

  #add(operators: string, tag?: Tag): void {
    const last = this.#contents.at(-1);
    if (last && last.tag === tag) last.operators.push(operators);
    else this.#contents.push({ tag, operators: [operators] });
  }
}
