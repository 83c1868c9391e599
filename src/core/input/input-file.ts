import { blobBytes, isBlob, ownBytes } from '../base/binary.js';
import { utf8, type Bytes } from '../base/bytes.js';
import { decode, decodeText } from '../base/encoding.js';
import { RTF, sniff, ZIP } from '../base/media-type.js';

/** A file or a text, with what the readers tell its format by. Its name plays no part. */
export interface InputFile {
  bytes: Bytes;
  /** The whole of a zip that stays where it is. `bytes` is then only its start. */
  blob?: Blob;
  /** The type that its leading bytes show, for the formats that have a signature. */
  signature?: string;
  /** Without the white space around it. Empty for a binary format. */
  text: string;
  /** The bytes are neither UTF-8 nor UTF-16, so only the ASCII in `text` is right. */
  isGarbled?: boolean;
  /** How many links and archives it lies inside. What a person gave has 0. */
  depth: number;
}

export async function fileOf(input: string | Blob | Uint8Array | ArrayBuffer): Promise<InputFile> {
  if (typeof input === 'string') return fileOfText(input);
  if (isBlob(input)) return fileOfBytes(await blobBytes(input));
  return fileOfBytes(ArrayBuffer.isView(input) ? ownBytes(input) : new Uint8Array(input));
}

export function fileOfBytes(bytes: Bytes, depth = 0): InputFile {
  const signature = sniff(bytes);
  const text = signature && signature !== RTF ? '' : decodeText(bytes);
  return { bytes, signature, text: (text ?? decode(bytes)).trim(), isGarbled: text === undefined, depth };
}

/** A zip of any size, since the limits are for what is unpacked from it. Gives `undefined` for any other file. */
export async function zipOf(input: Blob | Uint8Array | ArrayBuffer | string): Promise<InputFile | undefined> {
  if (typeof input === 'string') return undefined;
  const blob = isBlob(input) ? input : undefined;
  const bytes = isBlob(input)
    ? await blobBytes(input.slice(0, 32))
    : ownBytes(ArrayBuffer.isView(input) ? input : new Uint8Array(input));
  return sniff(bytes) === ZIP ? { ...fileOfBytes(bytes), blob } : undefined;
}

function fileOfText(text: string): InputFile {
  const bytes = utf8(text);
  return { bytes, signature: sniff(bytes) === RTF ? RTF : undefined, text: text.trim(), depth: 0 };
}
