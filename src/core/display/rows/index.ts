import { lookUp, objectsOf } from '../../base/json.js';
import { joined } from '../../base/text.js';
import { typeOf } from '../../fhir/concepts.js';
import { memberReferences } from '../../fhir/links.js';
import { statementOfAbsence } from '../absence.js';
import type { Field, Flag, Row } from '../model.js';
import { narrativeOf } from '../narrative.js';
import { Reader } from '../reader.js';
import { statusFlags, statusReason } from '../status.js';
import { allergyRow } from './allergy.js';
import { consentRow, deviceUseRow, encounterRow, procedureRow } from './care.js';
import { conditionRow } from './condition.js';
import { genericRow } from './generic.js';
import { immunizationRow } from './immunization.js';
import { medicationUseRow } from './medication.js';
import { observationRow, reportRow } from './observation.js';
import { partyRow } from './party.js';
import type { RowMaker } from './row-maker.js';

export const CLINICAL_MAKERS: Record<string, RowMaker> = {
  AllergyIntolerance: allergyRow,
  Condition: conditionRow,
  Immunization: immunizationRow,
  MedicationAdministration: medicationUseRow,
  MedicationDispense: medicationUseRow,
  MedicationOrder: medicationUseRow,
  MedicationRequest: medicationUseRow,
  MedicationStatement: medicationUseRow,
  MedicationUsage: medicationUseRow,
  Observation: observationRow,
  DiagnosticReport: reportRow,
  Procedure: procedureRow,
  Encounter: encounterRow,
  Consent: consentRow,
  Patient: partyRow,
  Practitioner: partyRow,
  PractitionerRole: partyRow,
  RelatedPerson: partyRow,
  Organization: partyRow,
  Location: partyRow,
  DeviceUseStatement: deviceUseRow,
  DeviceUsage: deviceUseRow,
};

export function rowOf(read: Reader, makers: Record<string, RowMaker>): Row {
  const { resource } = read.item;
  const parts = (lookUp(makers, typeOf(resource)) ?? genericRow)(resource, read);
  const name = parts.name || read.name();
  const narrative = parts.narrative ?? narrativeOf(resource.text, !name);
  // Completed in place: a copy by spreading would take a third of the time of a row.
  const row: Row = Object.assign(parts, {
    name: name || read.t('unnamed'),
    flags: withReason(statusFlags(read), statusReason(read)).concat(parts.flags ?? []),
    // What an entry without a name is about may stand in an extension.
    notes: (parts.notes ?? []).concat(name ? [] : read.fields({ extension: resource.extension }), remarksOn(read)),
    narrative: narrative?.needed ? narrative : undefined,
  });
  row.notes.push(...containedNotes(row, read));
  return asAbsence(row, read) ?? row;
}

function remarksOn(read: Reader): Field[] {
  const { note, notes, comment, comments } = read.item.resource;
  if ((note ?? notes ?? comment ?? comments) === undefined) return [];
  return [note, notes, comment, comments].flat().flatMap((each) => read.field('note', each));
}

/** Names the contained resources that nothing else in the row has named. Members of a panel have their own rows. */
function containedNotes(row: Row, read: Reader): Field[] {
  const { item, wording } = read;
  if (!item.resource.contained) return [];
  const said = JSON.stringify([row.name, row.detail, row.extra, row.notes]);
  const members = new Set(memberReferences(item.resource).map((reference) => item.index.resolve(reference, item)));
  const names = [...item.index.containedIn(item).values()].flatMap((inner) => {
    const reader = new Reader(inner, wording);
    const name = reader.name() || typeOf(inner.resource);
    const facts = joined([reader.choice(inner.resource, 'value'), ...statusFlags(reader).map(({ text }) => text)]);
    return members.has(inner) || said.includes(name) ? [] : joined([name, facts && `(${facts})`], ' ');
  });
  return read.field('includes', names);
}

function withReason(flags: Flag[], reason: string): Flag[] {
  if (!reason) return flags;
  const explained = flags.find(({ tone }) => tone === 'negative') ?? flags[0];
  if (!explained) return [{ text: reason, tone: 'caution' }];
  return flags.map((flag) => (flag === explained ? { ...flag, text: joined([flag.text, reason], ': ') } : flag));
}

/** "No known allergies" is not an allergy, so it is neither "Active" nor of any risk. */
function asAbsence(row: Row, read: Reader): Row | undefined {
  const { resource } = read.item;
  const statement = statementOfAbsence(resource);
  if (!statement) return undefined;
  const concepts = objectsOf(Object.values(resource));
  const isNamed = concepts.some(({ text, coding }) =>
    [text, ...objectsOf(coding).map(({ display }) => display)].includes(row.name),
  );
  const flags = row.flags.filter(({ tone, text }) => tone !== 'quiet' && text !== read.wording.status('unknown'));
  const word = read.t(statement.word);
  // The sender's words stay, beside ours where they might not say the same.
  if (isNamed && !row.name.toLowerCase().startsWith(word.toLowerCase().slice(0, 8)))
    flags.push({ text: `${read.t('codedAs')}: ${word}`, tone: 'quiet' });
  const notes = row.notes.filter(({ label }) => label !== read.t('codedAs'));
  return { ...row, name: isNamed ? row.name : word, flags, notes, absence: statement.absence };
}
