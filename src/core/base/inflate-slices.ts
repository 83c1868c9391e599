import { Decompress, Inflate } from 'fflate';
import { concat, type Bytes } from './bytes.js';
import type { Meter } from './limits.js';

/** DEFLATE grows by up to 1,032 times, so a slice gives about 4 MB at most before anyone can count it. */
const SLICE_BYTES = 4096;
/** The first slices are smaller, for callers that only want the start. */
const FIRST_SLICE_BYTES = 128;

/** Inflates only as far as the caller reads. With `mayBeWrapped`, gzip and zlib pass too. Throws on damaged data. */
export function* inflateSlices(data: Uint8Array, mayBeWrapped = false): Generator<Uint8Array> {
  const chunks: Uint8Array[] = [];
  const stream = new (mayBeWrapped ? Decompress : Inflate)((chunk) => chunks.push(chunk));
  for (let start = 0; start < data.length;) {
    const end = start + Math.min(start + FIRST_SLICE_BYTES, SLICE_BYTES);
    stream.push(data.subarray(start, end), end >= data.length);
    yield* chunks.splice(0);
    start = end;
  }
}

export function inflateWhole(data: Uint8Array, count: Meter, mayBeWrapped = false): Bytes {
  const chunks: Uint8Array[] = [];
  for (const chunk of inflateSlices(data, mayBeWrapped)) {
    count(chunk.length);
    chunks.push(chunk);
  }
  return concat(chunks);
}
