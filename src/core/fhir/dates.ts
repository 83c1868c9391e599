import { lookUp } from '../base/json.js';
import type { Quantity } from './datatypes.js';

/** A date's year, month, day, time to the minute, seconds and offset. */
export const WRITTEN = /^(\d{4})(?:-(\d\d)(?:-(\d\d)(?:T(\d\d:\d\d)(:\d\d)?(?:\.\d+)?(Z|[+-]\d\d:?\d\d)?)?)?)?$/;

/** Such as 05/04/2008, which is not FHIR, and is April in one country and May in the next. */
export function isAmbiguousDate(text: string): boolean {
  return /^0?([1-9]|1[0-2])[./-](?!0?\1\b)0?([1-9]|1[0-2])[./-]\d{4}( [\d:]+)?$/.test(text);
}

/** For ordering only. */
export function timeOf(written: unknown): number | undefined {
  const time = typeof written === 'string' && /^\d{4}(-|$)/.test(written) ? Date.parse(written) : NaN;
  return Number.isNaN(time) ? undefined : time;
}

/** Whether the whole of a date is past, wherever on earth it was written: an end of "2026" lasts until 2027. */
export function isPast(written: unknown, now: number): boolean {
  if (typeof written !== 'string' || !WRITTEN.test(written)) return false;
  if (written.includes('T')) return Date.parse(written) < now;
  return written < new Date(now - 12 * 3_600_000).toISOString().slice(0, written.length);
}

/** Whether no part of a date has come yet, anywhere on earth. */
export function isToCome(written: unknown, now: number): boolean {
  return (timeOf(written) ?? now) > now + 14 * 3_600_000;
}

/** Whole years, or months for a child under two, on the reader's own calendar day. Only from a full birth date. */
export function ageOf(birthDate: unknown, now: number): { unit: 'year' | 'month'; value: number } | undefined {
  const [, year, month, day] = WRITTEN.exec(typeof birthDate === 'string' ? birthDate : '') ?? [];
  const today = new Date(now);
  const calendarMonths = (today.getFullYear() - Number(year)) * 12 + today.getMonth() + 1 - Number(month);
  const months = calendarMonths - (today.getDate() < Number(day) ? 1 : 0);
  if (!day || months < 0) return undefined;
  return months < 24 ? { unit: 'month', value: months } : { unit: 'year', value: Math.floor(months / 12) };
}

/** By UCUM code. Months and years are the longest that they can be. */
export const HOURS_IN: Record<string, number> = { s: 1 / 3600, min: 1 / 60, h: 1, d: 24, wk: 168, mo: 744, a: 8784 };

const TIME_UNITS: Record<string, string> = {
  second: 's',
  minute: 'min',
  hour: 'h',
  day: 'd',
  week: 'wk',
  month: 'mo',
  year: 'a',
};

/** The UCUM code for a unit of time that came as an English word, such as "Day(s)". Any other stays as it is. */
export function timeUnitOf(unit: string | undefined): string | undefined {
  return lookUp(TIME_UNITS, unit?.toLowerCase().replace(/\(?s\)?$/, '')) ?? unit;
}

/** The day on which a length of time has run, from a start that is known to the day. */
export function endAfter(start: string | undefined, length: Quantity | undefined): string | undefined {
  const hours = lookUp(HOURS_IN, length?.unitCode) ?? lookUp(HOURS_IN, timeUnitOf(length?.unit));
  const from = start && start.length >= 'YYYY-MM-DD'.length ? timeOf(start) : undefined;
  if (from === undefined || !hours || !length?.value || length.comparator) return undefined;
  return new Date(from + length.value * hours * 3_600_000).toJSON()?.slice(0, 10);
}
