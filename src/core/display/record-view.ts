import { firstObject, lookUp, objectsOf, type JsonObject } from '../base/json.js';
import type { HealthRecord } from '../base/types.js';
import { RecordReading } from '../clinical/reading.js';
import { isOutside } from '../fhir/attachments.js';
import { typeOf } from '../fhir/concepts.js';
import { resourcesOf } from '../fhir/health-record.js';
import { ESSENTIAL_TOPICS, TOPICS } from '../fhir/topics.js';
import { gapOf, repeatDoubts } from './doubts.js';
import { ResourceEntry, type EntryContext } from './entry.js';
import { Formatter, type FormatOptions } from './format/formatter.js';
import { noteText } from './format/narrative.js';
import {
  headOf,
  isSharedByPatient,
  isWholeChart,
  overviewSources,
  type Listed,
  type SharingDescriber,
} from './glance.js';
import type { OverviewBlock, RecordView, Row, Section, ViewOptions } from './model.js';
import { overviewOf } from './overview/blocks.js';
import { resultsBlock } from './overview/results.js';
import { asAbsence } from './rows/absence.js';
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
  record: HealthRecord,
  options: FormatOptions & Pick<ViewOptions, 'incomplete'>,
  documentDescribers?: DocumentDescribers,
  earlier?: RecordReading,
): RecordView {
  const format = new Formatter({ ...options, noteText });
  const reading = new RecordReading(record, format.now, 0, earlier);
  const context: EntryContext = { reading, format, rowOf: (entry) => rowOf(entry, documentDescribers) };
  const described = reading.outline.sections.flatMap((outlined) => {
    const section = describeSection(outlined, context);
    return section ? { outlined, section, entries: entriesIn(section.groups) } : [];
  });
  const sections = described.map(({ section }) => section);
  const overview = blocksOf(described, context, gapOf(options, format));
  repeatDoubts(overview, sections);
  return {
    ...headOf(context, documentDescribers?.sharing),
    overview,
    sections: isWholeChart(reading) ? withEssentials(sections, format) : sections,
  };
}

function rowOf(
  { item, clinical, resource, format, context, showsSeconds }: ResourceEntry,
  documentDescribers?: DocumentDescribers,
): Row {
  const extension = lookUp(documentDescribers?.rows ?? {}, typeOf(resource));
  const row = resourceRow({ item, entry: clinical, format }, extension, showsSeconds ? 'second' : undefined);
  const absence = context.reading.absenceOf(item);
  return absence ? asAbsence(row, absence, clinical, format) : row;
}

function blocksOf(listed: Listed[], { reading, format }: EntryContext, gap?: string): OverviewBlock[] {
  const isChart = isWholeChart(reading);
  if (!isChart && reading.record.kind !== 'laboratory') return [];
  const sources = overviewSources(listed, reading);
  const results = resultsBlock(sources.results, format);
  // A laboratory's report is not expected to say anything of allergies.
  if (!isChart) return results?.items.length ? [results] : [];
  return [...overviewOf({ ...sources, gap }, format), ...(results ? [results] : [])];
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
