import { decodeText } from '../../base/encoding.js';
import { ShlError } from '../../base/error.js';
import { isObject, parseJson, type JsonObject } from '../../base/json.js';
import { failure } from '../../base/problems.js';
import { pause, retryAfterOf } from '../../link/answer.js';
import { parseUrl } from '../../link/policy.js';
import { request, type Call } from '../../link/request.js';
import { codeFailure } from '../problems.js';
import type { LookupOptions } from '../source.js';

export interface ServiceOptions {
  fetch?: typeof fetch;
  /** Milliseconds without a byte. Default: 10,000. */
  timeout?: number;
  /** Requests under way at once. Default: 16. */
  concurrency?: number;
  /** Further tries after a lost connection, a 429 or a server's error. Default: 2. */
  retries?: number;
}

export interface Reply {
  host: string;
  status: number;
  /** Empty where the body was not a JSON object. */
  json: JsonObject;
  retryAfter?: number;
}

/** In seconds. A service that asks for a longer wait is reported, not waited for. */
const [FIRST_BACK_OFF, LONGEST_WAIT] = [0.25, 60];

/** Calls one service politely: a few requests at a time, backing off when it fails and waiting when it asks. */
export class Caller {
  readonly #queue: (() => void)[] = [];
  /** Once the service is out of reach, the rest of that lookup need not wait to find the same. */
  readonly #outages = new WeakMap<LookupOptions, ShlError>();
  #running = 0;
  #quietUntil = 0;

  constructor(private readonly options: ServiceOptions) {}

  /** Resolves to the last reply, whatever its status. Rejects where there was none. */
  async send(url: string, call: Call, lookup: LookupOptions): Promise<Reply> {
    if (this.#running < Math.max(1, this.options.concurrency ?? 16)) this.#running++;
    else await new Promise<void>((resolve) => this.#queue.push(resolve));
    try {
      const outage = this.#outages.get(lookup);
      if (outage) throw outage;
      const reply = await this.#persist(url, call, lookup.signal);
      if (reply.status === 429) throw problemOf(reply);
      return reply;
    } catch (error) {
      // A refused POST may only be a page's CORS check, which a GET can still pass.
      const mayPassAsGet = call.method === 'POST' && (error as ShlError).code === 'network';
      if (error instanceof ShlError && !mayPassAsGet) this.#outages.set(lookup, error);
      throw error;
    } finally {
      const next = this.#queue.shift();
      if (next) next();
      else this.#running--;
    }
  }

  async #persist(url: string, call: Call, signal?: AbortSignal): Promise<Reply> {
    const { retries = 2 } = this.options;
    for (let attempt = 0; ; attempt++) {
      while (Date.now() < this.#quietUntil) await pause((this.#quietUntil - Date.now()) / 1000, signal);
      const isLast = attempt >= retries;
      const reply = await this.#once(url, call, signal).catch((error: unknown) => {
        if (isLast || (error as ShlError).code !== 'network') throw error;
      });
      if (reply && (isLast || !isTransient(reply) || (reply.retryAfter ?? 0) > LONGEST_WAIT)) return reply;
      // What the service asks for holds for every request. Our own back-off is spread, so that they do not return together.
      if (reply?.retryAfter) this.#quietUntil = Math.max(this.#quietUntil, Date.now() + reply.retryAfter * 1000);
      else await pause(FIRST_BACK_OFF * 2 ** attempt * (0.5 + Math.random() / 2), signal);
    }
  }

  async #once(url: string, call: Call, signal?: AbortSignal): Promise<Reply> {
    const { fetch, timeout = 10_000 } = this.options;
    const { host, status, headers, body } = await request(
      url,
      { ...call, configured: true },
      { fetch, timeout, signal },
    );
    const json = parseJson(decodeText(body) ?? '');
    return { host, status, json: isObject(json) ? json : {}, retryAfter: retryAfterOf(headers) };
  }
}

function isTransient({ status, json }: Reply): boolean {
  return status === 429 ? json.code !== 'QUOTA_EXCEEDED' : status >= 500 && status !== 501;
}

/** The coded error for a reply that did not answer the question. It never quotes the service's own words. */
export function problemOf({ host, status, json, retryAfter }: Reply): ShlError {
  if (status === 401 || status === 403) return codeFailure('unauthorized', { host, status });
  if (json.code === 'QUOTA_EXCEEDED') return codeFailure('rate-limited.quota', { host });
  if (status === 429)
    return failure(retryAfter ? 'rate-limited.timed' : 'rate-limited', { host, seconds: retryAfter }, { retryAfter });
  return status >= 300 ? failure('network.status', { host, status }) : codeFailure('invalid-answer', { host });
}

export function inBatches<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));
}

/** A service's base URL, ending in a slash. It may be relative to the page. */
export function baseOf(address: string): URL {
  const url = parseUrl(address, (globalThis as { location?: { href: string } }).location?.href);
  if (!url || !/^https?:$/.test(url.protocol) || url.username) throw codeFailure('invalid-option.url');
  return new URL(url.origin + url.pathname.replace(/\/*$/, '/'));
}
