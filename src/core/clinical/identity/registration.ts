// What a clinic's registration form asks of a patient, beyond who they are and how to reach them.
import type * as fhir from 'fhir/r4.js';
import { distinct } from '../../base/collections.js';
import { plain } from '../../base/json.js';
import { folded, joined } from '../../base/text.js';
import type { Item } from '../../fhir/bundle-index.js';
import { hasCode, typeOf } from '../../fhir/concepts.js';
import { readConcept, readConcepts } from '../../fhir/datatypes.js';
import { isPast } from '../../fhir/dates.js';
import { extensionAt, extensionsAt, many, written } from '../../fhir/elements.js';
import { namesOf, personName } from '../../fhir/names.js';
import { follow, readNamed } from '../../fhir/references.js';
import type { ClinicalPatient, Concept, Contact } from '../model.js';
import type { Subjects } from '../subjects.js';
import { isInUse } from './demographics.js';

const EMERGENCY = ['C', 'EP', 'ECON', 'emergency'];
const PRIMARY_CARE = ['PCP', 'PP', '446050000'];
const NO_ANSWER = /^(UNK|ASKU|NI|NA|NASK|NAV|unknown|asked-declined)$/;

export function readRegistration(item: Item, subjects: Subjects, now: number): Partial<ClinicalPatient> {
  const patient = item.resource as Partial<fhir.Patient>;
  const [current, ...others] = namesOf(patient.name);
  const previous = others.filter(({ isCurrent, text }) => !isCurrent && text !== current?.text);
  const ownOfType = (pattern: RegExp): Item[] =>
    item.index.items.filter(
      (each) => pattern.test(typeOf(each.resource)) && subjects.attributionOf(each).to === 'patient',
    );
  const providers = many(patient.generalPractitioner ?? (item.resource.careProvider as fhir.Reference[]));
  const isPharmacy = (reference: fhir.Reference): boolean =>
    /pharm/i.test(JSON.stringify([reference.display, follow(reference, item)?.resource.type]));
  const contactsAt = (references: (fhir.Reference | undefined)[], from: Item): Contact[] =>
    references.flatMap((reference) => contactAt(reference, from, now) ?? []);
  const nominated = extensionsAt(patient, /pharmacy$/i).map(({ valueReference }) => valueReference);
  return {
    preferredName: preferredName(many(patient.name), now),
    previousName: joined([...new Set(previous.map(({ text }) => text))], '; ') || undefined,
    races: firstGiven(origins(patient, /-race$/)),
    ethnicities: firstGiven(origins(patient, /-ethnicity$/)),
    maritalStatus: readConcepts(patient.maritalStatus).find(isAnswer),
    emergencyContacts: firstGiven([
      ...many(patient.contact).flatMap((contact) => emergencyContact(contact, now)),
      ...ownOfType(/^RelatedPerson$/).flatMap(({ resource }) => emergencyContact(resource, now)),
    ]),
    primaryDoctors: firstGiven(
      contactsAt(
        providers.filter((each) => !isPharmacy(each) && typeOf(follow(each, item)?.resource) !== 'Organization'),
        item,
      ),
      ownOfType(/^CareTeam$/).flatMap((team) => contactsAt(primaryCareIn(team, now), team)),
      contactsAt(
        providers.filter((each) => !isPharmacy(each)),
        item,
      ),
    ),
    pharmacies: firstGiven(
      contactsAt([...nominated, ...providers.filter(isPharmacy)], item),
      ownOfType(/^MedicationRequest$/).flatMap((request) => {
        const { status, dispenseRequest } = request.resource as Partial<fhir.MedicationRequest>;
        return status === 'active' ? contactsAt([dispenseRequest?.performer], request) : [];
      }),
    ),
  };
}

/** The first of the lists that has anything, without its repeats. */
function firstGiven<Each extends Contact | Concept>(...lists: Each[][]): Each[] | undefined {
  const list = lists.find(({ length }) => length);
  const keyOf = (each: Partial<Contact & Concept>): string => folded(each.name ?? each.text ?? JSON.stringify(each));
  return list && distinct(list, keyOf);
}

/** A nickname, or the usual name where the legal one is another. */
function preferredName(names: fhir.HumanName[], now: number): string | undefined {
  const used = (use: fhir.HumanName['use']): string | undefined => {
    const [name] = namesOf(names.filter((each) => each.use === use && !isPast(each.period?.end, now)));
    return name?.given[0] ?? name?.text;
  };
  const [usual, official] = [used('usual'), used('official')];
  return used('nickname') ?? (official && usual !== official ? usual : undefined);
}

/** US Core's extensions hold categories, details of those, and a text of the whole. */
function origins(patient: Partial<fhir.Patient>, url: RegExp): Concept[] {
  const extension = extensionAt(patient, url);
  const coded = [/^ombCategory$/, /^detailed$/].flatMap((part) =>
    extensionsAt(extension, part).flatMap(({ valueCoding }) => readConcepts(valueCoding)),
  );
  const all = [...coded, ...readConcepts(extension.valueCodeableConcept)];
  const text = written(extensionAt(extension, /^text$/).valueString);
  return (all.some((each) => each.text) || !text ? all : [{ text, codes: all.flatMap(({ codes }) => codes) }]).filter(
    isAnswer,
  );
}

function isAnswer({ text = '', codes }: Concept): boolean {
  return !NO_ANSWER.test(codes[0]?.code ?? text.toLowerCase());
}

/** Only someone whom the sender marks as such. A next of kin may be the last person to call. */
function emergencyContact(contact: Partial<fhir.PatientContact | fhir.RelatedPerson>, now: number): Contact[] {
  const marks = many(contact.relationship);
  const isMark = (concept: fhir.CodeableConcept): boolean =>
    hasCode(concept, ...EMERGENCY) || /^emergency contact$/i.test(readConcept(concept)?.text ?? '');
  const name = personName(contact.name);
  const isOver = isPast(contact.period?.end, now) || ('active' in contact && contact.active === false);
  if (!name || isOver || !marks.some(isMark)) return [];
  const relationship = readConcept(marks.find((each) => !isMark(each) && !hasCode(each, 'N', 'NOK')));
  return [{ name, relationship, phone: phoneIn(contact.telecom, now) }];
}

function primaryCareIn({ resource }: Item, now: number): (fhir.Reference | undefined)[] {
  const { status = 'active', participant } = resource as Partial<fhir.CareTeam>;
  const isPrimary = ({ role, period }: fhir.CareTeamParticipant): boolean =>
    !isPast(period?.end, now) &&
    (hasCode(role, ...PRIMARY_CARE) || readConcepts(role).some(({ text = '' }) => /^primary care p/i.test(text)));
  return status === 'active'
    ? many(participant)
        .filter(isPrimary)
        .map(({ member }) => member)
    : [];
}

function contactAt(reference: fhir.Reference | undefined, from: Item, now: number): Contact | undefined {
  const name = readNamed(reference, from)?.text;
  const { telecom } = (follow(reference, from)?.resource ?? {}) as Partial<fhir.Organization>;
  return name ? { name, phone: phoneIn(telecom, now) } : undefined;
}

function phoneIn(telecom: fhir.ContactPoint[] | undefined, now: number): string | undefined {
  const phone = many(telecom).find((each) => each.system === 'phone' && isInUse(each, now) && plain(each.value));
  return phone && plain(phone.value).replace(/^tel:/, '');
}
