import type { ShlError } from './base/error.js';
import { asShlError, failure, loaded } from './base/problems.js';
import type { OpenInput, OpenOptions, OpenResult, Progress } from './base/types.js';
import { isScannedCode } from './input/read-input.js';
import { open } from './open.js';

export type SessionState =
  | { status: 'idle' }
  | { status: 'loading'; progress?: Progress; unlocking?: boolean }
  | { status: 'passcode'; error: ShlError }
  | {
      status: 'ready';
      result: OpenResult;
      checkedAt: Date;
      retryAfter?: number;
      refreshing?: boolean;
      stale?: ShlError;
    }
  | { status: 'error'; error: ShlError };

export interface SessionHooks {
  /** Read afresh for every attempt. */
  options(): OpenOptions;
  onChange(state: SessionState): void;
  /** Work that must be done before a result counts as ready, such as loading its views. */
  prepare?(result: OpenResult): Promise<void>;
}

export function asksForPasscode({ code, remainingAttempts }: ShlError): boolean {
  return code === 'passcode-required' || (code === 'wrong-passcode' && remainingAttempts !== 0);
}

/** From an input to a record. The newest input wins: the one before is dropped at once, and its answer never shows. */
export class Session {
  #state: SessionState = { status: 'idle' };
  #run?: AbortController;
  #request?: { input: OpenInput; passcode?: string; ignoreExpiry?: boolean };

  constructor(private readonly hooks: SessionHooks) {}

  get state(): SessionState {
    return this.#state;
  }

  /** Never rejects. Resolves once the state has settled, or a newer input has replaced this one. */
  open(input: OpenInput): Promise<void> {
    this.#request = { input };
    return this.#load({ status: 'loading' });
  }

  /** Spends one attempt, and only while a passcode is being asked for. */
  async unlock(passcode: string): Promise<void> {
    if (!this.#request || this.#state.status !== 'passcode' || !passcode) return;
    // A handheld scanner types into whatever has the focus. The next person's code, key and all, is no passcode.
    if (isScannedCode(passcode)) return this.open(passcode);
    this.#request.passcode = passcode;
    await this.#load({ status: 'loading', unlocking: true });
  }

  /** Stops asking for the passcode. The input stays as a failure, so that nobody takes it to have been read. */
  skip(): void {
    this.#run?.abort();
    if (this.#request) this.#request.passcode = undefined;
    this.#enter({ status: 'error', error: failure('passcode-required') });
  }

  /** Tries again after an error, at the person's wish. For an expired link, that leaves the decision to the host. */
  async retry(): Promise<void> {
    if (!this.#request || this.#state.status !== 'error') return;
    this.#request.ignoreExpiry ||= this.#state.error.code === 'expired';
    await this.#load({ status: 'loading' });
  }

  /** Fetches the link again. Where that fails, the record stays and is marked as stale. */
  async refresh(): Promise<void> {
    if (this.#state.status === 'ready' && !this.#state.refreshing)
      await this.#load({ ...this.#state, refreshing: true });
  }

  /** Stops a load that nobody is watching. */
  suspend(): void {
    if (this.#state.status === 'loading') this.#run?.abort();
  }

  /** Takes up a suspended load. A passcode is asked for again, never resent. */
  async resume(): Promise<void> {
    if (!this.#request || this.#state.status !== 'loading' || !this.#run?.signal.aborted) return;
    this.#request.passcode = undefined;
    await this.#load({ status: 'loading' });
  }

  clear(): void {
    this.#run?.abort();
    this.#request = undefined;
    this.#enter({ status: 'idle' });
  }

  async #load(meanwhile: SessionState): Promise<void> {
    this.#run?.abort();
    const { signal } = (this.#run = new AbortController());
    const replaced = new Promise<undefined>((resolve) => signal.addEventListener('abort', () => resolve(undefined)));
    this.#enter(meanwhile);
    const next = await Promise.race([this.#attempt(meanwhile, signal), replaced]);
    if (!next || signal.aborted) return;
    // A passcode is kept only while it is known to be right and a long-term link may need it again.
    const mayRefresh =
      next.status === 'ready' && next.result.link?.flags.includes('L') && next.stale?.code !== 'wrong-passcode';
    if (this.#request && !mayRefresh) this.#request.passcode = undefined;
    this.#enter(next);
  }

  async #attempt(meanwhile: SessionState, signal: AbortSignal): Promise<SessionState> {
    const { input = '', ...given } = this.#request ?? {};
    const onProgress = (progress: Progress): void => {
      if (meanwhile.status === 'loading' && !signal.aborted) this.#enter({ ...meanwhile, progress });
    };
    try {
      const options = this.hooks.options();
      const result = await open(input, { ...options, ...given, signal, onProgress });
      // A refresh that lost a file would silently take part of the record off the screen.
      const lost = meanwhile.status === 'ready' && result.problems[meanwhile.result.problems.length];
      if (lost) throw lost;
      // Where nothing has changed, whoever is reading keeps their place.
      const kept =
        meanwhile.status === 'ready' &&
        (await loaded(import('./same-result.js'))).isSameResult(meanwhile.result, result)
          ? meanwhile.result
          : undefined;
      signal.throwIfAborted();
      if (!kept) await this.hooks.prepare?.(result);
      const checkedAt = new Date(options.now?.() ?? Date.now());
      return { status: 'ready', result: kept ?? result, checkedAt, retryAfter: result.updates?.retryAfter };
    } catch (thrown) {
      const error = asShlError(thrown);
      if (meanwhile.status === 'ready')
        return { ...meanwhile, refreshing: false, stale: error, retryAfter: error.retryAfter ?? meanwhile.retryAfter };
      return { status: asksForPasscode(error) ? 'passcode' : 'error', error };
    }
  }

  #enter(next: SessionState): void {
    this.#state = next;
    this.hooks.onChange(next);
  }
}
