import { isObject, listOf, objectsOf, type JsonObject } from '../json.js';
import { choiceOf, firstObject, joined } from './concepts.js';
import { plain } from './datatypes.js';
import type { Reader } from './reader.js';

/** The prescriber's own words, then whatever the coded parts add to them. */
export function dosageText(dosage: JsonObject, read: Reader): string {
  const written = plain(dosage.text);
  const limits = ['maxDosePerPeriod', 'maxDosePerAdministration', 'maxDosePerLifetime'].map((key) =>
    read.text(dosage[key]),
  );
  const conditions = [
    asNeededText(dosage, read),
    ...limits.map((amount) => amount && read.t('atMost', { amount })),
    read.text(dosage.additionalInstruction ?? dosage.additionalInstructions),
    plain(dosage.patientInstruction),
  ];
  const isNew = (part: string): boolean => !written.toLowerCase().includes(part.toLowerCase());
  const coded = joined([...structuredParts(dosage, read), ...conditions].filter(isNew));
  // In brackets, so that a dose that is said twice does not read as two doses.
  return written && coded ? `${written} (${coded})` : written || coded;
}

/** The steps of a taper are numbered, in their own order. */
export function dosagesText(dosages: JsonObject[], read: Reader): string {
  const hasSteps = new Set(dosages.map(({ sequence }) => sequence)).size > 1;
  const ordered = hasSteps ? [...dosages].sort((a, b) => Number(a.sequence) - Number(b.sequence)) : dosages;
  return joined(
    ordered.map((dosage) => joined([hasSteps && plain(dosage.sequence), dosageText(dosage, read)], ') ')),
    '; ',
  );
}

function structuredParts(dosage: JsonObject, read: Reader): string[] {
  const amounts = dosage.doseAndRate ? objectsOf(dosage.doseAndRate) : [dosage];
  return [
    ...amounts.map((amount) => {
      const text = joined(['dose', 'quantity', 'rate'].map((name) => read.choice(amount, name)));
      return joined([amounts.length > 1 && read.text(amount.type), text], ' ');
    }),
    read.text(dosage.route),
    read.choice(dosage, 'site'),
    read.text(dosage.method),
    read.choice(dosage, 'timing') || read.choice(dosage, 'schedule'),
  ];
}

function asNeededText(dosage: JsonObject, read: Reader): string {
  const value = dosage.asNeededFor ?? choiceOf(dosage, 'asNeeded')?.value;
  if (typeof value === 'object') return read.t('asNeededFor', { reason: read.text(value) });
  return value === true ? read.t('asNeeded') : '';
}

export function timingText(timing: JsonObject, read: Reader): string {
  const repeat = firstObject(timing.repeat);
  const span = (name: string): string => {
    const [least, most] = [repeat[name], repeat[`${name}Max`]];
    const unit = plain(repeat[`${name}Unit`] ?? repeat[`${name}Units`]);
    if (typeof least !== 'number') return plain(least) && `${plain(least)} ${unit}`;
    const { wording } = read;
    const one = wording.duration(least, unit);
    if (name === 'period' && least === 1 && most === undefined) return one.replace(/^1\s/, ''); // Every day
    return typeof most === 'number' ? `${wording.number(least)}–${wording.duration(most, unit)}` : one;
  };
  const counted = (name: string): { count: number; times: string } => ({
    count: Number(repeat[`${name}Max`] ?? repeat[name]),
    times: joined([plain(repeat[name]), plain(repeat[`${name}Max`])], '–'),
  });
  const [period, duration, frequency, count] = [
    span('period'),
    span('duration'),
    counted('frequency'),
    counted('count'),
  ];
  const bounds = read.choice(repeat, 'bounds');
  return joined([
    read.text(timing.code),
    period
      ? read.t(frequency.times ? 'timesEvery' : 'every', { ...frequency, period })
      : frequency.times && read.t('times', frequency),
    duration && read.t('over', { period: duration }),
    plain(repeat.offset) && read.wording.duration(Number(repeat.offset), 'min'),
    ...listOf(repeat.when).map(
      (code) => read.wording.nameOf?.('http://hl7.org/fhir/event-timing', plain(code)) ?? plain(code),
    ),
    ...listOf(repeat.dayOfWeek).map((code) => read.wording.weekday(plain(code))),
    ...listOf(repeat.timeOfDay).map(plain),
    count.times && read.t('times', count),
    bounds && (isObject(repeat.boundsPeriod) ? bounds : read.t('lasting', { period: bounds })),
    read.text(timing.event),
  ]);
}
