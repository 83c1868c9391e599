import { errorsFrom, warningsFrom } from '../base/error.js';
import { defineWords } from '../base/words.js';

export const cardErrorWords = defineWords('card-errors', {
  'invalid-content.odd': 'This health card’s code is cut off: it has an odd number of digits. Scan it again.',
  'invalid-content.digits': 'This health card’s code holds something other than a card’s digits. Scan it again.',
  'invalid-content.part': 'This health card’s code has a part number that cannot be right. Scan it again.',
  'invalid-content.jws': 'This health card is cut off or damaged. Scan it again, or ask for a new copy.',
  'invalid-content.claim': 'This is signed data, but not a health card: it has no usable “{name}”.',
  'invalid-content.empty': 'This health card file holds no cards. Ask for a new copy.',
  'invalid-content.link': 'This link to a health card is cut off or damaged. Ask for the whole link.',
  'incomplete-card': {
    one: 'This health card comes in {total} QR codes, and number {missing} is missing. Scan them all.',
    other: 'This health card comes in {total} QR codes, and numbers {missing} are missing. Scan them all.',
  },
  'incomplete-card.mixed': 'These QR codes are parts of different health cards. Scan one card at a time.',
});

export const cardWarningWords = defineWords('card-warnings', {
  'unusual-card.date': 'A health card does not say when it was issued.',
  'unusual-card.key': 'A health card’s key is not named in the way that the standard asks.',
  'unusual-card.type': 'A health card does not declare that it is one.',
});

export const cardFailure = errorsFrom(cardErrorWords);
export const cardWarning = warningsFrom(cardWarningWords);
