import * as fontkit from '@cantoo/fontkit';
import type { PDFDocument, PDFFont } from '@cantoo/pdf-lib';
import { fromBase64 } from '../../core/base/bytes.js';
import { loaded } from '../../core/base/problems.js';
import { exportFailure } from '../words.js';

export interface Face {
  /** Its name in a page's resources. */
  key: string;
  font: PDFFont;
  has(character: string): boolean;
}

/** For each weight, the faces to try in turn. */
export type Faces = Record<'regular' | 'bold', [Face, ...Face[]]>;

// A ligature would make "fi" one character to whoever searches the text.
const FEATURES = { liga: false, clig: false };

/** DejaVu Sans covers Latin, Greek, Cyrillic, Arabic and Hebrew. `extra` fonts are tried for what it lacks. */
export async function embedFaces(pdf: PDFDocument, extra: readonly Uint8Array[]): Promise<Faces> {
  pdf.registerFontkit(fontkit);
  async function embed(bytes: Uint8Array | undefined = new Uint8Array(), key: string): Promise<Face> {
    try {
      const font = await pdf.embedFont(bytes, { subset: true, features: { ...FEATURES } });
      const points = new Set(font.getCharacterSet());
      return { key, font, has: (character) => points.has(character.codePointAt(0) ?? 0) };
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
  return { regular: [regular, ...others], bold: [bold, regular, ...others] };
}
