import { zlibSync } from 'fflate';
import { concat, utf8, type Bytes } from '../core/base/bytes.js';
import { crc32 } from '../core/formats/crc32.js';
import { QUIET_ZONE, type QrCode } from './encode.js';

const BITS_PER_BYTE = 8;
const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
/** One bit deep and grey, with the only compression and filtering that there are, and not interlaced. */
const FORMAT = Uint8Array.of(1, 0, 0, 0, 0);
const NO_FILTER = 0;

/** Needs no canvas. At one bit a pixel, a module's row is exactly one byte. */
export function qrPng(code: QrCode): Bytes {
  const modules = code.size + 2 * QUIET_ZONE;
  const side = modules * BITS_PER_BYTE;
  const lines = Array.from({ length: side }, (_, line) => {
    const y = Math.floor(line / BITS_PER_BYTE) - QUIET_ZONE;
    const pixels = Array.from({ length: modules }, (_, x) => (code.get(x - QUIET_ZONE, y) ? 0 : 0xff));
    return Uint8Array.of(NO_FILTER, ...pixels);
  });
  const header = chunk('IHDR', uint32(side), uint32(side), FORMAT);
  return concat([SIGNATURE, header, chunk('IDAT', zlibSync(concat(lines))), chunk('IEND')]);
}

function chunk(type: string, ...data: Uint8Array[]): Bytes {
  const typed = concat([utf8(type), ...data]);
  return concat([uint32(typed.length - type.length), typed, uint32(crc32(typed))]);
}

function uint32(value: number): Bytes {
  return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
}
