import * as base64url from 'jose/base64url';
import type { Meter } from './limits.js';
import { builtIn, isNode } from './node.js';

export type Bytes = Uint8Array<ArrayBuffer>;

/** As much of a `ReadableStream` as reading it to its end needs. */
export interface ByteStream {
  getReader(): { read(): Promise<{ value?: Uint8Array }>; cancel(): Promise<void> };
  cancel(): Promise<void>;
}

const nodeBuffer = isNode ? builtIn('node:buffer') : undefined;

export function utf8(text: string): Bytes {
  const bytes = new TextEncoder().encode(text);
  // Under a simulated DOM the encoder is Node's and `Uint8Array` is not, and `jose` checks the class.
  return isNode ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length) : bytes;
}

/** Decodes either base64 alphabet, with or without padding and line breaks. Gives `undefined` for anything else. */
export function fromBase64(text: string): Bytes | undefined {
  const decoded = isNode ? nodeBuffer?.Buffer.from(text, 'base64') : undefined;
  // Node skips what is not base64, so its answer only counts where the length shows that it skipped nothing.
  if (decoded && text.length % 4 !== 1 && decoded.length === (text.length * 3) >> 2) {
    return decoded.byteLength === decoded.buffer.byteLength ? new Uint8Array(decoded.buffer) : new Uint8Array(decoded);
  }
  const native = Uint8Array as { fromBase64?: (text: string, options: { alphabet: string }) => Bytes };
  try {
    const isUrlSafe = text.includes('-') || text.includes('_');
    if (native.fromBase64) return native.fromBase64(text, { alphabet: isUrlSafe ? 'base64url' : 'base64' });
  } catch {
    // Mixed alphabets get the slower way below.
  }
  try {
    const binary = atob(text.replaceAll('-', '+').replaceAll('_', '/'));
    const bytes = new Uint8Array(binary.length);
    for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
    return bytes;
  } catch {
    return undefined;
  }
}

export function concat(chunks: readonly Uint8Array[]): Bytes {
  const joined = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    joined.set(chunk, at);
    at += chunk.length;
  }
  return joined;
}

/** Reads a stream to its end. It is cancelled as soon as `count` throws or `signal` aborts. */
export async function readAll(stream: ByteStream, count: Meter, signal?: AbortSignal): Promise<Bytes> {
  const reader = stream.getReader();
  const cancel = (): void => void reader.cancel().catch(() => undefined); // A failed stream has nothing to cancel.
  const chunks: Uint8Array[] = [];
  signal?.addEventListener('abort', cancel);
  try {
    for (;;) {
      signal?.throwIfAborted();
      const { value } = await reader.read();
      if (!value) break;
      count(value.length);
      chunks.push(value);
    }
    signal?.throwIfAborted();
    return concat(chunks);
  } catch (error) {
    cancel();
    throw error;
  } finally {
    signal?.removeEventListener('abort', cancel);
  }
}

/** As FHIR wants an attachment's data: the standard alphabet, padded. */
export function base64Binary(bytes: Uint8Array): string {
  const text = base64url.encode(bytes).replaceAll('-', '+').replaceAll('_', '/');
  return text.padEnd(Math.ceil(text.length / 4) * 4, '=');
}
