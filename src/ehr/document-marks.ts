// Where an EHR keeps no labels, a file must itself say that the patient shared it, or it reads as the clinician's own.
import { utf8 } from '../core/base/bytes.js';
import { PDF, RTF } from '../core/base/media-type.js';
import { loaded } from '../core/base/problems.js';
import { attachmentText } from '../core/formats/attachment-text.js';
import { decodeNote, decodeXml } from '../core/formats/charset.js';
import { ehrFailure } from './problems.js';

export interface DocumentFile {
  contentType: string;
  charset?: string;
  bytes: Uint8Array;
}

/** The file in `format`, with `mark` in it. */
export async function markedFile(file: DocumentFile, format: string, mark: string): Promise<DocumentFile> {
  if (format === PDF) return { contentType: PDF, bytes: await withCoverPage(file.bytes, mark) };
  const text = await markedText(file, format, mark);
  if (text === undefined) throw ehrFailure('invalid-content.unmarked');
  return { contentType: format === RTF ? 'text/rtf' : format, charset: 'utf-8', bytes: utf8(text) };
}

async function markedText(file: DocumentFile, format: string, mark: string): Promise<string | undefined> {
  const { bytes, contentType, charset } = file;
  if (format === 'text/plain') {
    const text = await attachmentText(bytes, contentType, charset);
    return text === undefined ? undefined : `${mark}\n\n${text}`;
  }
  if (format === RTF) {
    const escaped = mark.replace(/[^\w ]/g, (character) => `\\u${character.charCodeAt(0)}?`);
    const { text } = decodeNote(bytes, charset);
    const end = text.lastIndexOf('}');
    return end < 0 ? undefined : `${text.slice(0, end)}{\\uc1\\par\\pard ${escaped}\\par}}`;
  }
  const escaped = mark.replace(/[<>&]|-(?=-)/g, (character) => `&#${character.charCodeAt(0)};`);
  if (format.includes('html')) {
    const { text } = decodeNote(bytes, charset);
    const body = /<body\b[^>]*>/i.exec(text);
    const start = body ? body.index + body[0].length : 0;
    return `${text.slice(0, start)}<p>${escaped}</p>${text.slice(start)}`;
  }
  const { text, isDoubtful } = decodeXml(bytes);
  const xml = text.replace(/^(<\?xml[^>]*encoding=["'])[^"']*/, '$1UTF-8');
  return isDoubtful ? undefined : `${xml}\n<!-- ${escaped} -->\n`;
}

/** A page of its own leaves every page of the sender's as it was. */
async function withCoverPage(bytes: Uint8Array, mark: string): Promise<Uint8Array> {
  const { PDFDocument, StandardFonts } = await loaded(import('@cantoo/pdf-lib'));
  try {
    const pdf = await PDFDocument.load(bytes, { updateMetadata: false });
    const font = await pdf.embedFont(StandardFonts.HelveticaBold);
    const known = new Set(font.getCharacterSet());
    const drawable = [...mark].filter((character) => known.has(character.codePointAt(0) ?? 0)).join('');
    // The built-in font has only Latin letters.
    const text = drawable === mark ? mark : `Shared by the patient ${drawable}`;
    const width = Math.max(pdf.getPage(0).getWidth(), 400);
    pdf
      .insertPage(0, [width, 160])
      .drawText(text, { font, size: 13, lineHeight: 18, x: 36, y: 116, maxWidth: width - 72 });
    return await pdf.save();
  } catch (cause) {
    throw ehrFailure('invalid-content.unmarked', undefined, { cause });
  }
}
