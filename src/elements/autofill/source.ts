import type { HealthRecord, OpenResult } from '../../core/base/types.js';
import { samePeople } from '../../core/clinical/identity/people.js';
import { subjectOf } from '../../core/clinical/subject-of.js';
import { CodeNames } from '../../core/codes/names.js';
import { recordsOf } from '../viewer/added-records.js';
import { chartOf, type Chart } from './chart.js';

/** A result that the form is filled from. It is dropped whole with that result. */
export interface Source {
  result: OpenResult;
  records: readonly HealthRecord[];
  chart: Chart;
  names: CodeNames;
  lookups: AbortController;
}

export function sourceOf(result: OpenResult): Source {
  const records = recordsOf(result);
  return { result, records, chart: chartOf(records, result), names: new CodeNames(), lookups: new AbortController() };
}

/** Whether a record was only added or removed, or a refreshed link still names the same patient. */
export function isSamePerson(previous: Source, next: Source | undefined): boolean {
  const [before, now] = [ownRecords(previous), next ? ownRecords(next) : []];
  if (now.some((record) => before.includes(record))) return true;
  const [one, other] = [before, now].map((records) => records.map(subjectOf).find(({ patient }) => patient)?.patient);
  return !!one && !!other && samePeople([one, other]).length === 1;
}

function ownRecords({ chart, records }: Source): HealthRecord[] {
  return chart.refusal ? [] : chart.person.records.flatMap((at) => records[at] ?? []);
}
