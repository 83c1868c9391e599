// Coded doses are often wrong where the text is right: 500 mg for "500 micrograms", or 1 mg for any tablet.
import type { Quantity, TimingRepeat } from 'fhir/r4.js';
import { lookUp } from '../../base/json.js';
import { HOURS_IN } from '../../fhir/dates.js';
import { numberFrom, PIECE, unitOf, withFigures } from '../drugs/amounts.js';
import { FORMER, frequenciesIn, isNear, readDirections, type Span } from './directions.js';

/** What a section's text says about one medicine, in lower case. */
export interface Said {
  name: string;
  /** The directions. */
  sig: string;
  /** The cells of its line. */
  cells: string[];
  /** What it says that the dose used to be, which the other parts leave out. */
  former: string;
}

const MILLIGRAMS: Record<string, number> = {
  g: 1000,
  gm: 1000,
  gram: 1000,
  mg: 1,
  milligram: 1,
  ug: 0.001,
  mcg: 0.001,
  μg: 0.001,
  microgram: 0.001,
};
const MASS = /(?<![\d.,])(\d{1,9}(?:,\d{3})?(?:\.\d+)?|\.\d+) ?(g|gm|gram|mg|milligram|[uμ]g|mcg|microgram)s?\b/g;
const AMOUNT =
  /^(\d+(?:\.\d+)?) ?(g|gm|mg|[uμ]g|mcg|ml|meq|(?:unit|puff|spray|drop|tab(?:let)?|cap(?:sule)?)s?|iu)\b(?!\/)/;
const COUNTED = /(?<![\d./-])(\d+(?:\.\d+)?) (?:tab|cap|puff|spray|drop|patch)/g;
/** "Take 2 daily" and "2 po bid". */
const BARE_COUNT = /(\btake |[,;:] )[\d.]+ (po|by mouth|orally|daily|every|at|q\w+|[btq]id)\b/;
const SOLID_FORM = /^ (oral )?(tab|cap)/;
const UNITS = /(?<![\d.,-])(\d{1,9}(?:,\d{3})?) ?(?:units?|iu)\b(?! ?\/)/g;
const CONCENTRATION = /g ?\/ ?[\d.]* ?ml\b/;
// With these, "daily" and "weekly" do not mean once.
const SEVERAL_TIMES = /\b(and|divided|times?|thrice|\d?x|bi)\b/;
/** The parts and multiples of a tablet that are prescribed. */
const TABLETS = [0.25, 0.5, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8];
const MOST_TABLETS = 12;

export function saidOf(name: string, sig: string, cells: string[]): Said {
  const today = (text: string): string =>
    text
      .replace(FORMER, '')
      .replace(/ ?\(\)/g, '')
      .trim();
  const former = [name, sig, ...cells].flatMap((text) => text.match(FORMER) ?? []).join('; ');
  return { name: today(name), sig: today(sig), cells: cells.map(today), former };
}

function isClose(one: number, other: number): boolean {
  return Math.abs(one - other) <= 0.01 * other;
}

function massesIn(text: string): { value: number; milligrams: number }[] {
  return [...text.matchAll(MASS)].map(([, number = '', unit]) => {
    const value = numberFrom(number);
    return { value, milligrams: value * (lookUp(MILLIGRAMS, unit) ?? NaN) };
  });
}

function countsIn(text: string): number[] {
  return [...withFigures(text).matchAll(COUNTED)].map(([, count = '']) => numberFrom(count));
}

/**
 * A dose with no unit counts tablets, unless the directions or the row's cell for the dose have that number with a
 * unit: "500" is then 500 micrograms. Any other cell may hold a strength.
 */
export function withUnitOfText(dose: Quantity, { sig, cells }: Said, doseCell = ''): Quantity {
  if (dose.unit || countsIn(sig).length) return dose;
  const isCounted =
    BARE_COUNT.test(withFigures(sig)) ||
    cells.flatMap(countsIn).some((count) => count <= MOST_TABLETS || count === dose.value);
  const units = [sig.replace(/^(take|inject|give) /, ''), doseCell].map((text) => {
    const [amount = '', number, unit = ''] = AMOUNT.exec(text) ?? [];
    const mayBeStrength = unitOf(unit)?.[0] !== PIECE && (isCounted || SOLID_FORM.test(text.slice(amount.length)));
    return Number(number) === dose.value && !mayBeStrength ? unit : undefined;
  });
  return { ...dose, unit: units.find(Boolean) };
}

/** Some senders put the number of tablets in the bottle where the dose belongs. */
export function isSupply({ value = 0, unit }: Quantity, { name, sig }: Said): boolean {
  return !unit && value > MOST_TABLETS && /\b(tab|cap)/.test(name) && !countsIn(sig).includes(value);
}

export function contradictsDose({ value = 0, unit }: Quantity, said: Said): boolean {
  const { name, sig, cells } = said;
  const strengths = massesIn(name);
  const perUnit = lookUp(MILLIGRAMS, unit?.toLowerCase());
  const counts = countsIn(sig);
  const units = [...sig.matchAll(UNITS)].map(([, count = '']) => numberFrom(count));
  if (units.length && /^(\[?iu\]?|u|units?|unt)$/i.test(unit ?? '')) return !units.includes(value);
  if (!perUnit) {
    const isCount = !unit || /tab|cap|puff|tbl/i.test(unit);
    if (isCount && !counts.length && isOtherMass(value, said)) return true;
    const isStrength = value > TABLETS.length && strengths.some((strength) => strength.value === value);
    return isCount && !counts.includes(value) && (isStrength || (counts.length > 0 && !givesRange(sig)));
  }
  // A volume of a solution says nothing plain of a mass.
  if (!strengths.length && [sig, ...cells].some((text) => CONCENTRATION.test(text))) return false;
  const milligrams = value * perUnit;
  if (isFormerDose(milligrams, said)) return true;
  const written = massesIn([sig, ...cells].join(' '));
  const directed = massesIn(sig).filter((mass) => !strengths.some((each) => isClose(each.milligrams, mass.milligrams)));
  if (directed.length) return !massesIn(sig).some((mass) => isClose(mass.milligrams, milligrams));
  const isMultiple = (of: number[]): boolean =>
    strengths.some((strength) => of.some((count) => isClose(strength.milligrams * count, milligrams)));
  if (counts.length && strengths.length === 1) return !isMultiple(counts);
  if ([...written, ...strengths].some((mass) => isClose(mass.milligrams, milligrams))) return false;
  if ([...written, ...strengths].some((mass) => mass.value === value)) return true;
  const isMultipleOfWritten = written.some((mass) =>
    TABLETS.some((count) => isClose(mass.milligrams * count, milligrams)),
  );
  if (!strengths.length) return written.length > 0 && !isMultipleOfWritten;
  return value === 1 || (/\b(tab|cap)/.test(name) && !isMultiple(TABLETS));
}

/** Whether the directions begin with a mass that is neither one tablet nor `count` of them. */
function isOtherMass(count: number, { name, sig }: Said): boolean {
  const [strength, another] = massesIn(name);
  const [written] = massesIn(/^(take )?[\d.,]+ ?[a-zμ]+(?![\w/])(?! ?(-|to|or) ?\d)/.exec(sig)?.[0] ?? '');
  if (!strength || another || !written || !/\b(tab|cap)/.test(name) || /divided|total/.test(sig)) return false;
  return ![1, count].some((each) => isClose(strength.milligrams * each, written.milligrams));
}

export function givesRange(text: string): boolean {
  return /\d ?(-|to|or) ?\d/.test(text);
}

export function givesAmount(sig: string): boolean {
  return countsIn(sig).length > 0 || massesIn(sig).length > 0 || /\d ?(ml|millilit|units?\b|iu\b)/.test(sig);
}

/** `contradictsDose` for a cell under the title "Dose", which may hold a bare number, a volume or the whole supply. */
export function contradictsDoseCell(dose: Quantity, cell: string, said: Said): boolean {
  const { value = 0, unit } = dose;
  const isCount = !unit || /tab|cap|tbl/i.test(unit);
  if (isCount && /^[\d.]+$/.test(cell)) return Number(cell) <= MOST_TABLETS && Number(cell) !== value;
  if (countsIn(cell).some((count) => count > MOST_TABLETS)) return false;
  const [, number, word] = AMOUNT.exec(cell) ?? [];
  if (word === 'ml' && unit?.toLowerCase() === word) return Number(number) !== value;
  return contradictsDose(dose, { ...said, sig: cell });
}

/** A code that was not brought up to date may still pass for a multiple of the tablet. */
function isFormerDose(milligrams: number, { name, sig, cells, former }: Said): boolean {
  const isIn = (text: string): boolean => massesIn(text).some((mass) => isClose(mass.milligrams, milligrams));
  const directed = [sig, ...cells.filter((cell) => cell !== name)].join('; ');
  const today = massesIn(directed).length ? directed : name;
  return isIn(former) && !countsIn(sig).length && massesIn(today).length > 0 && !isIn(today);
}

/** The doses a day, in each of the ways that directions say how often. */
function dosesPerDayIn(sig: string): Span[] {
  const counted = frequenciesIn(sig).map(({ dosesPerDay }) => dosesPerDay);
  if (counted.length || SEVERAL_TIMES.test(sig)) return counted;
  const { dosesPerDay } = readDirections(sig) ?? {};
  // "Daily with meals" may be three times.
  return dosesPerDay && (dosesPerDay[1] < 1 || /\b(at bedtime|daily)$/.test(sig)) ? [dosesPerDay] : [];
}

function isAsOften(hoursApart: number, dosesPerDay: Span): boolean {
  return isNear([24 / hoursApart, 24 / hoursApart], dosesPerDay);
}

function hoursBetween({ frequency = 1, period = NaN, periodUnit }: TimingRepeat): number {
  return (period * (lookUp(HOURS_IN, periodUnit) ?? NaN)) / frequency;
}

export function contradictsTiming(repeat: TimingRepeat, { sig }: Said): boolean {
  const [hours, written] = [hoursBetween(repeat), dosesPerDayIn(sig)];
  const hasRange = !!repeat.periodMax || givesRange(withFigures(sig));
  return hours > 0 && !hasRange && written.length > 0 && !written.some((each) => isAsOften(hours, each));
}

/** "Every 6 hours" is stricter than four times a day, whatever the flag beside the code says. */
export function withIntervalOfText(repeat: TimingRepeat, { sig }: Said): TimingRepeat {
  const period = hoursBetween(repeat);
  const isSaid =
    !repeat.periodMax &&
    frequenciesIn(sig).some(({ dosesPerDay, isByTheClock }) => isByTheClock && isAsOften(period, dosesPerDay));
  return isSaid ? { frequency: 1, period, periodUnit: 'h' } : repeat;
}
