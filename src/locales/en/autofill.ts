import { defineWords } from '../../core/base/words.js';

export const autofillWords = defineWords('autofill', {
  filled: 'Fields filled from the record: {count}. Check them before you go on.',
  incompleteLine: 'This list is not complete. See the record.',
  dose: 'Dose:',
  severalPeople: 'Nothing was filled, because the records are not known to be about one person.',
  rejectedCard: 'Nothing was filled, because the card is invalid or revoked.',
  stale: '{field}: edited while an earlier record was open. Check whose it is.',
  early: '{field}: entered before this record was opened. Check that it is about this patient.',
  outdated: '{field}: still in this field, but the record no longer confirms it: {lines}',
  doubtful: '{field}: listed with a doubt, so ask the patient: {names}',
  disagree: '{field}: left out, because the sources disagree.',
  unclear: '{field}: left out, because the record is not clear.',
  incomplete: '{field}: there may be more than could be read. See the record.',
  fromRejectedCard: '{field}: left out, because its card is invalid or revoked.',
  moreText: '{field}: the sender’s own text may say more. See the record.',
  severalCoverages: '{field}: left out, because there is more than one insurance.',
  partialDate: '{field}: left out, because the record has only part of the date.',
  doesNotFit: '{field}: left out, because the record’s value does not fit this field.',
  lacking: '{field}: in the record, but not in this field: {names}',
  occupied: '{field}: left as it is, though the record says something else.',
});
