import type * as fhir from 'fhir/r4.js';
import { distinct } from '../../base/collections.js';
import { plain, type JsonObject } from '../../base/json.js';
import { readAddress } from '../../fhir/contact.js';
import { many, numberOf, written } from '../../fhir/elements.js';
import { phoneKey } from './contact.js';
import { isInUse, readDemographics } from './demographics.js';
import type { ClinicalPatient } from '../model.js';

/** Who a patient is, and how to reach them today. */
export function readPatient(resource: JsonObject, now: number): ClinicalPatient {
  const patient = resource as Partial<fhir.Patient>;
  const contacts = many(patient.telecom)
    .filter((each) => isInUse(each, now))
    .sort((a, b) => (numberOf(a.rank) ?? 99) - (numberOf(b.rank) ?? 99));
  const contactsBy = (system: string): ClinicalPatient['phones'] =>
    contacts
      .filter((each) => each.system === system && plain(each.value))
      .map(({ value, use }) => ({ value: plain(value).replace(/^(tel|mailto):/, ''), use: written(use) }));
  const phones = distinct(contactsBy('phone'), ({ value }) => phoneKey(value));
  const addresses = many(patient.address).filter((each) => isInUse(each, now));
  const address = addresses.find(({ use }) => use === 'home') ?? addresses[0];
  return {
    ...readDemographics(resource, now),
    phone: phones[0]?.value,
    phones,
    email: contactsBy('email')[0]?.value,
    address: address && readAddress(address),
  };
}
