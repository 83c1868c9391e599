import { announce, RadioControl, SelectControl, TextControl, type FormElement } from './controls.js';
import type { Entry } from './fields.js';

const ENTRIES = 'input, select, textarea, [contenteditable]';
/** A design system's field, whose own input is in its shadow root. */
type CustomField = HTMLElement & { value?: unknown; checked?: unknown };

const NOT_ENTERED = /^(hidden|button|submit|reset|image)$/;

/** What people have entered in a form, in any field, so that it can go when its patient does. */
export class TypedValues {
  readonly #touched = new WeakSet<EventTarget>();
  /** What the page itself had put in a field before anyone was there. */
  readonly #defaults = new WeakMap<Element, string>();
  /** What had been entered when the last patient left. */
  #left = new Map<HTMLElement, string>();

  constructor(private readonly form: Element) {}

  get hasAny(): boolean {
    return this.#typed().length > 0;
  }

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

  /** Call when a patient leaves. Until another comes, they may come back. Gives what was entered for them. */
  setAside(): Entry[] {
    const typed = this.#typed().filter((entry) => valueOf(entry) && !entry.closest('[data-shl=off]'));
    this.#left = new Map(typed.map((entry) => [entry, valueOf(entry)]));
    return typed.map(entryOf);
  }

  /** Empties what was set aside, unless it has been typed over since. Gives the fields that it emptied. */
  wipe(): HTMLElement[] {
    const wiped = [...this.#left].flatMap(([entry, value]) => (valueOf(entry).includes(value) ? entry : []));
    return this.#restore(wiped);
  }

  /** Empties all that was entered, even in a field that is never filled. Gives the fields that it emptied. */
  wipeAll(): HTMLElement[] {
    return this.#restore(this.#typed());
  }

  /** Of a radio group, only the chosen button. */
  #typed(): HTMLElement[] {
    return this.#entries().filter(
      (entry) =>
        this.#touched.has(entry) &&
        valueOf(entry) !== (this.#defaults.get(entry) ?? '') &&
        !entry.matches('[type=radio]:not(:checked)'),
    );
  }

  #restore(wiped: HTMLElement[]): HTMLElement[] {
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
    return [...this.form.querySelectorAll<HTMLElement>('*')].filter(
      (entry) =>
        (entry.matches(ENTRIES) || isCustomField(entry)) &&
        !NOT_ENTERED.test((entry as Partial<HTMLInputElement>).type ?? ''),
    );
  }
}

/** Its key is what a notice calls it where it has no label. */
function entryOf(entry: HTMLElement): Entry {
  const element = entry as FormElement;
  return {
    key: entry.getAttribute('label') ?? entry.getAttribute('placeholder') ?? entry.localName,
    element,
    control: {
      elements: [element],
      get value() {
        return valueOf(entry);
      },
    },
  };
}

function isCheckable(entry: Element): entry is HTMLInputElement {
  return entry instanceof HTMLInputElement && (entry.type === 'checkbox' || entry.type === 'radio');
}

function isCustomField(entry: CustomField): boolean {
  return !!entry.shadowRoot && (typeof entry.value === 'string' || typeof entry.checked === 'boolean');
}

function valueOf(entry: CustomField): string {
  if (entry.shadowRoot && typeof entry.checked === 'boolean') return entry.checked ? 'checked' : '';
  if (isCheckable(entry)) return entry.checked ? 'checked' : '';
  return (entry as Partial<HTMLInputElement>).value ?? entry.textContent;
}

/** As a person would, so that a framework hears of it. */
function restore(entry: CustomField, value: string): void {
  if (isCheckable(entry)) {
    if (entry.checked === !!value) return;
    entry.click();
    entry.checked = !!value; // A disabled box takes no click.
  } else if (entry instanceof HTMLSelectElement) {
    new SelectControl(entry).value = value || (entry.multiple ? '' : (entry.options[0]?.value ?? ''));
  } else if (entry instanceof HTMLInputElement || entry instanceof HTMLTextAreaElement) {
    new TextControl(entry).value = entry.type === 'file' ? '' : value;
  } else {
    if (!isCustomField(entry)) entry.textContent = value;
    else if (typeof entry.checked === 'boolean') entry.checked = !!value;
    else entry.value = value;
    announce(entry);
  }
}
