import { isHealthText } from '../health-text.js';
import { keystrokeOf, type Keystroke } from './layouts.js';
import { FASTER_THAN_TYPING, keepsPace } from './pace.js';
import { repair } from './repair.js';

/** Milliseconds of silence that end a scan without Enter, where it is plainly whole. */
const SHORT_SILENCE = 150;
/** The same for a chunk, which may not be. */
const LONG_SILENCE = 600;
/** Keys before a longer pause than this belong to something else. Bluetooth scanners stall for less. */
const FORGET_AFTER = 2000;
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
    const times = this.#keys.map(({ time }) => time);
    return keepsPace(times, FASTER_THAN_TYPING);
  }

  get isUnderWay(): boolean {
    return this.#keys.length > 0;
  }

  press(event: KeyboardEvent): void {
    if (event.key === 'Backspace' || event.key === 'Delete') return this.clear();
    const keystroke = keystrokeOf(event);
    if (!keystroke) return;
    this.#endIfSilentUntil(event.timeStamp);
    this.#keys.push({ ...keystroke, time: event.timeStamp });
    if (this.#keys.length > MAX_KEYS) this.#keys.shift();
    this.awaitSilence();
  }

  awaitSilence(): void {
    this.#after(SHORT_SILENCE, () => {
      const typed = repair(this.#text, this.#keys);
      if (typed?.hasEnded) this.#finish(typed.text);
      else if (typed) this.#after(LONG_SILENCE - SHORT_SILENCE, () => this.#finish(typed.text));
      else this.#after(FORGET_AFTER, () => this.#giveUp());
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

  /** A scan that has broken off still gets an answer. In a field, the text is there to be seen and corrected. */
  #giveUp(): void {
    if (this.isBurst && this.listener.fieldText() === undefined) this.#finish(this.#text.trim());
    else this.clear();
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
