// Which records are one person's, where a reviewer has had the last word, and whose review it is.
import { distinct, memoized } from '../../base/collections.js';
import { comparePeople, factsOf, isIdentifiable } from '../identity/compare-people.js';
import { samePeople } from '../identity/people.js';
import type { RecordReading } from '../reading.js';
import type { IdentityDecision, ReconcileOptions, Review, ReviewedPatient } from './model.js';
import { reviewFailure } from './problems.js';
import { assertReview, markOf } from './stored.js';

/** One person's records, with the review where it is theirs. */
export interface Person extends Omit<ReconcileOptions, 'now'> {
  readings: RecordReading[];
}

export function peopleOf(readings: RecordReading[], { review, drugNames }: ReconcileOptions = {}): Person[] {
  if (review) assertReview(review);
  const people = readingsByPerson(readings, review?.identities);
  const reviewed = review && people.length ? reviewedAmong(people, review) : undefined;
  return people.map((own) => ({ readings: own, review: own === reviewed ? review : undefined, drugNames }));
}

export const wholeMark = memoized(
  ({ record }: RecordReading) => `record:${markOf(JSON.stringify(record.fhir))}`,
  ({ record }) => record.fhir,
);

/** By the patient, so that it holds at the next visit. A record that names nobody for sure is known only as itself. */
function personMark(reading: RecordReading): string {
  const patient = reading.subjects.patient?.resource;
  return isIdentifiable(patient) ? `patient:${markOf(JSON.stringify(factsOf(patient)))}` : wholeMark(reading);
}

function hasMark(reading: RecordReading, mark: string): boolean {
  return mark === (mark.startsWith('record:') ? wholeMark(reading) : personMark(reading));
}

/** Records that describe their patients alike can only be told apart as wholes. */
export function marksOf(readings: RecordReading[], action: IdentityDecision['action']): string[] {
  const marks = readings.map(personMark);
  const areAlike = new Set(marks).size === 1;
  return action === 'other-person' && areAlike ? readings.map(wholeMark) : marks;
}

export function readingsByPerson(readings: RecordReading[], decisions: IdentityDecision[] = []): RecordReading[][] {
  const found = samePeople(readings.map(({ subjects }) => subjects.patient?.resource));
  const byRule = found.map((positions) => positions.flatMap((at) => readings[at] ?? []));
  let people = byRule;
  for (const { action, marks } of decisions) {
    const [first = [], ...rest] = marks.map((mark) => readings.filter((reading) => hasMark(reading, mark)));
    const others = rest.flat();
    if (action === 'same-person') {
      const joined = people.filter((own) => [...first, ...others].some((reading) => own.includes(reading)));
      people = [...people.filter((own) => !joined.includes(own)), joined.flat()];
      continue;
    }
    // A record takes along those that the rule joins it with, unless the decision is about just those.
    const companions = byRule.filter((own) => first.some((reading) => own.includes(reading))).flat();
    const strangers = others.filter((reading) => !companions.includes(reading));
    const [leaving, staying] = strangers.length ? [companions, strangers] : [first, others];
    people = people.flatMap((own) =>
      rest.length && !staying.some((reading) => own.includes(reading))
        ? [own]
        : [own.filter((reading) => leaving.includes(reading)), own.filter((reading) => !leaving.includes(reading))],
    );
  }
  const inOrder = people.filter(({ length }) => length).map((own) => own.toSorted((a, b) => a.position - b.position));
  return inOrder.sort(([one], [other]) => (one?.position ?? 0) - (other?.position ?? 0));
}

/** Whether a reviewer has said so of these two. */
export function isDecided(
  action: IdentityDecision['action'],
  one: RecordReading[],
  other: RecordReading[],
  review?: Review,
): boolean {
  return !!review?.identities.some(({ action: taken, marks }) => {
    const isNamed = (own: RecordReading[]): boolean =>
      own.some((reading) => marks.some((mark) => hasMark(reading, mark)));
    return taken === action && (marks.length === 1 ? isNamed(one) || isNamed(other) : isNamed(one) && isNamed(other));
  });
}

export function patientsOf(own: RecordReading[]): ReviewedPatient[] {
  const patients = own.map((reading) => ({
    mark: personMark(reading),
    facts: factsOf(reading.subjects.patient?.resource),
  }));
  return distinct(patients, ({ mark }) => mark);
}

/** The one of `people` that the review is about. Throws where there is none, or no telling which. */
export function reviewedAmong(people: RecordReading[][], review: Review): RecordReading[] {
  const isSetAside = (own: RecordReading[]): boolean =>
    review.identities.some(
      ({ action, marks: [mark = ''] }) =>
        action === 'other-person' && mark.startsWith('record:') && own.every((reading) => hasMark(reading, mark)),
    );
  const isMarked = (reading: RecordReading): boolean => review.patients.some(({ mark }) => hasMark(reading, mark));
  const isSame = ({ subjects }: RecordReading): boolean =>
    review.patients.some(({ facts }) => comparePeople(facts, subjects.patient?.resource).agreement === 'same');
  const marked = people.filter((own) => own.some(isMarked));
  const fitting = marked.length ? marked : people.filter((own) => own.some(isSame));
  const [person, another] = fitting.length > 1 ? fitting.filter((own) => !isSetAside(own)) : fitting;
  // Where a later record has split the person's records, the review stays with the first of them.
  if (!person || (another && !marked.length)) throw reviewFailure('invalid-review.person');
  return person;
}
