// An answer as one field wants it written, and whether the field then still says the same.
import { folded } from '../../core/base/text.js';
import type { Answer } from '../../core/forms/answer.js';
import { inUnit, isConvertible, ucumOf } from '../../core/forms/units.js';
import { labelText, TextControl } from './controls.js';
import { dateFormatIn, dateFormatOf, formatDate, isSameDate } from './date-format.js';
import type { Field } from './fields.js';
import { isSamePhone, phoneSpellings } from './phone-format.js';

/** What to try, best first. `tag` is the page's language. */
export function spellingsFor({ element, control }: Field, { spellings, datum, codes }: Answer, tag: string): string[] {
  if (!spellings.length) return [];
  if (element.type === 'checkbox') {
    const names = [...spellings, ...(codes ?? []).flatMap(({ display }) => display ?? [])].map(folded);
    const isNamed = [labelText(element), element.value].some((name) => names.includes(folded(name)));
    return (datum?.type === 'yes-no' ? datum.isYes : isNamed) ? ['Yes'] : [];
  }
  const isText = control instanceof TextControl;
  // A bare code is for a list of choices, and nobody could read it in a text field.
  if (!datum || datum.type === 'yes-no') return isText && codes ? spellings.slice(0, 1) : spellings;
  const implied = element.matches('[autocomplete~=tel-national]') ? 'national' : '';
  const stated = [element.dataset.shlFormat ?? implied, element.getAttribute('placeholder') ?? ''];
  if (datum.type === 'phone') return phoneSpellings(datum, stated, tag);
  if (datum.type === 'quantity') return quantitySpellings(datum, [...stated, labelText(element)]) ?? spellings;
  if (/^(date|month)$/.test(element.getAttribute('type') ?? '')) return spellings;
  const format =
    stated.map(dateFormatIn).find(Boolean) ??
    dateFormatIn(labelText(element)) ??
    (isText && element.hasAttribute('pattern') ? dateFormatOf((text) => control.accepts(text)) : undefined);
  return format ? [formatDate(datum.date, format, tag) ?? []].flat() : spellings;
}

/** A bare number, in the one unit that the field names. Without one, the number keeps its own unit beside it. */
function quantitySpellings(measured: { value: number; unit: string }, stated: string[]): string[] | undefined {
  const unitsIn = (text: string, at: number): string[] => {
    // "Height in cm" asks for no inches.
    const words = (at ? text.replace(/\bin (?=\p{L})/gu, '') : text).match(/\p{L}+/gu) ?? [];
    return [...new Set(words.map(ucumOf))].filter((unit) => isConvertible(measured.unit, unit));
  };
  const units = stated.map(unitsIn).find(({ length }) => length) ?? [];
  if (units.join() === '[ft_i],[in_i]') {
    const inches = Math.round(inUnit(measured, '[in_i]') ?? 0);
    return [`${Math.floor(inches / 12)}' ${inches % 12}"`];
  }
  const [unit, another] = units;
  const value = unit && !another ? inUnit(measured, unit) : undefined;
  // A whole number serves a field that takes no other, where little is lost by it.
  return value === undefined ? undefined : [String(value), ...(value >= 20 ? [String(Math.round(value))] : [])];
}

/** Whether what a field made of a text still means the same. It may change case, spacing and punctuation. */
export function keepsMeaning({ datum }: Answer, written: string, held: string, tag: string): boolean {
  if (held === written) return true;
  if (datum?.type === 'date') return isSameDate(written, held);
  if (datum?.type === 'phone') return isSamePhone(datum, written, held, tag);
  if (datum?.type === 'quantity') return Number(held.replace(',', '.')) === Number(written);
  const bare = (text: string): string | undefined =>
    folded(text)
      .match(/[\p{L}\p{N}]|\.(?=\d)/gu)
      ?.join('');
  return bare(held) === bare(written);
}
