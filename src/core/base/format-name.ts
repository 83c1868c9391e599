import { sniff } from './media-type.js';

export function isGzip([first, second]: Uint8Array): boolean {
  return first === 0x1f && second === 0x8b;
}

/** What to call a binary file in a message, such as `PDF`. */
export function formatName(bytes: Uint8Array): string | undefined {
  const isHeif = /^.{4}ftyp(hei|hev|m[is]f1)/s.test(String.fromCharCode(...bytes.subarray(0, 12)));
  if (isHeif) return 'HEIC';
  return isGzip(bytes) ? 'GZIP' : sniff(bytes)?.replace(/.*\//, '').toUpperCase();
}
