import type * as fhir from 'fhir/r4.js';
import { listOf, plain } from '../base/json.js';
import type { ContactPoint, Address } from './datatypes.js';
import { many, written } from './elements.js';

export function readContactPoints(telecom: fhir.ContactPoint[] | undefined): ContactPoint[] {
  return many(telecom).flatMap(({ system, value }) =>
    plain(value) ? { kind: written(system), value: plain(value) } : [],
  );
}

export function readAddress(address: fhir.Address): Address {
  return {
    lines: listOf(address.line).map(plain).filter(Boolean),
    city: written(address.city),
    district: written(address.district),
    state: written(address.state),
    postalCode: written(address.postalCode),
    country: written(address.country),
    text: written(address.text),
  };
}
