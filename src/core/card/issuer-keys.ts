import { objectsOf, type JsonObject } from '../base/json.js';
import { parseUrl } from '../link/policy.js';

import type { Documents } from './documents.js';

/** Short, because the key set is also where a new revocation list is announced. */
const MAX_AGE = 10 * 60_000;

/** Whether a path can be added to `iss` to find its keys. The network policy is a separate check. */
export function isIssuerUrl(iss: unknown): iss is string {
  return typeof iss === 'string' && /^https?:\/\/[^\s?#\\@]+(\/[^\s?#\\]*)?$/i.test(iss) && !!parseUrl(iss);
}

export function wellKnown(issuer: string, path: string): string {
  return `${issuer.replace(/\/$/, '')}/.well-known/${path}`;
}

/** One key may be listed several times, with different certificate chains. */
export function signingKeys(keys: readonly JsonObject[], id: unknown): JsonObject[] {
  return keys.filter(
    ({ kid, kty, crv, use = 'sig', alg = 'ES256' }) =>
      kid === id && kty === 'EC' && crv === 'P-256' && use === 'sig' && alg === 'ES256',
  );
}

/** The keys that an issuer publishes under one id, or `undefined` where its key set cannot be had. */
export async function publishedKeys(
  issuer: string,
  kid: unknown,
  documents: Documents,
): Promise<JsonObject[] | undefined> {
  const keys = await documents.get({
    url: wellKnown(issuer, 'jwks.json'),
    read: (json) => (Array.isArray(json.keys) ? objectsOf(json.keys) : undefined),
    maxAge: MAX_AGE,
    suffices: (copy) => signingKeys(copy, kid).length > 0,
  });
  return keys && signingKeys(keys, kid);
}
