// Whose a further code is.
import type { JsonObject } from '../../core/base/json.js';
import type { HealthRecord } from '../../core/base/types.js';
import { comparePeople } from '../../core/clinical/identity/compare-people.js';
import { samePeople } from '../../core/clinical/identity/people.js';
import { subjectOf } from '../../core/clinical/subjects.js';

/** `alike` is someone else, who may yet be the same person under a former name or with a mistyped date. */
export type Owner = 'same' | 'unknown' | 'alike' | 'other';

/** `same` only where the further records are about nobody but the people of those that are held. */
export function ownerOf(further: HealthRecord[], held: HealthRecord[]): Owner {
  const [known, patients] = [patientsOf(held), patientsOf(further)];
  const owners = patients.map((patient) => ownerAmong(known, patient));
  if (owners.includes('other') && !owners.includes('alike') && !owners.includes('same')) return 'other';
  if (owners.includes('other') || owners.includes('alike') || further.some((record) => subjectOf(record).namesOthers))
    return 'alike';
  return owners.length && !owners.includes('unknown') ? 'same' : 'unknown';
}

export function patientsOf(records: HealthRecord[]): JsonObject[] {
  return records.map((record) => subjectOf(record).patient).filter((patient) => !!patient);
}

function ownerAmong(known: JsonObject[], patient: JsonObject): Owner {
  if (samePeople([patient, ...known]).some((group) => group.length > 1 && group.includes(0))) return 'same';
  const identities = known.map((other) => comparePeople(patient, other));
  const agreements = identities.map(({ agreement }) => agreement);
  if (!agreements.includes('different') || agreements.includes('unknown')) return 'unknown';
  const sharesFact = identities.some(({ comparisons }) =>
    comparisons.some(({ field, agreement }) => agreement === 'same' && field !== 'gender' && field !== 'birthOrder'),
  );
  return sharesFact ? 'alike' : 'other';
}
