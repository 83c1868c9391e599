import type * as fhir from 'fhir/r4.js';
import { distinct, memoized } from '../base/collections.js';
import { lookUp, plain, type JsonObject } from '../base/json.js';
import type { HealthRecord } from '../base/types.js';
import { BundleIndex, type Item } from '../fhir/bundle-index.js';
import { readChoice } from '../fhir/choices.js';
import { typeOf } from '../fhir/concepts.js';
import { isCodedAs, readConcept } from '../fhir/datatypes.js';
import { extensionAt, isTrue, many, written } from '../fhir/elements.js';
import { unknownModifiers } from '../fhir/modifiers.js';
import { follow, nameOfItem, readAllNamed } from '../fhir/references.js';
import { effectOf, isInError, statusesOf, type Status } from '../fhir/status.js';
import { ESSENTIAL_TOPICS, topicOf } from '../fhir/topics.js';
import { asR4 } from '../fhir/versions.js';
import { statedAbsence, type StatedAbsence } from './absence.js';
import { effectsOf } from './cautions.js';
import { readAlert, readDirective } from './entries/alert.js';
import { readAllergy } from './entries/allergy.js';
import { cautionIf, readNotes, type EntryContext, type OwnParts } from './entries/common.js';
import { readCoverage } from './entries/coverage.js';
import { readFamilyHistory } from './entries/family-history.js';
import { readImmunization } from './entries/immunization.js';
import { readMedication } from './entries/medication.js';
import { readProblem } from './entries/problem.js';
import { readProcedure } from './entries/procedure.js';
import { readObservation, readReport } from './entries/result.js';
import type { Alert, AnyEntry, Caution, ClinicalEntry, Concept, OtherEntry } from './model.js';
import { entriesOfList, Outline } from './outline.js';
import { cautionsOfStatuses, standingOf } from './standing.js';
import { Subjects } from './subjects.js';

type EntryReader = (context: EntryContext) => OwnParts<ClinicalEntry>;

const READERS: Record<string, EntryReader> = {
  AllergyIntolerance: readAllergy,
  Condition: readProblem,
  Coverage: readCoverage,
  DiagnosticReport: readReport,
  FamilyMemberHistory: readFamilyHistory,
  Immunization: readImmunization,
  MedicationAdministration: readMedication,
  MedicationDispense: readMedication,
  MedicationOrder: readMedication,
  MedicationRequest: readMedication,
  MedicationStatement: readMedication,
  MedicationUsage: readMedication,
  Observation: readObservation,
  Procedure: readProcedure,
};
const MAY_STATE_ABSENCE = /^(AllergyIntolerance|Condition|Immunization|Medication.*|Procedure|Device.*)$/;
const CARD_CAUTIONS: Record<string, Caution> = {
  invalid: 'invalid-card',
  revoked: 'revoked-card',
  expired: 'expired-card',
};
// HL7's and Australia's codes for how a List marks an item.
const LIST_MARKS: [string | undefined, string[]][] = [
  [undefined, ['01', '02', '04', 'new', 'nochange', 'amended', 'prescribed']],
  ['stopped', ['03', '05', 'ceased', 'cancelled']],
  ['on-hold', ['06', 'suspended']],
];

const absenceOfEntry = memoized((entry: AnyEntry) => statedAbsence(entry));

/** One record, understood. Its structure is read at once, and each entry when it is first asked for. */
export class RecordReading {
  readonly index: BundleIndex;
  readonly subjects: Subjects;
  readonly outline: Outline;
  /** What bears on every entry: a card that does not hold, or a document that was entered in error. */
  readonly cautions: Caution[];
  readonly #entries: Map<Item, AnyEntry>;
  readonly #onLists = new Map<Item | undefined, fhir.ListEntry>();

  constructor(
    readonly record: HealthRecord,
    readonly now: number,
    /** The record's place among those that are read together. */
    readonly position = 0,
    /** A reading of the same record in the same place, which then need not be read again. */
    earlier?: RecordReading,
  ) {
    this.index = earlier?.index ?? new BundleIndex(record.fhir as unknown as JsonObject);
    this.subjects = earlier?.subjects ?? new Subjects(this.index.items);
    this.outline = earlier?.outline ?? new Outline(this.index, this.subjects, record.kind === 'patient-shared');
    this.#entries = earlier ? earlier.#entries : new Map<Item, AnyEntry>();
    const { composition } = this.outline;
    const card = lookUp(CARD_CAUTIONS, record.signature?.status);
    this.cautions = [
      ...(card ? [card] : []),
      ...cautionIf(composition && isInError(composition.resource), 'record-in-error'),
    ];
    for (const list of this.index.items) {
      for (const entry of entriesOfList(list.resource)) {
        if (entry.flag || isTrue(entry.deleted)) this.#onLists.set(follow(entry.item, list), entry);
      }
    }
  }

  /** When the record was made: by its document, its bundle, or else its card. */
  get date(): string | undefined {
    const { date } = (this.outline.composition?.resource ?? {}) as Partial<fhir.Composition>;
    const { fhir, signature } = this.record;
    return (
      written(date) ?? written((fhir as Partial<fhir.Bundle>).timestamp) ?? signature?.issuedAt?.toJSON()?.slice(0, 10)
    );
  }

  entryOf(item: Item): AnyEntry {
    const known = this.#entries.get(item);
    if (known) return known;
    const entry = this.#read(item, lookUp(READERS, typeOf(item.resource)) ?? readOther) as AnyEntry;
    this.#entries.set(item, entry);
    return entry;
  }

  /** The same item, read for what it alerts to. */
  alertOf(item: Item, topic: Alert['topic']): Alert {
    const alert = this.#read(item, (context) => readAlert(topic, context)) as Alert;
    // Its own type may know that it is over, as a condition with an end does.
    const { standing, statuses } = this.entryOf(item);
    return standing === 'past' ? { ...alert, standing, statuses } : alert;
  }

  /** What an item says is absent, where it names nothing. */
  absenceOf(item: Item): StatedAbsence | undefined {
    const stated = MAY_STATE_ABSENCE.test(typeOf(item.resource)) ? absenceOfEntry(this.entryOf(item)) : undefined;
    return stated === 'conflict' ? undefined : stated;
  }

  /** An item's own statuses, and those of a withdrawn report above it. */
  statusesOf(item: Item): Status[] {
    const panel = this.outline.panelOf(item);
    const own = statusesOf(item.resource);
    const withdrawn =
      panel && statusesOf(panel.resource).filter(({ code }) => /^(error|ends)$/.test(effectOf(code) ?? ''));
    return withdrawn ? [...own, ...withdrawn] : own;
  }

  #read(item: Item, reader: EntryReader): ClinicalEntry {
    const ownStatuses = this.statusesOf(item);
    const { concept, ...parts } = reader({ item, now: this.now, statuses: ownStatuses });
    const panel = parts.when ? undefined : this.outline.panelOf(item);
    // A result with no date of its own has that of its report.
    if (panel) parts.when = readChoice(asR4<fhir.Observation>(panel.resource), 'effective', panel);
    const { note, statusReason, identifier } = asR4<fhir.MedicationStatement>(item.resource);
    const onList = this.#listMarkOf(item);
    const statuses = distinct(
      [...ownStatuses, ...(parts.statuses ?? []), ...onList.statuses, ...this.#statusesOfSection(item, ownStatuses)],
      ({ code }) => code,
    );
    const modifiers = distinct([...unknownModifiers(item), ...(parts.modifiers ?? [])]);
    const named = { name: concept?.text, codes: concept?.codes ?? [] };
    const mayStateAbsence = MAY_STATE_ABSENCE.test(typeOf(item.resource));
    const cautions = new Set([
      ...cautionsOfStatuses(statuses),
      ...(parts.cautions ?? []),
      ...onList.cautions,
      ...cautionIf(modifiers.length, 'unknown-modifier'),
      ...cautionIf(mayStateAbsence && statedAbsence(named) === 'conflict', 'text-contradicts-code'),
      ...this.#cautionsOfPlace(item),
    ]);
    const standing = standingOf(statuses, [...cautions]);
    const isOver = standing !== 'current' && standing !== 'unclear';
    const keepsEnd = item.resource.resourceType === 'Coverage';
    if (isOver && !keepsEnd) for (const caution of cautions) if (effectsOf(caution).lapses) cautions.delete(caution);
    // V8 gives each object that opens with a spread and then grows a hidden class of its own, at twice the cost.
    return {
      name: named.name,
      codes: named.codes,
      ...parts,
      standing,
      cautions: [...cautions],
      statuses,
      statusReasons: [...readAllNamed(item, statusReason), ...(parts.statusReasons ?? []), ...onList.reasons],
      modifiers,
      notes: [...(parts.notes ?? []), ...readNotes(note, item)],
      identifiers: many(identifier).flatMap(({ system, value }) =>
        plain(system) && plain(value) ? { system: plain(system), value: plain(value) } : [],
      ),
      sources: [{ record: this.position, path: item.path }],
    };
  }

  /** What a List says of its item, such as "ceased", which the item itself may not say. */
  #listMarkOf(item: Item): { statuses: Status[]; cautions: Caution[]; reasons: Concept[] } {
    const { flag, deleted } = this.#onLists.get(item) ?? {};
    const mark = readConcept(flag);
    const known = LIST_MARKS.find(([, codes]) => isCodedAs(mark, ...codes));
    const code = known?.[0];
    return {
      statuses: code ? [{ code }] : [],
      cautions: isTrue(deleted) ? ['removed-from-list'] : cautionIf(mark && !known, 'marked-on-list'),
      reasons: mark ? [mark] : [],
    };
  }

  /** A condition with no status of its own is past where the sender lists it only among past illnesses. */
  #statusesOfSection(item: Item, own: Status[]): Status[] {
    const topics = item.resource.resourceType === 'Condition' ? this.outline.listedUnder(item) : [];
    const saysNothing = own.every(({ code }) => effectOf(code) === 'ordinary');
    return saysNothing && topics.includes('history') && !topics.includes('problems') ? [{ code: 'ended' }] : [];
  }

  #cautionsOfPlace(item: Item): Caution[] {
    const { resource } = item;
    const isStray = this.outline.isUnlisted(item) && ESSENTIAL_TOPICS.includes(topicOf(resource, false));
    return [
      ...cautionIf(this.subjects.attributionOf(item).to === 'unmatched', 'unmatched-patient'),
      ...cautionIf(isStray, 'unlisted'),
      ...cautionIf(extensionAt(resource, /^urn:shl-elements:at-odds-with-text$/).valueBoolean, 'at-odds-with-text'),
      ...this.cautions,
    ];
  }
}

function readOther({ item, now }: EntryContext): OwnParts<OtherEntry> {
  const cautions = item.resource.resourceType === 'Consent' ? readDirective(item, now).cautions : [];
  return { kind: 'other', concept: nameOfItem(item), cautions };
}
