import type * as fhir from 'fhir/r4.js';
import { groupBy, memoized } from '../../base/collections.js';
import { plain, type JsonObject } from '../../base/json.js';
import { readAddress } from '../../fhir/contact.js';
import { many } from '../../fhir/elements.js';
import { namesOf, personName, type Name } from '../../fhir/names.js';
import type { PatientIdentifier } from '../model.js';
import { compareNames, differInFamilyName, isStandIn } from './compare-names.js';
import { phoneKey, streetKey } from './contact.js';
import { readIdentifier } from './demographics.js';

export type Agreement = 'same' | 'different' | 'unknown';

/** One fact about two people, as each record wrote it. */
export interface Comparison {
  field: 'name' | 'birthDate' | 'gender' | 'birthOrder' | 'identifier';
  values: [string, string];
  agreement: Agreement;
}

export interface Identity {
  /** Only `same` may join two records. Even then one fact may differ, where others outweigh it. */
  agreement: Agreement;
  /** The name and birth date always, and the other facts where both records give them. */
  comparisons: Comparison[];
  /** They share a number, a street or a phone, as namesakes do not. */
  sharesDetail: boolean;
}

interface Person {
  name: string;
  /** Without stand-ins. */
  names: Name[];
  birthDate: string;
  gender: string;
  birthOrder: string;
  identifiers: Map<string | undefined, PatientIdentifier[]>;
  /** Phone numbers and streets. */
  contacts: string[];
}

// Systems that say what form a value has, and not who issued it.
const NO_ISSUER = /^urn:ietf:rfc:(3986|4122)$/;
// What a system writes where it must have a date and has none.
const STAND_IN_DATE = /^(0|1[0-8]|190[01]-01-01|9)/;

/** All of a Patient resource that bears on who it is. */
export function factsOf({
  name,
  birthDate,
  gender,
  multipleBirthInteger,
  identifier,
  telecom,
  address,
}: JsonObject = {}): JsonObject {
  return { name, birthDate, gender, multipleBirthInteger, identifier, telecom, address };
}

const personOf = memoized((resource: JsonObject): Person => {
  const patient = resource as Partial<fhir.Patient>;
  const birthDate = plain(patient.birthDate);
  const gender = plain(patient.gender).toLowerCase();
  const identifiers = many(patient.identifier).flatMap(readIdentifier).filter(isTelling);
  const phones = many(patient.telecom)
    .filter(({ system }) => system === 'phone')
    .map(({ value }) => phoneKey(plain(value)));
  const streets = many(patient.address).map((address) => streetKey(readAddress(address)));
  return {
    name: personName(patient.name),
    names: namesOf(patient.name).filter((name) => !isStandIn(name, birthDate)),
    birthDate,
    gender: gender === 'unknown' ? '' : gender,
    birthOrder: plain(patient.multipleBirthInteger),
    identifiers: groupBy(identifiers, ({ system }) => system),
    contacts: [
      ...phones.filter((phone) => phone.length > 6 && !/^(\d)\1+$/.test(phone)),
      ...streets.filter((street) => /\d/.test(street)),
    ],
  };
});

/**
 * The one rule for whether two Patient resources are one person. It takes a whole name and a whole birth date that
 * agree, with nothing against them. The exceptions are in `weigh`.
 */
export function comparePeople(oneResource: JsonObject = {}, otherResource: JsonObject = {}): Identity {
  const [one, other] = [personOf(oneResource), personOf(otherResource)];
  const likeness = compareNames(one.names, other.names);
  const name: Comparison = {
    field: 'name',
    values: [one.name, other.name],
    agreement:
      likeness === 'same' ? 'same' : likeness === 'partial' || likeness === 'shortened' ? 'unknown' : 'different',
  };
  const birthDate = compareBirthDates([one.birthDate, other.birthDate]);
  const birthOrder = compareWhereKnown('birthOrder', [one.birthOrder, other.birthOrder]);
  const gender = compareWhereKnown('gender', [one.gender, other.gender]);
  const identifiers = compareIdentifiers(one, other);
  const comparisons = [name, birthDate, ...gender, ...birthOrder, ...identifiers.map(({ comparison }) => comparison)];
  const shared = identifiers.flatMap(({ shared }) => shared);
  const sharesHome = one.contacts.some((contact) => other.contacts.includes(contact));
  const found = { comparisons, sharesDetail: sharesHome || shared.length > 0 };
  const agreement = weigh(name, birthDate, comparisons, {
    sharesIdentifier: shared.length > 0,
    sharesOwnIdentifier: shared.some(({ kind }) => kind !== 'other'),
    sharesHome,
  });
  // Twins share a birth date, a home and often a number. Only their whole first names tell them apart.
  if (likeness === 'different' || birthOrder[0]?.agreement === 'different') return { agreement: 'different', ...found };
  return { agreement: likeness === 'shortened' && agreement === 'same' ? 'unknown' : agreement, ...found };
}

/** The comparison that shows why two people's records are apart, which their first records may not. */
export function contrastOf(ones: JsonObject[], others: JsonObject[]): Identity {
  for (const one of ones) {
    for (const other of others) {
      const identity = comparePeople(one, other);
      if (identity.agreement !== 'same' || differsInFact(identity)) return identity;
    }
  }
  return comparePeople(ones[0], others[0]);
}

/** Whether a record says enough of its patient for any other to be matched with it. */
export function isIdentifiable(patient: JsonObject | undefined): boolean {
  return !!patient && comparePeople(patient, patient).agreement === 'same';
}

/** Whether the name, birth date or gender differs, which a person should check even where it is outweighed. */
export function differsInFact({ comparisons }: Identity): boolean {
  return comparisons.some(({ field, agreement }) => field !== 'identifier' && agreement === 'different');
}

/** Whether a match took an identifier to make, or holds only for part of a family name. */
export function isWeakMatch(identity: Identity, one: JsonObject, other: JsonObject): boolean {
  return differsInFact(identity) || differInFamilyName(personOf(one).names, personOf(other).names);
}

/** Whether only their numbers keep two people apart, so that they are namesakes or else one person with two charts. */
export function differsOnlyInNumber({ agreement, comparisons }: Identity): boolean {
  return (
    agreement === 'different' && comparisons.every((each) => each.field === 'identifier' || each.agreement === 'same')
  );
}

interface Evidence {
  sharesIdentifier: boolean;
  /** One that is known to be one person's, such as a record number. Any other might be a family's. */
  sharesOwnIdentifier: boolean;
  sharesHome: boolean;
}

function weigh(name: Comparison, birthDate: Comparison, all: Comparison[], evidence: Evidence): Agreement {
  const { sharesIdentifier, sharesOwnIdentifier, sharesHome } = evidence;
  const differing = all.filter(({ agreement }) => agreement === 'different');
  const agreeing = [name, birthDate].filter(({ agreement }) => agreement === 'same').length;
  const [only, another] = differing;
  if (!only) return agreeing + Number(sharesOwnIdentifier) >= 2 ? 'same' : 'unknown';
  // Namesakes with one birth date do not share a home. One person often has two charts, or a mistyped number.
  if (differing.every(({ field }) => field === 'identifier') && agreeing === 2 && sharesHome) return 'same';
  if (another || name.agreement === 'unknown' || birthDate.agreement === 'unknown') return 'different';
  // No relative has the same first name and birth date, but a parent may have the same whole name.
  const isOutweighed = only === birthDate ? sharesOwnIdentifier && mayBeMistyped(birthDate.values) : sharesIdentifier;
  return isOutweighed ? 'same' : 'different';
}

function mayBeMistyped([one, other]: [string, string]): boolean {
  const years = Math.abs(Number(one.slice(0, 4)) - Number(other.slice(0, 4)));
  return !years || (years <= 10 && one.slice(4, 10) === other.slice(4, 10));
}

function compareBirthDates(values: [string, string]): Comparison {
  const [one = '', other = ''] = values.map((date) => (STAND_IN_DATE.test(date) ? '' : date.replace(/T.*/, '')));
  const isCompatible = one.startsWith(other) || other.startsWith(one);
  const areWhole = Math.min(one.length, other.length) >= 'YYYY-MM-DD'.length;
  return { field: 'birthDate', values, agreement: !isCompatible ? 'different' : areWhole ? 'same' : 'unknown' };
}

function compareWhereKnown(field: Comparison['field'], values: [string, string]): Comparison[] {
  const [one, other] = values;
  return one && other ? [{ field, values, agreement: one === other ? 'same' : 'different' }] : [];
}

/** Only identifiers of one issuer can be compared. */
function compareIdentifiers(one: Person, other: Person): { comparison: Comparison; shared: PatientIdentifier[] }[] {
  return [...one.identifiers].flatMap(([system = '', own]) => {
    const others = other.identifiers.get(system);
    if (!others) return [];
    const known = new Set(others.map(({ value }) => withoutPunctuation(value)));
    const isShared = ({ value }: PatientIdentifier): boolean => known.has(withoutPunctuation(value));
    const ours = new Set(own.map(({ value }) => withoutPunctuation(value)));
    const shared = [...own.filter(isShared), ...others.filter(({ value }) => ours.has(withoutPunctuation(value)))];
    if (!shared.length && NO_ISSUER.test(system)) return [];
    const values = [own, others].map((each) => each.map(({ value }) => value).join(', ')) as [string, string];
    return {
      comparison: { field: 'identifier', values, agreement: shared.length ? 'same' : 'different' } as const,
      shared,
    };
  });
}

/** Not a policy's number, which a family shares, nor one such as 000-00-0000 or xxx-xx-1234, which many people have. */
function isTelling({ kind, system, value }: PatientIdentifier): boolean {
  const bare = withoutPunctuation(value);
  if (!system || kind === 'member' || /^(0*|9{9,}|UNK(NOWN)?|N\/?A|[X*]{3}.*)$/.test(bare)) return false;
  return (
    !/us-ssn$|\.113883\.4\.1$/.test(system) ||
    /^(?!000|666|9|123456789|(\d)\1{8})\d{3}(?!00)\d\d(?!0000)\d{4}$/.test(bare)
  );
}

function withoutPunctuation(value: string): string {
  return value.replace(/[\s.-]/g, '').toUpperCase();
}
