import { fromBase64 } from '../base/bytes.js';
import { decode } from '../base/encoding.js';
import type { ShlWarning } from '../base/error.js';
import { isObject, parseJson, stringOf, type JsonObject } from '../base/json.js';
import { failure, warning } from '../base/problems.js';
import { parseUrl } from './policy.js';

export interface ParsedLink {
  url: string;
  /** The decryption key, as unpadded base64url. Keep it out of logs. */
  key: string;
  /** Letters in alphabetical order: `L` long-term, `P` passcode, `U` direct file. */
  flags: string;
  label?: string;
  expiresAt?: Date;
  version: number;
  warnings: ShlWarning[];
}

const SCHEME = /shlink:\/{0,2}/gi;
const INVISIBLE = /[\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]/g;
// Far more than a QR code holds. With the number of places tried, it bounds the work on hostile text.
const MAX_PAYLOAD_LENGTH = 16_384;
const MAX_CANDIDATES = 16;

/** Whether the text holds something that is meant as a link, whole or not. */
export function mentionsLink(text: string): boolean {
  return /shlink(:|%3A|%253A)/i.test(text);
}

/**
 * Finds a SMART Health Link in any text, and reads its fields without fetching.
 * @example parseLink('https://viewer.example/#shlink:/eyJ1cmwiOi…').label
 */
export function parseLink(text: string): ParsedLink {
  const spellings = typeof text === 'string' ? spellingsOf(text.replace(INVISIBLE, '')) : [];
  const [payload, ...others] = spellings.flatMap(payloadsIn);
  if (!payload) throw failure(spellings.some(mentionsLink) ? 'invalid-link' : 'unrecognized-input');
  const link = fieldsOf(payload);
  if (others.some(({ url }) => url !== payload.url)) link.warnings.push(warning('several-links'));
  return link;
}

/** The text as it is, as mail redirectors encode it (once or twice), and as quoted-printable mail wraps it. */
function spellingsOf(text: string): string[] {
  const once = percentDecoded(text);
  return [...new Set([text, once, percentDecoded(once), text.replace(/=\r?\n/g, '')])];
}

/** Links and cards are ASCII, so each escape stands alone. */
export function percentDecoded(text: string): string {
  return text.replace(/%([0-7][\da-f])/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

function payloadsIn(text: string): JsonObject[] {
  const payloads: JsonObject[] = [];
  let tried = 0;
  for (const { index, 0: scheme } of text.matchAll(SCHEME)) {
    const start = index + scheme.length;
    const payload = payloadAt(text.slice(start, start + MAX_PAYLOAD_LENGTH));
    if (payload) payloads.push(payload);
    if (++tried === MAX_CANDIDATES) break;
  }
  return payloads;
}

/** Joins runs one at a time until the JSON parses: joining them all at once would glue the next word on. */
function payloadAt(text: string): JsonObject | undefined {
  const unquoted = text.replace(/\n[> \t]+/g, '\n'); // The marks of a quoted reply
  const runs = /^[\w+/=\s-]*/.exec(unquoted)?.[0].trim().split(/\s+/, 200) ?? [];
  let encoded = '';
  for (const run of runs) {
    encoded += run;
    const typed = /^E[YW]/.test(encoded) ? swapCase(encoded) : encoded; // Caps Lock turns `eyJ` into `EYj`.
    const payload = payloadIn(typed.replace(/=+$/, '')) ?? payloadIn(typed.replace(/[=/_-]+$/, ''));
    if (payload) return payload;
  }
  return undefined;
}

function payloadIn(encoded: string): JsonObject | undefined {
  const json = decode(fromBase64(encoded) ?? new Uint8Array()).trim();
  const payload = json.endsWith('}') ? parseJson(json) : undefined;
  return isObject(payload) ? payload : undefined;
}

export function swapCase(text: string): string {
  return text.replace(/[a-z]/gi, (letter) => (letter < 'a' ? letter.toLowerCase() : letter.toUpperCase()));
}

function fieldsOf(payload: JsonObject): ParsedLink {
  const version = Number(stringOf(payload.v) ?? (typeof payload.v === 'number' ? payload.v : 1));
  if (version > 1) throw failure('unsupported-version', { version });
  if (Number.isNaN(version)) throw failure('invalid-link.field', { name: 'v' });
  const url = stringOf(payload.url)?.trim();
  if (!url || !parseUrl(url)) throw failure('invalid-link.field', { name: 'url' });
  const key = (stringOf(payload.key) ?? '').replace(/[\s=]/g, '').replaceAll('+', '-').replaceAll('/', '_');
  if (fromBase64(key)?.length !== 32) throw failure('invalid-link.field', { name: 'key' });
  const expiresAt = expiryOf(payload.exp);
  return {
    url,
    key,
    flags: [...new Set(stringOf(payload.flag)?.toUpperCase().match(/[A-Z]/g))].sort().join(''),
    label: stringOf(payload.label),
    expiresAt,
    version,
    warnings: payload.exp !== undefined && !expiresAt ? [warning('unreadable-expiry')] : [],
  };
}

function expiryOf(exp: unknown): Date | undefined {
  const value = typeof exp === 'number' ? exp : Number(stringOf(exp));
  const date = new Date(value > 1e11 ? value : value * 1000); // Some senders write milliseconds.
  return Number.isNaN(date.getTime()) ? undefined : date;
}
