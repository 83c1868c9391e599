import { compareTexts } from '../base/text.js';
import type { HealthRecord } from '../base/types.js';
import { LIST_NAMES, withAbsence } from './clinical-list.js';
import { asPlainData, listOf, patientOf } from './extract.js';
import { mergePatients } from './identity/merge-patients.js';
import { samePeople } from './identity/people.js';
import { disputeNones, disputeResuscitation, markOlder } from './items/across-records.js';
import { arranged, itemsOf, thingOf, type RecordDates } from './items/items.js';
import { sameThings } from './items/things.js';
import type {
  AbsenceStatement,
  ClinicalList,
  ClinicalRecord,
  EntryList,
  ExtractOptions,
  ListEntry,
  ListName,
} from './model.js';
import { RecordReading } from './reading.js';

/**
 * One clinical record for each person that the records are about. Each drug, allergy or problem is one of a list's
 * `items`. Entries that agree become one, and those that conflict stay, with the caution `sources-disagree`.
 * @example const [person] = reconcileRecords((await open([hospitalLink, doctorLink])).records);
 */
export function reconcileRecords(
  records: readonly HealthRecord[],
  { now = Date.now }: ExtractOptions = {},
): ClinicalRecord[] {
  const time = now();
  return reconcileReadings(records.map((record, at) => new RecordReading(record, time, at)));
}

export function reconcileReadings(readings: RecordReading[]): ClinicalRecord[] {
  return readingsByPerson(readings).map((own) => asPlainData(reconcile(own)));
}

export function readingsByPerson(readings: RecordReading[]): RecordReading[][] {
  const groups = samePeople(readings.map(({ subjects }) => subjects.patient?.resource));
  return groups.map((positions) => positions.flatMap((at) => readings[at] ?? []));
}

/** For the records of one person. */
export function reconcile(readings: RecordReading[]): ClinicalRecord {
  const dates = new Map(readings.map(({ position, date }) => [position, date]));
  const patients = readings.flatMap((reading) => {
    const patient = patientOf(reading);
    return patient ? { patient, record: reading.position, date: reading.date } : [];
  });
  const incomplete = readings.some(({ record }) => record.incomplete) || undefined;
  const lists = LIST_NAMES.map((name) => [name, reconcileList(name, readings, dates, incomplete)]);
  return {
    patient: mergePatients(patients),
    ...(Object.fromEntries(lists) as Pick<ClinicalRecord, ListName>),
    records: readings.map(({ position }) => position),
    incomplete,
  };
}

function reconcileList(
  name: ListName,
  readings: RecordReading[],
  dates: RecordDates,
  incomplete?: boolean,
): ClinicalList<ListEntry> {
  const lists = readings.map((reading): EntryList<ListEntry> => listOf(reading, name));
  const found = sameThings(lists.flatMap(({ entries }) => entries)).map(thingOf);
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
  return {
    ...withAbsence(entries, inFixedOrder(statements), incomplete),
    items: itemsOf(name, things, dates, () => place++),
  };
}

function inFixedOrder(statements: AbsenceStatement[]): AbsenceStatement[] {
  const keyed = statements.map((statement) => ({
    statement,
    key: JSON.stringify({ ...statement, sources: undefined }),
  }));
  return keyed.sort((a, b) => compareTexts(a.key, b.key)).map(({ statement }) => statement);
}
