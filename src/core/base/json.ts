import { failure } from './problems.js';

/** A JSON object from outside: any property may be missing or of any type. */
export type JsonObject = Readonly<Record<string, unknown>>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** One value, many or none, as a list. Senders and FHIR versions disagree on which fields repeat. */
export function listOf(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : value === undefined || value === null ? [] : [value];
}

export function objectsOf(value: unknown): JsonObject[] {
  return listOf(value).filter(isObject);
}

export function stringOf(value: unknown): string | undefined {
  return typeof value === 'string' && value.trim() ? value : undefined;
}

export function firstObject(value: unknown): JsonObject {
  return listOf(value).find(isObject) ?? {};
}

/** Strings and numbers as they came, and nothing for any other value. */
export function plain(value: unknown): string {
  return typeof value === 'string' ? value.trim() : typeof value === 'number' ? String(value) : '';
}

/** Looks up a key that came from outside, where `constructor` must find nothing. */
export function lookUp<Value>(table: Readonly<Record<string, Value>>, key: string | undefined): Value | undefined {
  return key !== undefined && Object.hasOwn(table, key) ? table[key] : undefined;
}

/** Gives `undefined` for text that is not JSON. The parser's own error is dropped, since it quotes the text. */
export function parseJson(text: string, maxDepth = 200): unknown {
  checkDepth(text, maxDepth);
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

const [QUOTE, BACKSLASH, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [34, 92, 91, 93, 123, 125];

/** Runs before parsing, which would spend memory on every level. */
export function checkDepth(text: string, limit: number): void {
  for (let at = 0, depth = 0; at < text.length; at++) {
    const character = text.charCodeAt(at);
    if (character === QUOTE) at = endOfString(text, at);
    else if (character === CLOSE_ARRAY || character === CLOSE_OBJECT) depth--;
    else if ((character === OPEN_ARRAY || character === OPEN_OBJECT) && ++depth > limit) {
      throw failure('too-large.depth', { limit });
    }
  }
}

function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end > 0; end = text.indexOf('"', end + 1)) {
    let before = end - 1;
    while (text.charCodeAt(before) === BACKSLASH) before--;
    if ((end - before) % 2) return end;
  }
  return text.length;
}
