import { decode, decodeText } from '../base/encoding.js';
import { startOf } from './xml/root.js';

export interface DecodedText {
  text: string;
  /** The bytes were not in the encoding that they should be in. */
  isDoubtful: boolean;
}

/**
 * A note's text. One that is not in its charset, nor in UTF-8, is read as Windows wrote notes. Nobody can save a note
 * inside a record again, and its "µg" would otherwise be lost.
 */
export function decodeNote(bytes: Uint8Array, charset?: string): DecodedText {
  const text = (charset ? decodeText(bytes, charset) : undefined) ?? decodeText(bytes);
  return { text: text ?? decode(bytes, { charset: 'windows-1252' }), isDoubtful: text === undefined };
}

/**
 * An XML file's text, in which a byte that cannot be read is marked. Unicode goes before the declaration, which is left
 * behind when an editor saves the file again.
 */
export function decodeXml(bytes: Uint8Array): DecodedText {
  const declared = /^\s*<\?xml[^>]*\sencoding\s*=\s*["'](?!utf)([\w.:-]+)/i.exec(startOf(bytes.subarray(0, 256)))?.[1];
  const text = decodeText(bytes) ?? (declared && decodeText(bytes, declared));
  return { text: text ?? decode(bytes), isDoubtful: text === undefined };
}
