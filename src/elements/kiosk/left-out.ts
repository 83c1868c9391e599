// Keeps track of the codes of a visit that were not added, since any of them may hold an allergy.
import { distinct } from '../../core/base/collections.js';
import type { ShlError } from '../../core/base/error.js';
import { failure } from '../../core/base/problems.js';
import type { OpenInput } from '../../core/base/types.js';
import { isCardPart } from '../../core/input/code-text.js';
import { notAdded } from '../../core/input/not-added.js';
import type { Visit } from './visit.js';

/** Every code that was scanned in a visit. */
export function inputsOf({ step, inputs, unread, earlier }: Visit): OpenInput[] {
  return [...earlier, ...inputs, ...unread.keys(), ...('input' in step ? [step.input] : [])];
}

/** Leaves the code that is being opened, or that waits for its passcode. */
export function givingUp(visit: Visit): Visit {
  const { step } = visit;
  if (!('input' in step)) return visit;
  // The desk reads this later, where "That passcode is not right" would make no sense.
  return withUnread(visit, step.input, step.is === 'passcode' ? failure('passcode-required') : notAdded('not-added'));
}

/** Codes that the scanner has read and not delivered count as left out until they have opened. */
export function withHeld(visit: Visit, held: OpenInput[]): Visit {
  const known = inputsOf(visit).flatMap(withParts);
  const inputs = held.filter((input) => !known.includes(input));
  if (!inputs.length) return visit;
  return visit.result ? withLeftOut(visit, inputs) : { ...visit, earlier: new Set([...visit.earlier, ...inputs]) };
}

/** Leaves alone those that have opened, or whose own error is known. */
export function withLeftOut(visit: Visit, inputs: OpenInput[]): Visit {
  return inputs
    .filter((input) => !visit.inputs.includes(input) && !visit.unread.has(input))
    .reduce((next, input) => withUnread(next, input, notAdded('not-added')), visit);
}

export function withUnread(visit: Visit, input: OpenInput, error: ShlError): Visit {
  const others = withoutUnread(visit, input);
  return { ...others, unread: new Map([...others.unread, [input, error]]) };
}

export function withoutUnread(visit: Visit, input: OpenInput): Visit {
  const [unread, earlier] = [new Map(visit.unread), new Set(visit.earlier)];
  for (const each of withParts(input)) {
    unread.delete(each);
    earlier.delete(each);
  }
  return { ...visit, unread, earlier };
}

/** What the check-in says of the codes that it lacks. The parts of a card count as one. */
export function problemsOf({ unread, earlier }: Visit): ShlError[] {
  const codes = distinct([...unread], ([input]) => isCardPart(input) || input);
  return [...codes.map(([, error]) => error), ...(earlier.size ? [notAdded('not-added.earlier')] : [])];
}

/** A card of several codes comes with one to a line. */
function withParts(input: OpenInput): OpenInput[] {
  return isCardPart(input) ? [input, ...input.split('\n')] : [input];
}
