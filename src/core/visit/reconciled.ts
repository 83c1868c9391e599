import { memoized } from '../base/collections.js';
import type { ClinicalRecord } from '../clinical/model.js';
import { reconcile } from '../clinical/reconcile.js';
import { asPlainData } from '../clinical/record-lists.js';
import { personOf, type PatientRecords, type VisitReading } from './people.js';

/** One person's lists, as their review has them. Screen, form and review all read this, and none may change it. */
export const reconciled = memoized((own: PatientRecords): ClinicalRecord => reconcile(personOf(own)));

export function extractPeople({ people }: VisitReading): ClinicalRecord[] {
  return asPlainData(people.map(reconciled));
}
