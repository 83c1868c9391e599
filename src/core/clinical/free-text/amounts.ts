// Numbers and units as prescribers write them.
import { lookUp } from '../../base/json.js';

/** "5", "0.5", ".5", "0,5" and "50,000". */
export const NUMBER = String.raw`\d{1,9}(?:[.,]\d{1,9}){0,3}|\.\d{1,6}`;

export function numberFrom(written: string): number {
  const text = written.trim();
  return Number(/^[1-9]\d{0,2}(,\d{3})+(\.|$)/.test(text) ? text.replaceAll(',', '') : text.replace(',', '.'));
}

/** Without the error that arithmetic leaves, so that 0.5 mg and 500 mcg are one number. */
export function rounded(value: number): number {
  return Number(value.toPrecision(6));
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
