import { fromUtf8, utf8, type Bytes } from '../base/bytes.js';
import { decodeText } from '../base/encoding.js';
import { RTF, sniff } from '../base/media-type.js';

/** A file or a text, with what the readers tell its format by. Its name plays no part. */
export interface InputFile {
  bytes: Bytes;
  /** The type that its leading bytes show, for the formats that have a signature. */
  signature?: string;
  /** Without the white space around it. Empty for a binary format. */
  text: string;
  /** The bytes are neither UTF-8 nor UTF-16, so only the ASCII in `text` is right. */
  isGarbled?: boolean;
  /** How many links and archives it lies inside. What a person gave has 0. */
  depth: number;
}

export function fileOfBytes(bytes: Bytes, depth = 0): InputFile {
  const signature = sniff(bytes);
  const text = signature && signature !== RTF ? '' : decodeText(bytes);
  return { bytes, signature, text: (text ?? fromUtf8(bytes)).trim(), isGarbled: text === undefined, depth };
}

export function fileOfText(text: string): InputFile {
  const bytes = utf8(text);
  return { bytes, signature: sniff(bytes) === RTF ? RTF : undefined, text: text.trim(), depth: 0 };
}
