// Checks what a sender hands over. Nothing is stored until all of it has passed.
import { fromBase64 } from '../core/base/bytes.js';
import { decode } from '../core/base/encoding.js';
import { isObject } from '../core/base/json.js';
import { API_ACCESS, FHIR_JSON, HEALTH_CARD } from '../core/base/media-type.js';
import {
  FILE_NAME,
  isValidPasscode,
  MAX_PASSCODE_LENGTH,
  type EncryptedFile,
  type NewLink,
} from '../core/link/hosting.js';
import { invalid, Refusal } from './refusal.js';
import type { Settings } from './settings.js';

const CONTENT_TYPES = [FHIR_JSON, HEALTH_CARD, API_ACCESS];
const COMPACT_JWE = /^([\w-]{1,1024})\.\.[\w-]{16}\.[\w-]+\.[\w-]{22}$/;
const INSTANT = /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:\d\d)$/;

export function checkNewLink(link: NewLink, settings: Settings): void {
  const { files, passcode, expiresAt, direct, longTerm, maxAccesses, maxAttempts, ...unknown } = link;
  // A misspelt "expiresAt" or "passcode" must not make a link that is open for ever.
  const [stray] = Object.keys(unknown);
  if (stray !== undefined) throw invalid(`A link has no field ${JSON.stringify(stray.slice(0, 40))}.`);
  for (const [name, value] of Object.entries({ direct, longTerm })) {
    if (value !== undefined && typeof value !== 'boolean') throw invalid(`“${name}” must be true or false.`);
  }
  for (const [name, value] of Object.entries({ maxAccesses, maxAttempts })) {
    if (value !== undefined && !(Number.isSafeInteger(value) && value > 0)) {
      throw invalid(`“${name}” must be a whole number above 0.`);
    }
  }
  if (passcode !== undefined) {
    if (!isValidPasscode(passcode)) {
      throw invalid(`“passcode” must be text of 1 to ${MAX_PASSCODE_LENGTH} characters.`);
    }
    if (direct) throw invalid('A direct link cannot have a passcode.');
  }
  if (expiresAt !== undefined) {
    const isFuture = typeof expiresAt === 'string' && INSTANT.test(expiresAt) && Date.parse(expiresAt) > settings.now();
    if (!isFuture) throw invalid('“expiresAt” must be a future time in ISO 8601, with its zone.');
  }
  if (!Array.isArray(files)) throw invalid('“files” must be a list.');
  files.forEach(checkFile);
  if (new Set(files.map(({ name }) => name)).size < files.length) throw invalid('Two files have the same name.');
  checkCapacity(
    files.map(({ jwe }) => jwe),
    direct,
    settings,
  );
}

export function checkFile(file: EncryptedFile): void {
  if (!isObject(file) || typeof file.name !== 'string' || !FILE_NAME.test(file.name)) {
    throw invalid('A file’s “name” must be 1 to 255 letters, digits, dots, dashes or underscores.');
  }
  if (!CONTENT_TYPES.includes(file.contentType)) {
    throw invalid(`A file’s “contentType” must be one of ${CONTENT_TYPES.join(', ')}.`);
  }
  const encoded = typeof file.jwe === 'string' ? COMPACT_JWE.exec(file.jwe)?.[1] : undefined;
  const header = decode(fromBase64(encoded ?? '') ?? new Uint8Array());
  if (!/"alg"\s*:\s*"dir"/.test(header) || !/"enc"\s*:\s*"A256GCM"/.test(header)) {
    throw invalid('A file’s “jwe” must be a compact JWE with alg dir and enc A256GCM. The host takes no plaintext.');
  }
}

export function checkCapacity(files: { length: number }[], isDirect: boolean | undefined, settings: Settings): void {
  const { maxFiles, maxLinkBytes } = settings;
  if (!files.length) throw invalid('A link needs at least one file.');
  if (isDirect && files.length > 1) throw invalid('A direct link holds exactly one file.');
  if (files.length > maxFiles) throw new Refusal('too-large', `A link on this host holds at most ${maxFiles} files.`);
  if (totalLength(files) > maxLinkBytes) {
    throw new Refusal('too-large', `A link on this host holds at most ${maxLinkBytes} bytes of ciphertext.`);
  }
}

export function totalLength(files: { length: number }[]): number {
  return files.reduce((sum, { length }) => sum + length, 0);
}
