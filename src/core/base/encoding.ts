import { fromUtf8 } from './bytes.js';

/** Decodes UTF-8 or UTF-16, with or without a byte order mark. Gives `undefined` for bytes that are neither. */
export function decodeText(bytes: Uint8Array): string | undefined {
  try {
    const encoding = encodingOf(bytes);
    return encoding === 'utf-8' ? fromUtf8(bytes, true) : new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** By a byte order mark, or else by where the first character has a zero. */
export function encodingOf([first, second]: Uint8Array): string {
  const isLittleEndian = (first === 0xff && second === 0xfe) || (!!first && second === 0);
  const isBigEndian = (first === 0xfe && second === 0xff) || (first === 0 && !!second);
  return isLittleEndian ? 'utf-16le' : isBigEndian ? 'utf-16be' : 'utf-8';
}
