import { fromUtf8, utf8 } from '../base/bytes.js';
import { decodeText } from '../base/encoding.js';
import { checkDepth } from '../base/json.js';
import { tooLarge, type Limits } from '../base/limits.js';
import { sniff } from '../base/media-type.js';
import { failure, loaded } from '../base/problems.js';
import type { OpenInput } from '../base/types.js';
import { mentionsLink, parseLink, type ParsedLink } from '../link/payload.js';
import { contentOf, looksLikeJson, readJson, type Content } from './content.js';

/** A link to fetch, or content that is already here, with the bytes that it came as. */
export type Input = { link: ParsedLink } | Contents;
type Contents = { contents: Content[]; bytes: Uint8Array };

export async function readInput(input: OpenInput, limits: Limits): Promise<Input> {
  if (typeof input === 'string') return readText(input, limits);
  if (input instanceof ArrayBuffer) return readBytes(new Uint8Array(input), limits);
  if (ArrayBuffer.isView(input)) return readBytes(input, limits);
  if (!isBlob(input)) return readResource(input, limits);
  if (input.size > limits.maxFileBytes) throw tooLarge(limits.maxFileBytes);
  return readBytes(new Uint8Array(await input.arrayBuffer()), limits);
}

/** By shape, since a Blob from another frame is not an instance of ours. */
function isBlob(input: unknown): input is Blob {
  return typeof (input as Partial<Blob> | null | undefined)?.arrayBuffer === 'function';
}

async function readBytes(bytes: Uint8Array, limits: Limits): Promise<Input> {
  if (bytes.length > limits.maxFileBytes) throw tooLarge(limits.maxFileBytes);
  const format = sniff(bytes)?.replace(/.*\//, '').toUpperCase();
  if (format && format !== 'RTF') throw failure('unrecognized-input.format', { name: format });
  const text = decodeText(bytes);
  if (text !== undefined) return readText(text, limits, bytes);
  // Links and cards are ASCII, so the encoding of the words around them does not matter. That of a record does.
  const lossy = fromUtf8(bytes);
  if (looksLikeJson(lossy)) throw failure('invalid-content.encoding');
  return readText(lossy, limits, bytes);
}

async function readText(written: string, limits: Limits, bytes?: Uint8Array): Promise<Input> {
  if (written.length > limits.maxFileBytes) throw tooLarge(limits.maxFileBytes);
  const text = written.trim();
  const isJson = looksLikeJson(text);
  const contents = isJson ? readJson(text, limits) : undefined;
  if (contents?.length) return { contents, bytes: bytes ?? utf8(written) };
  // A link that a damaged record merely mentions must not be fetched in the record's place.
  if (isJson && !contents && text.includes('"resourceType"')) throw failure('invalid-content.json');
  if (mentionsLink(text)) return { link: parseLink(text) };
  if (isJson ? isCardText(text) : mentionsCard(text)) return readCardText(text);
  if (isJson && !contents) throw failure('invalid-content.json');
  const explainer = await import('./unrecognized.js').catch(() => undefined);
  throw explainer?.whyUnrecognized(text) ?? failure('unrecognized-input');
}

/** Whether a text starts as a card's QR code or JWS does. */
export function isCardText(text: string): boolean {
  return /^[\s["]*(shc:\/|SHC:\/|eyJ[\w\s-]+\.[\w\s-])/.test(text);
}

/** Whether typed text is a link or card, also as another keyboard layout garbles it or where its start was lost. */
export function isScannedCode(text: string): boolean {
  // The second is `"key"` at each place in which base64 may have it, and the third a card's digits.
  return /sh(link|c)(:|Ö|M!).{40}|(mtleS|Jr[YZ]Xk|a2V5I)[\w-]{50}|\d{200}/i.test(text);
}

export function mentionsCard(text: string): boolean {
  return isCardText(text) || /shc(:|%3A)(\/|%2F)|("|%22|%2522)verifiableCredential/i.test(text);
}

export async function readCardText(text: string): Promise<Contents> {
  const { cardsInText, cardFile } = await loaded(import('../card/card-text.js'));
  const credentials = cardsInText(text);
  const whole = credentials.filter((card) => typeof card === 'string');
  return { contents: [{ type: 'cards', credentials }], bytes: utf8(cardFile(whole)) };
}

function readResource(resource: unknown, limits: Limits): Input {
  const content = contentOf(resource);
  if (!content) throw failure('unrecognized-input');
  let text: string;
  try {
    text = JSON.stringify(resource);
  } catch (error) {
    throw error instanceof RangeError
      ? failure('too-large.depth', { limit: limits.maxDepth })
      : failure('invalid-content');
  }
  if (text.length > limits.maxFileBytes) throw tooLarge(limits.maxFileBytes);
  checkDepth(text, limits.maxDepth);
  return { contents: [content], bytes: utf8(text) };
}
