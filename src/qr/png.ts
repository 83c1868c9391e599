import { encode } from 'fast-png';
import type { Bytes } from '../core/base/bytes.js';
import { QUIET_ZONE, type QrCode } from './encode.js';

const BITS_PER_BYTE = 8;

/** Needs no canvas. At one bit a pixel, a module's row is exactly one byte. */
export function qrPng(code: QrCode): Bytes {
  const modules = code.size + 2 * QUIET_ZONE;
  const side = modules * BITS_PER_BYTE;
  const data = Uint8Array.from({ length: side * modules }, (_, at) =>
    code.get((at % modules) - QUIET_ZONE, Math.floor(at / side) - QUIET_ZONE) ? 0 : 0xff,
  );
  return encode({ width: side, height: side, data, depth: 1, channels: 1 }) as Bytes;
}
