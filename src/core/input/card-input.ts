import { utf8 } from '../base/bytes.js';
import { cardFile, cardsInText } from '../card/card-text.js';
import { readingOf, type Reading } from './reading.js';

/** Reads the cards of a text, and keeps the whole ones as a card file. */
export function readCardText(text: string): Reading {
  const credentials = cardsInText(text);
  const whole = credentials.filter((card) => typeof card === 'string');
  return readingOf([{ type: 'cards', credentials }], utf8(cardFile(whole)));
}
