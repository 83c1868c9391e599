import { concat, readAll, type Bytes } from './bytes.js';
import { decode } from './encoding.js';
import { ShlError } from './error.js';
import type { Meter } from './limits.js';
import { builtIn, isNode } from './node.js';
import { failure, loaded } from './problems.js';

export interface Inflated {
  bytes: Bytes;
  /** False where the sender wrapped the data as zlib, or declared compression and applied none. */
  conforms: boolean;
}

// Browsers inflate each chunk whole before the first byte can be counted, and DEFLATE grows by up to 1,032 times.
const SLICE_BYTES = 16_384;
// Up to this size, Node inflates a file in less time than it takes to set up a stream.
const AT_ONCE_BYTES = 2 ** 20;

/** Undoes `zip: "DEF"` on data whose tag or signature has been checked, counting bytes as they come out. */
export async function inflate(data: Bytes, count: Meter, signal?: AbortSignal): Promise<Inflated> {
  const attempt = (raw: boolean): Promise<Bytes | undefined> =>
    (isNode ? inflateInNode : inflateInBrowser)(data, raw, count, signal).catch((error: unknown) => {
      signal?.throwIfAborted();
      if (error instanceof ShlError) throw error;
      return undefined;
    });
  const raw = await attempt(true);
  if (raw?.length) return { bytes: raw, conforms: true };
  const isPlain = /^\s*(\{|%PDF-)/.test(decode(data.subarray(0, 64)));
  const bytes = isPlain ? data : await attempt(false);
  if (!bytes) throw failure('invalid-content.deflate');
  return { bytes, conforms: false };
}

async function inflateInNode(data: Bytes, raw: boolean, count: Meter, signal?: AbortSignal): Promise<Bytes> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of inflatedByNode(data, raw)) {
    signal?.throwIfAborted();
    count(chunk.length);
    chunks.push(chunk);
  }
  return concat(chunks);
}

function inflatedByNode(data: Bytes, raw: boolean): Iterable<Uint8Array> | AsyncIterable<Uint8Array> {
  const zlib = builtIn('node:zlib');
  try {
    if (data.length < AT_ONCE_BYTES / 16)
      return [zlib[raw ? 'inflateRawSync' : 'inflateSync'](data, { maxOutputLength: AT_ONCE_BYTES })];
  } catch {
    // Either larger than it looked, or damaged, which the stream will say again.
  }
  return zlib[raw ? 'createInflateRaw' : 'createInflate']({ chunkSize: 2 ** 18 }).end(data);
}

async function inflateInBrowser(data: Bytes, raw: boolean, count: Meter, signal?: AbortSignal): Promise<Bytes> {
  let at = 0;
  const slices = new ReadableStream<BufferSource>({
    pull: (controller) =>
      at < data.length ? controller.enqueue(data.subarray(at, (at += SLICE_BYTES))) : controller.close(),
  });
  try {
    return await readAll(slices.pipeThrough(new DecompressionStream(raw ? 'deflate-raw' : 'deflate')), count, signal);
  } catch (error) {
    if (error instanceof ShlError || signal?.aborted) throw error;
    // Older browsers have no such stream, and newer ones refuse bytes after the end, which Node and fflate accept.
    const { inflateWhole } = await loaded(import('./inflate-slices.js'));
    return inflateWhole(data, count, !raw);
  }
}
