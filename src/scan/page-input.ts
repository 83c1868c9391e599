import type { EarlyKey } from './handheld/early-keys.js';
import { Typing } from './handheld/typing.js';

/** A scanner, as the page's keys and clipboard reach it. */
export interface Receiver {
  element: HTMLElement;
  /** Its own text field, where it shows one. */
  readonly field: HTMLInputElement | undefined;
  takes(mode: 'keyboard' | 'file'): boolean;
  onTyped(text: string, isInField: boolean): void;
  /** Says whether it took what was pasted or dropped. */
  onTransfer(data: DataTransfer, isInField: boolean): boolean;
}

/** The scanner that an event is for, and its field where the event happened in that. */
interface Route {
  receiver: Receiver;
  field?: HTMLInputElement;
}

/** A scanner may end with both a carriage return and a line feed, this many milliseconds apart at most. */
const SECOND_ENTER = 100;
const NOT_TYPED_IN = /^(button|checkbox|radio|range|file|submit|reset|image|color)$/;

const pages = new WeakMap<Document, PageInput>();

/**
 * Gives a scanner what is typed or pasted outside the page's own fields, beginning with what was typed while it loaded.
 * Returns the way to end that.
 */
export function listenToPage(receiver: Receiver, earlyKeys: readonly EarlyKey[]): () => void {
  const page = receiver.element.ownerDocument;
  const input = pages.get(page) ?? new PageInput(page);
  pages.set(page, input);
  const remove = input.add(receiver);
  // Afterwards, since a listener may answer a scan by taking the scanner off the page.
  queueMicrotask(() => input.catchUp(earlyKeys));
  return remove;
}

/** One to a page, so that one scan goes to one scanner however many there are. */
class PageInput {
  /** The one that was used last comes first. */
  #receivers: Receiver[] = [];
  #listening?: AbortController;
  #typist?: Route;
  #endedAt = -Infinity;
  /** Scanners that load together have each kept the same keys. */
  readonly #seen = new WeakSet<KeyboardEvent>();
  readonly #typing = new Typing({
    fieldText: () => this.#typist?.field?.value,
    onTyped: (text) => {
      const { receiver, field } = this.#typist ?? {};
      if (receiver && this.#receivers.includes(receiver)) receiver.onTyped(text, !!field);
    },
  });

  constructor(private readonly page: Document) {}

  add(receiver: Receiver): () => void {
    if (this.#receivers.push(receiver) === 1) {
      const { signal } = (this.#listening = new AbortController());
      this.page.addEventListener('keydown', this.#onKey, { capture: true, signal });
      this.page.addEventListener('input', this.#onInput, { capture: true, signal });
      this.page.addEventListener('pointerdown', this.#onUse, { capture: true, signal });
      this.page.addEventListener('focusin', this.#onUse, { capture: true, signal });
      this.page.addEventListener('paste', this.#onPaste, { signal });
    }
    return () => {
      this.#receivers = this.#receivers.filter((other) => other !== receiver);
      if (this.#receivers.length) return;
      this.#listening?.abort();
      this.#typing.clear();
    };
  }

  catchUp(keys: readonly EarlyKey[]): void {
    for (const [event, target] of keys) if (!this.#seen.has(event)) this.#press(event, target);
  }

  readonly #onUse = (event: Event): void => {
    const used = this.#receivers.find(({ element }) => event.composedPath().includes(element));
    if (used) this.#receivers = [...new Set([used, ...this.#receivers])];
  };

  readonly #onKey = (event: KeyboardEvent): void => this.#press(event, targetOf(event));

  #press(event: KeyboardEvent, target?: EventTarget): void {
    if (this.#receivers.some((receiver) => receiver.takes('keyboard'))) this.#seen.add(event);
    // Autofill sends a `keydown` that has no key.
    if (!event.key || event.isComposing) return;
    if (event.key !== 'Enter') this.#endedAt = -Infinity;
    else if (event.timeStamp - this.#endedAt < SECOND_ENTER) return event.preventDefault();
    if (!this.#follow(target)) return;
    const isInField = !!this.#typist?.field;
    if (event.key === 'Enter' || event.key === 'Tab') {
      const { isBurst } = this.#typing;
      if (event.key === 'Tab' && !isBurst) return;
      // The key that ends a scan must not also press the button that has the focus.
      if (!this.#typing.end(isInField || isBurst)) return;
      event.preventDefault();
      this.#endedAt = event.timeStamp;
    } else if (!event.repeat) {
      this.#typing.press(event);
      // In Firefox these open the search bar, which would get the rest of the scan.
      if (!isInField && this.#typing.isBurst && /^['/]$/.test(event.key)) event.preventDefault();
    }
  }

  /** Android's scanners put text into a field without pressing keys. */
  readonly #onInput = (event: Event): void => {
    if (this.#follow(targetOf(event)) && this.#typist?.field) this.#typing.awaitSilence();
  };

  readonly #onPaste = (event: ClipboardEvent): void => {
    if (event.defaultPrevented || !event.clipboardData) return;
    const forText = this.#route(targetOf(event), 'keyboard');
    const forFiles = this.#route(targetOf(event), 'file');
    const { receiver, field } =
      (event.clipboardData.files.length ? (forFiles ?? forText) : (forText ?? forFiles)) ?? {};
    if (receiver?.onTransfer(event.clipboardData, !!field)) event.preventDefault();
  };

  /** Notes whose the typing is, and says whether it is a scanner's. */
  #follow(target?: EventTarget): boolean {
    const typist = this.#route(target, 'keyboard');
    if (typist?.field !== this.#typist?.field || !typist) this.#typing.clear();
    this.#typist = typist;
    return !!typist;
  }

  #route(target: EventTarget | undefined, mode: 'keyboard' | 'file'): Route | undefined {
    const willing = this.#receivers.filter((receiver) => receiver.takes(mode));
    const owner = willing.find(({ field }) => field && field === target);
    if (owner) return { receiver: owner, field: owner.field };
    if (isTypedIn(target)) return undefined;
    const receiver = willing.find(({ element }) => element.getClientRects().length) ?? willing[0];
    return receiver && { receiver };
  }
}

/** Within open shadow roots too. */
function targetOf(event: Event): EventTarget | undefined {
  return event.composedPath()[0];
}

function isTypedIn(target?: EventTarget): boolean {
  const {
    localName = '',
    isContentEditable,
    type = '',
    shadowRoot,
    tabIndex,
  } = (target ?? {}) as Partial<HTMLInputElement>;
  if (localName === 'input') return !NOT_TYPED_IN.test(type);
  // A custom element that has the focus without being focusable keeps a field in a closed shadow root.
  const hidesField = localName.includes('-') && !shadowRoot && tabIndex === -1;
  return !!isContentEditable || localName === 'textarea' || localName === 'select' || hidesField;
}
