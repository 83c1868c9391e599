import { firstObject, objectsOf, type JsonObject } from '../../base/json.js';
import { joined } from '../../base/text.js';
import { borrowedName, shared, shortenedFields, type Reader } from '../reader.js';
import { dateOr, reasonOf, type RowParts } from './row-maker.js';

export function procedureRow(procedure: JsonObject, read: Reader): RowParts {
  return {
    detail: read.text([procedure.bodySite, procedure.outcome, procedure.complication].flat()),
    extra: reasonOf(procedure, read),
    date: dateOr(read, read.choice(procedure, 'performed') || read.choice(procedure, 'occurrence'), 'recorded'),
  };
}

export function encounterRow(encounter: JsonObject, read: Reader): RowParts {
  const people = objectsOf(encounter.participant).map(({ individual, actor }) => individual ?? actor);
  return {
    name: read.first(encounter, 'type', 'serviceType', 'class'),
    detail: read.text([...people, encounter.serviceProvider]),
    extra: reasonOf(encounter, read),
    date: read.first(encounter, 'period', 'actualPeriod'),
  };
}

export function deviceUseRow(use: JsonObject, read: Reader): RowParts {
  const device = read.follow(use.device);
  return {
    name: read.text(use.device),
    detail: joined([read.text(use.bodySite), reasonOf(use, read)]),
    date: dateOr(read, read.choice(use, 'timing'), 'recordedOn', 'dateAsserted'),
    notes: device && deviceNotes(device),
  };
}

const deviceNotes = shared((device) =>
  shortenedFields(
    device
      .fields(device.item.resource, ['resourceType', 'meta', 'text', 'patient', 'identifier'])
      .filter(({ text }) => text !== borrowedName(device)),
  ),
);

/** Whether a directive permits or denies is its whole meaning, so every provision is spelled out. */
export function consentRow(consent: JsonObject, read: Reader): RowParts {
  const provision = firstObject(consent.provision);
  const decision = read.words(consent.decision ?? provision.type);
  return {
    name: read.first(consent, 'category', 'scope'),
    detail: joined([decision, read.first(provision, 'code', 'action')], ': '),
    date: read.first(consent, 'dateTime', 'date'),
    notes: read.fields({
      ...(Array.isArray(consent.provision) ? { provision: consent.provision } : provision),
      type: undefined,
      code: undefined,
      policyRule: consent.policyRule,
      source: consent.sourceReference,
    }),
  };
}
