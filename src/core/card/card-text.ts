import { ShlError } from '../base/error.js';
import { isObject, listOf, parseJson } from '../base/json.js';
import { percentDecoded } from '../link/payload.js';
import { joinChunks, parseChunks } from './numeric.js';
import { cardFailure } from './problems.js';

/** The cards in `shc:/` text, a deep link or bare JWS text. A card that lacks a chunk is there as its error. */
export function cardsInText(written: string): unknown[] {
  const text = percentDecoded(percentDecoded(written)); // Mail redirectors encode a link that is encoded already.
  const chunks = parseChunks(text);
  const mentionsFile = text.includes('verifiableCredential');
  const listed = mentionsFile ? fileEntries(text) : undefined;
  if (chunks.length) return [...joinChunks(chunks), ...(listed ?? []).filter((card) => !isNumeric(card))];
  if (mentionsFile && !listed) throw cardFailure('invalid-content.link');
  return listed ?? bareCards(text);
}

/** The entries of a card file, which a deep link carries too. */
function fileEntries(text: string): unknown[] | undefined {
  const start = text.lastIndexOf('{', text.indexOf('verifiableCredential'));
  const file = parseJson(text.slice(start, text.lastIndexOf('}') + 1));
  return isObject(file) ? [...listOf(file.verifiableCredential)] : undefined;
}

function bareCards(text: string): string[] {
  const words = text.split(/[\s",[\]]+/).filter(Boolean);
  // Either each word is a card, or one card was wrapped over several lines.
  const joined = words.join('');
  return joined.split('.', 4).length === 3 ? [joined] : words;
}

/** One entry of a card file as a JWS. Some wallets save the QR code's text there. */
export function jwsOf(credential: unknown): string {
  const jws = isNumeric(credential) ? joinChunks(parseChunks(credential))[0] : credential;
  if (jws instanceof ShlError) throw jws;
  if (typeof jws !== 'string') throw cardFailure('invalid-content.jws');
  return jws.trim();
}

function isNumeric(credential: unknown): credential is string {
  return typeof credential === 'string' && /^\s*shc:/i.test(credential);
}

export function isCompactJws(text: string): boolean {
  return /^[\w-]+\.[\w-]+\.[\w=+/-]*$/.test(text);
}

/** The text of a `.smart-health-card` file. */
export function cardFile(cards: string | readonly string[]): string {
  return JSON.stringify({ verifiableCredential: [cards].flat() });
}

/** The last part of a JWS, which tells one card from every other. */
export function signatureOf(jws: string): string {
  return jws.slice(jws.lastIndexOf('.') + 1);
}
