import { firstObject, lookUp, objectsOf, type JsonObject } from '../base/json.js';
import type { HealthRecord } from '../base/types.js';
import type { RecordReading } from '../clinical/reading.js';
import { typeOf } from '../fhir/concepts.js';
import { resourcesOf } from '../fhir/health-record.js';
import { isOutside } from '../fhir/references.js';
import { ESSENTIAL_TOPICS, TOPICS } from '../fhir/topics.js';
import { ResourceEntry, type EntryContext } from './entry.js';
import { Formatter, type FormatOptions } from './format/formatter.js';
import { noteText } from './format/narrative.js';
import type { OverviewBlock, RecordView, Row, Section } from './model.js';
import { overviewOf } from './overview/blocks.js';
import { headOf, isSharedByPatient, type SharingDescriber } from './overview/head.js';
import { resultsBlock } from './overview/results.js';
import { overviewSources } from './overview/sources.js';
import { asAbsence, doubtedAt } from './rows/absence.js';
import { resourceRow, type RowExtension } from './rows/resource-row.js';
import { entriesIn } from './sections/groups.js';
import { describeSection, emptySection } from './sections/section.js';

/** What documents, insurance and claims need. Most records have none, so a page loads it apart. */
export interface DocumentDescribers {
  /** By resource type. */
  rows: Record<string, RowExtension>;
  sharing: SharingDescriber;
}

const TYPES_WITH_OWN_VIEWS = /^(DocumentReference|Binary|Media|Coverage|ExplanationOfBenefit|Claim|Bundle)$/;

export function needsDocumentViews(record: HealthRecord): boolean {
  // A summary does not wait for a document that it only points to. The generic view says all there is to say of one.
  const isPointer = ({ resourceType, content, contained }: JsonObject): boolean =>
    record.kind === 'summary' &&
    resourceType === 'DocumentReference' &&
    !contained &&
    objectsOf(content).every(({ attachment }) => isOutside(firstObject(attachment)));
  const hasOwnView = (resource: JsonObject): boolean =>
    (TYPES_WITH_OWN_VIEWS.test(typeOf(resource)) && !isPointer(resource)) ||
    !!(resource.presentedForm ?? resource.sourceAttachment);
  return isSharedByPatient(record) || resourcesOf(record.fhir as unknown as JsonObject).some(hasOwnView);
}

/** Without `documentDescribers`, the types that need it get the generic view. */
export function recordView(
  reading: RecordReading,
  options: FormatOptions,
  documentDescribers?: DocumentDescribers,
): RecordView {
  const format = new Formatter({ ...options, noteText, now: () => reading.now });
  const context: EntryContext = { reading, format, rowOf: (entry) => rowOf(entry, documentDescribers) };
  const sections = reading.outline.sections.flatMap((outlined) => describeSection(outlined, context) ?? []);
  return {
    ...headOf(context, documentDescribers?.sharing),
    overview: blocksOf(sections, context),
    sections: isWholeChart(reading) ? withEssentials(sections, format) : sections,
  };
}

function isWholeChart({ record, subjects, index }: RecordReading): boolean {
  if (record.kind === 'summary' || record.kind === 'patient-shared') return true;
  return record.kind === 'other' && !!subjects.patient && index.items.length > 1;
}

export function rowOf(
  { item, clinical, resource, format, context, showsSeconds }: ResourceEntry,
  documentDescribers?: DocumentDescribers,
): Row {
  const extension = lookUp(documentDescribers?.rows ?? {}, typeOf(resource));
  const row = resourceRow({ item, entry: clinical, format }, extension, showsSeconds ? 'second' : undefined);
  const absence = context.reading.absenceOf(item);
  if (!absence) return row;
  const doubted = doubtedAt(item.path, absence.written ?? absence.coded, context);
  return { ...asAbsence(row, absence, clinical, format), ...(doubted && { name: doubted, absence: 'unknown' }) };
}

function blocksOf(sections: Section[], { reading, format }: EntryContext): OverviewBlock[] {
  const isChart = isWholeChart(reading);
  if (!isChart && reading.record.kind !== 'laboratory') return [];
  const sources = overviewSources(entriesIn(sections.flatMap(({ groups }) => groups)), reading);
  const results = resultsBlock(sources.results, format);
  // A laboratory's report is not expected to say anything of allergies.
  if (!isChart) return results?.items.length ? [results] : [];
  return [...overviewOf(sources, format), ...(results ? [results] : [])];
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
