// Encounters, devices, directives, reports and people.
import type * as fhir from 'fhir/r4.js';
import { memoized } from '../../base/collections.js';
import { shortened } from '../../base/text.js';
import { readDirective } from '../../clinical/entries/alert.js';
import type { Item } from '../../fhir/bundle-index.js';
import { dateValue, periodValue, readChoice } from '../../fhir/choices.js';
import { typeOf } from '../../fhir/concepts.js';
import { readAddress, readContactPoints } from '../../fhir/contact.js';
import { readConcept, readConcepts } from '../../fhir/datatypes.js';
import { extensionAt, many, one, written } from '../../fhir/elements.js';
import { follow, readAllNamed, readNamed } from '../../fhir/references.js';
import { asR4 } from '../../fhir/versions.js';
import { addressText, contactPointText } from '../format/contact.js';
import { ElementFormatter, elementLabel } from '../format/elements.js';
import type { Formatter } from '../format/formatter.js';
import type { Field } from '../model.js';
import { alertRow } from './alert.js';
import { tellingExtensions } from './generic.js';
import { whenText, type RowContext, type RowParts } from './row-context.js';

const MOST_DEVICE_NOTES = 30;

export function encounterRow({ item, format }: RowContext): RowParts {
  const encounter = asR4<fhir.Encounter>(item.resource);
  const people = many<fhir.EncounterParticipant & { actor?: fhir.Reference }>(encounter.participant).map(
    ({ individual, actor }) => individual ?? actor,
  );
  const kinds = [
    readConcepts(encounter.type),
    readAllNamed(item, encounter.serviceType),
    readConcepts(encounter.class),
  ];
  const diagnoses = many(encounter.diagnosis).map(({ condition }) => condition);
  return {
    name: format.concepts(kinds.find(({ length }) => length) ?? [], '; '),
    detail: format.concepts(readAllNamed(item, people, encounter.serviceProvider), '; '),
    extra: format.concepts(readAllNamed(item, encounter.reasonCode, encounter.reasonReference, diagnoses), '; '),
    date: format.value(periodValue(encounter.period)),
  };
}

export function deviceUseRow({ item, format }: RowContext): RowParts {
  const use = asR4<fhir.DeviceUseStatement>(item.resource);
  const device = follow(use.device, item);
  const side = extensionAt(use.bodySite, /Laterality$/i).valueCodeableConcept;
  return {
    name: format.concept(readNamed(use.device, item)),
    detail: format.concepts(readAllNamed(item, use.bodySite, side, use.reasonCode, use.reasonReference)),
    date: whenText({ when: readChoice(use, 'timing', item), recorded: written(use.recordedOn) }, format),
    notes: device && notesOfDevices(format)(device),
  };
}

export function deviceRow({ item, format }: RowContext): RowParts {
  return { notes: notesOfDevices(format)(item) };
}

/** Worded once for each device, however many entries name it. */
const notesOfDevices = memoized((format: Formatter) =>
  memoized((item: Item): Field[] => {
    const device = item.resource as Partial<fhir.Device> & { model?: string };
    const notes = [
      ...format.field('manufacturer', written(device.manufacturer)),
      ...format.field('model', written(device.modelNumber ?? device.model)),
      ...format.field('serialNumber', written(device.serialNumber)),
      ...format.field('udi', written(one(device.udiCarrier).carrierHRF ?? one(device.udiCarrier).deviceIdentifier)),
      ...format.field('safety', format.concepts(readConcepts(device.safety))),
      ...new ElementFormatter(item, format).fields({ extension: tellingExtensions(device) }),
    ];
    return notes.slice(0, MOST_DEVICE_NOTES).map((note) => ({ ...note, text: shortened(note.text) }));
  }),
);

/** Whether a directive permits or denies is its whole meaning, so every provision is spelled out. */
export function consentRow({ item, format }: RowContext): RowParts {
  const consent = asR4<fhir.Consent>(item.resource);
  const { concept, ...directive } = readDirective(item, format.now);
  const provision = one(consent.provision);
  // The row's own cells say the type, and the code or else the action.
  const rest = Array.isArray(consent.provision)
    ? { provision: consent.provision }
    : { ...provision, type: undefined, code: undefined, action: provision.code && provision.action };
  return {
    ...alertRow({ ...directive, name: concept?.text, codes: concept?.codes ?? [] }, format),
    name: format.concepts(readConcepts(consent.category), '; ') || format.concept(concept),
    notes: new ElementFormatter(item, format).fields({
      ...rest,
      source: consent.sourceReference,
      extension: tellingExtensions(consent),
    }),
  };
}

/** Its items have rows of their own. This says under which title the sender kept them. */
export function listRow({ item, format }: RowContext): RowParts {
  const list = item.resource as Partial<fhir.List>;
  const entries = many(list.entry).map((entry) => entry.item);
  const missing = entries.filter((reference) => !follow(reference, item)).length;
  return {
    name: written(list.title),
    detail: format.concepts([...readAllNamed(item, entries), readConcept(list.emptyReason)], '; '),
    date: format.date(written(list.date)),
    notes: format.field('missing', missing ? format.t('entries', { count: missing }) : ''),
  };
}

export function reportNotes(item: Item, format: Formatter): Field[] {
  const { conclusionCode } = asR4<fhir.DiagnosticReport>(item.resource);
  return format.field('conclusion', format.concepts(readConcepts(conclusionCode), '; '));
}

/** A person, an organization or a place. */
export function partyRow({ item, entry, format }: RowContext): RowParts {
  type Party = Pick<fhir.RelatedPerson, 'identifier' | 'relationship' | 'birthDate'> &
    Pick<fhir.PractitionerRole, 'specialty'>;
  const party = item.resource as Partial<Party>;
  return {
    name: entry.name ?? written(one(party.identifier).value) ?? format.t('noName'),
    detail: format.join([
      elementLabel(typeOf(item.resource)),
      format.concepts(readConcepts(party.relationship, party.specialty)),
    ]),
    extra: contactText(item.resource, format),
    notes: format.field('born', format.value(dateValue(party.birthDate))),
  };
}

export function contactText(
  party: { telecom?: fhir.ContactPoint[]; address?: fhir.Address | fhir.Address[] },
  format: Formatter,
): string {
  const contacts = readContactPoints(party.telecom).map((each) => contactPointText(each, format));
  const addresses = many(party.address).map((each) => addressText(readAddress(each)));
  return format.join([...new Set([...contacts, ...addresses])], ' · ');
}
