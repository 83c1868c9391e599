import type { Patient } from 'fhir/r4.js';
import { objectsOf, plain, type JsonObject } from '../../base/json.js';
import { namesOf, personName } from '../../fhir/names.js';
import { compareNames } from './compare-names.js';

export type Agreement = 'same' | 'different' | 'unknown';

/** One fact about two people, as each record wrote it. */
export interface Comparison {
  field: 'name' | 'birthDate' | 'gender' | 'birthOrder' | 'identifier';
  values: [string, string];
  agreement: Agreement;
}

export interface Identity {
  /** Only `same` may join two records. Even then one fact may differ, where a shared identifier outweighs it. */
  agreement: Agreement;
  /** The name and birth date always, and the other facts where both records give them. */
  comparisons: Comparison[];
}

// Systems that say what form a value has, and not who issued it.
const NO_ISSUER = /^urn:ietf:rfc:(3986|4122)$/;

/**
 * The one rule for whether two Patient resources are one person. It takes a whole name and a whole birth date that
 * agree, with nothing against them. A shared identifier can stand in for one of the two, or outweigh one fact that
 * differs, but never another given name: twins may share a policy number.
 */
export function comparePeople(one: JsonObject = {}, other: JsonObject = {}): Identity {
  const patients = [one, other] as [Partial<Patient>, Partial<Patient>];
  const both = (read: (patient: Partial<Patient>) => string): [string, string] => [
    read(patients[0]),
    read(patients[1]),
  ];
  const likeness = compareNames(namesOf(one.name), namesOf(other.name));
  const name: Comparison = {
    field: 'name',
    values: both((patient) => personName(patient.name)),
    agreement: likeness === 'same' ? 'same' : likeness === 'partial' ? 'unknown' : 'different',
  };
  const birthDate = compareBirthDates(both((patient) => plain(patient.birthDate)));
  const gender = compareWhereKnown('gender', both(genderOf));
  const birthOrder = compareWhereKnown(
    'birthOrder',
    both((patient) => plain(patient.multipleBirthInteger)),
  );
  const identifiers = compareIdentifiers(one, other);
  const comparisons = [name, birthDate, ...gender, ...birthOrder, ...identifiers];
  const isAnotherPerson = likeness === 'different' || birthOrder[0]?.agreement === 'different';
  return { agreement: isAnotherPerson ? 'different' : weigh(name, birthDate, comparisons), comparisons };
}

function weigh(name: Comparison, birthDate: Comparison, all: Comparison[]): Agreement {
  const differing = all.filter(({ agreement }) => agreement === 'different');
  const agreeing = [name, birthDate].filter(({ agreement }) => agreement === 'same');
  const sharesIdentifier = all.some(({ field, agreement }) => field === 'identifier' && agreement === 'same');
  if (!differing.length) return agreeing.length + Number(sharesIdentifier) >= 2 ? 'same' : 'unknown';
  const areOthersKnown = name.agreement !== 'unknown' && birthDate.agreement !== 'unknown';
  return sharesIdentifier && areOthersKnown && differing.length === 1 ? 'same' : 'different';
}

function compareBirthDates(values: [string, string]): Comparison {
  const [one = '', other = ''] = values.map((date) => date.replace(/T.*/, ''));
  const isCompatible = one.startsWith(other) || other.startsWith(one);
  const areWhole = Math.min(one.length, other.length) >= 'YYYY-MM-DD'.length;
  return { field: 'birthDate', values, agreement: !isCompatible ? 'different' : areWhole ? 'same' : 'unknown' };
}

function genderOf({ gender }: Partial<Patient>): string {
  const code = plain(gender).toLowerCase();
  return code === 'unknown' ? '' : code;
}

function compareWhereKnown(field: Comparison['field'], values: [string, string]): Comparison[] {
  const [one, other] = values;
  return one && other ? [{ field, values, agreement: one === other ? 'same' : 'different' }] : [];
}

/** Only identifiers of one issuer can be compared. */
function compareIdentifiers(one: JsonObject, other: JsonObject): Comparison[] {
  const theirs = identifiersByIssuer(other);
  return [...identifiersByIssuer(one)].flatMap(([system, own]): Comparison[] => {
    const others = theirs.get(system);
    if (!others) return [];
    const known = new Set(others.map(withoutPunctuation));
    const isShared = own.some((value) => known.has(withoutPunctuation(value)));
    if (!isShared && NO_ISSUER.test(system)) return [];
    const values: [string, string] = [own.join(', '), others.join(', ')];
    return [{ field: 'identifier', values, agreement: isShared ? 'same' : 'different' }];
  });
}

function identifiersByIssuer({ identifier }: JsonObject): Map<string, string[]> {
  const byIssuer = new Map<string, string[]>();
  for (const each of objectsOf(identifier)) {
    const [system, value] = [plain(each.system), plain(each.value)];
    if (!system || isPlaceholder(value)) continue;
    const values = byIssuer.get(system) ?? [];
    byIssuer.set(system, values);
    values.push(value);
  }
  return byIssuer;
}

/** Such as 000-00-0000 or xxx-xx-1234, which many people have. */
function isPlaceholder(value: string): boolean {
  return /^(0*|9{9,}|UNK(NOWN)?|N\/?A|[X*]{3}.*)$/.test(withoutPunctuation(value));
}

function withoutPunctuation(value: string): string {
  return value.replace(/[\s.-]/g, '').toUpperCase();
}
