import { QUIET_ZONE, type QrCode } from '../qr/encode.js';

// Controls but tab and line feed, which a terminal would obey, and the marks that reorder or break a line.
const UNSAFE = /(?![\t\n])[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** Writes each unsafe character as an escape, which is also valid inside a JSON string. */
export function harmless(text: string): string {
  return text.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** For a line that quotes a sender or a server, whose line breaks could otherwise forge lines of ours. */
export function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ');
}

/** A result, on standard output. */
export function print(text: string): void {
  process.stdout.write(`${harmless(text)}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, undefined, 2));
}

/** A message of one line, on standard error. Any `advice` follows as it is, so it must be all our own words. */
export function tell(message: string, advice?: string): void {
  const lines = advice ? [oneLine(message), advice] : [oneLine(message)];
  process.stderr.write(`${harmless(lines.join('\n'))}\n`);
}

const WHITE_ON_BLACK = '\x1b[97;40m';
const RESET = '\x1b[0m';

/** Two modules to a character. Blocks draw the light ones, in set colours where there is a terminal to obey them. */
export function printQr(code: QrCode): void {
  const isLight = (x: number, y: number): number => Number(!code.get(x, y));
  for (let y = -QUIET_ZONE; y < code.size + QUIET_ZONE; y += 2) {
    let line = '';
    for (let x = -QUIET_ZONE; x < code.size + QUIET_ZONE; x++) line += ' ▀▄█'[isLight(x, y) + 2 * isLight(x, y + 1)];
    process.stdout.write(process.stdout.isTTY ? `${WHITE_ON_BLACK}${line}${RESET}\n` : `${line}\n`);
  }
}
