const LONGEST_WAIT_SECONDS = 15;

/** Tries something again after a second, and then after ever longer waits. */
export class Backoff {
  #tries = 0;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly again: () => void) {}

  schedule(): void {
    this.cancel();
    this.#timer = setTimeout(this.again, 1000 * Math.min(2 ** this.#tries++, LONGEST_WAIT_SECONDS));
  }

  cancel(): void {
    clearTimeout(this.#timer);
  }
}
