import { lookUp } from '../base/json.js';
import type { HealthRecord } from '../base/types.js';
import { RecordReading } from '../clinical/reading.js';
import { typeOf } from '../fhir/concepts.js';
import { ESSENTIAL_TOPICS, TOPICS } from '../fhir/topics.js';
import { ResourceEntry, type EntryContext } from './entry.js';
import { Formatter, type FormatOptions } from './format/formatter.js';
import { noteText } from './format/note-text.js';
import { headOf, isSharedByPatient, isWholeChart, overviewSources, type Listed } from './glance.js';
import { entriesIn } from './groups.js';
import type { OverviewBlock, RecordView, Row, Section } from './model.js';
import { overviewOf } from './overview.js';
import { resultsBlock } from './overview-results.js';
import { asAbsence } from './rows/absence.js';
import { resourceRow, type RowExtension } from './rows/resource-row.js';
import { describeSection, emptySection } from './sections.js';

/** What documents, insurance and claims need. Most records have none, so a page loads it apart. */
export interface DocumentDescribers {
  /** By resource type. */
  rows: Record<string, RowExtension>;
  /** The facts and departures of a patient-shared bundle. */
  sharing(reading: RecordReading, format: Formatter): Pick<RecordView, 'facts' | 'departures' | 'notices'>;
}

/** Without `documentDescribers`, the types that need it get the generic view. */
export function recordView(
  record: HealthRecord,
  options: FormatOptions,
  documentDescribers?: DocumentDescribers,
): RecordView {
  const format = new Formatter({ ...options, noteText });
  const reading = new RecordReading(record, format.now);
  const context: EntryContext = { reading, format, rowOf: (entry) => rowOf(entry, documentDescribers) };
  const described = reading.outline.sections.flatMap((outlined) => {
    const section = describeSection(outlined, context);
    return section ? { outlined, section, entries: entriesIn(section.groups) } : [];
  });
  const sections = described.map(({ section }) => section);
  const head = headOf(context);
  const sharing = isSharedByPatient(record) ? documentDescribers?.sharing(reading, format) : undefined;
  return {
    ...head,
    facts: [...(sharing?.facts ?? []), ...head.facts],
    notices: [...(sharing?.notices ?? []), ...head.notices],
    departures: sharing?.departures ?? [],
    overview: blocksOf(described, context),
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

function blocksOf(listed: Listed[], { reading, format }: EntryContext): OverviewBlock[] {
  const isChart = isWholeChart(reading);
  if (!isChart && reading.record.kind !== 'laboratory') return [];
  const sources = overviewSources(listed, reading);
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
