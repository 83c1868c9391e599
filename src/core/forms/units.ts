// The units in which a form asks for height and weight.
import { lookUp } from '../base/json.js';

/** By UCUM code: what it measures, its size in metres or kilograms, and how people write it. */
const UNITS: Record<string, [kind: string, size: number, spelling: RegExp]> = {
  cm: ['length', 0.01, /^(cm|centimet(er|re)s?)$/],
  m: ['length', 1, /^(m|met(er|re)s?)$/],
  '[in_i]': ['length', 0.0254, /^(\[?in(_i|_us)?\]?|inch(es)?)$/],
  '[ft_i]': ['length', 0.3048, /^(\[?ft(_i|_us)?\]?|feet|foot)$/],
  kg: ['mass', 1, /^(kgs?|kilo(gram)?s?)$/],
  g: ['mass', 0.001, /^(g|grams?)$/],
  '[lb_av]': ['mass', 0.45359237, /^(\[?lbs?(_av|_en)?\]?|pounds?)$/],
  '[oz_av]': ['mass', 0.028349523125, /^(\[?oz(_av)?\]?|ounces?)$/],
};

/** Any other unit stays as it is. */
export function ucumOf(written: string): string {
  return Object.entries(UNITS).find(([, [, , spelling]]) => spelling.test(written.toLowerCase()))?.[0] ?? written;
}

/** Whether two UCUM codes measure the same kind of thing. */
export function isConvertible(from: string, to: string): boolean {
  return from === to || (!!lookUp(UNITS, from) && lookUp(UNITS, from)?.[0] === lookUp(UNITS, to)?.[0]);
}

/** A converted value gets three or four digits, which is all that a scale or a rule gives. */
export function inUnit({ value, unit }: { value: number; unit: string }, wanted: string): number | undefined {
  if (unit === wanted) return value;
  if (!isConvertible(unit, wanted)) return undefined;
  const converted = (value * (lookUp(UNITS, unit)?.[1] ?? 1)) / (lookUp(UNITS, wanted)?.[1] ?? 1);
  return Number(converted.toFixed(converted < 10 ? 2 : 1));
}
