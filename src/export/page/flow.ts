import { PAGE, Sheet, TEXT_HEIGHT, TEXT_WIDTH, type Drawing } from './sheet.js';
import type { Tag } from './structure.js';
import type { Line, Paragraph, Typesetter } from './typesetter.js';

/** Lines in a column, measured from the side where reading starts. */
export interface Cell {
  start: number;
  lines: Line[];
  tag?: Tag;
}

/** Cells side by side, or a figure. */
export interface Strip {
  cells?: Cell[];
  figure?: { drawing: Drawing; start: number; tag: Tag };
  spaceAbove?: number;
  /** The colour of a rule above it. */
  rule?: string;
  /** The colour of a band behind it. */
  tint?: string;
}

interface Heading {
  strips: Strip[];
  repeated: Strip[];
  isPlaced?: boolean;
}

const LEADING = 1.3;
const PADDING = 2.5;
const FOOT = PAGE.height - PAGE.bottom;
// What is repeated on every page must leave room for the rest.
const MOST_REPEATED = 200;
// What has to be split anyway does not start in less room than this.
const LEAST_START = 90;

/** Lays strips down the pages, starting a new page where one is full. */
export class Flow {
  readonly sheets: Sheet[] = [];
  readonly #headings: Heading[] = [];
  #sheet: Sheet;
  #top = PAGE.top;

  constructor(readonly type: Typesetter) {
    this.#sheet = new Sheet(type);
    this.sheets.push(this.#sheet);
  }

  cell(paragraphs: Paragraph[], tag?: Tag, start = 0, width = TEXT_WIDTH - start): Cell {
    return { start, tag, lines: paragraphs.flatMap((paragraph) => this.type.wrap(paragraph, width)) };
  }

  /** One paragraph across the page. */
  text(paragraph: Paragraph, tag?: Tag, start = 0): Strip {
    return { cells: [this.cell([paragraph], tag, start)] };
  }

  /** A heading stays on the page of what follows it. Until it is closed, each further page begins with `repeated`. */
  openHeading(strips: Strip[], repeated: Strip[]): void {
    this.#headings.push({ strips, repeated });
  }

  closeHeading(): void {
    if (!this.#headings.at(-1)?.isPlaced) this.place([]);
    this.#headings.pop();
  }

  /** Keeps the strips on one page, unless they are taller than a page or than `mostKept`. */
  place(strips: Strip[], mostKept = TEXT_HEIGHT): void {
    const waiting = this.#headings.filter(({ isPlaced }) => !isPlaced);
    const lead = waiting.flatMap((heading) => heading.strips);
    const height = heightOf(strips);
    const room = TEXT_HEIGHT - heightOf(this.#repeated()) - heightOf(lead);
    this.#keep(heightOf(lead) + (height <= Math.min(room, mostKept) ? height : Math.min(height, LEAST_START)));
    for (const strip of lead) this.#draw(strip, true);
    for (const heading of waiting) heading.isPlaced = true;
    for (const strip of strips) this.#draw(strip, true);
  }

  #repeated(): Strip[] {
    const strips = this.#headings.flatMap(({ isPlaced, repeated }) => (isPlaced ? repeated : []));
    return heightOf(strips) <= MOST_REPEATED ? strips : [];
  }

  /** Starts a new page unless this much room is left. */
  #keep(height: number): void {
    if (this.#top + height <= FOOT || this.#top === PAGE.top) return;
    this.#sheet = new Sheet(this.type);
    this.sheets.push(this.#sheet);
    this.#top = PAGE.top;
    for (const strip of this.#repeated()) this.#draw(strip, false);
  }

  #draw(strip: Strip, isTagged: boolean): void {
    const { cells = [], figure, spaceAbove = 0, rule, tint } = strip;
    if (figure) this.#keep(heightOf([strip]));
    if (this.#top > PAGE.top) this.#top += spaceAbove;
    if (rule) this.#sheet.band(this.#top, 0.5, rule);
    if (tint) this.#sheet.band(this.#top, Math.min(contentHeight(strip) + 2 * PADDING, FOOT - this.#top), tint);
    if (rule ?? tint) this.#top += PADDING;
    if (figure) this.#sheet.draw(figure.drawing, figure.start, this.#top, figure.tag);
    this.#top += figure?.drawing.height ?? 0;
    this.#pour(isTagged ? cells : cells.map((cell) => ({ ...cell, tag: undefined })));
    if (tint) this.#top += PADDING;
  }

  /** What does not fit goes on at the top of the next page. */
  #pour(cells: Cell[]): void {
    let columns = cells.filter(({ lines }) => lines.length).map((cell) => ({ ...cell, next: 0 }));
    while (columns.length) {
      const top = this.#top;
      for (const column of columns) {
        let bottom = top;
        for (let line; (line = column.lines[column.next]) && bottom + line.size <= FOOT; column.next++) {
          this.#sheet.write(line, column.start, bottom, column.tag);
          bottom += line.size * LEADING;
        }
        this.#top = Math.max(this.#top, bottom);
      }
      columns = columns.filter(({ lines, next }) => next < lines.length);
      if (columns.length) this.#keep(Infinity);
    }
  }
}

export function heightOf(strips: Strip[]): number {
  let height = 0;
  for (const strip of strips) {
    const padding = strip.tint ? 2 * PADDING : strip.rule ? PADDING : 0;
    height += (strip.spaceAbove ?? 0) + padding + contentHeight(strip);
  }
  return height;
}

function contentHeight({ cells = [], figure }: Strip): number {
  const heights = cells.map(({ lines }) => lines.reduce((sum, { size }) => sum + size * LEADING, 0));
  return Math.max(figure?.drawing.height ?? 0, ...heights);
}
