import { groupBy } from '../../base/collections.js';
import type { JsonObject } from '../../base/json.js';
import { folded } from '../../base/text.js';
import { namesOf } from '../../fhir/names.js';
import { compareNames } from './compare-names.js';
import { byUsefulness } from './demographics.js';
import { comparePeople } from './compare-people.js';
import type { ClinicalPatient } from '../model.js';

/** Sorts records by person, as their positions. One that names nobody, or that fits two people, stands alone. */
export function samePeople(patients: (JsonObject | undefined)[]): number[][] {
  const positions = patients.map((_, at) => at);
  const agreements = patients.map((one) =>
    patients.map((other) => (one && other ? comparePeople(one, other).agreement : 'unknown')),
  );
  const matchesOf = (at: number): number[] =>
    positions.filter((other) => other === at || agreements[at]?.[other] === 'same');
  const holdsTwoPeople = (group: number[]): boolean =>
    group.some((one) => group.some((other) => one !== other && agreements[one]?.[other] === 'different'));
  const ambiguous = new Set(positions.filter((at) => holdsTwoPeople(matchesOf(at))));
  const groups: number[][] = [];
  const placed = new Set<number>();
  for (const first of positions) {
    if (placed.has(first)) continue;
    const group = new Set([first]);
    for (const member of ambiguous.has(first) ? [] : group) {
      for (const match of matchesOf(member)) if (!ambiguous.has(match)) group.add(match);
    }
    const members = [...group].sort((a, b) => a - b);
    for (const member of members) placed.add(member);
    groups.push(...(holdsTwoPeople(members) ? members.map((member) => [member]) : [members]));
  }
  return groups;
}

type Disputable = ClinicalPatient['disagreements'][number]['field'];

/** One person, as several records describe them. No record wins: a fact on which they differ is left out, and listed. */
export function mergePatients(described: { patient: ClinicalPatient; record: number }[]): ClinicalPatient | undefined {
  // The fullest description leads, so that the order of the records makes no difference.
  const patients = described
    .map(({ patient }) => patient)
    .sort((a, b) => byFullness(JSON.stringify(a), JSON.stringify(b)));
  const [lead] = patients;
  if (!lead) return undefined;
  const first = <Key extends keyof ClinicalPatient>(key: Key): ClinicalPatient[Key] | undefined =>
    patients.map((patient) => patient[key]).find((value) => value !== undefined);
  const disputeOver = (
    field: Disputable,
    textOf: (patient: ClinicalPatient) => string | undefined,
    agree: (one: string, other: string) => boolean,
  ): ClinicalPatient['disagreements'] => {
    const values = described.flatMap(({ patient, record }) => {
      const value = textOf(patient);
      return value ? { value, record } : [];
    });
    const texts = [...groupBy(values, ({ value }) => value).keys()];
    return texts.some((one) => texts.some((other) => !agree(one, other))) ? [{ field, values }] : [];
  };
  const byName = new Map(patients.map(({ name, given, family }) => [name, namesOf({ text: name, given, family })]));
  const digits = (text: string): string => text.replace(/\D/g, '').slice(-9);
  const letters = (text: string): string => folded(text).replace(/[^\p{L}\d]/gu, '');
  const disagreements = [
    ...disputeOver(
      'name',
      ({ name }) => name,
      (one, other) => /^(same|partial)$/.test(compareNames(byName.get(one) ?? [], byName.get(other) ?? [])),
    ),
    ...disputeOver(
      'birthDate',
      ({ birthDate }) => birthDate,
      (one, other) => one.startsWith(other) || other.startsWith(one),
    ),
    ...disputeOver(
      'gender',
      ({ gender }) => (gender === 'unknown' ? undefined : gender),
      (one, other) => one === other,
    ),
    ...disputeOver(
      'phone',
      ({ phone }) => phone,
      (one, other) => digits(one) === digits(other),
    ),
    ...disputeOver(
      'email',
      ({ email }) => email,
      (one, other) => folded(one) === folded(other),
    ),
    ...disputeOver(
      'address',
      ({ address }) => address?.lines[0] && [address.lines[0], address.city].join(', '),
      (one, other) => letters(one) === letters(other),
    ),
  ];
  const named = patients.filter(({ name }) => name).sort((a, b) => byFullness(a.name ?? '', b.name ?? ''))[0] ?? lead;
  const merged: ClinicalPatient = {
    name: named.name,
    given: named.given,
    family: named.family,
    birthDate: patients.flatMap(({ birthDate }) => birthDate ?? []).sort(byFullness)[0],
    gender: patients.map(({ gender }) => gender).find((gender) => gender && gender !== 'unknown') ?? first('gender'),
    deceased: first('deceased'),
    phone: first('phone'),
    email: first('email'),
    language: first('language'),
    address: patients.map(({ address }) => address).find((address) => address?.lines.length) ?? first('address'),
    identifiers: byUsefulness(patients.flatMap(({ identifiers }) => identifiers)),
    cautions: disagreements.some(({ field }) => /^(name|birthDate|gender)$/.test(field)) ? ['sources-disagree'] : [],
    disagreements,
  };
  for (const { field } of disagreements) merged[field] = undefined;
  if (!merged.name) merged.family = undefined;
  return merged;
}

/** The longest text first, and texts of one length in a fixed order. */
export function byFullness(one: string, other: string): number {
  return other.length - one.length || compareTexts(one, other);
}

export function compareTexts(one: string, other: string): number {
  return one < other ? -1 : Number(one > other);
}
