import type { ReactiveController, ReactiveControllerHost } from 'lit';

/** A timer for longer than this would overflow, and fire at once. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** Redraws an element at the moment when something that it shows expires. */
export class ExpiryTimer implements ReactiveController {
  #timer?: ReturnType<typeof setTimeout>;
  #isConnected = false;

  constructor(private readonly host: ReactiveControllerHost) {
    host.addController(this);
  }

  /** Replaces the times that are watched. */
  watch(times: (number | undefined)[]): void {
    clearTimeout(this.#timer);
    const delays = times.map((time = 0) => time - Date.now()).filter((delay) => delay > 0);
    if (!delays.length || !this.#isConnected) return;
    this.#timer = setTimeout(() => this.host.requestUpdate(), Math.min(...delays, LONGEST_DELAY));
  }

  hostConnected(): void {
    this.#isConnected = true;
    this.host.requestUpdate();
  }

  hostDisconnected(): void {
    this.#isConnected = false;
    clearTimeout(this.#timer);
  }
}
