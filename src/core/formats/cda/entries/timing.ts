import type { TimingRepeat } from 'fhir/r4.js';
import { lookUp } from '../../../base/json.js';
import type { XmlElement } from '../../xml/element.js';
import { amountOf, quantityOf } from '../datatypes/quantities.js';
import { all, attribute, codeAt, datatypeOf, first, isNull, isTrue } from '../tree.js';

type Unit = NonNullable<TimingRepeat['periodUnit']>;

const UNITS = /^(s|min|h|d|wk|mo|a)$/;
const EVENTS = /^(HS|WAKE|[AP]?C[MDV]?)$/;
const HOURS: Record<string, number> = { h: 1, d: 24, wk: 168 };
/** A third of a day is written as 0.33 or 0.333. */
const ROUNDING = 0.04;

/** Whether an `effectiveTime` says how often, rather than from when to when. */
export function isFrequency(time: XmlElement): boolean {
  return (
    /^(PIVL|EIVL|SXPR)/.test(datatypeOf(time) ?? '') || ['period', 'event', 'comp'].some((name) => first(time, name))
  );
}

/** How often a medicine is taken. `isWhole` is false, and there is no timing, where FHIR could say only part of that. */
export function timingOf(administration: XmlElement): { repeat?: TimingRepeat; isWhole: boolean } {
  const parts = all(administration, 'effectiveTime').filter((time) => isFrequency(time) && !isEmpty(time));
  const repeats = parts.map((time) => (first(time, 'event') ? eventOf(time) : periodOf(time)));
  const [repeat] = repeats;
  const isWhole = repeats.length === 0 || (repeats.length === 1 && !!repeat);
  return { repeat: isWhole ? repeat : undefined, isWhole };
}

function isEmpty(time: XmlElement): boolean {
  return time.children.every(
    (part) => isNull(part) || (!part.children.length && !attribute(part, 'value') && !attribute(part, 'code')),
  );
}

function eventOf(time: XmlElement): TimingRepeat | undefined {
  const code = codeAt(time, 'event') ?? '';
  const offset = first(time, 'offset');
  return EVENTS.test(code) && isNull(offset)
    ? { when: [code as NonNullable<TimingRepeat['when']>[number]] }
    : undefined;
}

function periodOf(time: XmlElement): TimingRepeat | undefined {
  const period = first(time, 'period');
  const { quantity, range } = amountOf(period);
  const least = range?.low ?? quantity;
  const [value = 0, unit = ''] = [least?.value, least?.unit];
  const hasPhase = !isNull(first(time, 'phase')) && !!quantityOf(first(time, 'phase', 'width'));
  if (value <= 0 || !UNITS.test(unit) || least?.comparator || hasPhase) return undefined;
  const periodUnit = unit as Unit;
  if (range)
    return range.high?.unit === unit
      ? { frequency: 1, period: value, periodMax: range.high.value, periodUnit }
      : undefined;
  const hours = value * (lookUp(HOURS, unit) ?? NaN);
  // With this flag, 6 hours means four times a day, at times that suit, and not every 6 hours.
  const frequency = isTrue(time, 'institutionSpecified') ? timesIn(hours) : undefined;
  if (frequency) return frequency;
  const isPartOfDay = unit === 'd' && value < 1 && wholeNumber(hours);
  return isPartOfDay
    ? { frequency: 1, period: isPartOfDay, periodUnit: 'h' }
    : { frequency: 1, period: value, periodUnit };
}

function timesIn(hours: number): TimingRepeat | undefined {
  const [daily, weekly = 0] = [wholeNumber(24 / hours), wholeNumber(168 / hours)];
  if (daily) return { frequency: daily, period: 1, periodUnit: 'd' };
  return hours > 24 && hours % 24 !== 0 && weekly ? { frequency: weekly, period: 1, periodUnit: 'wk' } : undefined;
}

function wholeNumber(number: number): number | undefined {
  const rounded = Math.round(number);
  return rounded > 0 && Math.abs(number - rounded) <= Math.min(ROUNDING * rounded, 0.1) ? rounded : undefined;
}
