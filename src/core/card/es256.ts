// WebCrypto rather than `jose`, which would double what a page loads to check a card.
import { concat, fromBase64, utf8 } from '../base/bytes.js';
import { stringOf, type JsonObject } from '../base/json.js';
import type { Token } from './decode.js';

const ES256 = { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' };
const COORDINATE_BYTES = 32;
const UNCOMPRESSED_POINT = Uint8Array.of(4);

export function isEs256({ header }: Token): boolean {
  return header.alg === 'ES256' && header.crit === undefined;
}

/** The one of `keys` that made the signature. */
export async function signerOf(token: Token, keys: readonly JsonObject[]): Promise<JsonObject | undefined> {
  // A key that is no point on the curve signed nothing.
  for (const key of keys) if (await isSignedBy(token, key).catch(() => false)) return key;
  return undefined;
}

async function isSignedBy(token: Token, { x, y }: JsonObject): Promise<boolean> {
  const [header, payload, written = ''] = token.jws.split('.');
  const signature = fromBase64(written);
  if (!isEs256(token) || !signature) return false;
  const point = concat([UNCOMPRESSED_POINT, fullWidth(x), fullWidth(y)]);
  const key = await crypto.subtle.importKey('raw', point, ES256, false, ['verify']);
  return crypto.subtle.verify(ES256, key, signature, utf8(`${header}.${payload}`));
}

/** Some issuers drop a coordinate's leading zero, or add one. */
function fullWidth(coordinate: unknown): Uint8Array {
  const bytes = fromBase64(stringOf(coordinate) ?? '') ?? new Uint8Array();
  return concat([new Uint8Array(COORDINATE_BYTES), bytes]).subarray(-COORDINATE_BYTES);
}

/** Whether a key's id is its RFC 7638 thumbprint. */
export async function isNamedByThumbprint({ kid, crv, kty, x, y }: JsonObject): Promise<boolean> {
  const digest = await crypto.subtle.digest('SHA-256', utf8(JSON.stringify({ crv, kty, x, y })));
  return String(fromBase64(String(kid))) === String(new Uint8Array(digest));
}
