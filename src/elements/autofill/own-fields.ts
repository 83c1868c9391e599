import type { ClinicalRecord } from '../../core/clinical/model.js';
import type { Formatter } from '../../core/display/format/formatter.js';
import { answerWith, dateAnswer, noAnswer, yesOrNo, type Answer } from '../../core/forms/answer.js';

/** Your own values by `data-shl` name. A boolean answers a checkbox, a list gives lines, and `YYYY-MM-DD` is a date. */
export type OwnFields = Readonly<
  Record<string, (person: ClinicalRecord) => string | number | boolean | readonly string[] | null | undefined>
>;

/** One function that throws keeps no other field from being filled. */
export function ownAnswer(read: OwnFields[string], person: ClinicalRecord, format: Formatter): Answer {
  try {
    const value: unknown = read(person) ?? '';
    if (typeof value === 'boolean') return yesOrNo(value, format);
    if (typeof value === 'number') return answerWith(Number.isFinite(value) ? String(value) : undefined);
    if (Array.isArray(value)) return { ...answerWith(value.join('\n')), names: value.map(String) };
    if (typeof value !== 'string')
      throw new TypeError('A function in “fields” must return text, a number, a boolean or a list.');
    return /^\d{4}-\d\d-\d\d(T|$)/.test(value) ? dateAnswer(value) : answerWith(value);
  } catch (error) {
    console.error(error);
    return noAnswer('failed');
  }
}
