import { blobBytes } from '../core/base/binary.js';
import { decode } from '../core/base/encoding.js';
import { PDF, sniff, TIFF } from '../core/base/media-type.js';

/**
 * `text` is for the core to read, as is a ZIP, or to name where it cannot. `bitmap` is anything else: whether it is
 * a picture is for an image decoder to say.
 */
export type FileKind = 'pdf' | 'tiff' | 'svg' | 'bitmap' | 'text';

/** The bytes that `kindOf` looks at. */
const START_LENGTH = 4096;
/** Readers accept stray bytes before a PDF's header. JSON that quotes one is no PDF. */
const PDF_AFTER_PREAMBLE = /^[^{[]{0,1024}%PDF-\d/;

/** By content, since names and declared types are often wrong or missing. */
export function kindOf(bytes: Uint8Array): FileKind {
  const start = bytes.subarray(0, START_LENGTH);
  const type = sniff(start);
  if (type === PDF) return 'pdf';
  if (type === TIFF) return 'tiff';
  if (type) return type.startsWith('image/') ? 'bitmap' : 'text';
  const text = decode(start); // Not fatal: the cut may fall inside a character.
  if (PDF_AFTER_PREAMBLE.test(text)) return 'pdf';
  if (text.includes('\0')) return 'bitmap';
  return isSvg(text) ? 'svg' : 'text';
}

function isSvg(text: string): boolean {
  const [firstTag = ''] = /<[a-z][\w:]*/i.exec(text) ?? [];
  return /^\s*</.test(text) && /<(\w+:)?svg$/.test(firstTag);
}

export async function kindOfBlob(blob: Blob): Promise<FileKind> {
  return kindOf(await blobBytes(blob.slice(0, START_LENGTH)));
}
