import type { Address, ContactPoint, HumanName, Identifier, Reference } from 'fhir/r4.js';
import { lookUp } from '../../../base/json.js';
import { joined } from '../../../base/text.js';
import type { XmlElement } from '../../xml/element.js';
import { all, attribute, first, isNull, ownText, type Maybe } from '../tree.js';
import { systemOf } from './systems.js';
import { periodOf } from './times.js';

// A `use` is a set of codes. The first of these that it holds decides.
const NAME_USES: Record<string, HumanName['use']> = { L: 'official', P: 'nickname', A: 'nickname' };
const USES = { BAD: 'old', OLD: 'old', TMP: 'temp', HV: 'temp', H: 'home', HP: 'home', WP: 'work' } as const;
const TELECOM_SYSTEMS: Record<string, ContactPoint['system']> = { tel: 'phone', fax: 'fax', mailto: 'email' };

function useOf<Use>(element: XmlElement, uses: Record<string, Use>): Use | undefined {
  const codes = attribute(element, 'use')?.split(/\s+/) ?? [];
  return Object.entries(uses).find(([code]) => codes.includes(code))?.[1];
}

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
  const families = all(name, 'family');
  // Some senders put a name from birth, or a nickname, beside the name itself.
  const [firstName, ...middleNames] = all(name, 'given');
  const current = families.filter((part) => !isQualified(part, 'BR'));
  const family = joined((current.length ? current : families).map(ownText), ' ');
  const given = [firstName, ...middleNames.filter((part) => !isQualified(part, 'BR', 'CL'))].flatMap(
    (part) => ownText(part) ?? [],
  );
  if (!family && !given.length) return { text: ownText(name) };
  return {
    use: useOf(name, NAME_USES),
    family,
    given,
    prefix: textsOf(name, 'prefix'),
    suffix: textsOf(name, 'suffix'),
    period: periodOf(first(name, 'validTime')),
  };
}

/** A person's names. One from birth is a former one where there is another. */
export function humanNamesOf(person: Maybe): HumanName[] {
  const names = all(person, 'name');
  return names.flatMap((name): HumanName[] => {
    const read = humanNameOf(name);
    const isFromBirth = [first(name, 'given'), first(name, 'family')].some((part) => isQualified(part, 'BR'));
    const nicknames = all(name, 'given')
      .filter((part) => isQualified(part, 'CL'))
      .flatMap((part) => ownText(part) ?? []);
    return [
      { ...read, use: read.use ?? (isFromBirth && names.length > 1 ? 'old' : undefined) },
      ...nicknames.map((nickname): HumanName => ({ use: 'nickname', given: [nickname], family: read.family })),
    ];
  });
}

function isQualified(part: Maybe, ...codes: string[]): boolean {
  return !!attribute(part, 'qualifier')
    ?.split(/\s+/)
    .some((code) => codes.includes(code));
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
    const use = useOf(address, USES);
    const period = periodOf(first(address, 'useablePeriod'));
    return { use, text: line.length || city ? undefined : text, line, city, state, postalCode, country, period };
  });
}

export function telecomsOf(parent: Maybe): ContactPoint[] {
  return all(parent, 'telecom').flatMap((telecom) => {
    const [, scheme = '', value] = /^(?:(tel|fax|mailto):)?\s*(.*)/i.exec(attribute(telecom, 'value') ?? '') ?? [];
    if (!value) return [];
    const guessed = value.includes('@') ? 'email' : /^https?:/.test(value) ? 'url' : 'phone';
    const use = useOf(telecom, USES);
    return {
      system: lookUp(TELECOM_SYSTEMS, scheme.toLowerCase()) ?? guessed,
      value,
      use: use === 'old' ? use : (useOf(telecom, { MC: 'mobile' as const }) ?? use),
      period: periodOf(first(telecom, 'useablePeriod')),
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
