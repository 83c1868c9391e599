import { readAll, type Bytes } from '../base/bytes.js';
import { ShlError } from '../base/error.js';
import { stringOf } from '../base/json.js';
import { limitsFrom, meter, tooLarge, type Meter } from '../base/limits.js';
import { isNode } from '../base/node.js';
import { failure } from '../base/problems.js';
import type { NetworkOptions } from '../base/types.js';
import { nodeTransport } from './node-transport.js';
import { checkUrl, parseUrl } from './policy.js';
import type { HeaderReader, Incoming, Transport } from './transport.js';
import { watchdog } from './watchdog.js';

export interface Call {
  method?: 'GET' | 'POST' | 'PUT' | 'DELETE';
  headers?: Record<string, string>;
  body?: string;
  /** The page chose this URL itself, so it may be relative or local. Redirects from it are still checked. */
  configured?: boolean;
  /** Hears of each chunk of the answer, and may throw to end it. */
  count?: Meter;
}

export interface Answer {
  host: string;
  status: number;
  headers: HeaderReader;
  body: Bytes;
}

type RequestOptions = Omit<NetworkOptions, 'fetch'> & { fetch?: Transport };

const MAX_REDIRECTS = 3;

/** The one way out to the network: it holds the URL policy, the size limit and the stall timeout. */
export async function request(address: string | URL, call: Call, options: RequestOptions): Promise<Answer> {
  options.signal?.throwIfAborted();
  const url = call.configured ? configuredUrl(address) : checkUrl(address, options.allowLocal);
  const { host } = url;
  const { maxFileBytes, timeout } = limitsFrom(options);
  const watch = watchdog(timeout, () => failure('timeout', { host }), options.signal);
  try {
    const response = await Promise.race([
      followRedirects(url, call, { ...options, signal: watch.signal }),
      watch.barked,
    ]);
    if (Number(response.headers.get('content-length')) > maxFileBytes) throw tooLarge(maxFileBytes);
    const count = meter(maxFileBytes, (bytes) => {
      watch.feed();
      call.count?.(bytes);
    });
    watch.feed();
    if (isNode) response.countEncoded?.(meter(maxFileBytes));
    const body = response.body ? await readAll(response.body, count, watch.signal) : new Uint8Array();
    return { host, status: response.status, headers: response.headers, body };
  } catch (cause) {
    watch.signal.throwIfAborted();
    watch.abort();
    if (cause instanceof ShlError) throw cause;
    // Node says why, as with ENOTFOUND or CERT_HAS_EXPIRED. A browser never does.
    const reason = isNode ? stringOf((cause as { code?: unknown } | undefined)?.code) : undefined;
    throw failure(reason ? 'network.reason' : 'network', { host, reason }, { cause });
  } finally {
    watch.stop();
  }
}

function configuredUrl(address: string | URL): URL {
  return checkUrl(parseUrl(address, (globalThis as { location?: { href: string } }).location?.href) ?? '', true);
}

async function followRedirects(first: URL, call: Call, options: RequestOptions): Promise<Incoming> {
  const { allowLocal = false, signal } = options;
  const isConfigured = (url: URL): boolean => !!call.configured && url.origin === first.origin;
  const check = (url: URL | undefined): URL => checkUrl(url ?? '', allowLocal || (url && isConfigured(url)));
  let url = first;
  let { method = 'GET', headers, body } = call;
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const send: Transport = options.fetch ?? (isNode ? nodeTransport(allowLocal || isConfigured(url)) : fetch);
    const response = await send(url.href, {
      method,
      headers,
      body,
      signal,
      credentials: 'omit',
      referrerPolicy: 'no-referrer',
      cache: 'no-store',
      // A browser hides where a redirect leads, so there we can only check where it ended.
      redirect: isNode ? 'manual' : 'follow',
    });
    if (response.redirected) check(parseUrl(response.url ?? ''));
    const location = response.status >= 300 && response.status < 400 && response.headers.get('location');
    if (!location) return response;
    void response.body?.cancel();
    const next = check(parseUrl(location, url));
    if (response.status < 307) [method, body] = ['GET', undefined];
    // Other headers may be credentials, which are meant for one origin.
    if (next.origin !== url.origin) headers = body ? { 'content-type': 'application/json' } : undefined;
    url = next;
  }
  throw failure('network.redirects', { host: first.host });
}
