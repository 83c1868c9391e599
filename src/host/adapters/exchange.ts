import type { Handler } from '../host.js';

// By shape, so that these types compile without Node's own.
export interface NodeRequest {
  method?: string;
  url?: string;
  rawHeaders: string[];
  socket: { remoteAddress?: string };
  readableEnded: boolean;
  iterator(options: { destroyOnReturn: boolean }): AsyncIterator<Uint8Array>;
  destroy(): unknown;
}

export interface NodeResponse {
  writeHead(status: number, headers: Record<string, string>): unknown;
  end(body?: Uint8Array): unknown;
}

/** What a framework knows better than the raw request. */
interface Known {
  url?: string;
  address?: string;
  body?: string | Uint8Array;
}

const MAX_DISCARDED_BYTES = 32 * 2 ** 20;

/** Carries one request from Node's server to a handler, and its answer back. */
export async function exchange(
  handle: Handler,
  incoming: NodeRequest,
  outgoing: NodeResponse,
  known: Known = {},
): Promise<void> {
  const chunks = incoming.iterator({ destroyOnReturn: false });
  const request = requestOf(incoming, chunks, known);
  const response = request
    ? await handle(request, { address: known.address ?? incoming.socket.remoteAddress })
    : Response.json({ code: 'invalid-request', message: 'The request cannot be read.' }, { status: 400 });
  const body = new Uint8Array(await response.arrayBuffer());
  const headers = Object.fromEntries(response.headers);
  if (response.status !== 204 && response.status !== 304) headers['content-length'] = `${body.length}`;
  // Before the answer ends, since Node would then read the rest itself, without limit.
  if (!incoming.readableEnded) void discardRest(incoming, chunks);
  outgoing.writeHead(response.status, headers);
  outgoing.end(body);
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

function requestOf(incoming: NodeRequest, chunks: AsyncIterator<Uint8Array>, known: Known): Request | undefined {
  const { method = 'GET', rawHeaders } = incoming;
  const headers: [string, string][] = [];
  for (let at = 0; at < rawHeaders.length; at += 2) {
    const [name = '', value = ''] = rawHeaders.slice(at, at + 2);
    if (!name.startsWith(':')) headers.push([name, value]); // Not the pseudo-headers of HTTP/2
  }
  const body = method === 'GET' || method === 'HEAD' ? undefined : (known.body ?? streamOf(chunks));
  const path = (known.url ?? incoming.url ?? '/').replace(/^\w+:\/\/[^/]*/, '');
  try {
    // The Host header is the requester's to forge, so no URL is made from it.
    return new Request(`http://localhost${path}`, { method, headers, body, duplex: 'half' } as RequestInit);
  } catch {
    return undefined; // Such as TRACE, which a Request cannot carry
  }
}

function streamOf(chunks: AsyncIterator<Uint8Array>): ReadableStream<Uint8Array> {
  return new ReadableStream(
    {
      async pull(controller) {
        const next = await chunks.next();
        if (next.done) controller.close();
        else controller.enqueue(next.value);
      },
    },
    { highWaterMark: 0 },
  );
}
