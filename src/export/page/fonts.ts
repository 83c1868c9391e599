import * as fontkit from '@cantoo/fontkit';
import type { PDFDocument, PDFRef } from '@cantoo/pdf-lib';
import { fromBase64 } from '../../core/base/bytes.js';
import { loaded } from '../../core/base/problems.js';
import { exportFailure } from '../words.js';
import { DeviceFace } from './device-fonts.js';

export type Weight = 'regular' | 'bold';

export interface Font {
  /** Its name in a page's resources. */
  key: string;
  ref: PDFRef;
}

/** Glyphs of one font, with their width at a size of 1. */
export interface Run {
  font: Font;
  glyphs: string;
  width: number;
  /** The characters that boxes stand in for. */
  standsFor?: string;
}

export interface Face {
  has(character: string): boolean;
  shape(text: string): Run[];
  /** Finishes its fonts, where saving the document does not. */
  write?(): void;
}

/** For each weight, the faces to try in turn. */
export type Faces = Record<Weight, [Face, ...Face[]]>;

// A ligature would make "fi" one character to whoever searches the text.
const FEATURES = { liga: false, clig: false };

/** DejaVu Sans covers Latin, Greek, Cyrillic, Arabic and Hebrew. For the rest come `extra` fonts, then the device's. */
export async function embedFaces(pdf: PDFDocument, extra: readonly Uint8Array[]): Promise<Faces> {
  pdf.registerFontkit(fontkit);
  async function embed(bytes: Uint8Array | undefined = new Uint8Array(), key: string): Promise<Face> {
    try {
      const font = await pdf.embedFont(bytes, { subset: true, features: { ...FEATURES } });
      const points = new Set(font.getCharacterSet());
      const named = { key, ref: font.ref };
      return {
        has: (character) => points.has(character.codePointAt(0) ?? 0),
        shape: (text) => [
          { font: named, glyphs: font.encodeText(text).toString(), width: font.widthOfTextAtSize(text, 1) },
        ],
      };
    } catch (cause) {
      throw exportFailure('invalid-font', undefined, { cause });
    }
  }
  const [regularFile, boldFile] = await loaded(
    Promise.all([
      import('dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf?base64'),
      import('dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf?base64'),
    ]),
  );
  const regular = await embed(fromBase64(regularFile.default), 'Regular');
  const bold = await embed(fromBase64(boldFile.default), 'Bold');
  const others = await Promise.all(extra.map((bytes, at) => embed(bytes, `Extra${at}`)));
  return {
    regular: [regular, ...others, new DeviceFace(pdf.context, 'regular')],
    bold: [bold, regular, ...others, new DeviceFace(pdf.context, 'bold')],
  };
}
