import type { HealthRecord } from '../../core/base/types.js';
import { LIST_NAMES } from '../../core/clinical/clinical-list.js';
import { asPlainData } from '../../core/clinical/record-lists.js';
import { hasMoreText } from '../../core/clinical/lists.js';
import type { ClinicalRecord, ListName } from '../../core/clinical/model.js';
import { reconcile } from '../../core/clinical/reconcile.js';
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
