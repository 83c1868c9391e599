export type Token =
  | { type: 'open' | 'close' }
  | { type: 'word'; word: string; value?: number }
  /** Characters in the current font's encoding, each as a character below 256. */
  | { type: 'bytes'; bytes: string };

const TOKEN = /\\([a-z]{1,32})(-?\d{1,10})? ?|\\'([\da-f]{2})|\\([^])|([{}])|([^\\{}\r\n\0]+)/gi;

/** The tokens of an RTF file. Raw binary data is left out, since it may hold braces. */
export function* tokensOf(file: Uint8Array): Generator<Token> {
  const source = binaryString(file);
  const pattern = new RegExp(TOKEN);
  for (let match = pattern.exec(source); match; match = pattern.exec(source)) {
    const [, word, value, hex, symbol, brace, text] = match;
    if (word === 'bin') pattern.lastIndex += Math.max(Number(value ?? 0), 0);
    else if (word) yield { type: 'word', word, value: value === undefined ? undefined : Number(value) };
    else if (hex) yield { type: 'bytes', bytes: String.fromCharCode(parseInt(hex, 16)) };
    else if (brace) yield { type: brace === '{' ? 'open' : 'close' };
    else if (symbol && !'\\{}'.includes(symbol)) yield { type: 'word', word: symbol };
    else yield { type: 'bytes', bytes: symbol ?? text ?? '' };
  }
}

function binaryString(bytes: Uint8Array): string {
  const step = 8192;
  let text = '';
  for (let at = 0; at < bytes.length; at += step) text += String.fromCharCode(...bytes.subarray(at, at + step));
  return text;
}
