// A record's banner, notices and overview. A page shows these while the code for its sections is still on its way.
import type * as fhir from 'fhir/r4.js';
import type { JsonObject } from '../base/json.js';
import type { HealthRecord } from '../base/types.js';
import { readDemographics } from '../clinical/identity/demographics.js';
import { alertTopicOf } from '../clinical/entries/alert.js';
import { hasMoreText, listOfItem, statementsAbout } from '../clinical/lists.js';
import type { OutlineSection } from '../clinical/outline.js';
import type { RecordReading } from '../clinical/reading.js';
import { mayHold } from '../clinical/standing.js';
import { extensionAt } from '../fhir/elements.js';
import { directLinkOf, titleOf } from '../fhir/health-record.js';
import { ResourceEntry, type EntryContext } from './entry.js';
import type { Formatter } from './format/formatter.js';
import type { Entry, RecordView, Row } from './model.js';
import { patientView } from './overview/banner.js';
import { overviewOf, type OverviewSources } from './overview/blocks.js';
import { factsOf, noticesOf } from './overview/notices.js';
import { clinicalRow } from './rows/clinical-row.js';

/** The entries of one section of the outline. */
export interface Listed {
  outlined: OutlineSection;
  entries: Entry[];
}

/** What a patient-shared bundle adds to the head of its view. */
export type SharingDescriber = (
  reading: RecordReading,
  format: Formatter,
) => Pick<RecordView, 'facts' | 'departures' | 'notices'>;

/** A view with no sections and no results. */
export function glanceAt(reading: RecordReading, format: Formatter, sharing?: SharingDescriber): RecordView {
  const context: EntryContext = { reading, format, rowOf: basicRowOf };
  const head = headOf(context, sharing);
  if (!isWholeChart(reading)) return { ...head, overview: [], sections: [] };
  const listed = reading.outline.sections.map((outlined) => ({
    outlined,
    entries: entriesToGlanceAt(outlined, context),
  }));
  return { ...head, overview: overviewOf(overviewSources(listed, reading), format), sections: [] };
}

function entriesToGlanceAt({ topic, slots }: OutlineSection, context: EntryContext): Entry[] {
  const isMeasured = topic === 'results' || topic === 'vitals';
  const entries: Entry[] = [];
  for (const slot of slots) {
    for (const { item, fault } of slot.members.length ? [slot, ...slot.members] : [slot]) {
      const isWanted = item && !fault && (!isMeasured || alertTopicOf(item.resource, topic));
      if (isWanted) entries.push(new ResourceEntry(item, context));
    }
  }
  return entries;
}

/** The row of an allergy, a medicine or a problem. Of any other entry, only its name and flags. */
export function basicRowOf({ clinical, format }: ResourceEntry): Row {
  return clinicalRow(clinical, format);
}

/** Whose record it is, and what to know about it. */
export function headOf(context: EntryContext, sharing?: SharingDescriber): Omit<RecordView, 'overview' | 'sections'> {
  const { reading, format } = context;
  const {
    record,
    subjects: { patient },
  } = reading;
  const birthTime = extensionAt((patient?.resource as Partial<fhir.Patient>)?._birthDate, /birthTime$/).valueDateTime;
  const shared = isSharedByPatient(record) ? sharing?.(reading, format) : undefined;
  return {
    kind: record.kind,
    title: titleOf(record, format.language),
    patient:
      patient &&
      patientView(
        readDemographics(patient.resource, format.now),
        new ResourceEntry(patient, context),
        format,
        birthTime,
      ),
    facts: [...(shared?.facts ?? []), ...factsOf(reading, format)],
    notices: [...(shared?.notices ?? []), ...noticesOf(reading, format)],
    departures: shared?.departures ?? [],
  };
}

/** By its own marks, or by coming through a direct link in the shape that patients' apps send. */
export function isSharedByPatient(record: HealthRecord): boolean {
  return record.kind === 'patient-shared' || (!!directLinkOf(record) && record.kind !== 'summary');
}

export function isWholeChart({ record, subjects, index }: RecordReading): boolean {
  if (record.kind === 'summary' || record.kind === 'patient-shared') return true;
  return record.kind === 'other' && !!subjects.patient && index.items.length > 1;
}

export function overviewSources(listed: Listed[], reading: RecordReading): OverviewSources {
  const absencesOf = (list: 'allergies' | 'medications' | 'problems'): OverviewSources['absences']['allergies'] => ({
    statements: statementsAbout(list, reading),
    hasMoreText: hasMoreText(list, reading),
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
  };
  const seen = new Set<JsonObject>();
  for (const { outlined, entries } of listed) {
    // An entry about another Patient is plainly theirs. One that only bears another name may be mislabelled.
    if (outlined.person?.resource) continue;
    for (const entry of entries) {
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
