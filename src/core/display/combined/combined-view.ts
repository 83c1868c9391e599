// Several records of one person as one view.
import { lookUp, type JsonObject } from '../../base/json.js';
import { folded } from '../../base/text.js';
import type { HealthRecord } from '../../base/types.js';
import { readDemographics } from '../../clinical/identity/demographics.js';
import { hasMoreText } from '../../clinical/lists.js';
import type { ListEntry } from '../../clinical/model.js';
import type { ClinicalPatient, ClinicalRecord, ListName } from '../../clinical/model.js';
import { RecordReading } from '../../clinical/reading.js';
import { readingsByPerson, reconcile } from '../../clinical/reconcile.js';
import { LOINC } from '../../clinical/series.js';
import { tellingCodes } from '../../clinical/items/telling-codes.js';
import type { Item } from '../../fhir/bundle-index.js';
import { startOf } from '../../fhir/choices.js';
import { timeOf } from '../../fhir/dates.js';
import { asIncomplete, titleOf } from '../../fhir/health-record.js';
import { ESSENTIAL_TOPICS, type Topic } from '../../fhir/topics.js';
import { documentDescribers } from '../documents/index.js';
import { ClinicalViewEntry, ResourceEntry } from '../entry.js';
import { Formatter, type FormatOptions } from '../format/formatter.js';
import { noteText } from '../format/narrative.js';
import type { Notice, RecordView, Row, Section, ViewOptions } from '../model.js';
import { patientView } from '../overview/banner.js';
import { overviewOf, type OverviewSources } from '../overview/blocks.js';
import { isSharedByPatient } from '../overview/head.js';
import { datedText, noticesOf } from '../overview/notices.js';
import { resultsBlock } from '../overview/results.js';
import { clinicalParts, clinicalRow, completeRow } from '../rows/clinical-row.js';
import type { RowParts } from '../rows/row-context.js';
import { groupEntries } from '../sections/groups.js';
import { emptySection } from '../sections/section.js';
import { addTrends } from '../sections/trends.js';
import { disagreementsBlock } from './disagreements.js';
import { combinedWords } from './words.js';

export interface CombinedOptions extends FormatOptions, Pick<ViewOptions, 'incomplete'> {
  /** For each record, a word on how far to trust it, such as a card's verdict. It stays with that record's rows. */
  labels?: readonly (string | undefined)[];
}

export interface CombinedView {
  /** The places of one person's records, among those that were given. */
  records: number[];
  /** Missing for a person who has only one record. It is worked out on first use. */
  readonly view?: RecordView;
}

const SECTIONS: [Topic, ListName][] = [
  ['allergies', 'allergies'],
  ['alerts', 'alerts'],
  ['medications', 'medications'],
  ['problems', 'problems'],
  ['insurance', 'coverages'],
  ['immunizations', 'immunizations'],
  ['results', 'results'],
  ['vitals', 'results'],
];

/** Sorts records by person, and gives each person who has several a view of them all. */
export function combinedViews(records: readonly HealthRecord[], options: CombinedOptions): CombinedView[] {
  const format = new Formatter({ ...options, noteText });
  const readings = records.map(
    (record, at) => new RecordReading(options.incomplete ? asIncomplete(record) : record, format.now, at),
  );
  return readingsByPerson(readings).map((own) => {
    let view: RecordView | undefined;
    return {
      records: own.map(({ position }) => position),
      get view(): RecordView | undefined {
        return own.length > 1 ? (view ??= combinedView(own, new Sources(own, format, options.labels))) : undefined;
      },
    };
  });
}

/** The records behind a combined view. */
class Sources {
  readonly #names = new Map<number, string>();
  readonly #items = new Map<string, Item>();

  constructor(
    readings: RecordReading[],
    readonly format: Formatter,
    labels: CombinedOptions['labels'] = [],
  ) {
    for (const reading of readings) {
      const { record, position, outline } = reading;
      const date = datedText(reading.date, format);
      const title = `${position + 1}. ${titleOf(record, format.language)}`;
      this.#names.set(position, format.join([title, date || format.t('undated'), labels[position]], ' · '));
      for (const slot of outline.sections.flatMap(({ slots }) => slots)) {
        for (const { item } of [slot, ...slot.members]) if (item) this.#items.set(`${position} ${item.path}`, item);
      }
    }
  }

  /** A record's number, title and age, with its label. */
  nameOf(position: number): string {
    return this.#names.get(position) ?? '';
  }

  itemsOf({ sources }: ListEntry): Item[] {
    return sources.flatMap(({ record, path }) => this.#items.get(`${record} ${path}`) ?? []);
  }
}

/** What one or more records say of one thing. */
class CombinedEntry extends ClinicalViewEntry {
  readonly items: Item[];
  readonly resource?: JsonObject;
  readonly format: Formatter;

  constructor(
    readonly clinical: ListEntry,
    private readonly sources: Sources,
  ) {
    super();
    this.format = sources.format;
    this.items = sources.itemsOf(clinical);
    this.resource = this.items[0]?.resource;
    this.time = timeOf(startOf(clinical.when) ?? clinical.recorded);
    if (clinical.kind === 'result' && clinical.value?.type !== 'absent' && (clinical.value ?? clinical.components[0])) {
      const [code] = tellingCodes(clinical).sort((a, b) => Number(b.system === LOINC) - Number(a.system === LOINC));
      const unit = clinical.value?.type === 'quantity' ? (clinical.value.unitCode ?? clinical.value.unit) : '';
      const circumstances = [clinical.specimen, clinical.site, clinical.method].map(
        (each) => each?.codes[0]?.code ?? each?.text,
      );
      // A sender's own code may be one that many tests share.
      const name = code?.system === LOINC ? '' : clinical.name;
      this.seriesKey = code && JSON.stringify([code.system, code.code, name, unit, circumstances]);
    }
  }

  protected describe(): Row {
    const { clinical, format, items } = this;
    const [item] = items;
    const standard = (): RowParts => clinicalParts(clinical, format) ?? {};
    const extension = clinical.kind === 'coverage' ? lookUp(documentDescribers.rows, 'Coverage') : undefined;
    const row = completeRow(
      item && extension ? extension({ item, entry: clinical, format }, standard) : standard(),
      clinical,
      format,
    );
    row.sources = [...new Set(clinical.sources.map(({ record }) => record))].map((record) =>
      this.sources.nameOf(record),
    );
    return row;
  }
}

function combinedView(readings: RecordReading[], sources: Sources): RecordView {
  const { format } = sources;
  const record = reconcile(readings);
  const entries = new Map(SECTIONS.map(([topic, list]) => [topic, entriesOn(topic, record[list].entries, sources)]));
  const on = (topic: Topic): CombinedEntry[] => entries.get(topic) ?? [];
  const sections = SECTIONS.filter(([topic]) => on(topic).length || ESSENTIAL_TOPICS.includes(topic)).map(([topic]) =>
    sectionOf(topic, on(topic), format),
  );
  sections.forEach(addTrends);
  const absencesOf = (list: keyof OverviewSources['absences']): OverviewSources['absences'][typeof list] => ({
    ...record[list],
    hasMoreText: readings.some((reading) => hasMoreText(list, reading)),
  });
  const listed: OverviewSources = {
    allergies: on('allergies'),
    medications: on('medications'),
    problems: on('problems'),
    alerts: on('alerts').flatMap((entry) => (entry.clinical.kind === 'alert' ? { entry, alert: entry.clinical } : [])),
    results: [...on('results'), ...on('vitals')],
    doubtful: [],
    absences: {
      allergies: absencesOf('allergies'),
      medications: absencesOf('medications'),
      problems: absencesOf('problems'),
    },
    sourceOf: (position) => sources.nameOf(position),
  };
  const overview = [
    disagreementsBlock(listed, format),
    ...overviewOf(listed, format),
    resultsBlock(listed.results, format),
  ].filter((block) => !!block);
  for (const section of sections) {
    const statements = overview.find(({ key }) => key === section.topic)?.statements ?? [];
    const isDoubted = statements.some(({ code }) => code === 'doubted');
    const absence = isDoubted ? 'unknown' : record[section.topic as 'allergies']?.absence;
    if (statements.length)
      section.empty = {
        absence: absence ?? 'unknown',
        text: format.join(
          statements.map(({ text }) => text),
          '; ',
        ),
      };
  }
  return {
    kind: 'combined',
    title: combinedWords.in(format.language)('combined'),
    patient: bannerOf(record, readings, format),
    facts: readings.flatMap(({ position }) => format.field('source', sources.nameOf(position))),
    notices: [
      ...(record.patient?.disagreements ?? []).flatMap((disagreement) => disagreementNotice(disagreement, sources)),
      ...(record.patient?.name ? namesNotice(readings, sources) : []),
      ...readings.flatMap((reading) => noticesFrom(reading, sources)),
      { code: 'combinedScope', text: combinedWords.in(format.language)('combinedScope'), tone: 'quiet' },
    ],
    departures: [],
    overview,
    sections,
  };
}

function entriesOn(topic: Topic, entries: ListEntry[], sources: Sources): CombinedEntry[] {
  const own = entries.filter(
    (entry) => entry.kind !== 'result' || (entry.category === 'vital-sign') === (topic === 'vitals'),
  );
  return own.map((entry) => new CombinedEntry(entry, sources));
}

function sectionOf(topic: Topic, entries: CombinedEntry[], format: Formatter): Section {
  const count = entries.filter(({ standing }) => standing !== 'error').length;
  return { ...emptySection(topic, format), groups: groupEntries(entries, topic, format), count };
}

/** A fact that is in dispute shows both of its values. */
function bannerOf({ patient }: ClinicalRecord, [first]: RecordReading[], format: Formatter): RecordView['patient'] {
  const item = first?.subjects.patient;
  if (!patient || !item) return undefined;
  const view = patientView(
    patient,
    new ResourceEntry(item, { reading: first, format, rowOf: ({ clinical }) => clinicalRow(clinical, format) }),
    format,
  );
  for (const { field, values } of patient.disagreements) {
    const text = format.join([...new Set(values.map(({ value }) => valueText(field, value, format)))], ' / ');
    if (field === 'name') view.name = text;
    if (field === 'birthDate') view.facts.unshift(...format.field('born', text));
    if (field === 'gender') view.facts.push(...format.field('gender', text));
  }
  if (patient.cautions.length)
    view.flags.push({ code: 'sources-disagree', text: format.t('sourcesDisagree'), tone: 'alert' });
  return view;
}

function valueText(field: string, value: string, format: Formatter): string {
  return field === 'birthDate'
    ? format.date(value)
    : ((field === 'gender' ? format.status(value) : undefined) ?? value);
}

function disagreementNotice({ field, values }: ClinicalPatient['disagreements'][number], sources: Sources): Notice[] {
  const { format } = sources;
  const isContact = field === 'address';
  const label = isContact ? combinedWords.in(format.language)(field) : format.t(field === 'birthDate' ? 'born' : field);
  const sides = values.map(({ value, record }) =>
    format.join([valueText(field, value, format), `(${sources.nameOf(record)})`], ' '),
  );
  const text = `${format.t('sourcesDisagree')}. ${label}: ${format.join(sides, '; ')}`;
  return [
    isContact ? { code: 'contact-differs', text, tone: 'quiet' } : { code: 'sources-disagree', text, tone: 'alert' },
  ];
}

/** Names that are near enough to be one person's, as where one lacks half of a double family name. */
function namesNotice(readings: RecordReading[], sources: Sources): Notice[] {
  const { format } = sources;
  const named = readings.flatMap(({ subjects: { patient }, position }) => {
    const { name } = patient ? readDemographics(patient.resource, format.now) : {};
    return name ? { name, position } : [];
  });
  // Case, accents, punctuation and the order of the words are only a sender's habits.
  const spellings = new Set(
    named.map(({ name }) =>
      folded(name)
        .match(/[\p{L}\d]+/gu)
        ?.sort()
        .join(''),
    ),
  );
  if (spellings.size < 2) return [];
  const sides = named.map(({ name, position }) => `${position + 1}. ${name}`);
  const text = combinedWords.in(format.language)('namesDiffer', { names: format.join(sides, '; ') });
  return [{ code: 'name-differs', text, tone: 'quiet' }];
}

function noticesFrom(reading: RecordReading, sources: Sources): Notice[] {
  const { format } = sources;
  const shared = isSharedByPatient(reading.record) ? documentDescribers.sharing(reading, format).notices : [];
  const notices = [...shared, ...noticesOf(reading, format)].filter(({ tone }) => tone !== 'quiet');
  return notices.map((notice) => ({
    ...notice,
    text: format.join([sources.nameOf(reading.position), notice.text], ': '),
  }));
}
