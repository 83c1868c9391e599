import type { ShlError } from '../../core/base/error.js';
import type { OpenInput, OpenResult } from '../../core/base/types.js';
import { notAdded } from '../../core/input/not-added.js';

import { arrivalOf, type Arrival } from './arrival.js';
import { joinResults, matchPerson, mayBeTheirs, withProblems } from './joining.js';
import { givingUp, inputsOf, problemsOf, withHeld, withLeftOut, withoutUnread, withUnread } from './left-out.js';

export type KioskState = 'idle' | 'loading' | 'passcode' | 'confirm' | 'saving' | 'done' | 'error';

/**
 * Where a visit stands. `unopened` and `unsaved` are the two kinds of the public state `error`. `skipped` is `idle` to the
 * page: the first code was given up on, and the kiosk waits for another.
 */
export type Step =
  | { is: 'idle' | 'skipped' | 'confirm' | 'saving' | 'done' | 'unsaved' }
  | { is: 'loading'; input: OpenInput; isUnlocking?: boolean }
  | { is: 'passcode' | 'unopened'; input: OpenInput; error: ShlError };

/** The answer to a scan, where the step alone does not give it. */
export type Notice =
  | { is: 'added' | 'alreadyRead' | 'notTaken' | 'replaced' | 'otherPerson' | 'unmatched' }
  | { is: 'notAdded'; error: ShlError };

/** One person's time at the kiosk. A new visit is a new object, so no record can be carried over by mistake. */
export interface Visit {
  step: Step;
  notice?: Notice;
  /** The codes that have opened and belong to this visit. */
  inputs: readonly OpenInput[];
  /** The further codes that were scanned and did not open. The check-in names them, since they may hold an allergy. */
  unread: ReadonlyMap<OpenInput, ShlError>;
  /** The codes that were left before any had opened. They may be the last person's, so this one may disown them. */
  earlier: ReadonlySet<OpenInput>;
  /** What the opened ones hold, until it is saved. */
  result?: OpenResult;
  /** What the screen may say of that. */
  arrival?: Arrival;
}

export type VisitEvent =
  | { type: 'scan'; input: OpenInput }
  /** A foreign code or a part of a card, which the scanner itself answers. */
  | { type: 'stray' }
  /** Read, and not opened so far: the parts of a card, or the codes to choose from. */
  | { type: 'held'; inputs: OpenInput[] }
  /** These came together with the code that was just scanned, so they are the same person's. */
  | { type: 'passedOver'; inputs: OpenInput[] }
  | { type: 'passcode'; passcode: string }
  | { type: 'opened'; result: OpenResult }
  | { type: 'openFailed'; error: ShlError }
  | { type: 'confirm' | 'retry' | 'cancel' | 'disown' | 'saved' | 'saveFailed' | 'timeout' | 'end' };

/** What must be done for a transition. `open` and `save` are answered by further events. */
export type Effect =
  | { type: 'open'; input: OpenInput; passcode?: string }
  | { type: 'save'; result: OpenResult }
  | { type: 'report'; error: ShlError }
  /** Stop the opening or saving that is under way. */
  | { type: 'abort' }
  /** Someone else may be standing there now. */
  | { type: 'forgetVisitor' }
  | { type: 'resetScanner' }
  | { type: 'announceClear' };

export type Transition = [visit: Visit, ...effects: Effect[]];

export const NO_VISIT: Visit = { step: { is: 'idle' }, inputs: [], unread: new Map(), earlier: new Set() };

export function stateOf({ step }: Visit): KioskState {
  if (step.is === 'skipped') return 'idle';
  return step.is === 'unopened' || step.is === 'unsaved' ? 'error' : step.is;
}

/** The kiosk's whole logic. An event that means nothing in a step gives the same visit back. */
export function transition(visit: Visit, event: VisitEvent, isMultiple: boolean): Transition {
  const { step } = visit;
  switch (event.type) {
    case 'scan':
      return onScan(visit, event.input, isMultiple);
    case 'stray':
      return onStray(visit);
    case 'held':
      return isMultiple ? onHeld(visit, event.inputs) : [visit];
    case 'passedOver':
      return [isMultiple && (step.is === 'confirm' || 'input' in step) ? withLeftOut(visit, event.inputs) : visit];
    case 'passcode':
      return step.is === 'passcode' ? load(visit, step.input, event.passcode) : [visit];
    case 'opened':
      return step.is === 'loading' ? [onOpened(visit, step.input, event.result)] : [visit];
    case 'openFailed':
      return step.is === 'loading' ? onOpenFailed(visit, step.input, event.error) : [visit];
    case 'confirm':
      return step.is === 'confirm' ? save(visit) : [visit];
    case 'retry':
      if (step.is === 'unopened') return load(visit, step.input);
      return step.is === 'unsaved' ? save(visit) : [visit];
    case 'saved':
      return step.is === 'saving' ? [{ ...visit, step: { is: 'done' }, result: undefined }] : [visit];
    case 'saveFailed':
      // Also after the thanks, where the page turns out not to have finished.
      return step.is === 'saving' || step.is === 'done' ? [{ ...visit, step: { is: 'unsaved' } }] : [visit];
    case 'cancel':
      return isMultiple && 'input' in step ? skip(visit) : end(visit, { type: 'resetScanner' });
    case 'disown':
      return step.is === 'confirm' ? [confirming({ ...visit, earlier: new Set() })] : [visit];
    case 'timeout':
      // An error is shown for less time than it takes to find another code.
      return isMultiple && step.is === 'unopened' ? skip(visit) : end(visit, { type: 'resetScanner' });
    case 'end':
      return end(visit, { type: 'resetScanner' });
  }
}

function onScan(visit: Visit, input: OpenInput, isMultiple: boolean): Transition {
  const { step } = visit;
  const isPending = 'input' in step && step.input === input;
  if (isPending && step.is === 'unopened') return load(visit, input);
  if (isPending || visit.inputs.includes(input)) {
    // Whoever was turned away must still see that.
    return [visit.notice?.is === 'notTaken' ? visit : { ...visit, notice: { is: 'alreadyRead' } }];
  }
  switch (step.is) {
    case 'idle':
    case 'skipped':
      return load(visit, input);
    case 'saving':
      return [{ ...visit, notice: { is: 'notTaken' } }];
    case 'done':
      return [...beginAnother(input), { type: 'announceClear' }];
    case 'unopened':
    case 'unsaved':
      return beginAnother(input, undefined, isMultiple ? inputsOf(visit) : []);
    case 'loading':
      if (!isMultiple) return beginAnother(input, { is: 'replaced' });
      return [{ ...withUnread(visit, input, notAdded('not-added')), notice: { is: 'notTaken' } }];
    case 'passcode':
      if (!isMultiple) return beginAnother(input, { is: 'replaced' });
      if (!visit.result) return beginAnother(input, { is: 'replaced' }, inputsOf(visit));
      return load({ ...givingUp(visit), notice: { is: 'replaced' } }, input);
    case 'confirm':
      return isMultiple ? load({ ...visit, notice: undefined }, input) : beginAnother(input, { is: 'replaced' });
  }
}

function onStray(visit: Visit): Transition {
  // The next person is here. What the scanner is telling them stays.
  if (visit.step.is === 'done') return end(visit);
  if (visit.step.is === 'saving') return [{ ...visit, notice: { is: 'notTaken' } }, { type: 'resetScanner' }];
  return [visit];
}

function onHeld(visit: Visit, inputs: OpenInput[]): Transition {
  if (visit.step.is === 'saving') return [visit];
  const [next, ...effects]: Transition = visit.step.is === 'done' ? end(visit) : [visit];
  return [withHeld(next, inputs), ...effects];
}

function onOpened(visit: Visit, input: OpenInput, opened: OpenResult): Visit {
  const match = visit.result ? matchPerson(visit.result, opened) : 'same';
  const unmatched = withUnread(visit, input, notAdded('not-added.unmatched'));
  if (match === 'unknown') return confirming(unmatched, { is: 'unmatched' });
  const read = withoutUnread(visit, input);
  if (match === 'different') {
    const isDoubtful = visit.result && mayBeTheirs(visit.result, opened);
    return confirming(isDoubtful ? unmatched : read, { is: 'otherPerson' });
  }
  const result = visit.result ? joinResults(visit.result, opened) : opened;
  const notice = standing(visit.notice) ?? (visit.result && { is: 'added' });
  return confirming({ ...read, inputs: [...visit.inputs, input], result, arrival: arrivalOf(result) }, notice);
}

function onOpenFailed(visit: Visit, input: OpenInput, error: ShlError): Transition {
  const notice = standing(visit.notice);
  if (error.code === 'passcode-required' || (error.code === 'wrong-passcode' && error.remainingAttempts !== 0))
    return [{ ...visit, step: { is: 'passcode', input, error }, notice }];
  const failed: Visit = visit.result
    ? confirming(withUnread(visit, input, error), { is: 'notAdded', error })
    : { ...visit, step: { is: 'unopened', input, error }, notice };
  return [failed, { type: 'report', error }];
}

/** Goes on without the code in hand. The visit does not end, so that the check-in can say that a code is missing. */
function skip(visit: Visit): Transition {
  if (visit.result) return [confirming(givingUp(visit)), { type: 'abort' }];
  const skipped: Visit = { ...NO_VISIT, step: { is: 'skipped' }, earlier: new Set(inputsOf(visit)) };
  return [skipped, { type: 'abort' }, { type: 'resetScanner' }];
}

function load(visit: Visit, input: OpenInput, passcode?: string): Transition {
  const step: Step = { is: 'loading', input, isUnlocking: !!passcode };
  return [
    { ...visit, step, notice: standing(visit.notice) },
    { type: 'open', input, passcode },
  ];
}

function beginAnother(input: OpenInput, notice?: Notice, dropped: OpenInput[] = []): Transition {
  return [...load({ ...NO_VISIT, notice, earlier: new Set(dropped) }, input), { type: 'forgetVisitor' }];
}

function confirming(visit: Visit, notice?: Notice): Visit {
  return { ...visit, step: { is: 'confirm' }, notice };
}

function save(visit: Visit): Transition {
  const { result: opened } = visit;
  if (!opened) return [visit];
  // They are added only once, so that a retry hands over the same object.
  const missing = problemsOf(visit);
  const result = visit.step.is === 'confirm' && missing.length ? withProblems(opened, missing) : opened;
  const saving: Visit = { ...visit, step: { is: 'saving' }, notice: undefined, result, arrival: arrivalOf(result) };
  return [saving, { type: 'resetScanner' }, { type: 'save', result }];
}

function end(visit: Visit, ...effects: Effect[]): Transition {
  const clear: Effect[] = visit.step.is === 'idle' ? [] : [{ type: 'announceClear' }];
  return [NO_VISIT, { type: 'abort' }, { type: 'forgetVisitor' }, ...effects, ...clear];
}

/** A notice that a code was left out must outlast a screen that may be gone before anyone has read it. */
function standing(notice?: Notice): Notice | undefined {
  return notice?.is === 'notTaken' || notice?.is === 'replaced' ? notice : undefined;
}
