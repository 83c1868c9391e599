import type { Quantity, Range, Ratio } from 'fhir/r4.js';
import { attribute, first, ownText, type Maybe } from '../tree.js';
import { UCUM } from './systems.js';

/** The common units of UCUM. Senders put any word in `unit`, so others are kept as words and not claimed as codes. */
const UCUM_PART = /^([kdcmunpf]?(g|[Ll]|m|mol|eq|U|s)[23]?|%|Cel|min|h|d|wk|mo|a|10\*\d+|(mm|m)?\[[\w']+\]|)$/;

export function numberOf(element: Maybe): number | undefined {
  const written = attribute(element, 'value') ?? '';
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d{1,2})?$/i.test(written) ? Number(written) : undefined;
}

export function quantityOf(element: Maybe): Quantity | undefined {
  const value = numberOf(element);
  if (value === undefined) return quantityWithUnit(element) ?? translatedQuantity(first(element, 'translation'));
  const unit = attribute(element, 'unit');
  if (!unit || unit === '1') return { value };
  const isUcum = unit.split('/').every((part) => UCUM_PART.test(part));
  // Only its braces tell a tablet from a tablespoon.
  const word = unit === '{tbl}' ? 'tablet' : unit.replace(/^\{(.*)\}$/, '$1');
  return isUcum ? { value, unit, system: UCUM, code: unit } : { value, unit: word };
}

/** Some senders write "500 mg" where only the number belongs. */
function quantityWithUnit(element: Maybe): Quantity | undefined {
  const [, number, unit] = /^(\d+(?:\.\d+)?) ?([a-zμµ%][a-z/%]*)$/i.exec(attribute(element, 'value') ?? '') ?? [];
  const stated = attribute(element, 'unit') ?? '1';
  return unit && (stated === '1' || stated.toLowerCase() === unit.toLowerCase())
    ? { value: Number(number), unit }
    : undefined;
}

/** A quantity whose unit is not UCUM's has its number in a translation. */
function translatedQuantity(translation: Maybe): Quantity | undefined {
  const value = numberOf(translation);
  const unit =
    ownText(first(translation, 'originalText')) ??
    attribute(translation, 'displayName') ??
    attribute(translation, 'code');
  return value === undefined ? undefined : { value, unit };
}

/** An interval of quantities: a range where it has two ends, and else one quantity, with `<` or `>` if it is a bound. */
export function amountOf(interval: Maybe): { quantity?: Quantity; range?: Range } {
  const [lowEnd, highEnd] = [first(interval, 'low'), first(interval, 'high')];
  const [low, high] = [quantityOf(lowEnd), quantityOf(highEnd)];
  const isOpen = (end: Maybe): boolean => attribute(end, 'inclusive') === 'false';
  if (low && high) {
    if (low.value === high.value && low.unit === high.unit) return { quantity: low };
    // "Less than 5" is written as the interval from 0 up to, but without, 5.
    return low.value === 0 && isOpen(highEnd) ? { quantity: { ...high, comparator: '<' } } : { range: { low, high } };
  }
  if (low) return { quantity: { ...low, comparator: isOpen(lowEnd) ? '>' : '>=' } };
  if (high) return { quantity: { ...high, comparator: isOpen(highEnd) ? '<' : '<=' } };
  return { quantity: quantityOf(interval) ?? quantityOf(first(interval, 'center')) };
}

export function ratioOf(element: Maybe): Ratio | undefined {
  const [numerator, denominator] = ['numerator', 'denominator'].map((name) => quantityOf(first(element, name)));
  return numerator && denominator && { numerator, denominator };
}
