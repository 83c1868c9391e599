import { encode } from 'jose/base64url';
import { CompactSign } from 'jose/jws/compact/sign';
import { deflateSync } from 'fflate';
import { utf8 } from '../../base/bytes.js';
import { stringifyMarked } from '../../base/decimals.js';
import { firstObject, isObject, listOf, objectsOf, type JsonObject } from '../../base/json.js';
import { isIssuerUrl } from '../issuer-keys.js';
import { ATTESTATION_URL, CARD_TYPE_BASE, HEALTH_CARD_TYPE } from '../uris.js';
import { publicKeyOf, type PrivateIssuerKey } from './keys.js';
import { minifyBundle } from './minify.js';
import { issueFailure } from './problems.js';
import { checkRid } from './revoke.js';

export interface SignOptions {
  /** The URL under which `.well-known/jwks.json` is published. */
  issuer: string;
  privateKey: PrivateIssuerKey;
  /** The clock, in milliseconds since 1970. Default: `Date.now`. */
  now?: () => number;
}

export interface SignCardOptions extends SignOptions {
  /** The id to revoke the card by. It must not identify the patient. Default: a random one. */
  rid?: string;
  expiresAt?: Date;
  /** Further types, as URIs or as short names such as `immunization`. */
  types?: readonly string[];
  /** `false` keeps ids, narrative and displays, for a card that will not go into a QR code. */
  minify?: boolean;
}

/**
 * Signs a FHIR R4 bundle as a SMART Health Card, and gives its JWS.
 * @example const card = await signCard(bundle, { issuer: 'https://example.org/cards', privateKey });
 */
export async function signCard(bundle: { resourceType: string }, options: SignCardOptions): Promise<string> {
  const { issuer, rid = randomRid(), expiresAt, types = [], minify = true, now = Date.now } = options;
  checkBundle(bundle);
  checkRid(rid);
  const nbf = Math.floor(now() / 1000);
  const exp = expiresAt === undefined ? undefined : Math.floor(new Date(expiresAt).getTime() / 1000);
  if (exp !== undefined && !(exp > nbf)) throw issueFailure('invalid-option.expiry');
  const vc = {
    type: [...new Set([HEALTH_CARD_TYPE, ...types.map((type) => (type.includes(':') ? type : CARD_TYPE_BASE + type))])],
    credentialSubject: { fhirVersion: '4.0.1', fhirBundle: minify ? minifyBundle(bundle) : bundle },
    rid,
  };
  const payload = deflateSync(utf8(stringifyMarked({ iss: issuer, nbf, exp, vc })), { level: 9 });
  return sign(payload, { zip: 'DEF' }, options);
}

/** A copy of a patient-shared bundle that says which app made it. `issuer` is the app's URL. The content is not signed. */
export async function attestBundle<Bundle extends { resourceType: string }>(
  bundle: Bundle,
  options: SignOptions,
): Promise<Bundle> {
  checkBundle(bundle);
  const { issuer, now = Date.now } = options;
  const claims = { iss: issuer, iat: Math.floor(now() / 1000), jti: crypto.randomUUID() };
  const valueString = await sign(utf8(JSON.stringify(claims)), {}, options);
  const meta = firstObject((bundle as JsonObject).meta);
  const others = objectsOf(meta.extension).filter(({ url }) => url !== ATTESTATION_URL);
  return { ...bundle, meta: { ...meta, extension: [...others, { url: ATTESTATION_URL, valueString }] } };
}

async function sign(payload: Uint8Array, header: object, { issuer, privateKey }: SignOptions): Promise<string> {
  // Plain HTTP is for an issuer under development, which only a reader on the same machine accepts.
  const isSecure = /^(https:|http:\/\/(localhost|127\.0\.0\.1|\[::1\])([:/]|$))/.test(issuer);
  if (!isIssuerUrl(issuer) || !isSecure || issuer.endsWith('/')) throw issueFailure('invalid-option.issuer');
  const { kid, kty, crv, x, y } = await publicKeyOf(privateKey);
  try {
    const signer = new CompactSign(payload).setProtectedHeader({ ...header, alg: 'ES256', kid });
    return await signer.sign({ kty, crv, x, y, d: privateKey.d });
  } catch {
    throw issueFailure('invalid-key'); // Without its cause, which might quote the key.
  }
}

function checkBundle(bundle: unknown): void {
  const entries = isObject(bundle) && bundle.resourceType === 'Bundle' ? listOf(bundle.entry) : [];
  const isSound = entries.length > 0 && entries.every((entry) => isObject(entry) && isObject(entry.resource));
  if (!isSound) throw issueFailure('invalid-content');
}

function randomRid(): string {
  // An id that starts with a hyphen reads as an option on a command line.
  return encode(crypto.getRandomValues(new Uint8Array(8))).replace(/^-/, 'A');
}
