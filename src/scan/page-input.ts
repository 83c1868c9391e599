import { FieldCapture } from './handheld/capture.js';
import type { EarlyKey } from './handheld/early-keys.js';
import { LicenseCapture } from './handheld/license-capture.js';
import { isEndKey, PressGuard } from './handheld/press-guard.js';
import { repair } from './handheld/repair.js';
import { Typing } from './handheld/typing.js';
import { isLicense } from './license.js';

/** A scanner, as the page's keys and clipboard reach it. */
export interface InputReceiver {
  element: HTMLElement;
  /** Its own text field, where it shows one. */
  readonly field: HTMLInputElement | undefined;
  /** Whether it also takes a scan that is typed into one of the page's own fields. */
  readonly captures: boolean;
  takes(mode: 'keyboard' | 'file'): boolean;
  onTyped(text: string, isInField: boolean): void;
  onLicense(barcode: string): void;
  /** Says whether it took what was pasted or dropped. */
  onTransfer(data: DataTransfer, isInField: boolean): boolean;
}

/** The scanner that an event is for, and its field where the event happened in that. */
interface Route {
  receiver: InputReceiver;
  field?: HTMLInputElement;
}

const NOT_TYPED_IN = /^(button|checkbox|radio|range|file|submit|reset|image|color)$/;

const pages = new WeakMap<Document, PageInput>();

/**
 * Gives a scanner what is typed or pasted outside the page's own fields, beginning with what was typed while it loaded.
 * Returns the way to end that.
 */
export function listenToPage(receiver: InputReceiver, earlyKeys: readonly EarlyKey[]): () => void {
  const page = receiver.element.ownerDocument;
  const input = pages.get(page) ?? new PageInput(page);
  pages.set(page, input);
  const remove = input.add(receiver);
  // Afterwards, since a listener may answer a scan by taking the scanner off the page.
  queueMicrotask(() => input.catchUp(earlyKeys));
  return remove;
}

/** Gives the page's scanner what a handheld scanner typed somewhere else. Says whether there was one to take it. */
export function passToScanner(page: Document, typed: string): boolean {
  return pages.get(page)?.pass(repair(typed)?.text ?? typed) ?? false;
}

/** One to a page, so that one scan goes to one scanner however many there are. */
class PageInput {
  /** The one that was used last comes first. */
  #receivers: InputReceiver[] = [];
  #listening?: AbortController;
  #typist?: Route;
  /** The page's field whose keys are being diverted to a scanner. */
  #captured?: EventTarget;
  readonly #capture = new FieldCapture();
  /** The scanner that the last key would be for, were it a licence's. */
  #licensee?: InputReceiver;
  readonly #license = new LicenseCapture((barcode) => this.#licensee?.onLicense(barcode));
  readonly #guard = new PressGuard();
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

  add(receiver: InputReceiver): () => void {
    if (this.#receivers.push(receiver) === 1) {
      const { signal } = (this.#listening = new AbortController());
      this.page.addEventListener('keydown', this.#onKey, { capture: true, signal });
      this.page.addEventListener('keyup', (event) => this.#guard.release(event), { capture: true, signal });
      this.page.addEventListener('beforeinput', this.#onBeforeInput, { capture: true, signal });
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
      this.#capture.clear();
      this.#license.clear();
    };
  }

  catchUp(keys: readonly EarlyKey[]): void {
    for (const [event, target] of keys) {
      // A passcode's field is read-only while that is checked, and would by now pass for one that took no keys.
      const isPasscode = (target as Partial<HTMLInputElement> | undefined)?.type === 'password';
      if (!isPasscode && !this.#seen.has(event)) this.#press(event, target);
    }
  }

  pass(text: string): boolean {
    const { receiver } = this.#route(undefined, 'keyboard') ?? {};
    receiver?.onTyped(text, false);
    return !!receiver;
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
    if (this.#isLicenseKey(event, target)) return swallow(event, target);
    this.#guard.noteKey(event);
    if (isEndKey(event) && this.#guard.isInSuffix(event)) {
      this.#guard.noteEnd(event);
      return swallow(event, target);
    }
    if (target && target === this.#captured && this.#typing.isUnderWay) return this.#divert(event, target);
    this.#captured = undefined;
    const isScanners = !isTypedIn(target) && this.#guard.isScanners(event);
    if (isScanners) swallow(event, target);
    if (!this.#noteTypist(target)) return this.#watchField(event, target);
    if (!isEndKey(event)) return event.repeat ? undefined : this.#typing.press(event);
    const isScan = isScanners || this.#typing.isBurst;
    if (event.key === 'Tab' && !isScan) return;
    const wasOurs = this.#typing.end(isScan || !!this.#typist?.field);
    if (!wasOurs && !isScan) return;
    this.#guard.noteEnd(event);
    swallow(event, target);
  }

  #isLicenseKey(event: KeyboardEvent, target?: EventTarget): boolean {
    if (!this.#license.isUnderWay) this.#licensee = this.#route(target, 'keyboard')?.receiver ?? this.#capturer;
    const field = event.eventPhase !== Event.NONE && isTypedIn(target) ? (target as HTMLElement) : undefined;
    if (!this.#licensee || !this.#license.press(event, field)) return false;
    this.#typing.clear();
    this.#capture.clear();
    return true;
  }

  #watchField(event: KeyboardEvent, target?: EventTarget): void {
    // A key from before the scanner loaded has been typed already, so there is no field to put back.
    const receiver = event.eventPhase !== Event.NONE && this.#capturerOf(target);
    const start = receiver && this.#capture.press(event, target as HTMLElement);
    if (!start) return;
    this.#captured = target;
    this.#typist = { receiver };
    for (const key of start) this.#typing.press(key);
    swallow(event, target);
  }

  #divert(event: KeyboardEvent, target?: EventTarget): void {
    swallow(event, target);
    if (!isEndKey(event)) return this.#typing.press(event);
    this.#guard.noteEnd(event);
    this.#typing.end(true);
  }

  /** Android's scanners put text into a field without pressing keys. */
  readonly #onInput = (event: Event): void => {
    if (this.#noteTypist(targetOf(event)) && this.#typist?.field) this.#typing.awaitSilence();
  };

  /** The same for the page's own fields. What a person pastes there is left alone. */
  readonly #onBeforeInput = (event: InputEvent): void => {
    if (event.inputType !== 'insertText') return;
    const licensee =
      isLicense(event.data ?? '') && (this.#route(targetOf(event), 'keyboard')?.receiver ?? this.#capturer);
    if (licensee) {
      event.preventDefault();
      return licensee.onLicense(event.data ?? '');
    }
    const receiver = this.#capturerOf(targetOf(event));
    const code = receiver && repair(event.data ?? '');
    if (!code) return;
    event.preventDefault();
    receiver.onTyped(code.text, false);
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
  #noteTypist(target?: EventTarget): boolean {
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
    const receiver = firstVisible(willing);
    return receiver && { receiver };
  }

  /** The scanner that takes scans out of `target`, where that is a field of the page. Ours look after themselves. */
  #capturerOf(target?: EventTarget): InputReceiver | undefined {
    if (!isTypedIn(target)) return undefined;
    const { host } = (target as Node).getRootNode() as Partial<ShadowRoot>;
    if (/^shl-(scanner|passcode-prompt)$/.test(host?.localName ?? '')) return undefined;
    return this.#capturer;
  }

  get #capturer(): InputReceiver | undefined {
    return firstVisible(this.#receivers.filter((receiver) => receiver.captures && receiver.takes('keyboard')));
  }
}

function firstVisible(receivers: InputReceiver[]): InputReceiver | undefined {
  return receivers.find(({ element }) => element.getClientRects().length) ?? receivers[0];
}

/** A control may act on a key by script, so it must not hear it. The page's own barcode listener otherwise still does. */
function swallow(event: KeyboardEvent, target?: EventTarget): void {
  event.preventDefault();
  if ((target as Partial<Element> | undefined)?.localName !== 'body') event.stopPropagation();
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
    readOnly,
    shadowRoot,
    tabIndex,
  } = (target ?? {}) as Partial<HTMLInputElement>;
  if (localName === 'input') return !readOnly && !NOT_TYPED_IN.test(type);
  // A custom element that has the focus without being focusable keeps a field in a closed shadow root.
  const hidesField = localName.includes('-') && !shadowRoot && tabIndex === -1;
  return !!isContentEditable || localName === 'textarea' || localName === 'select' || hidesField;
}
