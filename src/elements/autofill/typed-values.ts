import { RadioControl, SelectControl, TextControl } from './controls.js';

const ENTRIES = 'input, select, textarea, [contenteditable]';
const NOT_ENTERED = /^(hidden|button|submit|reset|image)$/;

/** What people have entered in a form, in any field, so that it can go when its patient does. */
export class TypedValues {
  readonly #touched = new WeakSet<EventTarget>();
  /** What the page itself had put in a field before anyone was there. */
  readonly #defaults = new WeakMap<Element, string>();
  /** What had been entered when the last patient left. */
  #left = new Map<HTMLElement, string>();

  constructor(private readonly form: Element) {}

  /** Call for each `input` event that is a person's. */
  noteInput(target: EventTarget): void {
    this.#touched.add(target);
  }

  /** Call while no patient has been shown. */
  noteDefaults(): void {
    for (const entry of this.#entries()) {
      if (!this.#defaults.has(entry) && !this.#touched.has(entry)) this.#defaults.set(entry, valueOf(entry));
    }
  }

  /** Call when a patient leaves. Until another comes, they may come back. */
  setAside(): void {
    const typed = this.#entries().filter((entry) => this.#touched.has(entry) && valueOf(entry));
    this.#left = new Map(typed.map((entry) => [entry, valueOf(entry)]));
  }

  /** Empties what was set aside, unless it has been typed over since. Gives the fields that it emptied. */
  wipe(): HTMLElement[] {
    const wiped = [...this.#left].flatMap(([entry, value]) => (valueOf(entry).includes(value) ? entry : []));
    this.#left = new Map();
    for (const entry of wiped) {
      if (entry instanceof HTMLInputElement && entry.type === 'radio') this.#restoreGroup(entry);
      else restore(entry, this.#defaults.get(entry) ?? '');
      this.#touched.delete(entry);
    }
    return wiped;
  }

  #restoreGroup(radio: HTMLInputElement): void {
    const others = [...this.form.querySelectorAll<HTMLInputElement>('[type=radio]')].filter(
      (each) => each !== radio && each.name === radio.name && each.form === radio.form,
    );
    const first = [radio, ...others].find((each) => this.#defaults.get(each));
    if (first) first.click();
    else new RadioControl([radio, ...others]).value = '';
  }

  #entries(): HTMLElement[] {
    return [...this.form.querySelectorAll<HTMLElement>(ENTRIES)].filter(
      (entry) => !NOT_ENTERED.test((entry as Partial<HTMLInputElement>).type ?? '') && !entry.closest('[data-shl=off]'),
    );
  }
}

function isCheckable(entry: Element): entry is HTMLInputElement {
  return entry instanceof HTMLInputElement && (entry.type === 'checkbox' || entry.type === 'radio');
}

function valueOf(entry: HTMLElement): string {
  if (isCheckable(entry)) return entry.checked ? 'checked' : '';
  return (entry as Partial<HTMLInputElement>).value ?? entry.textContent;
}

/** As a person would, so that a framework hears of it. */
function restore(entry: HTMLElement, value: string): void {
  if (isCheckable(entry)) {
    if (entry.checked === !!value) return;
    entry.click();
    entry.checked = !!value; // A disabled box takes no click.
  } else if (entry instanceof HTMLSelectElement) {
    new SelectControl(entry).value = value || (entry.multiple ? '' : (entry.options[0]?.value ?? ''));
  } else if (entry instanceof HTMLInputElement || entry instanceof HTMLTextAreaElement) {
    new TextControl(entry).value = entry.type === 'file' ? '' : value;
  } else {
    entry.textContent = value;
    entry.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
  }
}
