import { encode } from 'jose/base64url';
import { calculateJwkThumbprint } from 'jose/jwk/thumbprint';
import { compactVerify } from 'jose/jws/compact/verify';
import { concat, fromBase64 } from '../base/bytes.js';
import { stringOf, type JsonObject } from '../base/json.js';
import type { Token } from './decode.js';

const COORDINATE_BYTES = 32;

export function isEs256({ header }: Token): boolean {
  return header.alg === 'ES256' && header.crit === undefined;
}

/** The one of `keys` that made the signature. */
export async function signerOf(token: Token, keys: readonly JsonObject[]): Promise<JsonObject | undefined> {
  if (!isEs256(token)) return undefined;
  for (const key of keys) if (await isSignedBy(token, key)) return key;
  return undefined;
}

async function isSignedBy({ jws }: Token, { x, y }: JsonObject): Promise<boolean> {
  const key = { kty: 'EC', crv: 'P-256', x: fullWidth(x), y: fullWidth(y) };
  try {
    await compactVerify(jws.replace(/(?<=\.)[^.]*$/, asBase64Url), key, { algorithms: ['ES256'] });
    return true;
  } catch {
    // Either another key's signature, or a key that is no point on the curve and so signed nothing.
    return false;
  }
}

/** Some issuers drop a coordinate's leading zero, or add one. */
function fullWidth(coordinate: unknown): string {
  return encode(concat([new Uint8Array(COORDINATE_BYTES), bytesOf(coordinate)]).subarray(-COORDINATE_BYTES));
}

/** Some issuers pad their base64, or write it in the other alphabet. */
function asBase64Url(written: unknown): string {
  return encode(bytesOf(written));
}

function bytesOf(base64: unknown): Uint8Array {
  return fromBase64(stringOf(base64) ?? '') ?? new Uint8Array();
}

/** Whether a key's id is its RFC 7638 thumbprint. */
export async function isNamedByThumbprint(key: JsonObject): Promise<boolean> {
  return asBase64Url(key.kid) === (await calculateJwkThumbprint(key));
}
