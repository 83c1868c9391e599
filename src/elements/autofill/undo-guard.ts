// A browser's undo history outlives `form.reset()` and a script's writes, so Ctrl+Z could put what was deleted from one
// patient's form into the next one's. A page cannot clear that history. It can only take such a step back.
type TextField = HTMLInputElement | HTMLTextAreaElement;

export class UndoGuard {
  /** What each field has held since the form last started afresh, with the latest last. */
  #held = new WeakMap<TextField, Set<string>>();

  constructor(private readonly host: Element) {}

  /** Listens on the way down, so that a framework never sees the old text. An undo may start anywhere on the page. */
  watch(signal: AbortSignal): void {
    this.host.ownerDocument.addEventListener('beforeinput', this.#onBeforeInput, { capture: true, signal });
    this.host.addEventListener('input', this.#onInput, { capture: true, signal });
  }

  /** Call when what the form held must not come back. */
  forget(): void {
    this.#held = new WeakMap();
  }

  readonly #onBeforeInput = (): void => {
    for (const field of this.host.querySelectorAll<TextField>('input, textarea')) this.#note(field);
  };

  readonly #onInput = (event: Event): void => {
    const field = event.target;
    if (!(field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement)) return;
    const held = this.#held.get(field) ?? new Set([field.defaultValue]);
    const isFromHistory = event instanceof InputEvent && event.inputType.startsWith('history');
    if (isFromHistory && !held.has(field.value)) field.value = [...held].at(-1) ?? '';
    this.#note(field);
  };

  #note(field: TextField): void {
    const held = this.#held.get(field) ?? new Set();
    held.delete(field.value);
    this.#held.set(field, held.add(field.value));
  }
}
