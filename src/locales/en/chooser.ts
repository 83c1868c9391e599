import { defineWords } from '../../core/base/words.js';

export const chooserWords = defineWords('chooser', {
  combined: 'Combined',
  eachRecord: 'Each record ({count})',
  whatDiffers: 'What does not match: {facts}',
  remove: 'Remove {name}',
  unmatchedPeople:
    'These records could not be matched to one person, so they are kept apart. Check the name on each one.',
  differingFacts:
    'These records share an identifier, but a name, birth date or gender differs. They may be about different people.',
});
