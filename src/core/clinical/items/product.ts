// Which product of a drug an entry names, and whether another entry's name would do for it.
import { isSubset, memoized } from '../../base/collections.js';
import { joined } from '../../base/text.js';
import { isRounded, rounded } from '../drugs/amounts.js';
import { readDrugName, type DrugName } from '../drugs/drug-name.js';
import { answerOtherwise, type Answers } from '../free-text/provisos.js';
import type { Medication, Quantity, Value } from '../model.js';
import { namingOf } from './naming.js';

export interface Product extends Omit<DrugName, 'words' | 'generics' | 'aliases' | 'route'> {
  /** Those that may name the product, and not only its drug. */
  codes: string[];
  isInUnits: boolean;
}

// Drugs whose dose really is in units. Of any other, "1 unit" is one tablet or one syringe.
const IN_UNITS = /insulin|parin|epoetin|calciferol|vitamin|penicillin|nystatin|toxin|oxytocin|pressin|lipase/;
// RxNorm gives 2 mg in 3 mL as 0.68 mg/mL.
const STRENGTH_ROUNDING = 0.02;

export const productOf = memoized((entry: Medication): Product => {
  const { drug = readDrugName(), codes } = namingOf(entry);
  const form = readDrugName(
    joined([entry.form?.text, ...entry.ingredients.map(({ strength }) => strengthText(strength))], ' / '),
  );
  const { strengths, isStrengthAssumed } =
    drug.isStrengthAssumed && form.strengths.size ? form : drug.strengths.size ? drug : form;
  const displays = entry.codes.flatMap(({ display }) => display ?? []);
  return {
    codes: displays.length && !displays.some((display) => /\d/.test(display)) ? [] : codes,
    strengths,
    isStrengthAssumed,
    proportion: drug.proportion,
    salts: drug.salts,
    release: form.release === 'slow' ? 'slow' : (drug.release ?? form.release),
    releaseHours: drug.releaseHours,
    brands: drug.brands,
    forms: drug.forms.length ? drug.forms : form.forms,
    volume: drug.volume,
    grades: drug.grades,
    marks: drug.marks,
    isInUnits:
      IN_UNITS.test(drug.words.join(' ').replace('darbepoetin', '')) ||
      [...strengths.keys()].some((unit) => unit.startsWith('unit')),
  };
});

function strengthText(strength: Value | undefined): string {
  const text = (quantity?: Quantity): string => `${quantity?.value ?? ''} ${quantity?.unit ?? ''}`;
  if (strength?.type === 'ratio') return `${text(strength.numerator)} / ${text(strength.denominator)}`;
  return strength?.type === 'quantity' ? text(strength) : '';
}

/** One that covers another is never less full. */
export function fullnessOfProduct(product: Product): number {
  const { strengths, isStrengthAssumed, salts, release, releaseHours, marks } = product;
  const stated = isStrengthAssumed ? [] : [...strengths];
  const hasUnit = !stated.length || stated.some(([unit]) => unit);
  const details = salts.length + Number(!!releaseHours) + stated.flatMap(([, values]) => values).length;
  return Number(stated.length > 0) + Number(hasUnit) + Number(release === 'slow') + marks.length + details / 10;
}

/** Equal for the names that say as much of one product. */
export function productKey({ strengths, isStrengthAssumed, salts, release, marks }: Product): string {
  const stated = isStrengthAssumed ? [] : [...strengths].map(([unit, values]) => [unit, values.toSorted()]);
  return JSON.stringify([stated, salts, release === 'slow', marks]);
}

/** Whether `one` says all that `other` does of the product. A brand says no more than its generic, unless it is a mark. */
export function coversProduct(one: Product, other: Product): boolean {
  const isCodedAlike = sharesCode(one, other);
  const hasStrength =
    other.isStrengthAssumed ||
    (isCodedAlike && !one.isStrengthAssumed) ||
    [...other.strengths].every(([unit, values]) =>
      areAmong(values, unit ? one.strengths.get(unit) : bareNumbersOf(one)),
    );
  const hasRelease = other.release !== 'slow' || one.release === 'slow' || isCodedAlike;
  return hasStrength && hasRelease && isSubset(other.marks, one.marks);
}

/** Two brands, a brand and its "Junior", or a cream and an ointment. They may well do the same, which is for a person to say. */
export function areOtherProducts(one: Product, other: Product): boolean {
  const isCodedAlike = sharesCode(one, other);
  const answersOf = ({ brands, forms, volume }: Product): Answers => ({
    brands,
    forms: isCodedAlike ? [] : forms,
    volume: volume && !isCodedAlike ? [String(volume)] : [],
  });
  const isUngraded = (plain: Product, { brands, grades }: Product): boolean =>
    !!plain.isStrengthAssumed && grades.length > 0 && plain.brands.some((brand) => brands.includes(brand));
  return answerOtherwise(answersOf(one), answersOf(other)) || isUngraded(one, other) || isUngraded(other, one);
}

/** Whether one name would do for both. */
export function isOneProduct(one: Product, other: Product): boolean {
  const differ = areOtherProducts(one, other) || differInStrength(one, other) || differInForm(one, other);
  return !differ && coversProduct(one, other) && coversProduct(other, one);
}

export function differInStrength(one: Product, other: Product): boolean {
  const differsInUnit = [...one.strengths].some(([unit, ours]) => {
    const theirs = other.strengths.get(unit) ?? [];
    return !areAmong(ours, theirs) && !areAmong(theirs, ours);
  });
  const [ours, theirs] = [one.proportion, other.proportion];
  const isReversed = !!ours && ours.of === theirs?.of && ours.isFirstStronger !== theirs.isFirstStronger;
  return differsInUnit || isReversed || hasOtherNumbers(one, other) || hasOtherNumbers(other, one);
}

/** "10-325" beside "5-325 mg". One bare number may be anything, such as the 3350 of polyethylene glycol. */
function hasOtherNumbers(one: Product, other: Product): boolean {
  const bare = one.strengths.get('') ?? [];
  return bare.length > 1 && other.strengths.get('mg')?.length === bare.length && !areAmong(bare, bareNumbersOf(other));
}

export function differInForm(one: Product, other: Product): boolean {
  const hasOtherRelease = (['release', 'releaseHours'] as const).some(
    (key) => !!one[key] && !!other[key] && one[key] !== other[key],
  );
  const hasOtherSalt = !isSubset(one.salts, other.salts) && !isSubset(other.salts, one.salts);
  return hasOtherSalt || (hasOtherRelease && !sharesCode(one, other));
}

function sharesCode(one: Product, other: Product): boolean {
  return one.codes.some((code) => other.codes.includes(code));
}

/** "Synthroid 100" is 0.1 mg. */
function bareNumbersOf({ strengths }: Product): number[] {
  return [...strengths.values()].flat().flatMap((value) => [value, rounded(value * 1000)]);
}

/** Each as often as it comes: 10 and 10 are not among 10 and 40. */
function areAmong(values: number[], all: number[] = []): boolean {
  const countIn = (numbers: number[], value: number): number =>
    numbers.filter((each) => isRounded(value, each, STRENGTH_ROUNDING)).length;
  return values.every((value) => countIn(values, value) <= countIn(all, value));
}
