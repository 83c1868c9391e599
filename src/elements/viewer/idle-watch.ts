import type { ReactiveController } from 'lit';
import type { ShlViewer } from './viewer.js';

/** WCAG asks for at least this long in which to extend a time limit. */
const WARNING_SECONDS = 20;
const SIGNS_OF_USE = ['pointerdown', 'pointermove', 'keydown', 'wheel', 'input'];

/** Clears a viewer when nobody has used its page for `idleTimeout` seconds. */
export class IdleWatch implements ReactiveController {
  isWarning = false;
  #seconds = 0;
  #timer?: ReturnType<typeof setTimeout>;
  #listening?: AbortController;

  constructor(private readonly viewer: ShlViewer) {
    viewer.addController(this);
  }

  hostConnected(): void {
    this.viewer.requestUpdate();
  }

  hostDisconnected(): void {
    this.#watch(0);
  }

  hostUpdated(): void {
    const { idleTimeout, state, isConnected } = this.viewer;
    this.#watch(state !== 'idle' && isConnected && Number(idleTimeout) > 0 ? Number(idleTimeout) : 0);
  }

  #watch(seconds: number): void {
    if (seconds === this.#seconds) return;
    this.#seconds = seconds;
    this.#listening?.abort();
    const { signal } = (this.#listening = new AbortController());
    for (const type of seconds ? SIGNS_OF_USE : []) {
      const onUse = ({ isTrusted }: Event): unknown => isTrusted && this.#restart();
      this.viewer.ownerDocument.addEventListener(type, onUse, { capture: true, passive: true, signal });
    }
    this.#restart();
  }

  #restart(): void {
    clearTimeout(this.#timer);
    this.#warn(false);
    if (!this.#seconds) return;
    const warning = Math.min(WARNING_SECONDS, this.#seconds / 2);
    this.#timer = setTimeout(
      () => {
        this.#warn(true);
        this.#timer = setTimeout(() => this.viewer.clear(), warning * 1000);
      },
      (this.#seconds - warning) * 1000,
    );
  }

  #warn(isWarning: boolean): void {
    if (isWarning !== this.isWarning) this.viewer.requestUpdate();
    this.isWarning = isWarning;
  }
}
