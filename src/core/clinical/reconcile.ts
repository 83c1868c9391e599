import { compareTexts } from '../base/text.js';
import type { HealthRecord } from '../base/types.js';
import { LIST_NAMES, withAbsence } from './clinical-list.js';
import { asPlainData, listOf, patientOf } from './record-lists.js';
import { mergePatients } from './identity/merge-patients.js';
import { disputeNones, disputeResuscitation, markOlder } from './items/across-records.js';
import { arranged, itemsOf, thingsOf, type Thing } from './items/items.js';
import type { AbsenceStatement, ClinicalList, ClinicalRecord, EntryList, ListEntry, ListName } from './model.js';
import { RecordReading } from './reading.js';
import { followReview } from './review/following.js';
import { peopleOf, type Person } from './review/identities.js';
import type { ReconcileOptions, ReviewedList } from './review/model.js';

export const REVIEWED_LISTS: readonly ReviewedList[] = ['allergies', 'medications', 'problems'];

/**
 * One clinical record for each person that the records are about. Each drug, allergy or problem is one of a list's
 * `items`. Entries that agree become one, and those that conflict stay, with the caution `sources-disagree`.
 * It throws where a `review` is damaged, is in a newer format, or is about none of these people.
 * @example const [person] = reconcileRecords((await open([hospitalLink, doctorLink])).records);
 */
export function reconcileRecords(records: readonly HealthRecord[], options: ReconcileOptions = {}): ClinicalRecord[] {
  const time = (options.now ?? Date.now)();
  const readings = records.map((record, at) => new RecordReading(record, time, at));
  return peopleOf(readings, options).map((person) => asPlainData(reconcile(person)));
}

export function reconcile(person: Person): ClinicalRecord {
  const { readings } = person;
  const patients = readings.flatMap((reading) => {
    const patient = patientOf(reading);
    return patient ? { patient, record: reading.position, date: reading.date } : [];
  });
  const lists = LIST_NAMES.map((name) => [name, { ...reconcileList(name, readings, person), things: undefined }]);
  return {
    patient: mergePatients(patients),
    ...(Object.fromEntries(lists) as Pick<ClinicalRecord, ListName>),
    records: readings.map(({ position }) => position),
    incomplete: isIncomplete(readings) || undefined,
  };
}

function isIncomplete(readings: RecordReading[]): boolean {
  return readings.some(({ record }) => record.incomplete);
}

/** `things` are the `items`, with the entries that each line was made from. */
export function reconcileList(
  name: ListName,
  readings: RecordReading[],
  { review, drugNames }: Omit<Person, 'readings'>,
): ClinicalList<ListEntry> & { things: Thing[] } {
  const dates = new Map(readings.map(({ position, date }) => [position, date]));
  const lists = readings.map((reading): EntryList<ListEntry> => listOf(reading, name));
  const all = lists.flatMap(({ entries }) => entries);
  const found =
    review && REVIEWED_LISTS.includes(name as ReviewedList)
      ? followReview(
          all,
          review.items.filter(({ list }) => list === name),
          drugNames,
        )
      : thingsOf(all, drugNames);
  const statements = disputeNones(
    found,
    lists.flatMap((list) => list.statements),
    dates,
  );
  if (name === 'alerts') disputeResuscitation(found);
  if (name === 'medications' || name === 'problems') markOlder(found, statements, dates);
  const things = arranged(found, dates);
  const entries = things.flatMap(({ lines }) => lines.map(({ entry }) => entry));
  let place = 0;
  const items = itemsOf(name, things, dates, () => place++);
  return { ...withAbsence(entries, inFixedOrder(statements), isIncomplete(readings)), items, things };
}

function inFixedOrder(statements: AbsenceStatement[]): AbsenceStatement[] {
  const keyed = statements.map((statement) => ({
    statement,
    key: JSON.stringify({ ...statement, sources: undefined }),
  }));
  return keyed.sort((a, b) => compareTexts(a.key, b.key)).map(({ statement }) => statement);
}
