import type { ShlError } from '../../core/base/error.js';
import { asShlError } from '../../core/base/problems.js';
import type { OpenInput, OpenResult } from '../../core/base/types.js';
import { isLoadFailure, loadFailure } from '../base/load-failure.js';
import { openOptions } from '../base/settings.js';
import { handOver } from './checkin.js';
import type { ShlKiosk } from './kiosk.js';
import { openCode } from './open-code.js';
import { NO_VISIT, transition, type Effect, type Visit, type VisitEvent } from './visit.js';

export interface VisitListener {
  isMultiple(): boolean;
  onChange(before: Visit): void;
  forgetVisitor(): void;
  resetScanner(): void;
}

/** Feeds events to the state machine and carries out its effects. It runs one task at a time, and drops a late answer. */
export class VisitRunner {
  visit = NO_VISIT;
  /** Settles once the code that is being opened has an answer, or has been dropped. */
  opening: Promise<void> = Promise.resolve();
  #task = new AbortController();

  constructor(
    private readonly host: ShlKiosk,
    private readonly listener: VisitListener,
  ) {}

  send(event: VisitEvent): void {
    const before = this.visit;
    const [visit, ...effects] = transition(before, event, this.listener.isMultiple());
    this.visit = visit;
    if (visit !== before) this.listener.onChange(before);
    for (const effect of effects) this.#perform(effect);
  }

  #perform(effect: Effect): void {
    switch (effect.type) {
      case 'open':
        return this.#open(effect.input, effect.passcode);
      case 'save':
        return this.#save(effect.result);
      case 'report':
        return this.#report(effect.error);
      case 'abort':
        return this.#task.abort();
      case 'forgetVisitor':
        return this.listener.forgetVisitor();
      case 'resetScanner':
        return this.listener.resetScanner();
      case 'announceClear':
        this.host.updateNow();
        return this.host.emit('shl-clear', null);
    }
  }

  #beginTask(): AbortSignal {
    this.#task.abort();
    this.#task = new AbortController();
    return this.#task.signal;
  }

  #open(input: OpenInput, passcode?: string): void {
    const signal = this.#beginTask();
    const answered = openCode(input, { ...openOptions(this.host.settings), passcode, signal })
      .then((result) => {
        if (!signal.aborted) this.send({ type: 'opened', result });
      })
      .catch((error: unknown) => {
        if (!signal.aborted) this.send({ type: 'openFailed', error: asShlError(error) });
      });
    const dropped = new Promise<void>((resolve) => signal.addEventListener('abort', () => resolve(), { once: true }));
    this.opening = Promise.race([answered, dropped]);
  }

  #save(result: OpenResult): void {
    handOver(
      (methods) => this.host.emit('shl-checkin', result, methods),
      { onSaved: () => this.send({ type: 'saved' }), onFailed: () => this.send({ type: 'saveFailed' }) },
      this.#beginTask(),
    );
  }

  #report(error: ShlError): void {
    this.host.updateNow();
    this.host.emit('shl-error', isLoadFailure(error) ? loadFailure(error) : error);
  }
}
