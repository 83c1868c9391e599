import type * as Http from 'node:http';
import type { LookupFunction } from 'node:net';
import type { Readable } from 'node:stream';
import type { ByteStream } from '../base/bytes.js';
import type { Meter } from '../base/limits.js';
import { builtIn } from '../base/node.js';
import { failure } from '../base/problems.js';
import { isPublicAddress } from './policy.js';
import type { Incoming, Transport } from './transport.js';

/** Gives the addresses of a host name. */
type Resolver = (hostname: string) => Promise<string[]>;

interface Pinning {
  allowLocal?: boolean;
  resolve?: Resolver;
  /** Keeps a connection for the next request. */
  keepAlive?: boolean;
}

type Scheme = 'node:http' | 'node:https';
type Client = { request: typeof Http.request; agent: Http.Agent };

const HEADERS = { accept: '*/*', 'accept-encoding': 'gzip, br', 'user-agent': 'shl-elements' };
// Below the five seconds after which most servers drop an idle connection.
const IDLE_MS = 4000;

// Apart, so that a connection that was allowed to be local never serves a request that is not.
let anywhere: Transport | undefined;
let publicOnly: Transport | undefined;

/** What Node sends with, where the caller gave no `fetch`. */
export function nodeTransport(allowLocal: boolean): Transport {
  if (isFetchCustomised()) return allowLocal ? fetch : fetchIfPublic;
  const make = (): Transport => pinnedTransport({ allowLocal, keepAlive: true });
  return allowLocal ? (anywhere ??= make()) : (publicOnly ??= make());
}

/** A program that has mocked `fetch` or given it a proxy means that to hold for us too. So does another runtime. */
function isFetchCustomised(): boolean {
  const dispatcher = (globalThis as Record<symbol, object | undefined>)[Symbol.for('undici.globalDispatcher.1')];
  return !String(fetch).includes('internal/deps/undici') || (!!dispatcher && dispatcher.constructor.name !== 'Agent');
}

const fetchIfPublic: Transport = async (url, outgoing) => {
  await addressesOf(new URL(url).hostname.replace(/^\[|\]$/g, ''), false, systemResolver);
  return fetch(url, outgoing);
};

/**
 * Connects to the very addresses that it checked, where `fetch` would resolve the name again and could be rebound.
 * It is quicker, too. An address in the URL itself is not resolved: `checkUrl` answers for that.
 */
export function pinnedTransport({ allowLocal = false, resolve = systemResolver, keepAlive }: Pinning): Transport {
  const lookup: LookupFunction = (hostname, { all }, done) =>
    void addressesOf(hostname, allowLocal, resolve).then(
      (addresses) => {
        const found = addresses.map((address) => ({ address, family: address.includes(':') ? 6 : 4 }));
        done(null, all ? found : (found[0]?.address ?? ''), found[0]?.family);
      },
      (error: Error) => done(error, ''),
    );
  const clientOf = (scheme: Scheme): Client => {
    const { Agent, request } = builtIn(scheme) as typeof Http;
    return { request, agent: new Agent({ keepAlive, timeout: IDLE_MS, lookup }) };
  };
  const clients: Partial<Record<Scheme, Client>> = {};
  const send: Transport = (url, outgoing) =>
    new Promise((answer, reject) => {
      const { method, headers, body, signal } = outgoing;
      const scheme = url.startsWith('https:') ? 'node:https' : 'node:http';
      const { request, agent } = (clients[scheme] ??= clientOf(scheme));
      let isAnswered = false;
      const sent = request(url, { method, headers: { ...HEADERS, ...headers }, agent, signal });
      sent.on('response', (message) => {
        isAnswered = true;
        answer(incomingOf(message));
      });
      sent.on('error', (error: NodeJS.ErrnoException) => {
        // The server closed a kept connection. Only a GET is sent again: anything else might be counted twice.
        const wasStale = !isAnswered && sent.reusedSocket && error.code === 'ECONNRESET';
        if (wasStale && method === 'GET') answer(send(url, outgoing));
        else reject(error);
      });
      sent.end(body);
    });
  return send;
}

async function addressesOf(hostname: string, allowLocal: boolean, resolve: Resolver): Promise<string[]> {
  const addresses = await resolve(hostname);
  if (!addresses.length || !(allowLocal || addresses.every(isPublicAddress))) throw failure('blocked-url');
  return addresses;
}

async function systemResolver(hostname: string): Promise<string[]> {
  return (await builtIn('node:dns').promises.lookup(hostname, { all: true })).map(({ address }) => address);
}

function incomingOf(message: Http.IncomingMessage): Incoming {
  const get = (name: string): string | null => message.headers[name]?.toString() ?? null;
  const content = decoded(message);
  function countEncoded(count: Meter): void {
    if (content === message) return;
    message.on('data', ({ length }: Uint8Array) => {
      try {
        count(length);
      } catch (error) {
        content.destroy(error as Error);
      }
    });
  }
  return { status: message.statusCode ?? 0, headers: { get }, body: byteStream(content), countEncoded };
}

/** Inflates as it is read, so that a limit on bytes stops a bomb early. */
function decoded(message: Http.IncomingMessage): Readable {
  const encoding = message.headers['content-encoding']?.toLowerCase() ?? '';
  if (!/^((x-)?gzip|deflate|br)$/.test(encoding)) return message;
  const { constants, createBrotliDecompress, createUnzip } = builtIn('node:zlib');
  // An error's answer may name an encoding and have no body. A file that is cut off still fails its own tag.
  const decoder =
    encoding === 'br'
      ? createBrotliDecompress({ finishFlush: constants.BROTLI_OPERATION_FLUSH })
      : createUnzip({ finishFlush: constants.Z_SYNC_FLUSH });
  return builtIn('node:stream').pipeline(message, decoder, () => undefined); // The reader hears of any error.
}

function byteStream(stream: Readable): ByteStream {
  const chunks = (stream as AsyncIterable<Uint8Array, undefined>)[Symbol.asyncIterator]();
  const cancel = (): Promise<void> => Promise.resolve(void stream.destroy());
  return { cancel, getReader: () => ({ read: () => chunks.next(), cancel }) };
}
