// A visit's records, each read once, and sorted by whom they are about.
import { memoized } from '../base/collections.js';
import type { JsonObject } from '../base/json.js';
import type { HealthRecord } from '../base/types.js';
import { LIST_NAMES } from '../clinical/clinical-list.js';
import { listOf } from '../clinical/record-lists.js';
import { samePeople } from '../clinical/identity/people.js';
import { RecordReading } from '../clinical/reading.js';
import type { Visit } from './visit.js';

/** The readings of one person's records. */
export type PatientRecords = RecordReading[];

export interface VisitReading {
  /** In the order of the result's records. */
  readings: RecordReading[];
  people: PatientRecords[];
}

const NOBODY: VisitReading = { readings: [], people: [] };

/** It is the same object for as long as the visit's records are. */
export function readVisit(visit: Visit): VisitReading {
  const { result } = visit;
  return result ? readerOf(visit)(result.records) : NOBODY;
}

const readerOf = memoized<Visit, (records: HealthRecord[]) => VisitReading>(() => {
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
    return { readings, people: peopleAmong(readings) };
  });
});

function peopleAmong(readings: RecordReading[]): PatientRecords[] {
  const groups = samePeople(readings.map(({ subjects }) => subjects.patient?.resource));
  return groups.map((positions) => positions.flatMap((at) => readings[at] ?? []));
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
