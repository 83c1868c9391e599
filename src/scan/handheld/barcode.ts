import { FASTER_THAN_TYPING, keepsPace } from './pace.js';

/** Product numbers, record numbers, labels in capitals, addresses and other long texts. */
const BARCODE_SHAPE = /\d{5}|^[^a-z]+$|:\/|.{24}/;
/** The shortest product barcode. */
const MIN_LENGTH = 8;

/**
 * Whether a handheld scanner typed this text, given when each key came. Pace alone does not tell, since a password
 * manager types as fast.
 */
export function isBarcode(text: string, times: readonly number[]): boolean {
  return text.length >= MIN_LENGTH && BARCODE_SHAPE.test(text) && keepsPace(times, FASTER_THAN_TYPING);
}
