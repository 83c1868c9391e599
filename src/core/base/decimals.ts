// In FHIR, 1.50 says more than 1.5, and JSON.parse forgets the difference. Such numbers pass through as marked strings.

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
const MARK = '\\ufdd0decimal:'; // A noncharacter, which no text may hold
const MARKED = /"\ufdd0decimal:(-?\d[\d.eE+-]*)"/g;

/** For text that is known to be JSON or NDJSON. */
export function markDecimals(json: string): string {
  return json.replace(TOKEN, (token) =>
    token[0] === '"' || `${Number(token)}` === token ? token : `"${MARK}${token}"`,
  );
}

export function stringifyMarked(value: unknown): string {
  return JSON.stringify(value).replace(MARKED, '$1');
}

/** A number that `stringifyMarked` writes with exactly these digits. */
export function markedDecimal(digits: string): string {
  return `\ufdd0decimal:${digits}`;
}
