// Numbers and units as prescribers write them.
import { lookUp } from '../../base/json.js';
import { folded } from '../../base/text.js';

/** "5", "0.5", ".5", "0,5" and "50,000". */
export const NUMBER = String.raw`\d{1,9}(?:[.,]\d{1,9}){0,3}|\.\d{1,6}`;

export function numberFrom(written: string): number {
  const text = written.trim();
  return Number(/^[1-9]\d{0,2}(,\d{3})+(\.|$)/.test(text) ? text.replaceAll(',', '') : text.replace(',', '.'));
}

const NUMBER_WORDS = 'zero one two three four five six seven eight nine ten eleven twelve'.split(' ');

/** In lower case, with its numbers as figures and its abbreviations without their stops. */
export function withFigures(written: string): string {
  return folded(written)
    .replace(/\(s\)/g, 's')
    .replace(/\b(?:[a-z]\.)+[a-z]\b\.?/g, (letters) => letters.replaceAll('.', ''))
    .replace(/\b(one[ -]half|half( an?)?|1[/⁄]2)\b/g, '0.5')
    .replace(/\b[a-z]+\b/g, (word) => (NUMBER_WORDS.includes(word) ? String(NUMBER_WORDS.indexOf(word)) : word))
    .replace(/^i{1,3}(?= (po|tab|cap|puff|gtt))/, ({ length }) => String(length))
    .replace(/\b(\d+) \(\1\)/g, '$1')
    .replace(/\b(\d+) (?:and (?:a )?)?0\.5/g, '$1.5')
    .replace(/\b(once|twice|thrice)\b/g, (word) => `; ${['once', 'twice', 'thrice'].indexOf(word) + 1} times`)
    .replace(/\bevery other\b/g, 'every 2')
    .replace(/\s+/g, ' ');
}

/** Without the error that arithmetic leaves, so that 0.5 mg and 500 mcg are one number. */
export function rounded(value: number): number {
  return Number(value.toPrecision(6));
}

/** Equal within 1%. RxNorm gives 4 mg in 3 mL as 1.34 mg/mL. */
export function isRounded(one: number, other = NaN, share = 0.01): boolean {
  return Math.abs(one - other) <= share * Math.min(one, other);
}

/** The unit for tablets, puffs and whatever else is counted. */
export const PIECE = 'piece';

const SPELLINGS: [string, number, string][] = [
  ['mg', 1, 'mg milligram'],
  ['mg', 1000, 'g gm gram'],
  ['mg', 0.001, 'mcg ug µg μg microgram'],
  ['ml', 1, 'ml cc milliliter millilitre'],
  ['ml', 5, 'tsp teaspoon teaspoonful'],
  ['ml', 15, 'tbsp tablespoon tablespoonful'],
  ['unit', 1, 'unit unt u iu'],
  ['meq', 1, 'meq'],
  ['mmol', 1, 'mmol'],
  [PIECE, 1, 'tablet tab tbl capsule cap caplet pill puff inhalation inhalant actuation actuat spray drop gtt patch'],
  [PIECE, 1, 'patche injection suppository application packet dose each ea'],
];
const UNITS = Object.fromEntries(
  SPELLINGS.flatMap(([unit, factor, words]) => words.split(' ').map((word) => [word, [unit, factor] as const])),
);

/** The unit in which amounts are compared, and how many of it the written one is. */
export function unitOf(written: string): readonly [unit: string, factor: number] | undefined {
  const word = written.toLowerCase().replace(/\(s\)|[[\]{}']/g, '');
  return lookUp(UNITS, word) ?? lookUp(UNITS, word.replace(/s$/, ''));
}
