// Sorts records by person.
import { groupBy, linkedBy } from '../../base/collections.js';
import type { JsonObject } from '../../base/json.js';
import { comparePeople, differsInFact, factsOf, isIdentifiable, type Agreement } from './compare-people.js';

/** The records that describe their patient in exactly the same way. */
interface Description {
  patient: JsonObject;
  positions: number[];
  /** `outweighed` is one person, though the name, birth date or gender differs. */
  agreements: Map<Description, Agreement | 'outweighed'>;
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
  }));
  all.forEach((one, at) => {
    for (const other of all.slice(at + 1)) {
      const identity = comparePeople(one.patient, other.patient);
      const agreement = identity.agreement === 'same' && differsInFact(identity) ? 'outweighed' : identity.agreement;
      one.agreements.set(other, agreement);
      other.agreements.set(one, agreement);
    }
  });
  const groups = joinOutweighed(peopleAmong(all)).map((group) =>
    group.flatMap(({ positions }) => positions).sort((a, b) => a - b),
  );
  return groups.sort(([one = 0], [other = 0]) => one - other);
}

/** A match that takes an identifier to make comes last, so that it never pulls a record away from those it agrees with. */
function joinOutweighed(people: Description[][]): Description[][] {
  const has = (agreement: Agreement | 'outweighed', one: Description[], other: Description[]): boolean =>
    one.some(({ agreements }) => other.some((each) => agreements.get(each) === agreement));
  return linkedBy(people, (one) => people.filter((other) => other === one || has('outweighed', one, other))).flatMap(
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
