// Lets a patient tell their links apart. A link's name and topics are encrypted, and become the name of its file, which
// the host stores anyway. The host gets random-looking text. The browser keeps a random key, which opens no link.
import * as base64url from 'jose/base64url';
import { concat, fromBase64, utf8 } from '../../core/base/bytes.js';
import { decode } from '../../core/base/encoding.js';
import { TOPICS, type Topic } from '../../core/fhir/topics.js';
import { randomBytes } from '../../core/link/hosting.js';

/** What a link holds. */
export interface LinkContents {
  /** What the patient calls it. */
  name?: string;
  isEverything: boolean;
  whole: Topic[];
  partial: Topic[];
}

export const LONGEST_NAME = 40;

const TOPIC_BYTES = 9;
/** A name is padded to the most that it can take in UTF-8, so that the host does not learn its length. */
const NAME_BYTES = 3 * LONGEST_NAME;
const STORAGE_NAME = 'shl-elements.share-notes.1';
const PREFIX = 'n1.';
const IV_LENGTH = 12;

/** Gives nothing where the page has no storage. */
export async function sealContents({ name, isEverything, whole, partial }: LinkContents): Promise<string | undefined> {
  try {
    if (!storedSecret()) localStorage.setItem(STORAGE_NAME, base64url.encode(randomBytes(32)));
    const note = new DataView(new ArrayBuffer(TOPIC_BYTES + (name ? NAME_BYTES : 0)));
    new TextEncoder().encodeInto(name ?? '', new Uint8Array(note.buffer, TOPIC_BYTES));
    note.setUint8(0, Number(isEverything));
    note.setUint32(1, bitsOf(whole));
    note.setUint32(5, bitsOf(partial));
    const iv = randomBytes(IV_LENGTH);
    const sealed = await crypto.subtle.encrypt(algorithm(iv), await noteKey(), note);
    return PREFIX + base64url.encode(concat([iv, new Uint8Array(sealed)]));
  } catch {
    return undefined;
  }
}

/** Gives nothing for a link that was made in another browser, or by other means. */
export async function openContents(fileName = ''): Promise<LinkContents | undefined> {
  const bytes = fileName.startsWith(PREFIX) ? fromBase64(fileName.slice(PREFIX.length)) : undefined;
  if (!bytes) return undefined;
  try {
    const [iv, sealed] = [bytes.slice(0, IV_LENGTH), bytes.slice(IV_LENGTH)];
    const note = new DataView(await crypto.subtle.decrypt(algorithm(iv), await noteKey(), sealed));
    return {
      name: decode(new Uint8Array(note.buffer, TOPIC_BYTES)).replaceAll('\0', '') || undefined,
      isEverything: !!note.getUint8(0),
      whole: topicsOf(note.getUint32(1)),
      partial: topicsOf(note.getUint32(5)),
    };
  } catch {
    return undefined;
  }
}

/** The topics are authenticated too, so a note from a release that numbers them differently is not misread. */
function algorithm(iv: Uint8Array<ArrayBuffer>): AesGcmParams {
  return { name: 'AES-GCM', iv, additionalData: utf8(TOPICS.join()) };
}

function storedSecret(): Uint8Array<ArrayBuffer> | undefined {
  const secret = fromBase64(localStorage.getItem(STORAGE_NAME) ?? '');
  return secret?.length === 32 ? secret : undefined;
}

function noteKey(): Promise<CryptoKey> {
  return crypto.subtle.importKey('raw', storedSecret() ?? new Uint8Array(), 'AES-GCM', false, ['encrypt', 'decrypt']);
}

function bitsOf(topics: Topic[]): number {
  return topics.reduce((bits, topic) => bits | (1 << TOPICS.indexOf(topic)), 0);
}

function topicsOf(bits: number): Topic[] {
  return TOPICS.filter((_, at) => bits & (1 << at));
}
