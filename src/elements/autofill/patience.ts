const PATIENCE_MS = 1000;

/** Tells a wait that lasts from one that is over in a moment, for which a form should not be rewritten. */
export class Patience {
  isOut = false;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly onChange: () => void) {}

  follow(isWaiting: boolean): void {
    if (isWaiting) {
      this.#timer ??= setTimeout(() => this.#set(true), PATIENCE_MS);
      return;
    }
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.isOut) this.#set(false);
  }

  #set(isOut: boolean): void {
    this.isOut = isOut;
    this.onChange();
  }
}
