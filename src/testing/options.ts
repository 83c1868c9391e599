import { ShlError } from '../core/base/error.js';

export const DAY = 86_400_000;

/** Read at each call, so that it follows a test's fake timers. */
export const systemClock = (): number => Date.now();

/** A misspelt `revoked` must not give a good card, and a test that passes for the wrong reason. */
export function refuseUnknown(options: object): void {
  const [name] = Object.keys(options);
  if (name) throw new ShlError('invalid-option', `There is no option “${name}”.`);
}

/** When something was made that ends at `end`: now, unless it has ended already. */
export function madeAt(end: Date | undefined, now: number): number {
  return end && end.getTime() <= now ? end.getTime() - DAY : now;
}
