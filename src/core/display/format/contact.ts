import { joined } from '../../base/text.js';
import type { Address, ContactPoint } from '../../fhir/datatypes.js';
import type { Formatter } from './formatter.js';

/** A telephone number needs no label, and an e-mail address none. A fax or pager must not pass for one. */
export function contactPointText({ kind, value }: ContactPoint, format: Formatter): string {
  const needsLabel = kind === 'fax' || kind === 'pager' || kind === 'sms';
  return needsLabel ? format.t(kind, { number: format.isolate(value) }) : value;
}

export function addressText({ text, lines, city, district, state, postalCode, country }: Address): string {
  return text ?? joined([...lines, city, district, joined([state, postalCode], ' '), country]);
}
