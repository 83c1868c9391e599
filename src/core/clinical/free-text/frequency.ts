// Finds how often in any text of plain English in lower case, even one that `readDirections` cannot read whole.
import { lookUp } from '../../base/json.js';
import { tellingWords } from './labels.js';

const NUMBERS: Record<string, number> = { once: 1, twice: 2, one: 1, two: 2, three: 3, four: 4, five: 5, six: 6 };
const TIMES =
  /\b(once|twice|(?:\d+|one|two|three|four|five|six)(?= ?(?:time|x)))(?: ?(?:times?|x))?\s+(?:(?:a|per|each|every) )?(day|daily|week)/g;
/** With the number of hours between doses. */
export const EVERY = /\b(?:every |q ?)(\d+) ?h/g;
// Twice, three and four times a day: bid or bd, tid or tds, and qid or qds.
const LATIN = /\b([btq])(?:\.?i\.?d|(?<=b)d|(?<!b)ds)\b/g;
/** What no longer holds, up to the end of its clause: "(was 10 mg)", "reduced from 10 mg to…". */
export const FORMER =
  /\b(was|previously|formerly|instead of|(\w+ed|up|down) from) (on |taking )?(\d|onc?e|tw).{0,80}?(?=[;)]|[,.] | to | now |$)/gim;

export function numberIn(word = ''): number {
  return lookUp(NUMBERS, word) ?? Number(word.replace(',', ''));
}

/** The doses a day, for each place where the text says how often. */
export function frequenciesIn(text: string): number[] {
  return [
    ...[...text.matchAll(TIMES)].map(([, times, unit]) => numberIn(times) / (unit === 'week' ? 7 : 1)),
    ...[...text.matchAll(EVERY)].map(([, hours]) => 24 / Number(hours)),
    ...[...text.matchAll(LATIN)].map(([, letter = '']) => 'btq'.indexOf(letter) + 2),
  ];
}

const AS_NEEDED = /\b(prn|p\.r\.n|(as|when|if)[- ](needed|required|necessary))\b/;
const HOW_OFTEN =
  /\b(daily|weekly|monthly|nightly|hourly|twice|(once|times?|x) (a|per|each)|(a|per|each) (day|week|month)|every \w+|at (bedtime|night)|q\.?(d|am|pm|hs|od|wk?|day|week)|q ?\d+[-\d]* ?[hdw]\w*)\b/;
const DIRECTION_WORDS =
  /^(take|give|inject|apply|inhale|use|one|two|three|four|six|eight|twelve|once|twice|times?|every|each|other|daily|weekly|monthly|nightly|days?|weeks?|hours?|needed|directed|prn|[btq]id|mouth|orally|units?|puffs?|morning|evening|bedtime|night|meals?)$/;

export function saysAsNeeded(text: string): boolean {
  return AS_NEEDED.test(text);
}

export function saysHowOften(text: string): boolean {
  return HOW_OFTEN.test(text) || frequenciesIn(text).length > 0;
}

/** Whether a text tells how to take something, and not what. */
export function isOnlyDirections(text: string): boolean {
  const words = tellingWords(text);
  return words.length > 0 && words.every((word) => DIRECTION_WORDS.test(word));
}
