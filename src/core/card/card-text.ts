import { ShlError } from '../error.js';
import { isObject, listOf, parseJson } from '../json.js';
import { percentDecoded } from '../link/payload.js';
import { joinChunks, parseChunks } from './numeric.js';
import { cardFailure } from './problems.js';

/** The cards in `shc:/` text, a deep link or bare JWS text. A card that lacks a chunk is there as its error. */
export function cardsInText(written: string): unknown[] {
  const text = percentDecoded(percentDecoded(written)); // Mail redirectors encode a link that is encoded already.
  const chunks = parseChunks(text);
  if (chunks.length) return joinChunks(chunks);
  return text.includes('verifiableCredential') ? deepLinkCards(text) : bareCards(text);
}

function deepLinkCards(text: string): unknown[] {
  const start = text.lastIndexOf('{', text.indexOf('verifiableCredential'));
  const file = parseJson(text.slice(start, text.lastIndexOf('}') + 1));
  if (!isObject(file)) throw cardFailure('invalid-content.link');
  return [...listOf(file.verifiableCredential)];
}

function bareCards(text: string): string[] {
  const words = text.split(/[\s",[\]]+/).filter(Boolean);
  // Either each word is a card, or one card was wrapped over several lines.
  const joined = words.join('');
  return joined.split('.', 4).length === 3 ? [joined] : words;
}

/** One entry of a card file as a JWS. Some wallets save the QR code's text there. */
export function jwsOf(credential: unknown): string {
  const isNumeric = typeof credential === 'string' && /^\s*shc:/i.test(credential);
  const jws = isNumeric ? joinChunks(parseChunks(credential))[0] : credential;
  if (jws instanceof ShlError) throw jws;
  if (typeof jws !== 'string') throw cardFailure('invalid-content.jws');
  return jws.trim();
}

export function isCompactJws(text: string): boolean {
  return /^[\w-]+\.[\w-]+\.[\w=+/-]*$/.test(text);
}

/** The text of a `.smart-health-card` file. */
export function cardFile(cards: string | readonly string[]): string {
  return JSON.stringify({ verifiableCredential: [cards].flat() });
}
