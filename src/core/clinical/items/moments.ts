// Which values of one test are one measurement.
import { groupBy, linkedBy } from '../../base/collections.js';
import { startOf } from '../../fhir/choices.js';
import { timeOf } from '../../fhir/dates.js';
import type { Result } from '../model.js';
import { valuesKey } from './values.js';

const MINUTE = 60_000;
const ZONE = /T.*[Z+-]/;

/** One minute has one value. One day may have several, so a result without a time joins only one that has its value. */
export function splitByMoment(test: Result[]): Result[][] {
  const measurements = byMoment(test);
  const zones = new Set(
    test.filter((result) => minuteOf(result) !== undefined).map(({ when }) => ZONE.test(startOf(when) ?? '')),
  );
  // A sender that gives no zone means its own clock.
  const onTheClock = (result: Result): string =>
    `${startOf(result.when)?.slice(0, 16) ?? JSON.stringify(result.when)} ${valuesKey(result)}`;
  return zones.size < 2
    ? measurements
    : linkedBy(measurements, (own) => own.map(onTheClock)).map((linked) => linked.flat());
}

function byMoment(test: Result[]): Result[][] {
  const moments = groupBy(test, minuteOf);
  const untimed = moments.get(undefined);
  moments.delete(undefined);
  const measurements = [...moments.values()];
  if (!untimed) return measurements;
  const twinKey = (result: Result): string =>
    `${startOf(result.when)?.slice(0, 10) ?? JSON.stringify(result.when)} ${valuesKey(result)}`;
  const twins = new Map<string, Result[]>();
  for (const [, timed] of [...moments].sort(([one = 0], [other = 0]) => other - one)) {
    for (const result of timed) twins.set(twinKey(result), timed);
  }
  for (const [key, results] of groupBy(untimed, twinKey)) {
    const twin = twins.get(key);
    if (twin) for (const result of results) twin.push(result);
    else measurements.push(results);
  }
  return measurements;
}

/** Midnight is a padded date. */
function minuteOf({ when }: Result): number | undefined {
  const start = startOf(when);
  const time = start?.includes('T') && !start.includes('T00:00') ? timeOf(start) : undefined;
  return time === undefined ? undefined : Math.floor(time / MINUTE);
}
