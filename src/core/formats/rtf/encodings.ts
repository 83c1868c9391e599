import { decode, decodeText, UNREAD } from '../../base/encoding.js';

/** A Windows code page, or a font whose letters are other signs. */
export type Encoding = number | 'symbol' | 'dingbats';

/** By a font's `\fcharset`. */
export const CODE_PAGES: Readonly<Record<number, Encoding>> = {
  2: 'symbol',
  77: 10000,
  128: 932,
  129: 949,
  134: 936,
  136: 950,
  161: 1253,
  162: 1254,
  163: 1258,
  177: 1255,
  178: 1256,
  186: 1257,
  204: 1251,
  222: 874,
  238: 1250,
};

const CHARSETS: Readonly<Record<number, string>> = {
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  10000: 'macintosh',
  65001: 'utf-8',
};

function pairs(keys: string, signs: string): Map<string, string | undefined> {
  return new Map([...keys].map((key, at) => [key, [...signs][at]]));
}

/** In the font Symbol, "m" is μ. Read as a letter, it would make milligrams of micrograms. */
const SYMBOL = pairs(
  'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ@\\\xa2\xa3\xa5\xab\xac\xad\xae\xaf\xb0\xb1\xb2\xb3\xb4\xb7\xb8\xb9\xbb\xd2\xd6\xde',
  'αβχδεφγηιϕκλμνοπθρστυϖωξψζΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ≅∴′≤∞↔←↑→↓°±″≥×•÷≠≈®√⇒',
);
/** The boxes, ticks, bullets and arrows of Wingdings. */
const DINGBATS = pairs(' lnopqx\x9f\xa7\xa8\xd8\xdf\xe0\xe1\xe2\xfb\xfc\xfd\xfe', ' ●■☐☐☐☒•▪☐➢←→↑↓✗✓☒☑');

/** Decodes bytes that are given as characters below 256. */
export function decodeBytes(bytes: string, encoding: Encoding): string {
  if (encoding === 'dingbats') return bytes.replace(/[^]/g, (byte) => DINGBATS.get(byte) ?? UNREAD);
  if (encoding === 'symbol') {
    return bytes.replace(/[^]/g, (byte) => SYMBOL.get(byte) ?? (byte < '\x80' ? byte : UNREAD));
  }
  if (!/[\x80-\xff]/.test(bytes)) return bytes;
  const data = Uint8Array.from(bytes, (byte) => byte.charCodeAt(0));
  const charset = CHARSETS[encoding] ?? `windows-${encoding}`;
  const isKnown = decodeText(new Uint8Array(), charset) !== undefined;
  return isKnown ? decode(data, { charset }) : bytes.replace(/[\x80-\xff]/g, UNREAD);
}

/** The encoding that a font's name implies. */
export function encodingOfFont(name: string): Encoding | undefined {
  if (/^\s*symbol(mt|\b)/i.test(name)) return 'symbol';
  return /dings/i.test(name) ? 'dingbats' : undefined;
}
