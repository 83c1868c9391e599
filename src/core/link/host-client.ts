import { decode } from '../base/encoding.js';
import { isObject, parseJson } from '../base/json.js';
import { limitsFrom, type Meter } from '../base/limits.js';
import { pageHost } from '../base/platform.js';
import { failure } from '../base/problems.js';
import type { OpenOptions } from '../base/types.js';
import { bodyOf, pause, retryAfterOf } from './answer.js';
import { parseManifest, type Manifest } from './manifest.js';
import type { ParsedLink } from './payload.js';
import { checkUrl } from './policy.js';
import { request, type Answer } from './request.js';

// A longer `Retry-After` is reported at once, since a silent wait looks like a hang.
const MAX_WAIT_SECONDS = 2;
// What a host answers for a location that is expired or used. Signed storage URLs give 400 or 403.
const STALE = [400, 401, 403, 404, 410];

/** The requests that a link's host understands. It never sees the key. */
export class HostClient {
  constructor(
    private readonly link: Pick<ParsedLink, 'url' | 'flags'>,
    private readonly options: OpenOptions,
    private readonly count: Meter,
  ) {}

  /** A direct link is given the shape of a manifest with one file. */
  async manifest(): Promise<Manifest> {
    const { passcode, now } = this.options;
    const recipient = this.options.recipient?.trim() || pageHost() || 'shl';
    const url = checkUrl(this.link.url, this.options.allowLocal);
    const isDirect = this.link.flags.includes('U');
    if (isDirect) url.search += `${url.search && '&'}recipient=${encodeURIComponent(wellFormed(recipient))}`;
    else if (this.link.flags.includes('P') && !passcode) throw failure('passcode-required');

    const answer = await this.#ask(url, isDirect ? undefined : { recipient, passcode: passcode || undefined });
    if (answer.status === 401 && !isDirect) throw refusal(answer, passcode);
    const text = decode(bodyOf(answer, now));
    const manifest = isDirect ? { files: [{ embedded: text }] } : parseManifest(text, limitsFrom(this.options));
    return { ...manifest, retryAfter: retryAfterOf(answer.headers, now) };
  }

  /** The JWE at a location, or `undefined` where the location has gone stale. */
  async located(location: string): Promise<string | undefined> {
    const answer = await this.#ask(checkUrl(location, this.options.allowLocal));
    return STALE.includes(answer.status) ? undefined : decode(bodyOf(answer, this.options.now));
  }

  async #ask(url: URL, body?: { recipient: string; passcode?: string }): Promise<Answer> {
    const answer = await this.#send(url, body);
    const wait = answer.status === 429 && !body?.passcode ? retryAfterOf(answer.headers, this.options.now) : undefined;
    if (wait === undefined || wait > MAX_WAIT_SECONDS) return answer;
    await pause(wait, this.options.signal);
    return this.#send(url, body);
  }

  /** A relay is sent `{ url, body? }`, and answers as the host did. */
  #send(url: URL, body?: object): Promise<Answer> {
    const { relay } = this.options;
    const json = relay ? { url, body } : body;
    const post = json && { method: 'POST' as const, headers: { 'content-type': 'application/json' } };
    const call = { ...post, body: json && JSON.stringify(json), configured: !!relay, count: this.count };
    return request(relay || url, call, this.options);
  }
}

/** `encodeURIComponent` throws on half a surrogate pair. */
function wellFormed(text: string): string {
  return text.replace(/\p{Surrogate}/gu, '\ufffd');
}

function refusal(answer: Answer, passcode?: string): Error {
  const body = parseJson(decode(answer.body));
  const count = isObject(body) && /^\d+$/.test(JSON.stringify(body.remainingAttempts ?? '').replaceAll('"', ''));
  const remainingAttempts = count ? Number(body.remainingAttempts) : undefined;
  if (!passcode) return failure('passcode-required', undefined, { remainingAttempts });
  if (remainingAttempts === undefined) return failure('wrong-passcode');
  const key = remainingAttempts ? 'wrong-passcode.counted' : 'wrong-passcode.locked';
  return failure(key, { count: remainingAttempts }, { remainingAttempts });
}
