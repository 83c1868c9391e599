import { decodeText } from '../base/encoding.js';

export const WINDOWS_1252 = 'windows-1252';

/** Gives `undefined` where the charset is unknown or, with `fatal`, where the bytes are not in it. */
export function decodeAs(charset: string, bytes: Uint8Array, fatal = true): string | undefined {
  try {
    const decoder = new TextDecoder(charset, { fatal });
    // In one step, some versions of Node read Windows-1252 as Latin-1, and lose its quotation marks and dashes.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

export interface DecodedText {
  text: string;
  /** No encoding fitted, so Windows-1252 was assumed. */
  isDoubtful: boolean;
}

/** A note's text. A charset that is unknown or untrue counts as none. */
export function decodeNote(bytes: Uint8Array, charset?: string): DecodedText {
  const text = (charset ? decodeAs(charset, bytes) : undefined) ?? decodeText(bytes);
  return { text: text ?? decodeAs(WINDOWS_1252, bytes, false) ?? '', isDoubtful: text === undefined };
}
