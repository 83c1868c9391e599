/** Calls `onEnd` after a time, and `onTick` each second of the last stretch. */
export class Countdown {
  /** Seconds left, during the last stretch. */
  left?: number;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly onTick: () => void,
    private readonly onEnd: () => void,
  ) {}

  start(seconds: number, lastStretch: number): void {
    this.stop();
    this.#wait(seconds - lastStretch, lastStretch);
  }

  stop(): void {
    clearTimeout(this.#timer);
    if (this.left === undefined) return;
    this.left = undefined;
    this.onTick();
  }

  /** `rest` is what will be left after `seconds`. */
  #wait(seconds: number, rest: number): void {
    this.#timer = setTimeout(() => {
      if (rest <= 0) return this.onEnd();
      this.left = Math.ceil(rest);
      this.onTick();
      const next = this.left - 1;
      this.#wait(rest - next, next);
    }, seconds * 1000);
  }
}
