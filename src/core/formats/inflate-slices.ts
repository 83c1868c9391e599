import { Decompress, Inflate } from 'fflate';

/** DEFLATE grows by up to 1,032 times, so a slice gives about 4 MB at most before anyone can count it. */
const SLICE_BYTES = 4096;

/** Inflates only as far as the caller reads. With `mayBeWrapped`, gzip and zlib pass too. Throws on damaged data. */
export function* inflateSlices(data: Uint8Array, mayBeWrapped = false): Generator<Uint8Array> {
  const chunks: Uint8Array[] = [];
  const stream = new (mayBeWrapped ? Decompress : Inflate)((chunk) => chunks.push(chunk));
  for (let at = 0; at < data.length; at += SLICE_BYTES) {
    stream.push(data.subarray(at, at + SLICE_BYTES), at + SLICE_BYTES >= data.length);
    yield* chunks.splice(0);
  }
}
