import { firstObject, isObject, objectsOf, plain, type JsonObject } from '../base/json.js';
import { memoized } from '../base/memoized.js';
import { joined } from '../base/text.js';
import { findSubject, subjectReference } from '../clinical/subjects.js';
import { jsonOf, referenceOf, type Item } from '../fhir/bundle-index.js';
import { typeOf } from '../fhir/concepts.js';
import { personName } from '../fhir/names.js';
import { identifierLabel } from './datatypes.js';
import { ageOf } from './dates.js';
import type { ResourceEntry } from './entry.js';
import type { Flag, Notice, PatientView } from './model.js';
import { Reader, shortened } from './reader.js';
import type { Wording } from './wording.js';

// Of the patients that a name or identifier is compared with, which bounds that work.
const MOST_CANDIDATES = 50;

/** Whose each entry is. People are never merged, and the record's patient is never simply the first one. */
export class Subjects {
  readonly patient?: Item;
  readonly #others: Item[];
  readonly #subjectOf = new Map<Item, Item>();
  readonly #loose = new Set<string>();
  readonly #patients: Item[];

  constructor(
    items: Item[],
    private readonly wording: Wording,
  ) {
    const patients = (this.#patients = items
      .filter(({ resource }) => resource.resourceType === 'Patient')
      .slice(0, MOST_CANDIDATES));
    const counts = new Map<Item, number>();
    for (const item of items) {
      const reference = subjectReference(item.resource);
      const subject = findSubject(reference, item, patients);
      if (subject && typeOf(subject.resource) === 'Patient') {
        this.#subjectOf.set(item, subject);
        counts.set(
          subject,
          (counts.get(subject) ?? 0) + (item.resource.resourceType === 'Composition' ? items.length : 1),
        );
      } else if (!subject && looseName(reference)) this.#loose.add(looseName(reference));
    }
    const named = [...counts].sort(([, a], [, b]) => b - a).map(([subject]) => subject);
    this.patient = named[0] ?? (patients.length === 1 ? patients[0] : undefined);
    this.#others = named.filter((subject) => !this.#isPatient(subject));
  }

  /** The person that an item is about, where that is not the record's patient. */
  otherPerson(item: Item): Item | undefined {
    const subject = this.#others.length ? this.#subjectOf.get(item) : undefined;
    return subject && !this.#isPatient(subject) ? subject : undefined;
  }

  /** With the birth date, since two people in one record often share a name. */
  readonly label = memoized(({ resource }: Item): string => {
    const born = this.wording.date(plain(resource.birthDate));
    return shortened(joined([personName(resource.name) || this.wording.t('noName'), born && `(${born})`], ' '));
  });

  flagsOf(item: Item): Flag[] {
    const reference = subjectReference(item.resource);
    const subject = findSubject(reference, item, this.#patients);
    const read = new Reader(item, this.wording);
    const isOther = subject && !this.#isPatient(subject);
    // A `focus` says that a finding is about something else of the patient's, such as a fetus or a donor.
    const name = isOther
      ? typeOf(subject.resource) === 'Patient'
        ? this.label(subject)
        : read.text(reference)
      : typeOf(item.resource) === 'Observation' && read.text(item.resource.focus);
    if (name) return [{ text: this.wording.t('about', { name }), tone: 'alert' }];
    // Where every entry has the same dead address for its patient, one notice says so for all.
    const standsOut =
      !subject &&
      looseName(reference) &&
      (this.#subjectOf.size > 0 ||
        this.#loose.size > 1 ||
        (this.patient && looseName(reference) !== referenceOf(reference)));
    return standsOut
      ? [{ text: this.wording.t('unknownSubject', { name: looseName(reference) }), tone: 'caution' }]
      : [];
  }

  notices(): Notice[] {
    const { t } = this.wording;
    const loose = [...this.#loose].slice(0, 5).join(', ');
    if (!this.patient) return [{ text: joined([t('noPatient'), loose && `(${loose})`], ' '), tone: 'caution' }];
    if (loose && !this.#subjectOf.size) return [{ text: t('looseSubjects', { name: loose }), tone: 'caution' }];
    const names = this.#others.map((other) => this.label(other)).join(', ');
    return names ? [{ text: t('otherPeople', { names }), tone: 'alert' }] : [];
  }

  /** Each entry may contain its own copy of the patient. Only a copy that is the same to the letter counts. */
  #isPatient(subject: Item): boolean {
    if (subject === this.patient) return true;
    return !!subject.container && !!this.patient && jsonOf(subject) === jsonOf(this.patient);
  }
}

function looseName(reference: unknown): string {
  const { display, identifier } = firstObject(reference);
  return plain(display) || referenceOf(reference) || plain(firstObject(identifier).value);
}

export function patientView(entry: ResourceEntry): PatientView {
  const { resource: patient, reader: read } = entry;
  const { wording, t } = read;
  const died = read.text(patient.deceasedDateTime);
  const isDeceased = !!died || patient.deceasedBoolean === true;
  const age = isDeceased ? undefined : ageOf(patient.birthDate, wording.now);
  return {
    name: personName(patient.name) || t('noName'),
    facts: [
      ...read.field('born', read.choice(patient, 'birthDate')),
      ...read.field('age', age && wording.duration(age.value, age.unit)),
      ...read.field(
        'gender',
        patient.gender === 'unknown' && !isObject(patient.gender) ? t('unknown') : read.words(patient.gender),
      ),
    ],
    identifiers: objectsOf(patient.identifier)
      .map((identifier) => ({ label: identifierLabel(identifier, wording), text: plain(identifier.value) }))
      .filter(({ text }) => text),
    flags: [
      ...(isDeceased ? [{ text: joined([t('deceased'), died], ' '), tone: 'negative' as const }] : []),
      ...entry.row.flags,
    ],
    entry,
  };
}
