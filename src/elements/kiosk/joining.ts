import type { ShlError } from '../../core/base/error.js';
import type { JsonObject } from '../../core/base/json.js';
import type { OpenResult } from '../../core/base/types.js';
import { comparePeople, type Agreement } from '../../core/clinical/identity/compare-people.js';
import { samePeople } from '../../core/clinical/identity/people.js';
import { subjectOf } from '../../core/clinical/subject-of.js';

/** Whether a further code is about nobody but the people of the codes before it. */
export function matchPerson(held: OpenResult, further: OpenResult): Agreement {
  const known = patientsOf(held);
  const matches = patientsOf(further).map((patient) => matchAmong(known, patient));
  const namesOthers = further.records.some((record) => subjectOf(record).namesOthers);
  if (namesOthers || matches.includes('different')) return 'different';
  return matches.length && !matches.includes('unknown') ? 'same' : 'unknown';
}

/** Whether a code that is not the same person's may still be theirs, under a former name or with a mistyped date. */
export function mayBeTheirs(held: OpenResult, further: OpenResult): boolean {
  const isAlike = (one: JsonObject, other: JsonObject): boolean =>
    comparePeople(one, other).comparisons.some(
      ({ field, agreement }) => agreement === 'same' && field !== 'gender' && field !== 'birthOrder',
    );
  return patientsOf(further).some((patient) => patientsOf(held).some((other) => isAlike(patient, other)));
}

/** The result of several codes. It has no `link` or `updates`, which speak of one link. */
export function joinResults(one: OpenResult, other: OpenResult): OpenResult {
  const access = [...(one.access ?? []), ...(other.access ?? [])];
  return {
    records: [...one.records, ...other.records],
    files: [...one.files, ...other.files],
    problems: [...one.problems, ...other.problems],
    warnings: [...one.warnings, ...other.warnings],
    ...(access.length > 0 && { access }),
  };
}

/** With the codes that did not open. They are no part of the link that did, so it is a result of several codes too. */
export function withProblems(result: OpenResult, problems: ShlError[]): OpenResult {
  return joinResults(result, { records: [], files: [], problems, warnings: [] });
}

function patientsOf({ records }: OpenResult): JsonObject[] {
  return records.map((record) => subjectOf(record).patient).filter((patient) => !!patient);
}

function matchAmong(known: JsonObject[], patient: JsonObject): Agreement {
  const isJoined = samePeople([patient, ...known]).some((group) => group.length > 1 && group.includes(0));
  if (isJoined) return 'same';
  const agreements = known.map((other) => comparePeople(patient, other).agreement);
  return agreements.includes('different') && !agreements.includes('unknown') ? 'different' : 'unknown';
}
