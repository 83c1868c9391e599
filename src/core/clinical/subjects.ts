import { firstObject, isObject, objectsOf, plain, type JsonObject } from '../base/json.js';
import { memoized } from '../base/memoized.js';
import type { HealthRecord } from '../base/types.js';
import { BundleIndex, jsonOf, referenceOf, type Item } from '../fhir/bundle-index.js';
import { typeOf } from '../fhir/concepts.js';
import { namesOf } from '../fhir/names.js';
import { compareNames } from './compare-names.js';

// Of the patients that a name or identifier is compared with, which bounds that work.
const MOST_CANDIDATES = 50;

export function subjectReference({ subject, patient, beneficiary }: JsonObject): unknown {
  const reference = subject ?? patient ?? beneficiary;
  return Array.isArray(reference) ? reference[0] : reference;
}

/** Whose each entry is. People are never merged, and the record's patient is never simply the first one. */
export class Subjects {
  readonly patient?: Item;
  /** The other patients that entries are about. */
  readonly others: Item[];

  constructor(items: Item[]) {
    const patients = items.filter(({ resource }) => resource.resourceType === 'Patient').slice(0, MOST_CANDIDATES);
    const counts = new Map<Item, number>();
    for (const item of items) {
      const subject = findSubject(subjectReference(item.resource), item, patients);
      if (!subject || typeOf(subject.resource) !== 'Patient') continue;
      const weight = item.resource.resourceType === 'Composition' ? items.length : 1;
      counts.set(subject, (counts.get(subject) ?? 0) + weight);
    }
    const named = [...counts].sort(([, a], [, b]) => b - a).map(([subject]) => subject);
    this.patient = named[0] ?? (patients.length === 1 ? patients[0] : undefined);
    this.others = named.filter((subject) => !this.#isPatient(subject));
  }

  /** Each entry may contain its own copy of the patient. Only a copy that is the same to the letter counts. */
  #isPatient(subject: Item): boolean {
    if (subject === this.patient) return true;
    return !!subject.container && !!this.patient && jsonOf(subject) === jsonOf(this.patient);
  }
}

/** The Patient resource that a record is about, and whether some of its entries are about somebody else. */
export function subjectOf(record: HealthRecord): { patient?: JsonObject; namesOthers: boolean } {
  const { patient, others } = new Subjects(new BundleIndex(record.fhir as unknown as JsonObject).items);
  return { patient: patient?.resource, namesOthers: others.length > 0 };
}

/** A reference may name its patient by an identifier or a name alone. A namesake id on another server is not enough. */
export function findSubject(reference: unknown, from: Item, patients: Item[]): Item | undefined {
  if (!isObject(reference)) return from.index.resolve(reference, from);
  const { display, identifier } = reference;
  const { system, value } = firstObject(identifier);
  const fits = ({ resource }: Item): boolean =>
    value
      ? identifiersOf(resource).has(identifierKey(system, value))
      : !!plain(display) && compareNames(namesOf(display), namesOf(resource.name)) !== 'different';
  const address = referenceOf(reference);
  if (!address) {
    const [only, another] = patients.filter(fits);
    return another ? undefined : only;
  }
  const target = from.index.resolve(address, from);
  const isElsewhere = address.includes('://') && !address.startsWith(target?.fullUrl ?? '');
  return target && isElsewhere && (display ?? value) && !fits(target) ? undefined : target;
}

const identifierKey = (system: unknown, value: unknown): string => JSON.stringify([system, value]);

/** Each with and without its system, since a reference may leave that out. */
const identifiersOf = memoized(
  ({ identifier }: JsonObject) =>
    new Set(
      objectsOf(identifier).flatMap(({ system, value }) => [identifierKey(system, value), identifierKey(null, value)]),
    ),
);
