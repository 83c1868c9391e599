import { defineWords } from '../core/base/words.js';

export const sectionWords = defineWords('sections', {
  earlier: 'Earlier',
  moreEarlier: '{count} more',
  ofCount: 'of {count}',
  asRows: 'Show in full',
  wholeRecord: 'Show the whole record',
  moreSections: 'Show more sections ({count})',
  'absence.none': 'none known',
  'absence.unknown': 'no information',
  'absence.not-shared': 'not shared',
  'absence.text': 'see sender’s text',
});
