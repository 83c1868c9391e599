import type { Extension, Patient, PatientContact } from 'fhir/r4.js';
import { lookUp } from '../../base/json.js';
import { joined } from '../../base/text.js';
import { OMB_CATEGORIES } from '../../fhir/systems.js';
import type { XmlElement } from '../xml/element.js';
import { conceptOf, hl7Concept, nameOf } from './datatypes/concepts.js';
import {
  addressesOf,
  humanNameOf,
  humanNamesOf,
  identifiersOf,
  nameTextOf,
  partyOf,
  telecomsOf,
} from './datatypes/parties.js';
import { dateOf, timeOf } from './datatypes/times.js';
import type { References } from './references.js';
import { all, attribute, codeAt, first, isTrue, type Maybe } from './tree.js';

const GENDERS: Record<string, Patient['gender']> = { M: 'male', F: 'female', UN: 'other' };
/** The classes of the header's participants that are people to call, with their roles in FHIR. */
const CONTACT_ROLES: Record<string, string> = { ECON: 'C', NOK: 'N', PRS: '', CAREGIVER: '', AGNT: '', GUARD: '' };
const US_CORE = 'http://hl7.org/fhir/us/core/StructureDefinition/us-core-';

export function patientOf(role: XmlElement, document: XmlElement, references: References): Patient {
  const person = first(role, 'patient');
  const death = timeOf(first(person, 'deceasedTime'));
  const contacts = all(document, 'participant')
    .filter((each) => !isPrimaryCare(each))
    .flatMap((each) => all(each, 'associatedEntity'))
    .filter((entity) => lookUp(CONTACT_ROLES, attribute(entity, 'classCode')) !== undefined);
  const doctors = [...all(document, 'participant'), ...all(document, 'documentationOf', 'serviceEvent', 'performer')]
    .filter(isPrimaryCare)
    .map((each) => nameTextOf(first(each, 'associatedEntity', 'associatedPerson')) ?? partyOf(each)?.display);
  return {
    resourceType: 'Patient',
    extension: ['race', 'ethnicity'].flatMap((name) => originOf(person, name, references) ?? []),
    identifier: identifiersOf(role),
    name: humanNamesOf(person),
    telecom: telecomsOf(role),
    gender: lookUp(GENDERS, codeAt(person, 'administrativeGenderCode')?.toUpperCase()),
    birthDate: dateOf(first(person, 'birthTime')),
    deceasedDateTime: death,
    deceasedBoolean: (!death && isTrue(first(person, 'deceasedInd'), 'value')) || undefined,
    address: addressesOf(role),
    maritalStatus: conceptOf(first(person, 'maritalStatusCode'), { references }),
    contact: [...all(person, 'guardian'), ...contacts].flatMap((each) => contactOf(each, references) ?? []),
    communication: all(person, 'languageCommunication')
      .filter((each) => codeAt(each, 'languageCode'))
      .map((each) => ({
        language: { coding: [{ system: 'urn:ietf:bcp:47', code: codeAt(each, 'languageCode') }] },
        preferred: isTrue(first(each, 'preferenceInd'), 'value') || undefined,
      })),
    generalPractitioner: [...new Set(doctors)].map((display) => ({ display })),
    managingOrganization: { display: nameTextOf(first(role, 'providerOrganization')) },
  };
}

function isPrimaryCare(participation: XmlElement): boolean {
  return /^PC?P$/.test(codeAt(participation, 'functionCode') ?? '');
}

function originOf(person: Maybe, name: string, references: References): Extension | undefined {
  const codes = all(person, name === 'race' ? 'raceCode' : 'ethnicGroupCode');
  const concepts = codes.map((code) => conceptOf(code, { references }));
  const valueString = joined([...new Set(concepts.map(nameOf))]);
  const coded = concepts
    .flatMap((concept) => concept?.coding?.slice(0, 1) ?? [])
    .map((valueCoding) => ({
      url: OMB_CATEGORIES.includes(valueCoding.code ?? '') ? 'ombCategory' : 'detailed',
      valueCoding,
    }));
  return valueString ? { url: US_CORE + name, extension: [...coded, { url: 'text', valueString }] } : undefined;
}

function contactOf(role: XmlElement, references: References): PatientContact | undefined {
  const name = first(role, 'guardianPerson', 'name') ?? first(role, 'associatedPerson', 'name');
  const purpose =
    role.name === 'guardian'
      ? hl7Concept('v3-RoleCode', 'GUARD')
      : hl7Concept('v2-0131', lookUp(CONTACT_ROLES, attribute(role, 'classCode')));
  const relationship = [purpose, conceptOf(first(role, 'code'), { references })].filter((each) => !!each);
  return name && { relationship, name: humanNameOf(name), telecom: telecomsOf(role), address: addressesOf(role)[0] };
}
