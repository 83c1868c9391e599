// What a medicine's entry says of the product and of how it is taken, in terms that can be compared.
import { isSubset, memoized } from '../../base/collections.js';
import { lookUp } from '../../base/json.js';
import { folded, joined } from '../../base/text.js';
import { HOURS_IN, timeUnitOf } from '../../fhir/dates.js';
import { isRounded, PIECE, unitOf } from '../drugs/amounts.js';
import { isNear, readDirections, scaled, type Directions, type Span } from '../free-text/directions.js';
import { answerOtherwise, areOtherProvisos, provisosIn, type Provisos } from '../free-text/provisos.js';
import type { Difference, Dosage, Medication, Quantity, Timing, Value } from '../model.js';
import {
  areOtherProducts,
  coversProduct,
  differInForm,
  differInStrength,
  fullnessOfProduct,
  productOf,
  type Product,
} from './product.js';

interface Step extends Omit<Directions, 'remarks' | 'limits' | 'extras' | 'advice' | 'asNeeded'> {
  /** Missing where nothing says that the doses are regular. */
  asNeeded?: boolean;
  /** Whatever could not be read. It agrees only with the same again, and conflicts with nothing. */
  unread?: string;
}

export interface Regimen {
  product: Product;
  steps: Step[];
  provisos: Provisos;
}

type Maximum = Provisos['maxima'][number];

// Many senders write how long a supply lasts as if it were the length of a course.
const SUPPLIES = [28, 30, 60, 84, 90];
const TIME_OF_OCCASION: Record<string, string> = {
  MORN: 'morning',
  NOON: 'noon',
  AFT: 'afternoon',
  EVE: 'evening',
  NIGHT: 'bedtime',
  HS: 'bedtime',
};

export const regimenOf = memoized((entry: Medication): Regimen => {
  const product = productOf(entry);
  const isAlone = entry.dosages.length < 2;
  const dosages = entry.dosages.length ? entry.dosages : [undefined];
  const steps = dosages.map((dosage) => {
    const step = stepOf(dosage, entry, isAlone ? entry.dosageText : undefined);
    return { ...step, amounts: withTotals(step.amounts, product), days: step.days ?? daysOf(entry.duration) };
  });
  const provisos = provisosIn(
    withoutName(joined([entry.dosageText, ...entry.dosages.flatMap(provisoTexts)], '; '), entry),
  );
  const maxima = provisos.maxima.map(({ period, amounts }) => ({ period, amounts: withTotals(amounts, product) }));
  return { product, steps: steps.filter((step) => factsIn(step)), provisos: { ...provisos, maxima } };
});

/** Wherever a dosage may hold a proviso, with a coded maximum as it would be written. */
function provisoTexts(dosage: Dosage): (string | undefined)[] {
  const { text, patientInstruction, additionalInstructions, site, route, maxPerPeriod } = dosage;
  const maxima = maxPerPeriod.map(({ numerator, denominator }) => {
    const days = daysOf(denominator);
    return days ? `max ${numerator?.value} ${numerator?.unit ?? ''} in ${days === 7 ? 'a week' : `${days} days`}` : '';
  });
  return [text, patientInstruction, ...[...additionalInstructions, site, route].map((each) => each?.text), ...maxima];
}

/** How much it says, so that the fullest can lead. */
export function fullnessOf({ product, steps, provisos }: Regimen): number {
  // These only break a tie.
  const answers = Object.values({ ...provisos.firm, ...provisos.loose }).filter(({ length }) => length).length / 1000;
  return steps.reduce(
    (sum, step) => sum + factsIn(step) + Number(step.amounts.has('ml')) / 5,
    fullnessOfProduct(product) + provisos.maxima.length + (provisos.firm.side?.length ?? 0) + answers,
  );
}

function factsIn({ amounts, dosesPerDay, days, asNeeded, times, weekdays, unread }: Step): number {
  return [amounts.size, dosesPerDay, days, asNeeded, times.length, weekdays.length, unread].filter(Boolean).length;
}

/** The prescriber's words lead, and the codes add what those leave out. */
function stepOf(dosage: Dosage | undefined, entry: Medication, wholeText?: string): Step {
  const { timing } = dosage ?? {};
  const text = withoutName(dosage?.text ?? wholeText ?? dosage?.patientInstruction ?? timing?.name?.text ?? '', entry);
  const read = readDirections(text);
  // Beside words that cannot be read, half a set of codes may be any one step of them.
  if (!read && !(timing?.period && dosage?.amounts.length))
    return { amounts: new Map(), times: [], weekdays: [], unread: plainText(text) };
  const amounts = read?.amounts.size ? read.amounts : new Map(dosage?.amounts.flatMap(({ value }) => amountOf(value)));
  const dosesPerDay = read?.dosesPerDay ?? (timing && frequencyOf(timing));
  const isUnderstood = read && (!read.remarks.length || !!dosesPerDay || read.asNeeded);
  const weekdays = read?.weekdays.length ? read.weekdays : (timing?.weekdays ?? []);
  const isOncePerWeekday = !!dosesPerDay && isNear(dosesPerDay, scaled([1, 1], weekdays.length / 7));
  const { rates, maxPerPeriod, maxPerDose, amounts: coded } = dosage ?? {};
  const unread = [
    plainText(isUnderstood ? [...read.extras, ...read.advice].join(' ') : text),
    ...[rates, maxPerPeriod, maxPerDose && [maxPerDose], !isOncePerWeekday && weekdays, !amounts.size && coded].map(
      (each) => !!each && each.length > 0 && JSON.stringify(each),
    ),
  ];
  // Senders set the flag for an extra dose too.
  const asNeeded = !!(read?.asNeeded || (dosage?.asNeeded && !read?.extras.length));
  return {
    amounts,
    dosesPerDay,
    days: read?.days ?? (timing?.bounds?.type === 'quantity' ? daysOf(timing.bounds) : undefined),
    asNeeded: asNeeded || (dosesPerDay && (read?.dosesPerDay || !text) ? false : undefined),
    times: read?.times.length ? read.times : timesOf(timing?.occasions ?? []),
    weekdays,
    unread: joined(unread, ' ') || undefined,
  };
}

/** The drug's own name in brackets is a label, and the strength in it no dose. */
export function withoutName(text: string, { name }: Medication): string {
  return text.replace(/[([]([^()[\]]*)[)\]]/g, (whole, inside: string) => (inside === name ? '' : whole));
}

function timesOf(occasions: string[]): string[] {
  return [...new Set(occasions.flatMap((code) => lookUp(TIME_OF_OCCASION, code) ?? []))];
}

function plainText(text: string): string {
  return folded(text)
    .replace(/[\s.]+/g, ' ')
    .trim();
}

function amountOf(value: Value): [string, Span][] {
  const [low, high] =
    value.type === 'range' ? [value.low, value.high] : value.type === 'quantity' ? [value, value] : [];
  if (low?.value === undefined || high?.value === undefined || low.comparator) return [];
  const written = high.unit?.replace(/^1$| \(.*/, '');
  const [unit, factor] = written
    ? (unitOf(written) ?? unitOf(high.unitCode ?? '') ?? [folded(written), 1])
    : [PIECE, 1];
  return [[unit, scaled([low.value, high.value], factor)]];
}

function frequencyOf(timing: Timing): Span | undefined {
  const { frequency, period, periodUnit, timesOfDay, occasions, weekdays, name } = timing;
  const hours = lookUp(HOURS_IN, periodUnit);
  const { least = 1, most = least } = frequency ?? {};
  const moments =
    timesOfDay.length || (occasions.every((code) => lookUp(TIME_OF_OCCASION, code)) ? timesOf(occasions).length : 0);
  if (weekdays.length) {
    const isOncePerDay = moments < 2 && (!period || (period.least === 1 && (periodUnit === 'wk' || most === 1)));
    return isOncePerDay && /^(d|wk|)$/.test(periodUnit ?? '') ? scaled([1, 1], weekdays.length / 7) : undefined;
  }
  if (!period?.least || !hours) return moments ? [moments, moments] : readDirections(name?.text ?? '')?.dosesPerDay;
  return scaled([least / (period.most ?? period.least), most / period.least], 24 / hours);
}

function daysOf(length: Quantity | undefined): number | undefined {
  const hours = lookUp(HOURS_IN, length?.unitCode) ?? lookUp(HOURS_IN, timeUnitOf(length?.unit));
  return length?.value && hours ? (length.value * hours) / 24 : undefined;
}

/** Adds the milligrams that some tablets or millilitres come to. They are only compared, and never shown. */
function withTotals(written: Step['amounts'], { strengths, isInUnits }: Product): Step['amounts'] {
  const amounts = new Map([...written].map(([unit, span]) => [unit === 'unit' && !isInUnits ? PIECE : unit, span]));
  for (const [unit, per] of [
    [PIECE, 'mg'],
    ['ml', 'mg/ml'],
  ] as const) {
    const [count, [strength, another] = []] = [amounts.get(unit), strengths.get(per)];
    if (count && strength && !another) amounts.set('mg', scaled(count, strength));
  }
  return amounts;
}

/** Whether `one` says all that `other` does, and nothing against it. */
export function coversRegimen(one: Regimen, other: Regimen): boolean {
  const hasSteps =
    !other.steps.length ||
    (one.steps.length === other.steps.length &&
      one.steps.every((step, at) => coversStep(step, other.steps[at] as Step)));
  const hasSide = isSubset(other.provisos.firm.side ?? [], one.provisos.firm.side ?? []);
  const hasMaxima = other.provisos.maxima.every((theirs) =>
    one.provisos.maxima.some((ours) => areEqualMaxima(ours, theirs)),
  );
  return coversProduct(one.product, other.product) && hasSteps && hasSide && hasMaxima && mayBeOne(one, other);
}

/** Whether nothing that both speak of tells them apart. Two that it does need not conflict. */
export function mayBeOne(one: Regimen, other: Regimen): boolean {
  return (
    !areOtherProducts(one.product, other.product) &&
    !areOtherProvisos(one.provisos, other.provisos) &&
    !differencesOf(one, other).length
  );
}

/** Nothing where their periods or their units are not the same. */
function areEqualMaxima(one: Maximum, other: Maximum): boolean | undefined {
  const unit = ['mg', ...one.amounts.keys()].find((each) => one.amounts.has(each) && other.amounts.has(each));
  if (!unit || one.period !== other.period) return undefined;
  return isRounded(one.amounts.get(unit)?.[0] ?? NaN, other.amounts.get(unit)?.[0]);
}

function differInMaximum(one: Maximum[], other: Maximum[]): boolean {
  return one.some((ours) => {
    const verdicts = other.map((theirs) => areEqualMaxima(ours, theirs));
    return verdicts.includes(false) && !verdicts.includes(true);
  });
}

/** Whether the prescriber's words give each coded amount, or what it comes to. */
export function textGivesDose(entry: Medication): boolean {
  const total = (amounts: Step['amounts']): Step['amounts'] => withTotals(amounts, regimenOf(entry).product);
  return entry.dosages.every(({ text = entry.dosageText ?? '', amounts }) => {
    const said = total(readDirections(text)?.amounts ?? new Map<string, Span>());
    return amounts.every(({ value }) => amountOf(value).length && coversAmounts(said, total(new Map(amountOf(value)))));
  });
}

function coversAmounts(one: Step['amounts'], other: Step['amounts']): boolean {
  // A bare "1" beside "1 mL" has only left out its unit.
  const amounts = one.has('ml') ? new Map([[PIECE, one.get('ml')], ...one]) : one;
  const shared = [...other].filter(([unit]) => amounts.has(unit));
  return (
    shared.length > 0 &&
    shared.every(([unit, span]) => span.every((value, at) => isRounded(value, amounts.get(unit)?.[at])))
  );
}

function coversStep(one: Step, other: Step): boolean {
  return (
    (!other.amounts.size || coversAmounts(one.amounts, other.amounts)) &&
    (!other.dosesPerDay || (!!one.dosesPerDay && isNear(one.dosesPerDay, other.dosesPerDay))) &&
    (!other.days || isNear([one.days ?? 0, one.days ?? 0], [other.days, other.days])) &&
    (!other.asNeeded || !!one.asNeeded) &&
    isSubset(other.times, one.times) &&
    isSubset(other.weekdays, one.weekdays) &&
    (!other.unread || other.unread === one.unread)
  );
}

/** What cannot be true of both. */
export function differencesOf(one: Regimen, other: Regimen): Difference[] {
  const pairs =
    one.steps.length === other.steps.length
      ? one.steps.map((step, at) => [step, other.steps[at] as Step] as const)
      : [];
  const amountsIn = (unit: string): (readonly [Span, Span])[] =>
    pairs.flatMap(([a, b]) => {
      const [ours, theirs] = [a.amounts.get(unit), b.amounts.get(unit)];
      return ours && theirs ? [[ours, theirs] as const] : [];
    });
  const isEqualIn = (unit: string): boolean => amountsIn(unit).length > 0 && !amountsIn(unit).some(areDisjoint);
  const hasOtherStrength = differInStrength(one.product, other.product);
  const units = amountsIn('mg').length ? ['mg'] : pairs.flatMap(([step]) => [...step.amounts.keys()]);
  const found: Record<string, boolean> = {
    // Two tablets of 250 mg are the dose of one of 500 mg. A liquid of another concentration is measured otherwise.
    strength: hasOtherStrength && !(isEqualIn('mg') && one.product.strengths.has('mg')),
    form: differInForm(one.product, other.product),
    dose: units.some((unit) => amountsIn(unit).some(areDisjoint)) && !(hasOtherStrength && isEqualIn(PIECE)),
    frequency: pairs.some(([a, b]) => differInSchedule(a, b)),
    directions:
      answerOtherwise(one.provisos.firm, other.provisos.firm) ||
      differInMaximum(one.provisos.maxima, other.provisos.maxima) ||
      differInMaximum(other.provisos.maxima, one.provisos.maxima),
  };
  return Object.keys(found).filter((key) => found[key]) as Difference[];
}

function differInSchedule(one: Step, other: Step): boolean {
  const differ = (a?: Span, b?: Span): boolean => !!a && !!b && areDisjoint([a, b]) && !isNear(a, b);
  const lengthOf = ({ days }: Step): Span | undefined => (days ? [days, days] : undefined);
  const differInNeed = one.asNeeded !== undefined && other.asNeeded === !one.asNeeded;
  const areSupplies = [one, other].every(({ days = 0 }) => SUPPLIES.includes(days));
  return (
    differ(one.dosesPerDay, other.dosesPerDay) ||
    (!areSupplies && differ(lengthOf(one), lengthOf(other))) ||
    differInNeed
  );
}

function areDisjoint([one, other]: readonly [Span, Span]): boolean {
  const isBelow = ([, most]: Span, [least]: Span): boolean => most < least && !isRounded(most, least);
  return isBelow(one, other) || isBelow(other, one);
}
