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
