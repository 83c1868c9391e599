import type { Period } from 'fhir/r4.js';
import { attribute, first, type Maybe } from '../tree.js';

const TIMESTAMP = /^(\d{4})(?:(\d\d)(?:(\d\d)(?:(\d\d)(?:(\d\d)(?:(\d\d)(\.\d+)?)?)?)?)?)?(Z|[+-]\d{4})?$/;
/** The least and greatest dates of databases, which stand for no date. */
const STAND_IN = /^(000[01]|1753|18991230|9999)/;

/** A time at its own precision. An offset is never invented, and what cannot be read stays as it was written. */
export function timeOf(element: Maybe): string | undefined {
  const written = attribute(element, 'value');
  if (!written || /^0+$|^[a-z]+$/i.test(written)) return undefined;
  const [, year, month, day, hour = '00', minute = '00', second = '00', fraction = '', offset = ''] =
    TIMESTAMP.exec(written) ?? [];
  if (!year) return written;
  if (STAND_IN.test(written)) return undefined;
  const date = [year, month, day].filter(Boolean).join('-');
  const time = `${hour}:${minute}:${second}`;
  // Midnight is how systems write a day whose time they do not know.
  return time === '00:00:00'
    ? date
    : `${date}T${time}${Number(fraction) ? fraction : ''}${offset.replace(/\d\d$/, ':$&')}`;
}

export function dateOf(element: Maybe): string | undefined {
  return timeOf(element)?.replace(/T\d\d:.*/, '');
}

/** When something happened or began, however the interval is written. */
export function startOf(interval: Maybe): string | undefined {
  return timeOf(interval) ?? timeOf(first(interval, 'low')) ?? timeOf(first(interval, 'center'));
}

export function endOf(interval: Maybe): string | undefined {
  return timeOf(first(interval, 'high'));
}

/** The days from which systems count time, and the eve of one as it is west of Greenwich. */
const EPOCH = /^(1800-01-01|1840-12-31|1899-12-31|190[01]-01-01|1969-12-31|1970-01-01)/;

/** A period of somebody's life, without the dates that only fill their place. */
export function livedPeriodOf(interval: Maybe, birthDate: string | undefined): Period {
  const lived = (time?: string): string | undefined => (isBefore(time, birthDate) ? undefined : time);
  const [low, end] = [startOf(interval), lived(endOf(interval))];
  // What was found in the womb may be dated before the birth.
  const start = EPOCH.test(low ?? '') ? lived(low) : low;
  // Something may have ended in 1970, where we know that it began earlier.
  const isStandIn = EPOCH.test(end ?? '') && (EPOCH.test(start ?? '') || !isBefore(start, end));
  return { start, end: isStandIn ? undefined : end };
}

/** By the day, or by the month or year where one of them says no more. */
export function isBefore(one = '', other = ''): boolean {
  const [day = '', otherDay = ''] = [one, other].map((time) => /^\d{4}(-\d\d){0,2}(?=T|$)/.exec(time)?.[0]);
  return day.slice(0, otherDay.length) < otherDay.slice(0, day.length);
}

export function periodOf(interval: Maybe): Period {
  return { start: startOf(interval), end: endOf(interval) };
}

/** An interval as a period where it lasts, and else as one time. */
export function timeOrPeriod(interval: Maybe): { time?: string; period?: Period } {
  const { start, end } = periodOf(interval);
  return end && end !== start ? { period: { start, end } } : { time: start };
}

/** When a statement was written down. */
export function authoredAt(statement: Maybe): string | undefined {
  return timeOf(first(statement, 'author', 'time'));
}
