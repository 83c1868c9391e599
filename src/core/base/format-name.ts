import { sniff } from './media-type.js';

export function isGzip([first, second]: Uint8Array): boolean {
  return first === 0x1f && second === 0x8b;
}

/** What to call a binary file in a message, such as `PDF`. */
export function formatName(bytes: Uint8Array): string | undefined {
  return isGzip(bytes) ? 'GZIP' : sniff(bytes)?.replace(/.*\//, '').toUpperCase();
}
