// Sorts records by person.
import { groupBy, linkedBy } from '../../base/collections.js';
import type { JsonObject } from '../../base/json.js';
import {
  comparePeople,
  differsOnlyInNumber,
  factsOf,
  isIdentifiable,
  isWeakMatch,
  type Agreement,
} from './compare-people.js';

/** The records that describe their patient in exactly the same way. */
interface Description {
  patient: JsonObject;
  positions: number[];
  agreements: Map<Description, Agreement | 'weak'>;
  /** Those that agree with it, and also share a number or a home with it. */
  ties: Description[];
}

/** The positions of each person's records. One that names nobody stands alone, and one that fits two people joins neither. */
export function samePeople(patients: (JsonObject | undefined)[]): number[][] {
  const alike = groupBy(patients.keys(), (at) =>
    isIdentifiable(patients[at]) ? JSON.stringify(factsOf(patients[at])) : at,
  );
  const all = [...alike.values()].map((positions): Description => ({
    patient: patients[positions[0] ?? 0] ?? {},
    positions,
    agreements: new Map(),
    ties: [],
  }));
  const namesakes: [Description, Description][] = [];
  all.forEach((one, at) => {
    for (const other of all.slice(at + 1)) {
      const identity = comparePeople(one.patient, other.patient);
      const agreement =
        identity.agreement === 'same' && isWeakMatch(identity, one.patient, other.patient)
          ? 'weak'
          : identity.agreement;
      setAgreement(one, other, agreement);
      if (agreement === 'same' && identity.sharesDetail) one.ties.push(other);
      if (differsOnlyInNumber(identity)) namesakes.push([one, other]);
    }
  });
  settleNamesakes(namesakes, all);
  const groups = joinWeakMatches(peopleAmong(all)).map((group) =>
    group.flatMap(({ positions }) => positions).sort((a, b) => a - b),
  );
  return groups.sort(([one = 0], [other = 0]) => one - other);
}

function setAgreement(one: Description, other: Description, agreement: Agreement | 'weak'): void {
  one.agreements.set(other, agreement);
  other.agreements.set(one, agreement);
}

/**
 * Two numbers are one person's where other records tie them together, as one does that has the first number and the
 * second's address. Otherwise they are two people's, and each keeps the records that are tied to it.
 */
function settleNamesakes(namesakes: [Description, Description][], all: Description[]): void {
  const circles = linkedBy(all, (one) => [one, ...one.ties]);
  const circleOf = new Map(circles.flatMap((circle) => circle.map((each) => [each, circle])));
  for (const [one, other] of namesakes) {
    const [ours = [], theirs = []] = [circleOf.get(one), circleOf.get(other)];
    if (ours === theirs) setAgreement(one, other, 'same');
    else for (const each of ours) for (const rival of theirs) setAgreement(each, rival, 'different');
  }
}

/** A weak match comes last, so that it never pulls a record away from those it agrees with. */
function joinWeakMatches(people: Description[][]): Description[][] {
  const has = (agreement: Agreement | 'weak', one: Description[], other: Description[]): boolean =>
    one.some(({ agreements }) => other.some((each) => agreements.get(each) === agreement));
  return linkedBy(people, (one) => people.filter((other) => other === one || has('weak', one, other))).flatMap(
    (linked) => (linked.length > 1 && !has('different', linked.flat(), linked.flat()) ? [linked.flat()] : linked),
  );
}

/** Those who fit two people are sorted apart from the rest, so that records that agree with each other stay together. */
function peopleAmong(all: Description[]): Description[][] {
  const matchesOf = (one: Description): Description[] =>
    all.filter((other) => other === one || one.agreements.get(other) === 'same');
  return linkedBy(all, matchesOf).flatMap((group) => {
    const rivals = group.filter((one) => group.some((other) => one.agreements.get(other) === 'different'));
    if (!rivals.length) return [group];
    const isTorn = (one: Description): boolean => {
      const matches = rivals.filter((rival) => one.agreements.get(rival) === 'same');
      return matches.some((match) => matches.some((other) => match.agreements.get(other) === 'different'));
    };
    const parts = [...groupBy(group, isTorn).values()];
    return parts.length > 1 ? parts.flatMap(peopleAmong) : group.map((each) => [each]);
  });
}
