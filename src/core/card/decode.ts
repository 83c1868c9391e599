import { fromBase64, type Bytes } from '../base/bytes.js';
import { decodeText } from '../base/encoding.js';
import { ShlError } from '../base/error.js';
import { inflate } from '../base/inflate.js';
import { firstObject, isObject, parseJson, stringOf, type JsonObject } from '../base/json.js';
import { limitsFrom, meter, type Meter } from '../base/limits.js';
import type { NetworkOptions } from '../base/types.js';
import { isCompactJws } from './card-text.js';
import { cardFailure } from './problems.js';

/** A compact JWS, taken apart. Nothing in it has been checked. */
export interface Token {
  jws: string;
  header: JsonObject;
  claims: JsonObject;
  /** The claims as they were written. */
  text: string;
}

export interface DecodedCard extends Token {
  /** The `vc` claim. */
  credential: JsonObject;
  bundle: JsonObject;
}

export async function decodeToken(jws: string, options: NetworkOptions, total?: Meter): Promise<Token> {
  const { maxFileBytes, maxDepth } = limitsFrom(options);
  const [head, payload] = isCompactJws(jws) ? jws.split('.', 2).map(fromBase64) : [];
  const header = head && parseJson(decodeText(head) ?? '', maxDepth);
  if (!isObject(header) || !payload) throw cardFailure('invalid-content.jws');
  const bytes = header.zip ? await inflated(payload, meter(maxFileBytes, total), options.signal) : payload;
  const text = decodeText(bytes) ?? '';
  const claims = parseJson(text, maxDepth);
  if (!isObject(claims)) throw cardFailure('invalid-content.jws');
  return { jws, header, claims, text };
}

async function inflated(payload: Bytes, count: Meter, signal?: AbortSignal): Promise<Bytes> {
  try {
    return (await inflate(payload, count, signal)).bytes;
  } catch (cause) {
    const isDamaged = cause instanceof ShlError && cause.code === 'invalid-content';
    throw isDamaged ? cardFailure('invalid-content.jws', undefined, { cause }) : cause;
  }
}

/** Reads a card without checking it. `total` counts what it inflates to, with the cards that it came with. */
export async function decodeCard(jws: string, options: NetworkOptions = {}, total?: Meter): Promise<DecodedCard> {
  const token = await decodeToken(jws, options, total);
  const credential = firstObject(token.claims.vc);
  const bundle = firstObject(credential.credentialSubject).fhirBundle;
  if (!isObject(bundle) || !stringOf(bundle.resourceType)) {
    throw cardFailure('invalid-content.claim', { name: 'fhirBundle' });
  }
  return { ...token, credential, bundle };
}

/** A claim in seconds since 1970, which may have a fraction. */
export function dateOfClaim(seconds: unknown): Date | undefined {
  const date = new Date(typeof seconds === 'number' ? seconds * 1000 : NaN);
  return Number.isNaN(date.getTime()) ? undefined : date;
}
