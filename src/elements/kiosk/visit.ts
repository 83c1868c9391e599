import type { ShlError } from '../../core/base/error.js';
import type { OpenInput, OpenOptions, OpenResult } from '../../core/base/types.js';
import { Session } from '../../core/session.js';
import { arrivalOf, type Arrival } from './arrival.js';

export type KioskState = 'idle' | 'loading' | 'passcode' | 'confirm' | 'saving' | 'done' | 'error';

// A page whose save never settles must not hold the kiosk for ever.
const SAVE_TIMEOUT_MS = 60_000;

/** One person's way from a scan to the end. It holds their record only until they have answered. */
export class Visit {
  readonly session: Session;
  arrival?: Arrival;
  /** What follows the confirmation, when the session is already empty. */
  #after?: { state: 'saving' | 'done' | 'error' };

  constructor(
    options: () => OpenOptions,
    private readonly onChange: () => void,
  ) {
    this.session = new Session({
      options,
      onChange: (state) => {
        this.arrival = state.status === 'ready' ? arrivalOf(state.result) : undefined;
        onChange();
      },
    });
  }

  get state(): KioskState {
    const { status } = this.session.state;
    return this.#after?.state ?? (status === 'ready' ? 'confirm' : status);
  }

  /** Missing where it was the page's save that failed. */
  get error(): ShlError | undefined {
    const { state } = this.session;
    return 'error' in state ? state.error : undefined;
  }

  open(input: OpenInput): Promise<void> {
    this.#after = undefined;
    return this.session.open(input);
  }

  /** `handOver` gives the result to the page, and returns what the page asked us to wait for. */
  async confirm(handOver: (result: OpenResult) => unknown[]): Promise<void> {
    const { state } = this.session;
    if (state.status !== 'ready') return;
    const after = (this.#after = { state: 'saving' });
    this.session.clear();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const tooLong = new Promise((_, reject) => (timer = setTimeout(reject, SAVE_TIMEOUT_MS)));
    const isSaved = await Promise.race([Promise.all(handOver(state.result)), tooLong]).then(
      () => true,
      () => false,
    );
    clearTimeout(timer);
    if (after !== this.#after) return;
    this.#after = { state: isSaved ? 'done' : 'error' };
    this.onChange();
  }

  wipe(): void {
    this.#after = undefined;
    this.session.clear();
  }
}
