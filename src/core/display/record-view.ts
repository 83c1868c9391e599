import type * as fhir from 'fhir/r4.js';
import { firstObject, objectsOf, type JsonObject } from '../base/json.js';
import type { HealthRecord } from '../base/types.js';
import { alertTopicOf } from '../clinical/entries/alert.js';
import { concernOf, concernOfObservation, type Concern } from '../clinical/entries/measurement.js';
import { listOfItem, statementsAbout } from '../clinical/lists.js';
import type { OutlineSection } from '../clinical/outline.js';
import { readPatient } from '../clinical/patient.js';
import { RecordReading } from '../clinical/reading.js';
import { mayHold } from '../clinical/standing.js';
import { isOutside, typeOf } from '../fhir/concepts.js';
import { extensionAt } from '../fhir/elements.js';
import { directLinkOf, resourcesOf, titleOf } from '../fhir/health-record.js';
import { ESSENTIAL_TOPICS, TOPICS } from '../fhir/topics.js';
import { patientView } from './banner.js';
import { ResourceEntry, type ClinicalViewEntry, type EntryContext } from './entry.js';
import { Formatter, type FormatOptions } from './format/formatter.js';
import { entriesIn } from './groups.js';
import type { RecordView, Section } from './model.js';
import { factsOf, noticesOf } from './notices.js';
import { overviewOf, type OverviewSources } from './overview.js';
import { PressureEntry } from './pressures.js';
import type { RowExtension } from './rows/resource-row.js';
import { describeSection, emptySection } from './sections.js';

/** What documents, insurance and claims need. Most records have none, so a page loads it apart. */
export interface Paperwork {
  /** By resource type. */
  rows: Record<string, RowExtension>;
  /** The facts and departures of a patient-shared bundle. */
  sharing(reading: RecordReading, format: Formatter): Pick<RecordView, 'facts' | 'departures' | 'notices'>;
}

const PAPERWORK_TYPES = /^(DocumentReference|Binary|Media|Coverage|ExplanationOfBenefit|Claim|Bundle)$/;

/** By its own marks, or by coming through a direct link in the shape that patients' apps send. */
export function isSharedByPatient(record: HealthRecord): boolean {
  return record.kind === 'patient-shared' || (!!directLinkOf(record) && record.kind !== 'summary');
}

export function needsPaperwork(record: HealthRecord): boolean {
  // A summary does not wait for a document that it only points to. The generic view says all there is to say of one.
  const isPointer = ({ resourceType, content, contained }: JsonObject): boolean =>
    record.kind === 'summary' &&
    resourceType === 'DocumentReference' &&
    !contained &&
    objectsOf(content).every(({ attachment }) => isOutside(firstObject(attachment)));
  const isPaperwork = (resource: JsonObject): boolean =>
    (PAPERWORK_TYPES.test(typeOf(resource)) && !isPointer(resource)) ||
    !!(resource.presentedForm ?? resource.sourceAttachment);
  return isSharedByPatient(record) || resourcesOf(record.fhir as unknown as JsonObject).some(isPaperwork);
}

/** Without `paperwork`, the types that need it get the generic view. */
export function recordView(record: HealthRecord, options: FormatOptions, paperwork?: Paperwork): RecordView {
  const format = new Formatter(options);
  const reading = new RecordReading(record, format.now);
  const context: EntryContext = { reading, format, extensions: paperwork?.rows ?? {} };
  const described = reading.outline.sections.flatMap((outlined) => {
    const section = describeSection(outlined, context);
    return section ? { outlined, section } : [];
  });
  const { patient } = reading.subjects;
  const isChart = isWholeChart(reading);
  const sections = described.map(({ section }) => section);
  const sharing = isSharedByPatient(record) ? paperwork?.sharing(reading, format) : undefined;
  const birthTime = extensionAt((patient?.resource as Partial<fhir.Patient>)?._birthDate, /birthTime$/).valueDateTime;
  const hasOverview = isChart || record.kind === 'laboratory';
  const blocks = hasOverview ? overviewOf(overviewSources(described, reading), format) : [];
  return {
    kind: record.kind,
    title: titleOf(record, format.language),
    patient:
      patient &&
      patientView(readPatient(patient.resource, format.now), new ResourceEntry(patient, context), format, birthTime),
    facts: [...(sharing?.facts ?? []), ...factsOf(reading, format)],
    notices: [...(sharing?.notices ?? []), ...noticesOf(reading, format)],
    departures: sharing?.departures ?? [],
    // A laboratory's report is not expected to say anything of allergies.
    overview: isChart ? blocks : blocks.filter(({ key, items }) => key === 'results' && items.length),
    sections: isChart ? withEssentials(sections, format) : sections,
  };
}

function isWholeChart({ record, subjects, index }: RecordReading): boolean {
  if (record.kind === 'summary' || record.kind === 'patient-shared') return true;
  return record.kind === 'other' && !!subjects.patient && index.items.length > 1;
}

/** Says "not shared" of allergies, medications and problems, where nothing else was said. */
function withEssentials(sections: Section[], format: Formatter): Section[] {
  const own = sections.filter(({ about }) => !about);
  const empty = { absence: 'not-shared', text: format.t('not-shared') } as const;
  const lacking = ESSENTIAL_TOPICS.filter((topic) => !own.some((section) => section.topic === topic));
  const all = [...own, ...lacking.map((topic) => ({ ...emptySection(topic, format), empty }))];
  return [
    ...all.sort((a, b) => TOPICS.indexOf(a.topic) - TOPICS.indexOf(b.topic)),
    ...sections.filter(({ about }) => about),
  ];
}

function overviewSources(
  described: { outlined: OutlineSection; section: Section }[],
  reading: RecordReading,
): OverviewSources {
  const absencesOf = (topic: 'allergies' | 'medications' | 'problems'): OverviewSources['absences']['allergies'] => ({
    statements: statementsAbout(topic, reading),
    hasMoreText: described.some(
      ({ outlined: { person, source }, section }) =>
        section.topic === topic && !person && source?.text?.status === 'additional',
    ),
  });
  const sources: OverviewSources = {
    allergies: [],
    medications: [],
    problems: [],
    alerts: [],
    results: [],
    doubtful: [],
    absences: {
      allergies: absencesOf('allergies'),
      medications: absencesOf('medications'),
      problems: absencesOf('problems'),
    },
    concernOf: concernOfEntry,
  };
  const seen = new Set<JsonObject>();
  for (const { outlined, section } of described) {
    // An entry about another Patient is plainly theirs. One that only bears another name may be mislabelled.
    if (outlined.person?.resource) continue;
    for (const entry of entriesIn(section.groups)) {
      if (!(entry instanceof ResourceEntry) || seen.has(entry.resource)) continue;
      seen.add(entry.resource);
      addToOverview(entry, outlined, sources);
    }
  }
  return sources;
}

function addToOverview(entry: ResourceEntry, { topic }: OutlineSection, sources: OverviewSources): void {
  const {
    item,
    context: { reading },
  } = entry;
  if (reading.absenceOf(item)) return;
  const list = listOfItem(item, topic);
  const alertTopic = alertTopicOf(item.resource, topic);
  const person = reading.subjects.otherPerson(item);
  if (person) {
    const isGrave = list === 'allergies' || alertTopic === 'resuscitation';
    if (isGrave && !person.resource && mayHold(entry)) sources.doubtful.push(entry);
    return;
  }
  if (alertTopic) sources.alerts.push({ entry, alert: reading.alertOf(item, alertTopic) });
  if (list === 'allergies' || list === 'medications' || list === 'problems' || list === 'results')
    sources[list].push(entry);
  // Some senders write an allergy as an observation.
  else if (topic === 'allergies' && item.resource.resourceType !== 'List' && mayHold(entry))
    sources.doubtful.push(entry);
}

export function concernOfEntry(entry: ClinicalViewEntry): Concern {
  if (entry instanceof ResourceEntry && !(entry instanceof PressureEntry)) return concernOfObservation(entry.item);
  const { clinical } = entry;
  return clinical.kind === 'result' ? concernOf([clinical, ...clinical.components]) : 'unassessed';
}
