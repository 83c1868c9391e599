// Whom a form is filled from, and what the page's own functions make of that person.
import type { HealthRecord } from '../../core/base/types.js';
import { LIST_NAMES } from '../../core/clinical/clinical-list.js';
import { asPlainData } from '../../core/clinical/record-lists.js';
import { hasMoreText } from '../../core/clinical/lists.js';
import type { ClinicalRecord, ListName } from '../../core/clinical/model.js';
import { reconcile } from '../../core/clinical/reconcile.js';
import type { Formatter } from '../../core/display/format/formatter.js';
import { answerWith, dateAnswer, noAnswer, yesOrNo, type Answer } from '../../core/forms/answer.js';
import type { PatientRecords } from '../../core/visit/people.js';
import { reconciled } from '../../core/visit/reconciled.js';

/** The one person whom a result is about, or why there is none to fill a form from. */
export type Chart =
  | { person: ClinicalRecord; withMoreText: ListName[]; refusal?: undefined }
  | { refusal: 'several-people' | 'rejected-card' | 'not-shared' };

export function chartOf([own, another]: PatientRecords[]): Chart {
  if (!own) return { refusal: 'not-shared' };
  if (another) return { refusal: 'several-people' };
  const sound = own.filter(({ record }) => !isRejected(record));
  if (!sound.length) return { refusal: 'rejected-card' };
  const person = asPlainData(reconciled(own));
  // A rejected card's entries are already unclear. What it says of the patient must not be taken either.
  const patient = sound.length < own.length ? reconcile({ readings: sound }).patient : person.patient;
  const withMoreText = LIST_NAMES.filter((list) => sound.some((reading) => hasMoreText(list, reading)));
  return { person: { ...person, patient }, withMoreText };
}

function isRejected({ signature }: HealthRecord): boolean {
  return signature?.status === 'invalid' || signature?.status === 'revoked';
}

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
