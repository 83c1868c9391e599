import type * as fhir from 'fhir/r4.js';
import { memoized } from '../base/collections.js';
import { isObject, objectsOf, plain, type JsonObject } from '../base/json.js';
import { shortened } from '../base/text.js';
import type { HealthRecord } from '../base/types.js';
import { BundleIndex, jsonOf, referenceOf, type Item } from '../fhir/bundle-index.js';
import { typeOf } from '../fhir/concepts.js';
import { nameIn } from '../fhir/datatypes.js';
import { one } from '../fhir/elements.js';
import { namesOf } from '../fhir/names.js';
import { borrowedName, follow } from '../fhir/references.js';
import { compareLabel, compareNames, type LabelFit } from './identity/compare-names.js';
import { comparePeople } from './identity/compare-people.js';

/** Somebody other than the record's patient. Without a resource, a name on a reference is all that is known. */
export interface Person {
  name: string;
  resource?: JsonObject;
}

/** Whose an entry is. `unmatched` names a patient who may or may not be the record's. */
export type Attribution = { to: 'patient' } | { to: 'other'; person: Person } | { to: 'unmatched'; label: string };

const THE_PATIENT: Attribution = { to: 'patient' };
// Of the patients that a name or identifier is compared with, which bounds that work.
const MOST_CANDIDATES = 50;

export function subjectReference({ subject, patient, beneficiary }: JsonObject): unknown {
  const reference = subject ?? patient ?? beneficiary;
  return Array.isArray(reference) ? reference[0] : reference;
}

/** Whose each entry is. The record's patient is never simply the first one. */
export class Subjects {
  readonly patient?: Item;
  /** Everybody else that entries are about. */
  readonly others: Person[];
  /** What the references that lead to nobody call their patient. */
  readonly looseLabels = new Set<string>();
  /** Whether any entry leads to a patient of this record. */
  readonly hasLinkedEntries: boolean;
  readonly #candidates: Item[];
  readonly #people = new Map<Item | string, Person>();
  readonly #fits = new Map<string, LabelFit>();
  readonly #isSame = new Map<Item, boolean>();
  readonly #attributions = new Map<Item, Attribution>();
  readonly #labelsVary: boolean;

  constructor(items: Item[]) {
    const patients = items.filter(({ resource }) => resource.resourceType === 'Patient');
    this.#candidates = patients.slice(0, MOST_CANDIDATES);
    const subjects = items.map((item) => this.#find(item));
    const counts = new Map<Item, number>();
    const labels = new Set<unknown>();
    items.forEach(({ resource }, at) => {
      const [subject, reference] = [subjects[at], subjectReference(resource)];
      if (isObject(reference)) labels.add(reference.display);
      if (subject?.resource.resourceType === 'Patient') {
        counts.set(subject, (counts.get(subject) ?? 0) + (resource.resourceType === 'Composition' ? items.length : 1));
      } else if (!subject && labelOf(reference)) this.looseLabels.add(labelOf(reference));
    });
    const [mostNamed] = [...counts].sort(([, a], [, b]) => b - a)[0] ?? [];
    this.patient = mostNamed ?? (patients.length === 1 ? patients[0] : undefined);
    this.hasLinkedEntries = counts.size > 0;
    this.#labelsVary = labels.size > 1;
    items.forEach((item, at) => {
      const attribution = this.#attribute(item, subjects[at]);
      if (attribution !== THE_PATIENT) this.#attributions.set(item, attribution);
    });
    this.others = [...this.#people.values()];
  }

  attributionOf(item: Item): Attribution {
    if (item.container) {
      // What a resource contains is about the same person, unless it says otherwise.
      if (!subjectReference(item.resource)) return this.attributionOf(item.container);
      return this.#attribute(item, this.#find(item));
    }
    return this.#attributions.get(item) ?? THE_PATIENT;
  }

  /** The person that an item is about, where that is not the record's patient. */
  otherPerson(item: Item): Person | undefined {
    const attribution = this.attributionOf(item);
    return attribution.to === 'other' ? attribution.person : undefined;
  }

  #attribute({ resource }: Item, subject: Item | undefined): Attribution {
    const reference = subjectReference(resource);
    if (reference === undefined) return THE_PATIENT;
    if (subject && !this.#isPatient(subject)) {
      return this.#other(subject, { name: borrowedName(subject)?.text ?? '', resource: subject.resource });
    }
    const { display, identifier } = one(reference as fhir.Reference);
    const name = nameIn(display);
    // A document's own subject is what made this the record's patient.
    const fit = name && resource.resourceType !== 'Composition' ? this.#fitOf(name) : 'unknown';
    if (name && fit === 'foreign') return this.#other(name, { name: shortened(name) });
    // One other first name on every entry is a nickname. On only some of them, it may be a sibling.
    if (name && fit === 'doubtful' && this.#labelsVary) return { to: 'unmatched', label: shortened(name) };
    const label = labelOf(reference);
    if (subject || !label || fit === 'fits') return THE_PATIENT;
    // Where every entry has the same dead address for its patient, one notice says so for all.
    const standsOut = this.hasLinkedEntries || this.looseLabels.size > 1 || (this.patient && (name ?? identifier));
    return standsOut ? { to: 'unmatched', label } : THE_PATIENT;
  }

  #other(key: Item | string, person: Person): Attribution {
    const known = this.#people.get(key) ?? person;
    this.#people.set(key, known);
    return { to: 'other', person: known };
  }

  #fitOf(label: string): LabelFit {
    const fit = this.#fits.get(label) ?? compareLabel(label, namesOfPatient(this.patient?.resource ?? {}));
    this.#fits.set(label, fit);
    return fit;
  }

  /** Each provider of one export has its own Patient, and each entry may contain a copy. */
  #isPatient(subject: Item): boolean {
    if (subject === this.patient) return true;
    if (!this.patient || subject.resource.resourceType !== 'Patient') return false;
    const isSame =
      this.#isSame.get(subject) ??
      ((!!subject.container && jsonOf(subject) === jsonOf(this.patient)) ||
        comparePeople(subject.resource, this.patient.resource).agreement === 'same');
    this.#isSame.set(subject, isSame);
    return isSame;
  }

  /** Two providers may give one person the same id, which is ambiguous only where they are two people. */
  #sharingId(address: string): Item | undefined {
    const [one, ...others] = this.#candidates.filter(({ resource }) => address === `Patient/${plain(resource.id)}`);
    const isSame = ({ resource }: Item): boolean => comparePeople(one?.resource, resource).agreement === 'same';
    return others.length && others.every(isSame) ? one : undefined;
  }

  /** A reference may name its patient by an identifier or a name alone. The same id on another server is not enough. */
  #find(from: Item): Item | undefined {
    const reference = subjectReference(from.resource);
    if (!isObject(reference)) return follow(reference, from);
    const address = referenceOf(reference);
    if (!address) {
      const [only, another] = this.#candidates.filter((candidate) => describes(reference, candidate));
      return another ? undefined : only;
    }
    const target = follow(address, from) ?? this.#sharingId(address);
    const isElsewhere = address.includes('://') && !address.startsWith(target?.fullUrl ?? '');
    return target && isElsewhere && contradicts(reference, target) ? undefined : target;
  }
}

function describes({ display, identifier }: fhir.Reference, { resource }: Item): boolean {
  const { system, value } = one(identifier);
  if (value) return identifiersOf(resource).has(identifierKey(system, value));
  const names = namesOfPatient(resource);
  return !!plain(display) && names.length > 0 && compareNames(namesOf(display), names) !== 'different';
}

function contradicts(reference: fhir.Reference, patient: Item): boolean {
  if (one(reference.identifier).value) return !describes(reference, patient);
  const fit = compareLabel(plain(reference.display), namesOfPatient(patient.resource));
  return fit === 'foreign' || fit === 'doubtful';
}

const namesOfPatient = memoized(({ name }: JsonObject) => namesOf(name));

const identifierKey = (system: unknown, value: unknown): string => JSON.stringify([system, value]);

/** Each with and without its system, since a reference may leave that out. */
const identifiersOf = memoized(
  ({ identifier }: JsonObject) =>
    new Set(
      objectsOf(identifier).flatMap(({ system, value }) => [identifierKey(system, value), identifierKey(null, value)]),
    ),
);

function labelOf(reference: unknown): string {
  const { display, identifier } = one(reference as fhir.Reference);
  return shortened(plain(display) || referenceOf(reference) || plain(one(identifier).value));
}

/** The Patient resource that a record is about, and whether some of its entries are about somebody else. */
export function subjectOf(record: HealthRecord): { patient?: JsonObject; namesOthers: boolean } {
  const { patient, others } = new Subjects(new BundleIndex(record.fhir as unknown as JsonObject).items);
  const isPerson = ({ resource }: Person): boolean => !resource || typeOf(resource) === 'Patient';
  return { patient: patient?.resource, namesOthers: others.some(isPerson) };
}
