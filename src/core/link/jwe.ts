import { concat, fromBase64, utf8, type Bytes } from '../base/bytes.js';
import { decode } from '../base/encoding.js';
import { isObject, parseJson, stringOf } from '../base/json.js';
import { failure } from '../base/problems.js';

export interface Plaintext {
  bytes: Bytes;
  contentType?: string;
  compressed: boolean;
}

type Key = Awaited<ReturnType<typeof crypto.subtle.importKey>>;

export function importKey(key: string): Promise<Key> {
  return crypto.subtle.importKey('raw', fromBase64(key) ?? new Uint8Array(), 'AES-GCM', false, ['decrypt']);
}

/** WebCrypto rather than `jose`, which refuses the 16-byte IV that some senders write. */
export async function decrypt(jwe: string, key: Key): Promise<Plaintext> {
  const compact = jwe.trim();
  if (/^[{[<]/.test(compact)) throw failure('decrypt-failed.plain');
  const parts = compact.split('.', 6);
  const [header, wrappedKey, iv, ciphertext, tag] = parts.map(fromBase64);
  const fields = parseJson(header ? decode(header) : '');
  if (parts.length !== 5 || !isObject(fields) || !iv || !ciphertext || tag?.length !== 16) {
    throw failure('decrypt-failed');
  }
  const { alg, enc, zip, cty, crit } = fields;
  const isAllowed = alg === 'dir' && enc === 'A256GCM' && (zip ?? 'DEF') === 'DEF' && !crit;
  if (!isAllowed || wrappedKey?.length !== 0 || (iv.length !== 12 && iv.length !== 16)) {
    throw failure('decrypt-failed.algorithm');
  }
  try {
    const algorithm = { name: 'AES-GCM', iv, additionalData: utf8(parts[0] ?? '') };
    const bytes = new Uint8Array(await crypto.subtle.decrypt(algorithm, key, concat([ciphertext, tag])));
    return { bytes, contentType: stringOf(cty), compressed: zip === 'DEF' };
  } catch (cause) {
    throw failure('decrypt-failed', undefined, { cause });
  }
}
