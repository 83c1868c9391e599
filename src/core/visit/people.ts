// A visit's records, each read once, and sorted by whom they are about.
import { memoized } from '../base/collections.js';
import type { ShlError } from '../base/error.js';
import { asShlError } from '../base/problems.js';
import type { JsonObject } from '../base/json.js';
import type { HealthRecord } from '../base/types.js';
import { LIST_NAMES } from '../clinical/clinical-list.js';
import { listOf } from '../clinical/record-lists.js';
import { samePeople } from '../clinical/identity/people.js';
import { RecordReading } from '../clinical/reading.js';
import { isDecided, peopleOf, type Person } from '../clinical/review/identities.js';
import type { Reconciling, Visit } from './visit.js';

/** The readings of one person's records. */
export type PatientRecords = RecordReading[];

/** Its `review` is set only where that is whole, and about one of its people. */
export interface VisitReading extends Reconciling {
  /** In the order of the result's records. */
  readings: RecordReading[];
  people: PatientRecords[];
  /** The one whom the review is about. */
  reviewed?: PatientRecords;
  /** Why the page's review is not used. */
  reviewError?: ShlError;
}

const NOBODY: VisitReading = { readings: [], people: [] };

/** It is the same object for as long as the visit's records and review are. */
export function readVisit(visit: Visit): VisitReading {
  const { result } = visit;
  return result ? readerOf(visit)(result.records)(visit.reconciling) : NOBODY;
}

const readerOf = memoized<Visit, (records: HealthRecord[]) => (options: Reconciling) => VisitReading>(() => {
  const latest = new WeakMap<object, RecordReading>();
  const read = (record: HealthRecord, at: number): RecordReading => {
    const known = latest.get(record.fhir);
    const earlier = known?.position === at ? known : undefined;
    if (earlier?.record === record) return earlier;
    const reading = new RecordReading(record, earlier?.now ?? Date.now(), at, earlier);
    latest.set(record.fhir, reading);
    return reading;
  };
  return memoized((records) => {
    const readings = records.map(read);
    return memoized((options) => sorted(readings, options));
  });
});

const persons = new WeakMap<PatientRecords, Person>();

function sorted(readings: RecordReading[], { review, drugNames }: Reconciling): VisitReading {
  try {
    const all = peopleOf(readings, { review, drugNames });
    for (const person of all) persons.set(person.readings, person);
    const reviewed = all.find((person) => person.review)?.readings;
    return { readings, people: all.map((person) => person.readings), reviewed, review, drugNames };
  } catch (error) {
    if (!review) throw error;
    return { ...sorted(readings, { drugNames }), reviewError: asShlError(error) };
  }
}

/** One of a visit's `people`, with their review. */
export function personOf(own: PatientRecords): Person {
  return persons.get(own) ?? { readings: own };
}

/** Those who may be the patient. Whoever the reviewer has said is somebody else is not. */
export function possiblePatients({ people, reviewed, review }: VisitReading): PatientRecords[] {
  return people.filter(
    (own) => own === reviewed || (isSomebody(own) && !(reviewed && isDecided('other-person', reviewed, own, review))),
  );
}

/** A record that names nobody and lists nothing, such as a lone document, is no second person. */
export function isSomebody(person: PatientRecords): boolean {
  const listsAnything = (reading: RecordReading): boolean =>
    LIST_NAMES.some((name) => listOf(reading, name).entries.length + listOf(reading, name).statements.length > 0);
  return person.some((reading) => !!reading.subjects.patient || listsAnything(reading));
}

export function patientsOf(readings: RecordReading[]): JsonObject[] {
  return readings.map(({ subjects }) => subjects.patient?.resource).filter((patient) => !!patient);
}

/** Enough to know a person again, and nothing that keeps their records alive. */
export class KnownPerson {
  readonly #records: WeakSet<object>;
  readonly #patients: JsonObject[];

  constructor(person: PatientRecords) {
    this.#records = new WeakSet(person.map(({ record }) => record.fhir));
    this.#patients = patientsOf(person);
  }

  /** Whether a record was only added or removed, or another one names the same patient. */
  is(person: PatientRecords): boolean {
    if (person.some(({ record }) => this.#records.has(record.fhir))) return true;
    const patients = [...this.#patients, ...patientsOf(person)];
    const count = this.#patients.length;
    return samePeople(patients).some((group) => group.some((at) => at < count) && group.some((at) => at >= count));
  }
}
