// The patient and the lists of one record, each worked out when it is first asked for.
import { memoized } from '../base/collections.js';
import type { Item } from '../fhir/bundle-index.js';
import type { Absent } from './absence.js';
import { withAbsence } from './clinical-list.js';
import { entryOfListed, listingOf, type Listed } from './listing.js';
import { statementsAbout } from './lists.js';
import type { AbsenceStatement, ClinicalPatient, ClinicalRecord, EntryList, ListEntry, ListName } from './model.js';
import { readPatient } from './identity/patient.js';
import { readRegistration } from './identity/registration.js';
import type { RecordReading } from './reading.js';
import { refutationsAmong } from './refutations.js';

/** A copy that shares nothing with the record, and has no key whose value is `undefined`. */
export function asPlainData<Data>(data: Data): Data {
  return JSON.parse(JSON.stringify(data)) as Data;
}

export const patientOf = memoized(
  ({ subjects, now }: RecordReading): ClinicalPatient | undefined =>
    subjects.patient && {
      ...readPatient(subjects.patient.resource, now),
      ...readRegistration(subjects.patient, subjects, now),
    },
);

type Lists = { [Name in ListName]: EntryList<ClinicalRecord[Name]['entries'][number]> };

/** One list of a record. It is worked out once, when it is first asked for. */
export function listOf<Name extends ListName>(reading: RecordReading, name: Name): Lists[Name] {
  const lists = listsOf(reading);
  return (lists[name] ??= readList(reading, name) as Lists[Name]);
}

const listsOf = memoized<RecordReading, Partial<Lists>>(() => ({}));

// By the listing, which stays the same while only the visit's gaps come and go.
const contentOf = memoized(
  ([listed, name, reading]: [Map<Item, Listed>, ListName, RecordReading]) => {
    const { absent, misnamed } = listingOf(reading);
    const entries = [...listed.values()].map((each) => entryOfListed(each, reading) as ListEntry);
    const statements = [...statementsAbout(name, reading), ...refutationsAmong([...absent], name, entries, reading)];
    for (const { item } of misnamed.filter(({ list }) => list === name)) {
      statements.push({
        absence: 'unknown',
        reason: 'other-name',
        cautions: [],
        sources: reading.entryOf(item).sources,
      });
    }
    return { entries, statements };
  },
  ([listed]) => listed,
);

function readList(reading: RecordReading, name: ListName): EntryList<ListEntry> {
  const { entries, statements } = contentOf([listingOf(reading).lists[name], name, reading]);
  return withAbsence(entries, statements, reading.record.incomplete);
}

/** The "none known" that stands at a path. One about something that has no list is judged as if it had. */
export function statementAt(
  path: string,
  reading: RecordReading,
): { statement: AbsenceStatement; about?: Absent['about'] } | undefined {
  for (const about of ['allergies', 'medications', 'problems', 'immunizations'] as const) {
    const statement = nonesByPath(listOf(reading, about)).get(path);
    if (statement) return { statement, about };
  }
  const lone: AbsenceStatement = { absence: 'none', cautions: [], sources: [] };
  const [statement] = withAbsence([], [lone], reading.record.incomplete).statements;
  return statement && { statement };
}

const nonesByPath = memoized(
  ({ statements }: EntryList<unknown>) =>
    new Map(statements.filter(({ absence }) => absence === 'none').map((each) => [each.sources[0]?.path, each])),
);
