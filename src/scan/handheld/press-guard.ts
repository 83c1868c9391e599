import { keystrokeOf } from './layouts.js';
import { keepsPace, SLOW_SCANNER } from './pace.js';

/** No person gets from one key to the next in this many milliseconds. */
const AT_ONCE = 30;
/** A scanner may pause for this long before the key that ends a scan. */
const BEFORE_SUFFIX = 500;
/** A suffix may be several keys, such as a carriage return and a line feed, this far apart at most. */
const WITHIN_SUFFIX = 100;
/** The keys with which a browser presses a button, moves the focus, or in Firefox opens the search bar. */
const ACTING_KEYS = ['Enter', 'Tab', ' ', '/', "'"];

/** Keeps a handheld scanner's keys from working the page's controls, whatever kind of code it has read. */
export class PressGuard {
  #times: number[] = [];
  #endedAt = -Infinity;
  #hasStoppedSpace = false;

  /** Whether a key that acts is a scanner's. Every key that is pressed outside a text field must come through here. */
  isScanners(event: KeyboardEvent): boolean {
    const { key, timeStamp } = event;
    const pause = timeStamp - (this.#times.at(-1) ?? -Infinity);
    const isInScan = pause < AT_ONCE || (pause < BEFORE_SUFFIX && keepsPace(this.#times, SLOW_SCANNER));
    const isScanners = ACTING_KEYS.includes(key) && (isInScan || this.isInSuffix(event));
    if (pause >= BEFORE_SUFFIX || isEndKey(event)) this.#times = [];
    if (keystrokeOf(event) && !event.repeat) this.#times = [...this.#times.slice(-8), timeStamp];
    if (isScanners && isEndKey(event)) this.noteEnd(event);
    if (key === ' ') this.#hasStoppedSpace = isScanners;
    return isScanners;
  }

  noteEnd({ timeStamp }: KeyboardEvent): void {
    this.#endedAt = timeStamp;
  }

  /** A suffix is over at the first character, so an Enter after that belongs to whatever is typed next. */
  noteKey(event: KeyboardEvent): void {
    if (keystrokeOf(event) && !ACTING_KEYS.includes(event.key)) this.#endedAt = -Infinity;
  }

  isInSuffix({ timeStamp }: KeyboardEvent): boolean {
    return timeStamp - this.#endedAt < WITHIN_SUFFIX;
  }

  /** Firefox presses a button when Space comes up, even if its going down was cancelled. */
  release(event: KeyboardEvent): void {
    if (event.key !== ' ' || !this.#hasStoppedSpace) return;
    this.#hasStoppedSpace = false;
    event.preventDefault();
  }
}

export function isEndKey({ key }: KeyboardEvent): boolean {
  return key === 'Enter' || key === 'Tab';
}
