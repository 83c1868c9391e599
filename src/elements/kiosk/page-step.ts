import { TypedValues } from '../autofill/typed-values.js';
import { UndoGuard } from '../autofill/undo-guard.js';
import type { ShlKiosk } from './kiosk.js';

/** The page's own form or consent, in the slot `step`. */
export class PageStep {
  readonly #typed: TypedValues;
  readonly #undoGuard: UndoGuard;

  constructor(private readonly host: ShlKiosk) {
    this.#typed = new TypedValues(host);
    this.#undoGuard = new UndoGuard(host);
  }

  get exists(): boolean {
    return !!this.host.querySelector(':scope > [slot=step]');
  }

  /** The form is the kiosk's to send: its own submit button, or Enter, only goes on. */
  watch(goOn: () => void, signal: AbortSignal): void {
    const onSubmit = (event: Event): void => {
      if (!(event.target as Element).closest('[slot=step]')) return;
      event.preventDefault();
      goOn();
    };
    const onInput = ({ target }: Event): void => void (target && this.#typed.noteInput(target));
    this.host.addEventListener('submit', onSubmit, { signal });
    for (const type of ['input', 'change']) this.host.addEventListener(type, onInput, { capture: true, signal });
    this.#undoGuard.watch(signal);
  }

  /** Call before anyone has typed. */
  noteDefaults(): void {
    this.#typed.noteDefaults();
  }

  /** Points out the first field that is not in order. */
  isValid(): boolean {
    const fields = this.host.querySelectorAll<HTMLInputElement>('[slot=step] :is(input, select, textarea)');
    return [...fields].every((field) => field.reportValidity());
  }

  wipe(): void {
    // Field by field first, so that a framework hears of it.
    this.#typed.wipeAll();
    for (const form of this.host.querySelectorAll<HTMLFormElement>('form[slot=step], [slot=step] form')) form.reset();
    this.#undoGuard.forget();
  }
}
