import { defineWords } from '../base/words.js';

/** What is said of measurements and their ranges. */
export const resultWords = defineWords('results', {
  outsideRange: 'Outside range',
  outsideRangeBut: 'Outside range; sender says {flag}',
  noneFlagged: 'No latest value is flagged',
  moreFlagged: '{count} more flagged',
  earlierFlagged: { one: '{count} earlier value flagged', other: '{count} earlier values flagged' },
  unassessed: '{count} with no flag or range to judge by',
});
