import { readAll } from '../../core/base/bytes.js';
import type { Handler } from '../host.js';
import { json, type BodyReader, type PlainRequest, type Reply } from '../http.js';
import { shortcuts } from '../shortcuts.js';

// By shape, so that these types compile without Node's own.
export interface NodeRequest {
  method?: string;
  url?: string;
  rawHeaders: string[];
  socket: { remoteAddress?: string };
  readableEnded: boolean;
  /** Whether all of the body has arrived. */
  complete?: boolean;
  read(): Uint8Array | null;
  iterator(options: { destroyOnReturn: boolean }): AsyncIterator<Uint8Array>;
  destroy(): unknown;
}

export interface NodeResponse {
  writeHead(status: number, headers: Record<string, string>): unknown;
  end(body?: string | Uint8Array): unknown;
}

/** What a framework knows better than the raw request. */
interface Known {
  url?: string;
  address?: string;
  body?: string | Uint8Array;
}

type Chunks = () => AsyncIterator<Uint8Array>;

const MAX_DISCARDED_BYTES = 32 * 2 ** 20;

/** Carries one request from Node's server to a handler, and its answer back. */
export async function exchange(
  handle: Handler,
  incoming: NodeRequest,
  outgoing: NodeResponse,
  known: Known = {},
): Promise<void> {
  const path = (known.url ?? incoming.url ?? '/').replace(/^\w+:\/\/[^/]*/, '');
  const address = known.address ?? incoming.socket.remoteAddress;
  let iterator: AsyncIterator<Uint8Array> | undefined;
  const chunks: Chunks = () => (iterator ??= incoming.iterator({ destroyOnReturn: false }));
  const [, pathname = '', search = ''] = /^([^?#]*)([^#]*)/.exec(path) ?? [];
  const plain: PlainRequest = {
    method: incoming.method ?? 'GET',
    search,
    address,
    header: (name) => headerOf(incoming, name),
    body: bodyReader(incoming, chunks, known.body),
  };
  const {
    status = 200,
    headers = {},
    body,
  } = await (shortcuts.get(handle)?.(pathname, plain) ??
    throughFetch(handle, requestOf(incoming, path, chunks, known), address));
  if (status !== 204 && status !== 304) headers['content-length'] = `${Buffer.byteLength(body ?? '')}`;
  // Before the answer ends, since Node would then read the rest itself, without limit.
  if (iterator ? !incoming.readableEnded : !incoming.complete) void discardRest(incoming, chunks());
  outgoing.writeHead(status, headers);
  outgoing.end(body);
}

async function throughFetch(handle: Handler, request: Request | undefined, address?: string): Promise<Reply> {
  if (!request) return json({ code: 'invalid-request', message: 'The request cannot be read.' }, 400);
  const response = await handle(request, { address });
  const body = new Uint8Array(await response.arrayBuffer());
  return { status: response.status, headers: Object.fromEntries(response.headers), body };
}

function headerOf({ rawHeaders }: NodeRequest, name: string): string | undefined {
  const values = rawHeaders.filter((_, at) => at % 2 === 1 && rawHeaders[at - 1]?.toLowerCase() === name);
  return values.length ? values.join(', ') : undefined;
}

function bodyReader(incoming: NodeRequest, chunks: Chunks, known?: string | Uint8Array): BodyReader {
  return async (count) => {
    // A small body has usually arrived with the headers, and needs no stream.
    const whole = known ?? (incoming.complete ? (incoming.read() ?? '') : undefined);
    if (whole !== undefined) {
      const bytes = typeof whole === 'string' ? Buffer.from(whole) : whole;
      count(bytes.length);
      return bytes;
    }
    count(Number(headerOf(incoming, 'content-length')));
    let total = 0;
    return readAll(streamOf(chunks), (length) => count((total += length)));
  };
}

/** A sender that is cut off at once may never see why it was refused. One that keeps on sending is cut off. */
async function discardRest(incoming: NodeRequest, chunks: AsyncIterator<Uint8Array>): Promise<void> {
  try {
    for (let discarded = 0; discarded <= MAX_DISCARDED_BYTES;) {
      const next = await chunks.next();
      if (next.done) return;
      discarded += next.value.length;
    }
    incoming.destroy();
  } catch {
    // The sender has hung up.
  }
}

function requestOf(incoming: NodeRequest, path: string, chunks: Chunks, known: Known): Request | undefined {
  const { method = 'GET', rawHeaders } = incoming;
  const headers: [string, string][] = [];
  for (let at = 0; at < rawHeaders.length; at += 2) {
    const [name = '', value = ''] = rawHeaders.slice(at, at + 2);
    if (!name.startsWith(':')) headers.push([name, value]); // Not the pseudo-headers of HTTP/2
  }
  const body = method === 'GET' || method === 'HEAD' ? undefined : (known.body ?? streamOf(chunks));
  try {
    // The Host header is the requester's to forge, so no URL is made from it.
    return new Request(`http://localhost${path}`, { method, headers, body, duplex: 'half' } as RequestInit);
  } catch {
    return undefined; // Such as TRACE, which a Request cannot carry
  }
}

function streamOf(chunks: Chunks): ReadableStream<Uint8Array> {
  return new ReadableStream(
    {
      async pull(controller) {
        const next = await chunks().next();
        if (next.done) controller.close();
        else controller.enqueue(next.value);
      },
    },
    { highWaterMark: 0 },
  );
}
