import type * as fhir from 'fhir/r4.js';
import { lookUp } from '../../base/json.js';
import type { AnyEntry } from '../../clinical/model.js';
import type { Item } from '../../fhir/bundle-index.js';
import { readChoice } from '../../fhir/choices.js';
import { typeOf } from '../../fhir/concepts.js';
import { memberReferences } from '../../fhir/links.js';
import { borrowedName, follow } from '../../fhir/references.js';
import { statusesOf } from '../../fhir/status.js';
import type { DatePrecision } from '../format/dates.js';
import { ElementFormatter } from '../format/elements.js';
import type { Formatter } from '../format/formatter.js';
import { narrativeOf } from '../format/narrative.js';
import type { Field, Row } from '../model.js';
import { consentRow, deviceRow, deviceUseRow, encounterRow, listRow, partyRow, reportNotes } from './care.js';
import { completeRow, clinicalParts } from './clinical-row.js';
import { statusFlags } from './flags.js';
import { genericRow, tellingExtensions } from './generic.js';
import { familyHistoryRow, questionnaireRow } from './history.js';
import type { RowContext, RowMaker, RowParts } from './row-context.js';

const MAKERS: Record<string, RowMaker> = {
  Consent: consentRow,
  Device: deviceRow,
  DeviceUsage: deviceUseRow,
  DeviceUseStatement: deviceUseRow,
  Encounter: encounterRow,
  FamilyMemberHistory: familyHistoryRow,
  List: listRow,
  Location: partyRow,
  Organization: partyRow,
  Patient: partyRow,
  Practitioner: partyRow,
  PractitionerRole: partyRow,
  QuestionnaireResponse: questionnaireRow,
  RelatedPerson: partyRow,
};
// Who and where. Contained in an entry, they belong in its details.
const BYSTANDERS =
  /^(Patient|Practitioner|RelatedPerson|Organization|Location|Provenance|Encounter|Binary|Specimen|Medication$)/;

/** Words documents, insurance and claims. It is given the row that the resource would have without it. */
export type RowExtension = (context: RowContext, standard: () => RowParts) => RowParts;

export function resourceRow(
  context: RowContext & { entry: AnyEntry },
  extension: RowExtension | undefined,
  precision?: DatePrecision,
): Row {
  const { item, entry, format } = context;
  const { resource } = item;
  const standard = (): RowParts =>
    clinicalParts(entry, format, precision) ?? (lookUp(MAKERS, typeOf(resource)) ?? genericRow)(context);
  const parts = extension ? extension(context, standard) : standard();
  const isNamed = !!(parts.name ?? entry.name) || entry.codes.length > 0;
  const row = completeRow(parts, entry, format);
  const isPanel =
    entry.kind === 'result' && (entry.components.length > 0 || !!(resource.hasMember ?? resource.related));
  if (resource.resourceType === 'Observation' && !row.detail && !isPanel) row.detail = format.t('noValue');
  if (resource.resourceType === 'DiagnosticReport') row.notes.push(...reportNotes(item, format));
  // What an entry without a name is about may stand in an extension, and a narrative may say that it was made from them.
  const { text } = resource as Partial<fhir.DomainResource>;
  if (entry.kind !== 'other' && (!isNamed || text?.status === 'extensions')) {
    row.notes.push(...new ElementFormatter(item, format).fields({ extension: tellingExtensions(resource) }));
  }
  if (resource.contained && resource.resourceType !== 'List') row.notes.push(...containedNotes(row, item, format));
  const narrative = row.narrative ?? narrativeOf(text, !isNamed);
  row.narrative = narrative?.needed ? narrative : undefined;
  return row;
}

/** Names the contained resources that nothing else in the row has named. Members of a panel have their own rows. */
function containedNotes(row: Row, item: Item, format: Formatter): Field[] {
  const said = JSON.stringify([row.name, row.detail, row.extra, row.notes]);
  const members = new Set(memberReferences(item.resource).map((reference) => follow(reference, item)));
  const names = [...item.index.containedIn(item).values()].flatMap((inner) => {
    if (members.has(inner) || BYSTANDERS.test(typeOf(inner.resource))) return [];
    const name = format.concept(borrowedName(inner)) || typeOf(inner.resource);
    const value = format.value(readChoice(inner.resource as Partial<fhir.Observation>, 'value', inner));
    const facts = format.join([value, ...statusFlags(statusesOf(inner.resource), format).map(({ text }) => text)]);
    return said.includes(name) && !value ? [] : format.join([name, facts && `(${facts})`], ' ');
  });
  return format.field('includes', format.join(names, '; '));
}
