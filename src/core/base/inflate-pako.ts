import { Inflate } from 'pako';
import { concat, type Bytes } from './bytes.js';
import type { Meter } from './limits.js';

export function inflateWithPako(data: Bytes, raw: boolean, count: Meter): Bytes {
  const chunks: Uint8Array[] = [];
  const inflater = new Inflate({ raw });
  inflater.onData = (chunk: Uint8Array): void => {
    count(chunk.length);
    chunks.push(chunk);
  };
  inflater.push(data, true);
  if (inflater.err || !inflater.ended) throw new Error(inflater.msg);
  return concat(chunks);
}
