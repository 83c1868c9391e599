// Phone numbers and addresses, without what only differs in how senders write them.
import { lookUp } from '../../base/json.js';
import { folded } from '../../base/text.js';
import type { Address } from '../model.js';

const SHORT_FORMS: Record<string, string> = {
  street: 'st',
  drive: 'dr',
  avenue: 'ave',
  road: 'rd',
  lane: 'ln',
  boulevard: 'blvd',
  court: 'ct',
  place: 'pl',
  circle: 'cir',
  terrace: 'ter',
  parkway: 'pkwy',
  highway: 'hwy',
  north: 'n',
  south: 's',
  east: 'e',
  west: 'w',
  northeast: 'ne',
  northwest: 'nw',
  southeast: 'se',
  southwest: 'sw',
  saint: 'st',
  apartment: '',
  apt: '',
  unit: '',
  suite: '',
  ste: '',
};

/** The last nine digits, which leave out the country and a trunk prefix. */
export function phoneKey(phone: string): string {
  return phone.replace(/\D/g, '').slice(-9);
}

/** Empty for an address with no street. */
export function streetKey(address: Address | undefined): string {
  return wordsKey(address?.lines.join(' ') ?? '');
}

/** One of them may lack the flat, or the city. */
export function isOneAddress(one: Address, other: Address): boolean {
  const begins = (a: string, b: string): boolean =>
    !a || !b || `${a} `.startsWith(`${b} `) || `${b} `.startsWith(`${a} `);
  return begins(streetKey(one), streetKey(other)) && begins(wordsKey(one.city ?? ''), wordsKey(other.city ?? ''));
}

function wordsKey(text: string): string {
  const words = folded(text).match(/[\p{L}\d]+/gu) ?? [];
  return words
    .map((word) => lookUp(SHORT_FORMS, word) ?? word)
    .filter(Boolean)
    .join(' ');
}
