// The numbers in a drug's name.
import { shortened } from '../../base/text.js';
import { NUMBER, numberFrom, rounded, unitOf } from './amounts.js';

/** By unit, such as `mg` or `mg/ml`, with a number for each ingredient. The empty unit has those that came with none. */
export type Strengths = Map<string, number[]>;

/** Which ingredient of two is the stronger. It says something only beside another with the same `of`. */
export interface Proportion {
  of: string;
  isFirstStronger: boolean;
}

const UNIT = 'mg|g|gm|grams?|mcg|[µμu]g|micrograms?|milligrams?|%|iu|units?|unt|meq|mmol';
// "5 mg", "5-325 mg" and "100 mg per 5 ml".
export const STRENGTH = new RegExp(
  `((?:(?:${NUMBER}) ?[-/] ?){0,3}(?:${NUMBER})) ?(${UNIT})(?![a-z])(?: ?(?:/|per|in) ?(${NUMBER})? ?(ml|g|hr?|(?<=/)mg)(?![a-z]))?`,
  'g',
);
export const BRACKETED = /\(([^()]*)\)?|\[([^[\]]*)\]?/g;
// "500" and "70/30", but no date, volume or count.
const BARE_NUMBERS =
  /(?<![\w./#-])\d+(?:\.\d+)?(?:[-/]\d+(?:\.\d+)?){0,2}(?![\w./-]| ?(ml|hr?|hours?|actuat|days?|puffs?|times?)\b)/g;
const DATE = /^\d\d?([-/])\d\d?\1(\d\d)?\d\d$|^\d{4}-\d\d-/;
const NEXT_INGREDIENT = /^[^()[\]]*([-/+&]|\b(and|with)\b)[^()[\]]*$/;
// Nobody would take the 325 of "5-325" for the opioid, so senders write those two in either order.
const MOST_MISTAKABLE = 4;

/** In the order written. A strength that is only said again counts once, and one that two ingredients have twice. */
export function strengthsIn(text: string, isSum = false): Strengths {
  const strengths: Strengths = new Map();
  let [statement, end] = [[] as string[], 0];
  for (const { 0: whole, 1: numbers = '', 2: written = '', 3: volume = '1', 4: per, index } of text.matchAll(
    STRENGTH,
  )) {
    if (!NEXT_INGREDIENT.test(text.slice(end, index))) statement = [];
    end = index + whole.length;
    // One per cent is 10 mg in a millilitre or a gram.
    const [base, factor] = written === '%' ? ['mg/ml', 10] : (unitOf(written) ?? [written, 1]);
    const unit = per ? `${base}/${per.startsWith('h') ? 'h' : 'ml'}` : base;
    for (const number of numbers.split(/[-/]/)) {
      // RxNorm gives an ointment's strength for each milligram.
      const value = rounded((numberFrom(number) * factor * (per === 'mg' ? 1000 : 1)) / numberFrom(volume));
      const known = strengths.get(unit) ?? [];
      statement.push(`${value} ${unit}`);
      const isNew = countOf(`${value} ${unit}`, statement) > countOf(value, known);
      if (isSum) strengths.set(unit, [rounded(value + (known[0] ?? 0))]);
      else if (isNew) strengths.set(unit, [...known, value]);
    }
  }
  const bare = [...new Set(text.replace(STRENGTH, ' ').match(BARE_NUMBERS))]
    .filter((numbers) => !DATE.test(numbers))
    .map((numbers) => numbers.split(/[-/]/).map(Number))
    // Beside a strength, only the shares of a mixture count, as in "70/30 100 units/mL".
    .filter(([one = 0, other]) => !strengths.size || (!!other && one + other === 100))
    .flat();
  return bare.length ? strengths.set('', bare) : strengths;
}

function countOf<Each>(value: Each, all: Each[]): number {
  return all.filter((each) => each === value).length;
}

/** `names` are the two ingredients as they are written, or one brand. */
export function proportionOf(strengths: Strengths, names: string[]): Proportion | undefined {
  const [[one, other, third] = []] = strengths.values();
  if (!one || !other || third || one === other || Math.max(one / other, other / one) > MOST_MISTAKABLE)
    return undefined;
  const inOrder = names.toSorted();
  return { of: inOrder.join(), isFirstStronger: one > other === (inOrder[0] === names[0]) };
}

/** RxNorm has it before the name, and a label after the strength. */
export function volumeIn(text: string): number | undefined {
  const volume =
    /^([\d.]+) ml /.exec(text)?.[1] ?? [...text.matchAll(STRENGTH)].find((match) => match[4] === 'ml')?.[3];
  return volume ? numberFrom(volume) : undefined;
}

/** The strengths in a name, as they are written. One in brackets only repeats another. */
export function writtenStrengths(name: string): string[] {
  const find = (text: string): string[] =>
    text.match(new RegExp(`${STRENGTH.source}(?: ?/ ?(?:actuat\\w*|dose|puff|spray))?`, 'gi')) ?? [];
  const outside = find(shortened(name).replace(BRACKETED, ' '));
  return outside.length ? outside : find(shortened(name));
}
