/** Milliseconds to a key that no typist keeps up, and that all but the slowest scanners beat. */
export const FASTER_THAN_TYPING = 60;
/** The same for the slowest scanners. It serves only where nobody would be typing such text. */
export const SLOW_SCANNER = 110;

/** Whether the last few keys came at `pace` or faster. It takes the median, since a wireless scanner may stall. */
export function keepsPace(times: readonly number[], pace: number): boolean {
  const recent = times.slice(-9);
  const gaps = recent.slice(1).map((time, at) => time - recent[at]!);
  return gaps.length >= 4 && gaps.sort((a, b) => a - b)[gaps.length >> 1]! < pace;
}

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
