import { defineWords } from '../../base/words.js';

/** What is said of several records that are shown as one. */
export const combinedWords = defineWords('combined', {
  combined: 'Combined view',
  sendersText: 'In the senders’ own words',
  sources: { one: '{count} source', other: '{count} sources' },
  reviewed: 'Reviewed record',
  birthOrder: 'Birth order',
  notGiven: 'Not given',
  address: 'Address',
  'differs.standing': 'Status differs',
  'differs.strength': 'Strength differs',
  'differs.form': 'Form differs',
  'differs.dose': 'Dose differs',
  'differs.frequency': 'Schedule differs',
  'differs.directions': 'Directions differ',
  'differs.value': 'Sources disagree',
  'review.new': 'Not reviewed',
  'review.changed': 'Changed since review',
  'decided.keep': 'Confirmed by',
  'decided.stop': 'Stopped by',
  'decided.remove': 'Removed by',
  'decided.add': 'Added by',
  lastReview: 'Last review',
  reviewedBy: 'Reviewed by',
});
