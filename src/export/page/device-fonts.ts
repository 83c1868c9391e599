// What our font lacks is drawn from the device's fonts. A browser lends a page no font file, only a canvas to draw on,
// so each glyph is a picture in a Type 3 font, whose map to Unicode keeps the text searchable.
import { PDFHexString, type PDFContext, type PDFRef } from '@cantoo/pdf-lib';
import { builtIn, isNode } from '../../core/base/node.js';
import type { Face, Run, Weight } from './fonts.js';

/** Pixels to the em, which at 9 points is 768 dots an inch. */
const EM = 96;
/** Room for marks above and below the line, and for strokes that overhang. */
const [ABOVE, BELOW, BESIDE] = [128, 56, 24];
const GLYPHS_IN_FONT = 256;
/** These scripts have one glyph for each character. In others, letters change with their neighbours. */
const GLYPH =
  /[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{scx=Hang}]\p{M}*|[^\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{scx=Hang}]+/gu;
/** No font has it, so it shows what the device draws for a character that it lacks. */
const NONCHARACTER = '\u{10ffff}';

interface Pen {
  context: OffscreenCanvasRenderingContext2D;
  families: string;
}

interface Glyph {
  text: string;
  advance: number;
  /** Its picture, as the operators of a Type 3 glyph. Nothing where it has no ink. */
  painting: string;
}

export class DeviceFace implements Face {
  readonly #fonts: { key: string; ref: PDFRef; glyphs: Glyph[] }[] = [];
  readonly #runs = new Map<string, Run>();
  readonly #known = new Map<string, boolean>();
  #pen?: Pen | null;
  #notdef?: string;

  constructor(
    private readonly pdf: PDFContext,
    private readonly weight: Weight,
  ) {}

  has(character: string): boolean {
    if (this.#pen === undefined) this.#pen = openPen();
    if (!this.#pen) return false;
    let isKnown = this.#known.get(character);
    if (isKnown === undefined) {
      const { painting } = this.#draw(character);
      this.#notdef ??= this.#draw(NONCHARACTER).painting;
      isKnown = /\p{DI}/u.test(character) || (!!painting && painting !== this.#notdef);
      this.#known.set(character, isKnown);
    }
    return isKnown;
  }

  shape(text: string): Run[] {
    return (text.match(GLYPH) ?? []).map((each) => this.#runs.get(each) ?? this.#add(each));
  }

  /** Call once all text is shaped. */
  write(): void {
    const { pdf } = this;
    for (const { ref, glyphs } of this.#fonts) {
      const names = glyphs.map((_, code) => `glyph${code}`);
      const procedures = glyphs.map(({ advance, painting }, code) => {
        const box = `${-BESIDE} ${-BELOW} ${Math.ceil(advance) + BESIDE + 8} ${ABOVE}`;
        return [names[code], pdf.register(pdf.flateStream(`${advance} 0 ${box} d1\n${painting}`))] as const;
      });
      const font = pdf.obj({
        Type: 'Font',
        Subtype: 'Type3',
        FontBBox: [0, 0, 0, 0],
        FontMatrix: [1 / EM, 0, 0, 1 / EM, 0, 0],
        CharProcs: Object.fromEntries(procedures) as Record<string, PDFRef>,
        Encoding: { Type: 'Encoding', Differences: [0, ...names] },
        FirstChar: 0,
        LastChar: glyphs.length - 1,
        Widths: glyphs.map(({ advance }) => advance),
        ToUnicode: pdf.register(pdf.flateStream(unicodeMap(glyphs))),
      });
      pdf.assign(ref, font);
    }
  }

  #add(text: string): Run {
    let font = this.#fonts.at(-1);
    if (!font || font.glyphs.length === GLYPHS_IN_FONT) {
      font = { key: `Device-${this.weight}${this.#fonts.length}`, ref: this.pdf.nextRef(), glyphs: [] };
      this.#fonts.push(font);
    }
    const glyph = this.#draw(text);
    const run = { font, glyphs: `<${hex(font.glyphs.push(glyph) - 1)}>`, width: glyph.advance / EM };
    this.#runs.set(text, run);
    return run;
  }

  #draw(text: string): Glyph {
    const { context, families } = this.#pen as Pen;
    const font = `${this.weight === 'bold' ? 'bold ' : ''}${EM}px ${families}`;
    context.font = font;
    const advance = Math.round(context.measureText(text).width);
    const [width, height] = [8 * Math.ceil((advance + 2 * BESIDE) / 8), ABOVE + BELOW];
    // A new size clears the canvas, and its font too.
    Object.assign(context.canvas, { width, height });
    context.font = font;
    context.fillText(text, BESIDE, ABOVE);
    const mask = inkOf(context.getImageData(0, 0, width, height).data);
    const image = `BI /IM true /W ${width} /H ${height} /D [1 0] /F /AHx ID ${Array.from(mask, hex).join('')}> EI`;
    const painting = mask.some(Boolean) ? `${width} 0 0 ${height} ${-BESIDE} ${-BELOW} cm ${image}` : '';
    return { text, advance, painting };
  }
}

/** Node draws with an optional package, which bundlers must not see. */
function openPen(): Pen | null {
  if (!isNode) {
    const context = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
    return context && { context, families: 'sans-serif' };
  }
  try {
    const load = builtIn('node:module').createRequire(import.meta.url);
    const { createCanvas, GlobalFonts } = load('@napi-rs/canvas') as typeof import('@napi-rs/canvas');
    // It tries only the families that it is given.
    const families = GlobalFonts.families.map(({ family }) => JSON.stringify(family)).join(', ');
    return { context: createCanvas(1, 1).getContext('2d') as unknown as Pen['context'], families };
  } catch {
    return null;
  }
}

/** One bit for each pixel. The light parts of a coloured emoji count as paper. */
function inkOf(rgba: Uint8ClampedArray): Uint8Array {
  const bits = new Uint8Array(rgba.length / 32);
  for (let pixel = 0; pixel < rgba.length / 4; pixel++) {
    const isInk = (rgba[4 * pixel + 3] ?? 0) >= 128 && (rgba[4 * pixel + 1] ?? 0) < 160;
    if (isInk) bits[pixel >> 3] = (bits[pixel >> 3] ?? 0) | (0x80 >> (pixel & 7));
  }
  return bits;
}

const hex = (byte: number): string => byte.toString(16).padStart(2, '0');

function unicodeMap(glyphs: Glyph[]): string {
  const withoutMark = (text: string): string => PDFHexString.fromText(text).asString().slice(4);
  const pairs = glyphs.map(({ text }, code) => `1 beginbfchar <${hex(code)}> <${withoutMark(text)}> endbfchar`);
  return [
    '/CIDInit /ProcSet findresource begin 12 dict begin begincmap',
    '/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def',
    '/CMapName /Adobe-Identity-UCS def /CMapType 2 def',
    '1 begincodespacerange <00> <ff> endcodespacerange',
    ...pairs,
    'endcmap CMapName currentdict /CMap defineresource pop end end',
  ].join('\n');
}
