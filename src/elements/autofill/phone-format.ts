// Phone numbers in a field's own format. A country code is dropped only where the form takes it for granted.
import type { CountryCode, PhoneNumber } from 'libphonenumber-js/min';
import { memoized } from '../../core/base/collections.js';
import type { Datum } from '../../core/forms/answer.js';
import { countryNames } from '../../core/forms/spellings.js';
import { lazy } from '../../views/lazy.js';

type Phone = Extract<Datum, { type: 'phone' }>;

export const phoneLibrary = lazy(() => import('libphonenumber-js/min'));

const SLOT = /[\dx_#]/gi;
/** Such as "(555) 555-5555" or "+1 xxx xxx xxxx". */
const SHAPE = /(?<!\p{L})(\+\d{1,3} ?)?[(\dx_#][\dx_#() .-]{5,}[\dx_#](?!\p{L})/iu;
const NORTH_AMERICAN = /^\(?[\dx_#]{3}\W+[\dx_#]{3}\W+[\dx_#]{4}$/i;

const digitsOf = (text: string): string => text.replace(/\D/g, '');
const countryOf = memoized(({ country }: Phone) => country && countryNames(country, 'en')[0]);
const regionOf = (tag: string): string | undefined => new Intl.Locale(tag).maximize().region;

function parsed(text: string, country: string | undefined): PhoneNumber | undefined {
  const options = { defaultCountry: country as CountryCode, extract: false };
  const number = phoneLibrary.value?.parsePhoneNumberFromString(text, options);
  return number?.isPossible() ? number : undefined;
}

/** The ways to write a number, best first. `stated` is what the field says of its format. */
export function phoneSpellings(phone: Phone, stated: string[], tag: string): string[] {
  const written = phone.number;
  const library = phoneLibrary.value;
  const home = countryOf(phone) ?? regionOf(tag);
  const number = parsed(written, home);
  const shape = stated.map((text) => SHAPE.exec(text)?.[0]).find(Boolean) ?? '';
  const inShape = (digits: string): string[] => {
    const left = [...digits];
    return shape.match(SLOT)?.length === left.length ? [shape.replace(SLOT, () => left.shift() ?? '')] : [];
  };
  if (!library || number?.ext || /\p{L}/u.test(written)) return [written];
  // A number that cannot be read is regrouped only where its groups, or its lack of a code, leave no doubt.
  const isPlain = !shape.startsWith('+') && (!written.includes('+') || NORTH_AMERICAN.test(written.slice(1)));
  if (!number) return [...(isPlain ? inShape(digitsOf(written)) : []), written];

  const { countryCallingCode: code, nationalNumber } = number;
  const isOf = (country = ''): boolean =>
    library.isSupportedCountry(country) && library.getCountryCallingCode(country) === code;
  const isLocal = NORTH_AMERICAN.test(shape)
    ? code === '1'
    : isOf(regionOf(tag)) || (stated[0] === 'national' && isOf(home));
  const national = number.formatNational();
  const grouped = national.replace(/[()]/g, '').replace(/\W+/g, '-');
  const local = isLocal ? [national, grouped, grouped.replaceAll('-', '.'), digitsOf(national)] : [];
  const global = [number.formatInternational(), number.number];
  if (/^e\.?164$/i.test(stated[0] ?? '')) return [number.number];
  if (stated[0] === 'international') return global;
  if (shape.startsWith('+')) {
    return [...(digitsOf(shape).startsWith(code) ? inShape(code + nationalNumber) : []), ...global];
  }
  const shaped = isLocal ? inShape(digitsOf(national)) : [];
  const all = stated[0] === 'national' ? [...local, ...global] : [...shaped, written, ...local, ...global];
  return [...new Set(all)];
}

/** A mask may add the country code. One that takes "+1" for the start of an area code has made another number. */
export function isSamePhone(phone: Phone, written: string, held: string, tag: string): boolean {
  if (held.includes('_')) return false;
  if (digitsOf(held) === digitsOf(written)) return held.includes('+') === written.includes('+');
  const number = parsed(phone.number, countryOf(phone) ?? regionOf(tag));
  return !!number && held.includes('+') && number.number === `+${digitsOf(held)}`;
}
