import { lookUp } from '../core/base/json.js';
import { refusal } from './problems.js';

export type ExpiryPreset = 'point-of-care' | 'appointment' | 'travel' | 'permanent';

/** A time, an ISO 8601 date or time, a duration such as `15m` (minutes), `24h`, `90d` or `2w`, or a preset. */
export type Expiry = Date | ExpiryPreset | (string & {});

const PRESETS = { 'point-of-care': '15m', appointment: '24h', travel: '90d' };
const UNITS: [RegExp, number][] = [
  [/^(s|secs?|seconds?)$/, 1],
  [/^(m|mins?|minutes?)$/, 60],
  [/^(h|hrs?|hours?)$/, 3600],
  [/^(d|days?)$/, 86_400],
  [/^(w|weeks?)$/, 7 * 86_400],
  [/^(y|years?)$/, 365 * 86_400],
];
const LATEST = Date.UTC(5000, 0); // Readers take a larger `exp` for milliseconds.

/** When a link ends, to the second as the link itself says it, or `undefined` for never. */
export function expiryTime(expiry: Expiry | undefined, now: number): Date | undefined {
  if (expiry === undefined || expiry === 'permanent') return undefined;
  const exact =
    typeof expiry === 'string' ? parse(expiry.trim(), now) : expiry instanceof Date ? expiry.getTime() : NaN;
  if (!(exact < LATEST)) throw refusal('invalid-expiry');
  const time = new Date(Math.floor(exact / 1000) * 1000);
  if (time.getTime() <= now) throw refusal('invalid-expiry.past', { time });
  return time;
}

function parse(text: string, now: number): number {
  const [, amount, unit = ''] = /^(\d+(?:\.\d+)?) ?([a-z]+)$/.exec(lookUp(PRESETS, text) ?? text) ?? [];
  const seconds = Number(amount) * (UNITS.find(([name]) => name.test(unit))?.[1] ?? NaN);
  if (amount) return seconds ? Math.ceil(now / 1000 + seconds) * 1000 : NaN;
  const [, day, time = '23:59:59'] = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d.*))?$/.exec(text) ?? [];
  // `Date` would turn 30 February into 2 March.
  const isRealDay = day && new Date(day).toJSON()?.startsWith(day);
  return isRealDay ? Date.parse(`${day}T${time}`) : NaN;
}
