import { keystrokeOf } from './layouts.js';
import { keepsPace, SLOW_SCANNER } from './pace.js';
import { readingsOf } from './repair.js';

/** The start of a link or card, with a scanner's own prefix and a viewer's address where those come before it. */
const CODE_START = /(?:\][A-Z]\d)?(?:(?:https?:\/\/[!-~]*?)?shlink|shc):\/$/;
/** More than any viewer's address has. */
const MAX_KEYS = 300;

interface Press {
  event: KeyboardEvent;
  /** Puts the field back as it was before this key. */
  restore: () => void;
}

/**
 * Watches the keys that go into one of the page's own fields for the start of a link or card. That comes before a
 * link's key, so the key never reaches the field, its undo history or the page's `input` listeners.
 */
export class FieldCapture {
  #field?: HTMLElement;
  #presses: Press[] = [];

  /** Where this key completes the start of a code, takes that start back out of the field and gives its keys. */
  press(event: KeyboardEvent, field: HTMLElement): KeyboardEvent[] | undefined {
    if (field !== this.#field) this.clear();
    if (!keystrokeOf(event)) return undefined;
    this.#field = field;
    this.#presses = [...this.#presses.slice(-MAX_KEYS), { event, restore: snapshotOf(field) }];
    const events = this.#presses.map((press) => press.event);
    const times = events.slice(-5).map(({ timeStamp }) => timeStamp);
    if (!keepsPace(times, SLOW_SCANNER)) return undefined;
    const keys = events.flatMap((each) => keystrokeOf(each) ?? []);
    const readings = readingsOf(keys.map(({ key }) => key).join(''), keys);
    const length = Math.max(...readings.map((reading) => CODE_START.exec(reading)?.[0].length ?? 0));
    if (!length) return undefined;
    this.#presses.at(-length)?.restore();
    this.clear();
    return events.slice(-length);
  }

  clear(): void {
    this.#field = undefined;
    this.#presses = [];
  }
}

export function snapshotOf(field: HTMLElement): () => void {
  if (field.isContentEditable) return snapshotOfEditable(field);
  const input = field as HTMLInputElement;
  const { value, selectionStart, selectionEnd } = input;
  return () => {
    // Past the element's own setter, which React uses to tell a script's change from a person's.
    Reflect.set(Object.getPrototypeOf(input) as object, 'value', value, input);
    if (typeof selectionStart === 'number') input.setSelectionRange(selectionStart, selectionEnd);
    input.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
  };
}

/** An editor owns its markup, so the characters are deleted as a person would delete them. */
function snapshotOfEditable(field: HTMLElement): () => void {
  const page = field.ownerDocument;
  const kept = field.textContent.length - String(page.getSelection()).length;
  return () => {
    for (let extra = field.textContent.length - kept; extra > 0; extra--) page.execCommand('delete');
  };
}
