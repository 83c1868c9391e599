import { decode } from '../base/encoding.js';
import type { ShlError } from '../base/error.js';
import { cardFailure } from './problems.js';

/** Each character of a JWS is written as two digits: its code, less that of `-`. */
const OFFSET = 45;
const HIGHEST_PAIR = 77;
const MAX_CHUNKS = 999;
/** The JWS characters that fit a QR code of version 22 at level L. */
const WHOLE_CAPACITY = 1195;
/** The same after a chunk's numbers, where each has one digit. */
const CHUNK_CAPACITY = 1191;

/** One QR code of a card. A card in a single code is chunk 1 of 1. */
export interface CardChunk {
  /** From 1. */
  index: number;
  total: number;
  /** This chunk's piece of the JWS. */
  piece: string;
}

export interface ChunkProgress {
  /** Different chunks of the card seen so far. */
  received: number;
  total: number;
  /** The numbers of the chunks that are still wanted. */
  missing: number[];
  /** Once none is missing: the whole card, as one `shc:/` text for `open`. */
  text?: string;
}

/** Reads every `shc:/` code in a text. Throws a coded error for one that is damaged. */
export function parseChunks(text: string): CardChunk[] {
  return text
    .split(/shc:\//i)
    .slice(1)
    .map(parseChunk);
}

function parseChunk(written: string): CardChunk {
  // Mail and terminals wrap long lines, so a line of nothing but digits goes on with the code.
  const [, index = '1', total = '1', first = '', more = ''] =
    /^(?:(\d+)\/(\d+)\/)?([\w/]*)((?:\s+\d[\d\s]*(?=[\r\n]|$))?)/.exec(written) ?? [];
  const chunk = { index: Number(index), total: Number(total) };
  if (chunk.index < 1 || chunk.index > chunk.total || chunk.total > MAX_CHUNKS) {
    throw cardFailure('invalid-content.part');
  }
  return { ...chunk, piece: fromDigits(first + more.replace(/\s/g, '')) };
}

function fromDigits(digits: string): string {
  if (!digits || /\D/.test(digits)) throw cardFailure('invalid-content.digits');
  if (digits.length % 2) throw cardFailure('invalid-content.odd');
  const codes = new Uint8Array(digits.length / 2);
  for (let at = 0; at < codes.length; at++) {
    const pair = Number(digits.slice(at * 2, at * 2 + 2));
    if (pair > HIGHEST_PAIR) throw cardFailure('invalid-content.digits');
    codes[at] = pair + OFFSET;
  }
  return decode(codes);
}

function toDigits(jws: string): string {
  return Array.from(jws, (character) => String(character.charCodeAt(0) - OFFSET).padStart(2, '0')).join('');
}

/** The text of each QR code of a card: one where it fits, else as few as will do, of even size. */
export function cardQrTexts(jws: string): string[] {
  if (jws.length <= WHOLE_CAPACITY) return [`shc:/${toDigits(jws)}`];
  // Chunk numbers of two or three digits take the room of a few more characters.
  const total = Math.ceil(jws.length / (jws.length > 9 * CHUNK_CAPACITY ? CHUNK_CAPACITY - 6 : CHUNK_CAPACITY));
  const edge = (at: number): number => Math.ceil((at * jws.length) / total);
  return Array.from(
    { length: total },
    (_, at) => `shc:/${at + 1}/${total}/${toDigits(jws.slice(edge(at), edge(at + 1)))}`,
  );
}

function missingFrom(pieces: ReadonlyMap<number, string>, total: number): number[] {
  return Array.from({ length: total }, (_, at) => at + 1).filter((index) => !pieces.has(index));
}

function join(pieces: ReadonlyMap<number, string>): string {
  return Array.from({ length: pieces.size }, (_, at) => pieces.get(at + 1)).join('');
}

/** The JWS of each card among chunks that came together, in any order, or the reason why it has none. */
export function joinChunks(chunks: readonly CardChunk[]): (string | ShlError)[] {
  const cards = new Map<string | number, CardChunk[]>();
  for (const chunk of chunks) {
    // Nothing but their total says which chunks belong together.
    const card = chunk.total === 1 ? chunk.piece : chunk.total;
    const own = cards.get(card) ?? [];
    own.push(chunk);
    cards.set(card, own);
  }
  return [...cards.values()].map((own) => {
    const total = own[0]?.total ?? 1;
    const pieces = new Map(own.map(({ index, piece }) => [index, piece]));
    if (own.some(({ index, piece }) => pieces.get(index) !== piece)) return cardFailure('incomplete-card.mixed');
    const missing = missingFrom(pieces, total);
    if (!missing.length) return join(pieces);
    return cardFailure('incomplete-card', { total, count: missing.length, missing: missing.join(', ') });
  });
}

/**
 * Gathers a card's QR codes as they are scanned, in any order. Repeats are ignored, and a chunk of another card
 * starts again.
 * @example const { received, total, text } = collector.add(scanned); if (text) await open(text);
 */
export class ChunkCollector {
  #pieces = new Map<number, string>();
  #total = 0;

  /** Takes `shc:/` text, and throws a coded error for any other. Once a card is whole, the collector is empty. */
  add(text: string): ChunkProgress {
    const chunks = parseChunks(text);
    if (!chunks.length) throw cardFailure('invalid-content.digits');
    for (const { index, total, piece } of chunks) {
      if (total !== this.#total || (this.#pieces.get(index) ?? piece) !== piece) this.clear();
      this.#total = total;
      this.#pieces.set(index, piece);
    }
    const progress = {
      received: this.#pieces.size,
      total: this.#total,
      missing: missingFrom(this.#pieces, this.#total),
    };
    if (progress.missing.length) return progress;
    const whole = `shc:/${toDigits(join(this.#pieces))}`;
    this.clear();
    return { ...progress, text: whole };
  }

  clear(): void {
    this.#pieces.clear();
    this.#total = 0;
  }
}
