/** What a byte that cannot be read becomes. */
export const UNREAD = '\ufffd';

/**
 * The one place where bytes become text. A byte order mark goes before `charset`. With `fatal`, bytes that are not in
 * the encoding throw, as an unknown charset always does.
 */
export function decode(bytes: Uint8Array, { charset = 'utf-8', fatal = false } = {}): string {
  const decoder = new TextDecoder(utf16Of(bytes) ?? charset, { fatal });
  // In one step, some versions of Node read Windows-1252 as Latin-1, and lose its quotation marks and dashes.
  return decoder.encoding === 'windows-1252' ? decoder.decode(bytes, { stream: true }) : decoder.decode(bytes);
}

/** Gives `undefined` where the charset is unknown, or the bytes are not in it. */
export function decodeText(bytes: Uint8Array, charset?: string): string | undefined {
  try {
    return decode(bytes, { charset, fatal: true });
  } catch {
    return undefined;
  }
}

/** By a byte order mark, or else by where the first character has a zero, as XML and JSON both prescribe. */
export function utf16Of([first, second]: Uint8Array): string | undefined {
  const isLittleEndian = (first === 0xff && second === 0xfe) || (!!first && second === 0);
  const isBigEndian = (first === 0xfe && second === 0xff) || (first === 0 && !!second);
  return isLittleEndian ? 'utf-16le' : isBigEndian ? 'utf-16be' : undefined;
}
