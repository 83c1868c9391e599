import { firstObject, objectsOf, stringOf, type JsonObject } from '../base/json.js';
import type { Attestation, OpenOptions } from '../base/types.js';
import { dateOfClaim, decodeToken, type Token } from './decode.js';
import { Documents } from './documents.js';
import { isEs256, signerOf } from './es256.js';
import { isIssuerUrl, publishedKeys } from './issuer-keys.js';
import { ATTESTATION_URL } from './uris.js';

/** The record is worth more than the name of its app, so it waits no longer than this. */
const PATIENCE = 2000;
const MAX_TOKEN_BYTES = 16_384;

/** Checks which app made a patient-shared bundle. Only apps on the page's list are contacted. Never rejects. */
export async function checkAttestation(bundle: JsonObject, options: OpenOptions): Promise<Attestation | undefined> {
  const extension = objectsOf(firstObject(bundle.meta).extension).find(({ url }) => url === ATTESTATION_URL);
  if (!extension) return undefined;
  const jws = stringOf(extension.valueString)?.trim() ?? '';
  const token = await decodeToken(jws, { maxFileBytes: MAX_TOKEN_BYTES }).catch(() => undefined);
  const app = token?.claims.iss;
  if (!token || !isIssuerUrl(app)) return { status: 'invalid', app: '' };
  const listed = [options.apps ?? []]
    .flat()
    .map((entry) => (typeof entry === 'string' ? { iss: entry } : entry))
    .find(({ iss }) => iss === app);
  if (!listed) return { status: 'unlisted', app };
  const status = await statusOf(token, app, options);
  return { status, app, ...(status === 'verified' && 'name' in listed && { name: listed.name }) };
}

async function statusOf(token: Token, app: string, options: OpenOptions): Promise<Attestation['status']> {
  const { header, claims } = token;
  if (!isEs256(token) || !stringOf(header.kid) || !dateOfClaim(claims.iat) || !stringOf(claims.jti)) return 'invalid';
  const patience = new AbortController();
  const giveUp = (): void => patience.abort();
  const timer = setTimeout(giveUp, PATIENCE);
  options.signal?.addEventListener('abort', giveUp);
  const documents = new Documents({ ...options, signal: patience.signal });
  const keys = await publishedKeys(app, header.kid, documents).catch(() => undefined);
  clearTimeout(timer);
  options.signal?.removeEventListener('abort', giveUp);
  if (!keys || !('subtle' in crypto)) return 'unchecked';
  return (await signerOf(token, keys)) ? 'verified' : 'invalid';
}
