import { distinct, groupBy } from '../../base/collections.js';
import { byFullness, joined } from '../../base/text.js';
import { timeOf } from '../../fhir/dates.js';
import { namesOf, type Name } from '../../fhir/names.js';
import type { ClinicalPatient } from '../model.js';
import { compareNames } from './compare-names.js';
import { isOneAddress, phoneKey } from './contact.js';
import { byUsefulness } from './demographics.js';

interface Described {
  patient: ClinicalPatient;
  record: number;
  date?: string;
}

type Disagreements = ClinicalPatient['disagreements'];

/** One person, as several records describe them. No record wins: a fact on which they differ is left out, and listed. */
export function mergePatients(described: Described[]): ClinicalPatient | undefined {
  // The newest description leads, and then the fullest, so that the order of the records makes no difference.
  const patients = described
    .map(({ patient, date }) => ({ patient, time: timeOf(date) ?? 0, json: JSON.stringify(patient) }))
    .sort((a, b) => b.time - a.time || byFullness(a.json, b.json))
    .map(({ patient }) => patient);
  const [lead] = patients;
  if (!lead) return undefined;
  const disagreements = disagreementsAmong(described);
  const given = patients.flatMap((patient) =>
    Object.entries(patient).filter(([, value]) => value !== undefined && (value as unknown[]).length !== 0),
  );
  const named =
    mostCommon(
      patients.filter(({ name }) => name),
      ({ name = '' }) => name,
    ) ?? lead;
  const merged: ClinicalPatient = {
    ...lead,
    ...Object.fromEntries(given.reverse()),
    name: named.name,
    given: named.given,
    family: named.family,
    birthDate: patients.flatMap(({ birthDate }) => birthDate ?? []).sort(byFullness)[0],
    gender: (patients.find(({ gender }) => gender && gender !== 'unknown') ?? lead).gender,
    phones: mergePhones(patients.flatMap(({ phones }) => phones)),
    address: (patients.find(({ address }) => address?.lines.length) ?? patients.find(({ address }) => address))
      ?.address,
    identifiers: byUsefulness(patients.flatMap(({ identifiers }) => identifiers)),
    cautions: disagreements.some(({ field }) => field !== 'address') ? ['sources-disagree'] : [],
    disagreements,
  };
  for (const { field } of disagreements) merged[field] = undefined;
  if (!merged.name) merged.family = undefined;
  return merged;
}

/** Each number once. Many senders call any number "home", so one that another calls a mobile is that. */
function mergePhones(phones: ClinicalPatient['phones']): ClinicalPatient['phones'] {
  return [...groupBy(phones, ({ value }) => phoneKey(value)).values()].flatMap(
    (same) => same.find(({ use }) => use === 'mobile') ?? same.find(({ use }) => use) ?? same[0] ?? [],
  );
}

/** Of those that are equally common, the longest. */
function mostCommon<Value>(values: Value[], textOf: (value: Value) => string): Value | undefined {
  const isShouted = (text: string): number => Number(text === text.toUpperCase());
  const ranked = [...groupBy(values, textOf)].sort(
    ([one, ours], [other, theirs]) =>
      theirs.length - ours.length ||
      other.length - one.length ||
      isShouted(one) - isShouted(other) ||
      byFullness(one, other),
  );
  return ranked[0]?.[1][0];
}

/** A second phone number or email address is no disagreement, since people have several. */
function disagreementsAmong(described: Described[]): Disagreements {
  const over = (
    field: Disagreements[number]['field'],
    textOf: (patient: ClinicalPatient) => string | undefined,
    agree: (one: ClinicalPatient, other: ClinicalPatient) => boolean,
  ): Disagreements => {
    const telling = described.filter(({ patient }) => textOf(patient));
    const sides = distinct(
      telling.map(({ patient }) => patient),
      textOf,
    );
    const values = telling.map(({ patient, record }) => ({ value: textOf(patient) ?? '', record }));
    return sides.some((one) => sides.some((other) => !agree(one, other))) ? [{ field, values }] : [];
  };
  const nameOf = ({ name, given, family }: ClinicalPatient): Name[] => namesOf({ text: name, given, family });
  return [
    ...over(
      'name',
      ({ name }) => name,
      (one, other) => !/^(other-family|different)$/.test(compareNames(nameOf(one), nameOf(other))),
    ),
    ...over(
      'birthDate',
      ({ birthDate }) => birthDate?.slice(0, 10),
      ({ birthDate: one = '' }, { birthDate: other = '' }) =>
        one.startsWith(other.slice(0, 10)) || other.startsWith(one.slice(0, 10)),
    ),
    ...over(
      'gender',
      ({ gender }) => (gender === 'unknown' ? undefined : gender),
      (one, other) => one.gender === other.gender,
    ),
    ...over(
      'address',
      ({ address }) => address?.lines[0] && joined([...address.lines, address.city]),
      (one, other) => !one.address || !other.address || isOneAddress(one.address, other.address),
    ),
  ];
}
