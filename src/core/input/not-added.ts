import { errorsFrom } from '../base/error.js';
import { defineWords } from '../base/words.js';

/** What a result says of the codes that it lacks. */
export const notAddedWords = defineWords('not-added-errors', {
  'not-added': 'Another code was scanned at the kiosk, and was not added. Ask the patient for it.',
  'not-added.earlier':
    'A code was scanned at the kiosk just before this one, and was not added. Ask the patient whether it was theirs.',
  'not-added.late':
    'A code was scanned at the kiosk while this check-in was being saved, and was not added. Ask the patient whether it was theirs.',
  'not-added.text': 'The text holds another link or card, which was not opened. Open each on its own.',
  'not-added.unmatched':
    'Another code was scanned at the kiosk, and was not added because it may be about someone else. Ask the patient for it.',
});

export const notAdded = errorsFrom(notAddedWords);
