// Reads a prescriber's directions, where they are plain English in lower case.
import { lookUp } from '../base/json.js';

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
