// Bytes and files are known by what they are, not by `instanceof`: a frame or a simulated DOM has classes of its own.
import type { Bytes } from './bytes.js';
import { isNode } from './node.js';

const classOf = (value: unknown): unknown => (value as { [Symbol.toStringTag]?: string } | null)?.[Symbol.toStringTag];

export function isBytes(value: unknown): value is Uint8Array {
  return classOf(value) === 'Uint8Array';
}

export function isArrayBuffer(value: unknown): value is ArrayBuffer {
  return classOf(value) === 'ArrayBuffer';
}

export function isBlob(value: unknown): value is Blob {
  return typeof (value as Partial<Blob> | null)?.arrayBuffer === 'function' || value instanceof Blob;
}

/** The same bytes as a plain `Uint8Array` of ours. Only shared memory is copied, since a Blob refuses it. */
export function ownBytes({ buffer, byteOffset, byteLength }: ArrayBufferView): Bytes {
  if (isArrayBuffer(buffer)) return new Uint8Array(buffer, byteOffset, byteLength);
  return new Uint8Array(buffer, byteOffset, byteLength).slice();
}

export async function blobBytes(blob: Blob): Promise<Bytes> {
  return new Uint8Array(await (isNode && !blob.arrayBuffer ? readInJsdom(blob) : blob.arrayBuffer()));
}

/** jsdom's Blob long had no other way to be read. */
function readInJsdom(blob: Blob): Promise<ArrayBuffer> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as ArrayBuffer);
    reader.onerror = () => reject(reader.error ?? new Error('The file could not be read.'));
    reader.readAsArrayBuffer(blob);
  });
}
