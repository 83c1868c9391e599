import { errorsFrom } from '../../base/error.js';
import { defineWords } from '../../base/words.js';

export const reviewErrorWords = defineWords('reviewErrors', {
  'invalid-review': 'The stored review is damaged, so it was not used. Review the lists again.',
  'invalid-review.person': 'The review is about another person, so it was not used.',
  'unsupported-version.review': 'The review is in version {version} of its format, which needs a newer reader.',
  'invalid-decision': 'Decision {number} does not fit these records. Check its “{name}”.',
  'invalid-decision.reason': 'Give a reason for removing an allergy.',
  'invalid-decision.reviewer': 'Give the name of the reviewer.',
  'invalid-decision.records': 'There are no records to review.',
});

export const reviewFailure = errorsFrom(reviewErrorWords);
