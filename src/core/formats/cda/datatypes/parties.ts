import type { Address, ContactPoint, HumanName, Identifier, Reference } from 'fhir/r4.js';
import { lookUp } from '../../../base/json.js';
import { joined } from '../../../base/text.js';
import type { XmlElement } from '../../xml/element.js';
import { all, attribute, first, isNull, ownText, type Maybe } from '../tree.js';
import { systemOf } from './systems.js';
import { periodOf } from './times.js';

const NAME_USES: Record<string, HumanName['use']> = { L: 'official', P: 'nickname', A: 'nickname' };
const ADDRESS_USES: Record<string, Address['use']> = { H: 'home', HP: 'home', WP: 'work', TMP: 'temp', BAD: 'old' };
const TELECOM_SYSTEMS: Record<string, ContactPoint['system']> = { tel: 'phone', fax: 'fax', mailto: 'email' };

function textsOf(parent: Maybe, name: string): string[] {
  return all(parent, name).flatMap((part) => ownText(part) ?? []);
}

export function identifiersOf(parent: Maybe): Identifier[] {
  return all(parent, 'id').flatMap((id): Identifier[] => {
    const [system, value] = [systemOf(attribute(id, 'root')), attribute(id, 'extension')];
    const assigner = { display: attribute(id, 'assigningAuthorityName') };
    if (value) return /^(UNK|NI)$/.test(value) ? [] : [{ system, value, assigner }];
    // A root alone is the identifier, unless it only says which kind of identifier is missing.
    return system?.startsWith('urn:') && !isNull(id) ? [{ system: 'urn:ietf:rfc:3986', value: system }] : [];
  });
}

export function humanNameOf(name: XmlElement): HumanName {
  const [families, givens] = [currentParts(name, 'family'), currentParts(name, 'given')];
  const family = joined(families.map(ownText), ' ');
  const given = givens.flatMap((part) => ownText(part) ?? []);
  if (!family && !given.length) return { text: ownText(name) };
  const isFormer = [...families, ...givens].some(isFromBirth);
  return {
    use: lookUp(NAME_USES, attribute(name, 'use')) ?? (isFormer ? 'old' : undefined),
    family,
    given,
    prefix: textsOf(name, 'prefix'),
    suffix: textsOf(name, 'suffix'),
    period: periodOf(first(name, 'validTime')),
  };
}

/** Some senders put a name from birth beside the one that replaced it. */
function currentParts(name: XmlElement, kind: 'family' | 'given'): XmlElement[] {
  const parts = all(name, kind);
  return parts.every(isFromBirth) ? parts : parts.filter((part) => !isFromBirth(part));
}

function isFromBirth(part: XmlElement): boolean {
  return /\bBR\b/.test(attribute(part, 'qualifier') ?? '');
}

export function nameTextOf(entity: Maybe): string | undefined {
  const name = first(entity, 'name');
  const { text, prefix = [], given = [], family, suffix = [] } = name ? humanNameOf(name) : {};
  return text ?? (joined([...prefix, ...given, family, ...suffix], ' ') || undefined);
}

export function addressesOf(parent: Maybe): Address[] {
  return all(parent, 'addr').flatMap((address) => {
    const part = (name: string): string | undefined => ownText(first(address, name));
    const street = joined([part('streetName'), part('houseNumber')], ' ');
    const line = [...textsOf(address, 'streetAddressLine'), ...(street ? [street] : [])];
    const [city, state, postalCode, country] = ['city', 'state', 'postalCode', 'country'].map(part);
    const text = ownText(address);
    if (!line.length && !(city ?? state ?? postalCode ?? country ?? text)) return [];
    const use = lookUp(ADDRESS_USES, attribute(address, 'use'));
    const period = periodOf(first(address, 'useablePeriod'));
    return { use, text: line.length || city ? undefined : text, line, city, state, postalCode, country, period };
  });
}

export function telecomsOf(parent: Maybe): ContactPoint[] {
  return all(parent, 'telecom').flatMap((telecom) => {
    const [, scheme = '', value] = /^(?:(tel|fax|mailto):)?\s*(.*)/i.exec(attribute(telecom, 'value') ?? '') ?? [];
    if (!value) return [];
    const guessed = value.includes('@') ? 'email' : /^https?:/.test(value) ? 'url' : 'phone';
    const use = attribute(telecom, 'use');
    return {
      system: lookUp(TELECOM_SYSTEMS, scheme.toLowerCase()) ?? guessed,
      value,
      use: use === 'MC' ? 'mobile' : (lookUp(ADDRESS_USES, use) as ContactPoint['use']),
    };
  });
}

/** Who an `author`, a `performer` or the like is, by name alone. */
export function partyOf(participation: Maybe): Reference | undefined {
  const role = first(participation, 'assignedAuthor') ?? first(participation, 'assignedEntity');
  const display =
    nameTextOf(first(role, 'assignedPerson')) ??
    nameTextOf(first(role, 'representedOrganization')) ??
    ownText(first(role, 'assignedAuthoringDevice', 'softwareName'));
  return display ? { display } : undefined;
}

export function partiesOf(statement: Maybe, participation: string): Reference[] {
  return all(statement, participation).flatMap((each) => partyOf(each) ?? []);
}
