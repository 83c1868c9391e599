import { snapshotOf } from './capture.js';
import { keystrokeOf, readingsOfKeys, type Keystroke } from './layouts.js';
import { FASTER_THAN_TYPING, keepsPace, SLOW_SCANNER } from './pace.js';

/** A licence has line ends all through it, so only this many milliseconds of silence end one. */
const SILENCE = 600;
/** More than a PDF417 code holds. */
const MAX_KEYS = 4096;
const FILE_TYPE = /(@.{0,4})?(ANSI |AAMVA)\d$/is;
const LINE_END: Keystroke = { key: '\n', code: '', shift: false };

interface Press extends Keystroke {
  time: number;
  /** Puts the field back as it was before this key. */
  restore?: () => void;
}

/** Takes the keys of a scanned driver's licence away from the page, whose forms its line ends would submit. */
export class LicenseCapture {
  #presses: Press[] = [];
  #timer?: ReturnType<typeof setTimeout>;
  #isUnderWay = false;

  constructor(private readonly onScanned: (barcode: string) => void) {}

  get isUnderWay(): boolean {
    return this.#isUnderWay;
  }

  /** Says whether the key is a licence's. `field` is the one that the key would be typed into. */
  press(event: KeyboardEvent, field?: HTMLElement): boolean {
    const keystroke = isLineEnd(event) ? LINE_END : keystrokeOf(event);
    if (!keystroke) return this.#isUnderWay;
    const restore = field && !this.#isUnderWay ? snapshotOf(field) : undefined;
    this.#presses.push({ ...keystroke, time: event.timeStamp, restore });
    if (this.#presses.length > (this.#isUnderWay ? MAX_KEYS : 16)) this.#presses.shift();
    if (!this.#isUnderWay) {
      const length = this.#startLength();
      if (!length) return false;
      this.#presses = this.#presses.slice(-length);
      this.#presses[0]?.restore?.();
      this.#isUnderWay = true;
    }
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#finish(), SILENCE);
    return true;
  }

  clear(): void {
    clearTimeout(this.#timer);
    this.#presses = [];
    this.#isUnderWay = false;
  }

  /** How many of the last keys begin a licence: `@` and a line end, or the file type where a scanner leaves those out. */
  #startLength(): number {
    const [end, at, before] = this.#presses.slice(-3).reverse();
    const isAt = at && (at.key === '@' || (at.code === 'Digit2' && at.shift));
    // A password manager may type a password that ends in `@`, and then Enter.
    const isFirst = at && (!before || at.time - before.time > SLOW_SCANNER || /^\]L\d@/.test(this.#text.slice(-5)));
    if (isAt && isFirst && end?.key === '\n' && end.time - at.time < FASTER_THAN_TYPING) return 2;
    const times = this.#presses.slice(-6).map(({ time }) => time);
    return keepsPace(times, FASTER_THAN_TYPING) ? (FILE_TYPE.exec(this.#text)?.[0].length ?? 0) : 0;
  }

  get #text(): string {
    return this.#presses.map(({ key }) => key).join('');
  }

  #finish(): void {
    // Only the layout that the scanner is set to makes `@` of the first key.
    const readings = [this.#text, ...readingsOfKeys(this.#presses)];
    const barcode = readings.find((reading) => reading.startsWith('@')) ?? this.#text;
    this.clear();
    this.onScanned(barcode);
  }
}

/** Scanners send a line feed as Enter, as Ctrl+J or as the down arrow, and a carriage return as Enter or Ctrl+M. */
function isLineEnd({ key, ctrlKey }: KeyboardEvent): boolean {
  return key === 'Enter' || key === 'ArrowDown' || (ctrlKey && /^[jm]$/i.test(key));
}
