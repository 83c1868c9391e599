import { firstObject, isObject, listOf, plain, type JsonObject } from '../base/json.js';
import { joined } from '../base/text.js';
import type { Reader } from './reader.js';

/** How often, when and for how long. */
export function timingText(timing: JsonObject, read: Reader): string {
  const repeat = firstObject(timing.repeat);
  const extent = (name: string): string => {
    const [least, most] = [plain(repeat[name]), plain(repeat[`${name}Max`])];
    return least ? joined([least, most], '–') : most && `≤ ${most}`;
  };
  const span = (name: string): string => {
    const [least, most] = [repeat[name], repeat[`${name}Max`]];
    const unit = plain(repeat[`${name}Unit`] ?? repeat[`${name}Units`]);
    if (typeof least !== 'number') return extent(name) && `${extent(name)} ${unit}`;
    const { wording } = read;
    const one = wording.duration(least, unit);
    if (name === 'period' && least === 1 && most === undefined) return one.replace(/^1\s/, ''); // Every day
    return typeof most === 'number' ? `${wording.number(least)}–${wording.duration(most, unit)}` : one;
  };
  const counted = (name: string): { count: number; times: string } => ({
    count: Number(repeat[`${name}Max`] ?? repeat[name]),
    times: extent(name),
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
    ...occasions(repeat, read),
    ...listOf(repeat.dayOfWeek).map((code) => read.wording.weekday(plain(code))),
    ...listOf(repeat.timeOfDay).map(plain),
    count.times && read.t('times', count),
    bounds && (isObject(repeat.boundsPeriod) ? bounds : read.t('lasting', { period: bounds })),
    read.text(timing.event),
    // Such as the days of a cycle, without which "once every day" is false.
    read.extensions(timing),
    read.extensions(repeat),
  ]);
}

/** An offset runs in the direction that its occasion names, and else after it. */
function occasions({ when, offset }: JsonObject, { wording }: Reader): string[] {
  const minutes = plain(offset) && wording.duration(Number(offset), 'min');
  const texts = listOf(when)
    .map(plain)
    .map((code) => {
      const occasion = wording.timeOfDay(code);
      return /^([AP]C|P?HS|WAKE)/.test(code) ? joined([minutes, occasion], ' ') : joined([occasion, minutes], ' + ');
    });
  return texts.length ? texts : [minutes];
}
