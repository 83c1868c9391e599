import type { JsonObject } from '../core/base/json.js';
import { comparePeople, type Identity } from '../core/clinical/identity.js';

export type Match = Identity;

/** Filing is hard to undo, so any fact that differs takes a confirmation, even where an identifier outweighs it. */
export function matchPatients(record: JsonObject | undefined, chart: JsonObject): Match {
  const { agreement, comparisons } = comparePeople(record, chart);
  const differs = comparisons.some((comparison) => comparison.agreement === 'different');
  return { agreement: differs ? 'different' : agreement, comparisons };
}
