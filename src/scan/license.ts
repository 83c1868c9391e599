// The barcode on a North American driver's licence or ID card (AAMVA DL/ID Card Design Standard, annex D).
// It is read here because the parsers on npm find an element's id inside names, and misread Canada's dates.
import type * as fhir from 'fhir/r4.js';
import { givenIdentity } from '../core/fhir/given-identity.js';

/** The file type, the issuer and versions, the list of subfiles, and the type of the first. */
const HEADER = /(?:ANSI ?|AAMVA)\d{8,12}(?:[A-Z]{2}\d{8})+(?:DL|ID|EN)?/;
/** The header comes after `@` and three separators, and a scanner's own prefix. */
const MAX_PREFIX = 16;
const NO_VALUE = /^(NONE|UNAVL|UNAVAIL(ABLE)?)?$/;
const GENDERS: Partial<Record<string, fhir.Patient['gender']>> = { 1: 'male', M: 'male', 2: 'female', F: 'female' };

export function isLicense(text: string): boolean {
  return (HEADER.exec(text.slice(0, 200).toUpperCase())?.index ?? Infinity) <= MAX_PREFIX;
}

/**
 * The holder's name, birth date, sex and address, as the JSON of a FHIR Patient. The licence's number and everything
 * else go no further. Nothing where the name or the birth date cannot be read.
 */
export function licenseHolder(barcode: string): string | undefined {
  if (!isLicense(barcode)) return undefined;
  // Licences are in capitals, and Caps Lock swaps a handheld scanner's.
  const [, subfiles = ''] = barcode.toUpperCase().split(HEADER);
  const elements = new Map(subfiles.split(/[\r\n]+/).map((line) => [line.slice(0, 3), line.slice(3).trim()]));
  const value = (id: string): string | undefined =>
    NO_VALUE.test(elements.get(id) ?? '') ? undefined : elements.get(id);
  const name = nameOf(value);
  const birthDate = dateOf(value('DBB') ?? '');
  if (!name || !birthDate) return undefined;
  const gender = GENDERS[value('DBC') ?? ''];
  return JSON.stringify(givenIdentity('license', { name: [name], birthDate, gender, address: addressOf(value) }));
}

type Value = (id: string) => string | undefined;

/** The first edition has the whole name in DAA, and the next two have all given names in DCT. */
function nameOf(value: Value): fhir.HumanName | undefined {
  const parts = (id: string): string[] => (value(id) ?? '').split(/\s*[,$]\s*/).filter((part) => !NO_VALUE.test(part));
  const [first, ...rest] = parts('DAA');
  const family = value('DCS') ?? value('DAB');
  if (!family) return first ? (rest.length ? { family: first, given: rest } : { text: first }) : undefined;
  const given = value('DAC') ? [...parts('DAC'), ...parts('DAD')] : parts('DCT');
  const suffix = value('DCU') ?? value('DAE');
  return { family, given: given.length ? given : undefined, suffix: suffix ? [suffix] : undefined };
}

/** The United States put the year last. Canada and the first edition put it first, and no month begins with 19 or 20. */
function dateOf(digits: string): string | undefined {
  const date = /^(19|20)/.test(digits)
    ? digits.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3')
    : digits.replace(/^(\d\d)(\d\d)(\d{4})$/, '$3-$1-$2');
  return new Date(date).toJSON()?.slice(0, 10) === date ? date : undefined;
}

function addressOf(value: Value): fhir.Address[] | undefined {
  const line = [value('DAG'), value('DAH')].flatMap((each) => each ?? []);
  // A ZIP code is padded to nine digits with zeros.
  const postalCode = value('DAK')?.replace(/^(\d{5})-?(?:0{4}|(\d{4}))0*$/, (_, zip: string, plus?: string) =>
    plus ? `${zip}-${plus}` : zip,
  );
  const address = { line, city: value('DAI'), state: value('DAJ'), postalCode, country: value('DCG') };
  return line.length ? [address] : undefined;
}
