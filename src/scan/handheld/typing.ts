import { isHealthText } from '../health-text.js';
import type { Keystroke } from './layouts.js';
import { repair } from './repair.js';

/** Milliseconds of silence that end a scan without Enter, where it is plainly whole. */
const SHORT_SILENCE = 150;
/** The same for a chunk, which may not be. */
const LONG_SILENCE = 600;
/** Keys before a longer pause than this belong to something else. Bluetooth scanners stall for less. */
const FORGET_AFTER = 2000;
/** A run of this many keys, at no more than `BURST_PACE` milliseconds each, is no person's. */
const BURST_LENGTH = 5;
const BURST_PACE = 35;
const MAX_KEYS = 8192;

export interface TypingListener {
  /** The text of the field that the keys go into, where they go into one. */
  fieldText(): string | undefined;
  /** `text` is repaired where that was possible, and as typed where not. */
  onTyped(text: string): void;
}

/** Gathers keys into scans. */
export class Typing {
  #keys: (Keystroke & { time: number })[] = [];
  #timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly listener: TypingListener) {}

  /** Whether the last keys came at a scanner's pace. */
  get isBurst(): boolean {
    const [first, last] = [this.#keys.at(-BURST_LENGTH), this.#keys.at(-1)];
    return !!first && !!last && last.time - first.time < BURST_LENGTH * BURST_PACE;
  }

  press({ key, code, shiftKey, timeStamp, ctrlKey, altKey, metaKey }: KeyboardEvent): void {
    if (key === 'Backspace' || key === 'Delete') return this.clear();
    // Control with Alt is how Windows reports AltGr.
    if ((key.length > 1 && key !== 'Dead') || metaKey || (ctrlKey && !altKey)) return;
    this.#endIfSilentUntil(timeStamp);
    this.#keys.push({ key: key === 'Dead' ? '' : key, code, shift: shiftKey, time: timeStamp });
    if (this.#keys.length > MAX_KEYS) this.#keys.shift();
    this.awaitSilence();
  }

  awaitSilence(): void {
    this.#after(SHORT_SILENCE, () => {
      const typed = repair(this.#text, this.#keys);
      if (typed?.hasEnded) this.#finish(typed.text);
      else if (typed) this.#after(LONG_SILENCE - SHORT_SILENCE, () => this.#finish(typed.text));
      else this.#after(FORGET_AFTER, () => this.clear());
    });
  }

  /** Ends the scan at Enter or Tab, and says whether it was a link or card. Other text is reported if `always`. */
  end(always: boolean): boolean {
    const typed = this.#text;
    const text = repair(typed, this.#keys)?.text ?? typed.trim();
    const isOurs = isHealthText(text);
    if (text && (isOurs || always)) this.#finish(text);
    else this.clear();
    return isOurs;
  }

  clear(): void {
    clearTimeout(this.#timer);
    this.#keys = [];
  }

  get #text(): string {
    return this.listener.fieldText() ?? this.#keys.map(({ key }) => key).join('');
  }

  /** Keys that waited for a busy or loading page arrive at once, so no timer has seen the silence between two scans. */
  #endIfSilentUntil(time: number): void {
    const silence = time - (this.#keys.at(-1)?.time ?? time);
    const typed = silence >= SHORT_SILENCE && repair(this.#text, this.#keys);
    if (typed && (typed.hasEnded || silence >= LONG_SILENCE)) this.#finish(typed.text);
  }

  #after(milliseconds: number, act: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(act, milliseconds);
  }

  #finish(text: string): void {
    this.clear();
    this.listener.onTyped(text);
  }
}
