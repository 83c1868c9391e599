// Tells when two scans are of one code, however each was spelt or cut off.
import { fromBase64 } from '../base/bytes.js';
import { decode } from '../base/encoding.js';
import { mentionsCard } from '../input/code-text.js';
import { mentionsLink, parseLink, percentDecoded } from '../link/payload.js';

/** Far more than any scan or email. A record that merely mentions a link is not that link. */
const LONGEST_CODE = 65_536;
/** How far into its random part a cut-off scan must reach to be told from another code of the same sender. */
const TELLING_CHARACTERS = 4;
const TELLING_DIGITS = 40;

/** Equal for one link with or without a viewer's address, and for one card's codes in any order. */
export function identityOf(given: unknown): unknown {
  if (!mayBeCode(given)) return given;
  if (!mentionsLink(given)) return codesIn(given).sort().join('\n') || given.trim();
  return linkIn(given) ?? given.trim();
}

/** Nothing unless the text holds one sound link, and no other code. */
function linkIn(text: string): string | undefined {
  try {
    const { url, key, warnings } = parseLink(text);
    return mentionsCard(text) || warnings.some(({ code }) => code === 'several-links') ? undefined : `${url} ${key}`;
  } catch {
    return undefined;
  }
}

/** Whether `whole` holds all that `fragment` does: the rest of a scan that broke off, or of a card's codes. */
export function completes(whole: unknown, fragment: unknown): boolean {
  if (!mayBeCode(whole) || !mayBeCode(fragment)) return false;
  // Of a text with several links, only the first is opened.
  if (mentionsLink(whole) && !linkIn(whole)) return false;
  const [codes, pieces] = [codesIn(whole), codesIn(fragment)];
  const begins = (code: string, piece: string): boolean =>
    code === piece || (code.startsWith(piece) && piece.length >= tellingLength(code));
  return pieces.length > 0 && pieces.every((piece) => codes.some((code) => begins(code, piece)));
}

function mayBeCode(given: unknown): given is string {
  return typeof given === 'string' && given.length <= LONGEST_CODE && !/^\s*[<{[]/.test(given);
}

function codesIn(text: string): string[] {
  const codes = percentDecoded(text).match(/shlink:\/[\w-]*|shc:\/[\d/]*/gi) ?? [];
  return [...new Set(codes.map((code) => code.replace(/^\w+/, (scheme) => scheme.toLowerCase())))];
}

/** All links of one host begin alike, and so do all cards of one issuer. */
function tellingLength(code: string): number {
  const start = code.indexOf('/') + 1;
  if (code.startsWith('shc')) {
    // Up to the dot that ends the header, which is `01`. A later part has no header.
    const header = /^shc:\/(1\/\d+\/)?(\d\d)*?01/.exec(code) ?? /^shc:\/\d+\/\d+\//.exec(code);
    return (header?.[0].length ?? start) + TELLING_DIGITS;
  }
  const random = decode(fromBase64(code.slice(start)) ?? new Uint8Array()).search(/[\w-]{22}/);
  return random < 0 ? code.length : start + Math.ceil(((random + TELLING_CHARACTERS) * 4) / 3);
}
