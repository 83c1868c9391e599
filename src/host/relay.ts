import { decode } from '../core/base/encoding.js';
import { ShlError } from '../core/base/error.js';
import { isObject, parseJson, stringOf, type JsonObject } from '../core/base/json.js';
import { pinnedTransport } from '../core/link/node-transport.js';
import { request as send, type Answer } from '../core/link/request.js';
import { bodyOf, json, jsonBody, type Reply } from './http.js';
import { invalid, Refusal, wrongMethod } from './refusal.js';

export interface RelayOptions {
  /** Bytes in one answer. Default: 64 MB. */
  maxFileBytes?: number;
  /** Milliseconds without a byte. Default: 10,000. */
  timeout?: number;
  /** Permits `http:`, and loopback or private addresses. For development only. */
  allowLocal?: boolean;
  /** Gives the addresses of a host name. Default: the system's resolver. */
  resolve?: (hostname: string) => Promise<string[]>;
}

const MAX_REQUEST_BYTES = 16_384;
/** However steadily a host drips, an exchange ends after this many timeouts. */
const TIMEOUTS_IN_ALL = 12;
const PASSED_ON = ['blocked-url', 'too-large', 'timeout'] as const;
const COMPACT_JWE = /^\s*[\w=-]+\.\.[\w=+/-]+\.[\w=+/-]*\.[\w=+/-]+\s*$/;

/** Fetches a manifest or a file for a page that the link's own host will not answer. It is never sent the key. */
export async function relay(request: Request, options: RelayOptions): Promise<Reply> {
  if (request.method !== 'POST') throw wrongMethod('POST');
  const { url, body } = await jsonBody(bodyOf(request), MAX_REQUEST_BYTES);
  if (typeof url !== 'string') throw invalid('Give the address to fetch, in “url”.');
  const { allowLocal, resolve, maxFileBytes, timeout = 10_000 } = options;
  const call = body === undefined ? {} : manifestCall(body);
  const signal = AbortSignal.timeout(timeout * TIMEOUTS_IN_ALL);
  const answer = await send(url, call, {
    allowLocal,
    maxFileBytes,
    timeout,
    signal,
    fetch: pinnedTransport({ allowLocal, resolve }),
  }).catch((error: unknown) => {
    const code = error instanceof ShlError ? error.code : 'timeout';
    throw new Refusal(PASSED_ON.find((known) => known === code) ?? 'network', (error as Error).message);
  });
  return passOn(answer, body !== undefined);
}

/** Only the fields of a manifest request go on, so the relay cannot be made to post anything else. */
function manifestCall(body: unknown): { method: 'POST'; headers: Record<string, string>; body: string } {
  if (!isObject(body) || !stringOf(body.recipient)) throw invalid('“body” must be a manifest request.');
  const { recipient, passcode, embeddedLengthMax } = body;
  const fields = {
    recipient,
    passcode: typeof passcode === 'string' ? passcode : undefined,
    embeddedLengthMax: typeof embeddedLengthMax === 'number' ? embeddedLengthMax : undefined,
  };
  return { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(fields) };
}

/** Only a manifest, a JWE or a count of attempts comes back, so the relay cannot be used to read the web. */
function passOn({ status, headers, body, host }: Answer, isManifest: boolean): Reply {
  const retryAfter = headers.get('retry-after');
  const kept: Record<string, string> = retryAfter ? { 'retry-after': retryAfter } : {};
  const text = decode(body);
  const fields = fieldsIn(text);
  if (status >= 400 && status < 600) {
    const count = fields?.remainingAttempts;
    const isCount = ['number', 'string'].includes(typeof count) && /^\d{1,9}$/.test(String(count));
    return json({ remainingAttempts: isCount ? Number(count) : undefined }, status, kept);
  }
  if (status >= 300 || !(isManifest ? Array.isArray(fields?.files) : COMPACT_JWE.test(text))) {
    throw new Refusal('network', `${host} did not answer with a manifest or an encrypted file.`);
  }
  return { headers: { ...kept, 'content-type': isManifest ? 'application/json' : 'application/jose' }, body };
}

function fieldsIn(text: string): JsonObject | undefined {
  try {
    const value = parseJson(text);
    return isObject(value) ? value : undefined;
  } catch {
    return undefined; // Nested too deep to be a manifest
  }
}
