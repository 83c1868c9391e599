// Several records of one person as one view, which looks like one good record.
import { groupBy } from '../../base/collections.js';
import type { HealthRecord } from '../../base/types.js';
import { hasMoreText } from '../../clinical/lists.js';
import type { AbsenceStatement, ClinicalRecord, ListName } from '../../clinical/model.js';
import { RecordReading } from '../../clinical/reading.js';
import { reconcile } from '../../clinical/reconcile.js';
import { peopleOf, type Person } from '../../clinical/review/identities.js';
import type { ReconcileOptions } from '../../clinical/review/model.js';
import { asIncomplete } from '../../fhir/health-record.js';
import { ESSENTIAL_TOPICS, TOPICS, type Topic } from '../../fhir/topics.js';
import { documentDescribers } from '../documents/index.js';
import { Formatter, type FormatOptions } from '../format/formatter.js';
import { noteText } from '../format/narrative.js';
import type { Entry, Field, Notice, OverviewBlock, RecordView, Section, ViewOptions } from '../model.js';
import { overviewOf, type OverviewSources } from '../overview/blocks.js';
import { isSharedByPatient } from '../overview/head.js';
import { noticesOf } from '../overview/notices.js';
import { resultsBlock } from '../overview/results.js';
import { groupEntries } from '../sections/groups.js';
import { emptySection } from '../sections/section.js';
import { addTrends } from '../sections/trends.js';
import { entriesOfList, type ItemEntry } from './item-entry.js';
import { bannerOf, identityNotices, patientFacts } from './patient.js';
import { Sources } from './sources.js';
import { Unmerged } from './unmerged.js';
import { combinedWords } from './words.js';

export interface CombinedOptions extends FormatOptions, Pick<ViewOptions, 'incomplete'>, Omit<ReconcileOptions, 'now'> {
  /** For each record, a word on how far to trust it, such as a card's verdict. It stays with that record's rows. */
  labels?: readonly (string | undefined)[];
}

export interface CombinedView {
  /** The places of one person's records, among those that were given. */
  records: number[];
  /** Missing for a person who has only one record, and no review. It is worked out on first use. */
  readonly view?: RecordView;
}

const MOST_SIDES = 3;

const LISTS: [Topic, ListName][] = [
  ['allergies', 'allergies'],
  ['alerts', 'alerts'],
  ['medications', 'medications'],
  ['problems', 'problems'],
  ['insurance', 'coverages'],
  ['immunizations', 'immunizations'],
  ['results', 'results'],
  ['procedures', 'procedures'],
  ['family', 'familyHistory'],
  ['social', 'social'],
];

/** Sorts records by person, and gives each person who has several a view of them all. */
export function combinedViews(records: readonly HealthRecord[], options: CombinedOptions): CombinedView[] {
  const format = new Formatter({ ...options, noteText });
  const readings = records.map(
    (record, at) => new RecordReading(options.incomplete ? asIncomplete(record) : record, format.now, at),
  );
  return peopleOf(readings, options).map((person) => {
    let view: RecordView | undefined;
    return {
      records: person.readings.map(({ position }) => position),
      get view(): RecordView | undefined {
        return person.readings.length > 1 || person.review
          ? (view ??= combinedView(person, format, options.labels))
          : undefined;
      },
    };
  });
}

export function combinedView(
  person: Person,
  format: Formatter,
  labels?: CombinedOptions['labels'],
  record = reconcile(person),
): RecordView {
  const { readings, review } = person;
  const t = combinedWords.in(format.language);
  const sources = new Sources(readings, format, labels);
  const rows = LISTS.flatMap(([topic, list]) =>
    entriesOfList(record[list], sources).map((entry) => ({ topic, entry })),
  );
  const byTopic = groupBy(rows, ({ topic, entry: { clinical } }) =>
    clinical.kind === 'result' && clinical.category === 'vital-sign' ? 'vitals' : topic,
  );
  const on = (topic: Topic): ItemEntry[] => byTopic.get(topic)?.map(({ entry }) => entry) ?? [];
  const unmerged = new Unmerged(readings, sources);
  const sections = TOPICS.map((topic) =>
    sectionOf(topic, [...on(topic), ...unmerged.entriesOn(topic)], unmerged.textsOn(topic), format),
  ).filter(({ topic, groups }) => groups.length || ESSENTIAL_TOPICS.includes(topic));
  sections.forEach(addTrends);
  const overview = blocksOf(record, on, readings, sources);
  for (const section of sections) section.empty = emptinessOf(section, overview, record, format);
  return {
    kind: 'combined',
    title: t(readings.length > 1 ? 'combined' : 'reviewed'),
    patient: bannerOf(record.patient, readings, format),
    facts: review?.items.some(({ decision }) => decision)
      ? [{ key: 'reviewedBy', label: t('reviewedBy'), text: format.join([review.by, format.date(review.at)]) }]
      : [],
    sources: {
      summary: sources.countOf(readings.length),
      facts: [
        ...readings.flatMap((reading): Field[] => format.field('source', sources.fullNameOf(reading))),
        ...patientFacts(record.patient, readings, sources),
      ],
    },
    notices: [...identityNotices(record.patient, sources), ...noticesFrom(readings, sources)],
    departures: [],
    overview,
    sections,
  };
}

function sectionOf(topic: Topic, entries: Entry[], texts: Entry[], format: Formatter): Section {
  const count = entries.filter(({ standing }) => standing !== 'error').length;
  const groups = groupEntries(entries, topic, format);
  if (texts.length)
    groups.push({ key: 'text', title: combinedWords.in(format.language)('sendersText'), entries: texts });
  return { ...emptySection(topic, format), groups, count };
}

function blocksOf(
  record: ClinicalRecord,
  on: (topic: Topic) => ItemEntry[],
  readings: RecordReading[],
  sources: Sources,
): OverviewBlock[] {
  const isOlder = ({ clinical }: ItemEntry): number => Number(!!clinical.lastListed);
  const absencesOf = (list: keyof OverviewSources['absences']): OverviewSources['absences'][typeof list] => ({
    statements: saidOnce(record[list].statements),
    hasMoreText: readings.some((reading) => hasMoreText(list, reading)),
  });
  const listed: OverviewSources = {
    allergies: on('allergies'),
    medications: on('medications'),
    problems: on('problems').sort((a, b) => isOlder(a) - isOlder(b)),
    alerts: on('alerts').flatMap((entry) => (entry.clinical.kind === 'alert' ? { entry, alert: entry.clinical } : [])),
    results: [...on('results'), ...on('vitals')],
    doubtful: [],
    absences: {
      allergies: absencesOf('allergies'),
      medications: absencesOf('medications'),
      problems: absencesOf('problems'),
    },
    sourceOf: (positions) => sources.summaryOf(positions),
  };
  const blocks = [...overviewOf(listed, sources.format), resultsBlock(listed.results, sources.format)].filter(
    (block) => !!block,
  );
  for (const item of blocks.flatMap(({ key, items }) => (key === 'allergies' ? [] : items)))
    item.notes = withFewSides(item.notes, sources.format);
  return blocks;
}

/** The first and the last, which says that it has ended where any does. The item's row has them all. */
function withFewSides(notes: Field[], format: Formatter): Field[] {
  if (notes.length <= MOST_SIDES + 1 || notes.some(({ key }) => key !== 'side')) return notes;
  const more = { key: 'side', label: '', text: format.t('more', { count: notes.length - MOST_SIDES }) };
  return [...notes.slice(0, MOST_SIDES - 1), ...notes.slice(-1), more];
}

/** What several records say alike is said once. A "none known" that a reviewer has overruled is not said. */
function saidOnce(statements: AbsenceStatement[]): AbsenceStatement[] {
  const standing = statements.filter(({ cautions }) => !cautions.includes('removed-from-list'));
  const alike = groupBy(standing, ({ absence, scope, reason, cautions }) => String([absence, scope, reason, cautions]));
  return [...alike.values()].map((all) => ({
    ...(all[0] as AbsenceStatement),
    sources: all.flatMap(({ sources }) => sources),
  }));
}

function emptinessOf(
  { topic }: Section,
  overview: OverviewBlock[],
  record: ClinicalRecord,
  format: Formatter,
): Section['empty'] {
  const statements = overview.find(({ key }) => key === topic)?.statements ?? [];
  if (!statements.length) return undefined;
  const isDoubted = statements.some(({ code }) => code === 'doubted');
  const absence = (isDoubted ? undefined : record[topic as 'allergies']?.absence) ?? 'unknown';
  return {
    absence,
    text: format.join(
      statements.map(({ text }) => text),
      '; ',
    ),
  };
}

/** A warning that several records share is given once. */
function noticesFrom(readings: RecordReading[], sources: Sources): Notice[] {
  const { format } = sources;
  const all = readings.flatMap((reading) => {
    const shared = isSharedByPatient(reading.record) ? documentDescribers.sharing(reading, format).notices : [];
    const notices = [...shared, ...noticesOf(reading, format)].filter(({ tone }) => tone !== 'quiet');
    return notices.map((notice) => ({ notice, position: reading.position }));
  });
  return [...groupBy(all, ({ notice }) => notice.text)].map(([text, alike]) => ({
    ...(alike[0]?.notice as Notice),
    text: format.join([sources.summaryOf(alike.map(({ position }) => position)), text], ': '),
  }));
}
