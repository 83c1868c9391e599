import type { HealthRecord } from '../../core/base/types.js';
import type { Language } from '../../core/base/words.js';
import type { Verdict } from '../../core/card/verdict.js';
import type { RecordReading } from '../../core/clinical/reading.js';
import { Formatter } from '../../core/display/format/formatter.js';
import { noteText } from '../../core/display/format/narrative.js';
import type { RecordView } from '../../core/display/model.js';
import { narrowedTo } from '../../core/display/narrowed.js';
import { recordView } from '../../core/display/record-view.js';
import { isSomebody, readVisit, type PatientRecords, type VisitReading } from '../../core/visit/people.js';
import type { Reconciling } from '../../core/visit/visit.js';
import { documentsChunk, verdictChunk, type ChunkLoader } from '../../views/chunks.js';
import { type Choices, type Chosen } from '../../views/context.js';
import { lazy } from '../../views/lazy.js';
import { listSetting } from '../base/settings.js';
import { carryChoices } from './choices.js';
import { CodeNotes } from './code-notes.js';
import type { ShlViewer } from './viewer.js';

/** The combined view, and the way to each of its records. */
export const severalChunk = lazy(() => import('./chooser.js'));

/** A view to draw, of one record or of several that are combined. */
export interface Shown {
  records: HealthRecord[];
  view: RecordView;
  isNarrowed: boolean;
}

interface Described {
  readings: RecordReading[];
  view: RecordView;
  language: Language;
  /** How often the names of codes had changed by then. */
  naming: number;
  /** What it was merged by. */
  reconciling?: Reconciling;
}

/** The views of a visit's records, each worded when it is first shown, and which of them the person has chosen. */
export class RecordStore {
  /** What the person has opened, sorted or unfolded in those views. */
  readonly choices = new Map<Chosen, Choices>();
  readonly notes: CodeNotes = new CodeNotes(this);
  /** By the FHIR of the record, or of the first of those that are combined. */
  readonly #described = { alone: new Map<object, Described>(), combined: new Map<object, Described>() };
  readonly #narrowed = new WeakMap<RecordView, { topics: string; view: RecordView }>();
  #choice?: { fhir: object; aloneAmong?: number };
  #naming = 0;

  /** `previous` held a record that has since been removed or refreshed. */
  constructor(
    readonly viewer: ShlViewer,
    private readonly chunks: ChunkLoader,
    previous?: RecordStore,
  ) {
    this.#choice = previous && previous.#choice;
  }

  get reading(): VisitReading {
    return readVisit(this.viewer.visit);
  }

  get records(): HealthRecord[] {
    return this.viewer.visit.result?.records ?? [];
  }

  /** Whom the screen is about. It stays on the first person, whoever a further record is about. */
  get person(): PatientRecords | undefined {
    const { people, reviewed } = this.reading;
    const chosen = people.find((person) => person.some(({ record }) => record.fhir === this.#choice?.fhir));
    return chosen ?? reviewed ?? (people[1] && people.find(isSomebody)) ?? people[0];
  }

  /** One person's records are shown as one, unless a single one has been chosen since the last was added. */
  get readingsInView(): RecordReading[] {
    const { person = [] } = this;
    const alone =
      this.#choice?.aloneAmong === this.records.length &&
      person.find(({ record }) => record.fhir === this.#choice?.fhir);
    return alone ? [alone] : person;
  }

  /** What an export of the records in view is merged by. A record that was chosen alone is as it came. */
  get reconciling(): Reconciling {
    const { reviewed, review, drugNames } = this.reading;
    return { review: this.readingsInView === reviewed ? review : undefined, drugNames };
  }

  choose({ fhir }: HealthRecord, isAlone: boolean): void {
    this.#choice = { fhir, aloneAmong: isAlone ? this.records.length : undefined };
  }

  /** What is in view, or with `isExpanded` every combined view and then every record. */
  shown(isExpanded: boolean): Shown[] {
    const { people, readings, reviewed } = this.reading;
    const all = isExpanded
      ? [...people.filter((own) => own.length > 1 || own === reviewed), ...readings.map((each) => [each])]
      : [this.readingsInView];
    return all.flatMap((own) => {
      const view = this.viewOf(own);
      return view
        ? this.#narrow(
            own.map(({ record }) => record),
            view,
          )
        : [];
    });
  }

  /** Where it has to be worded again, what the person opened in it stays open. */
  viewOf(readings: RecordReading[]): RecordView | undefined {
    const [first, another] = readings;
    if (!first) return undefined;
    const { language } = this.viewer;
    const isCombined = !!another || readings === this.reading.reviewed;
    const reconciling = isCombined ? this.viewer.visit.reconciling : undefined;
    const views = this.#described[isCombined ? 'combined' : 'alone'];
    const known = views.get(first.record.fhir);
    const isSame =
      known?.readings.length === readings.length && readings.every((each, at) => each === known.readings[at]);
    if (isSame && known.language === language && known.naming === this.#naming && known.reconciling === reconciling)
      return known.view;
    const options = { language, nameOf: this.notes.nameOf };
    const view = isCombined
      ? this.chunks.use(severalChunk)?.personView(readings, new Formatter({ ...options, noteText }), this.labels())
      : recordView(first, options, documentsChunk.value?.documentDescribers);
    if (!view) return undefined;
    views.set(first.record.fhir, { readings, view, language, naming: this.#naming, reconciling });
    if (known && this.choices.size) carryChoices(known.view, view, this.choices);
    return view;
  }

  /** Names decide how entries are grouped, so every view is worded again. */
  rename(): void {
    this.#naming++;
    this.viewer.requestUpdate();
  }

  verdictsOf(record: HealthRecord): Verdict[] {
    const among = this.records;
    const hasAny = among.some(({ signature, attestation }) => signature ?? attestation);
    return (
      (hasAny && this.chunks.use(verdictChunk)?.verdictsOf(record, { language: this.viewer.language, among })) || []
    );
  }

  /** Each record's verdict, in a word. */
  labels(): (string | undefined)[] {
    return this.records.map((record) => this.verdictsOf(record)[0]?.label);
  }

  #narrow(records: HealthRecord[], whole: RecordView): Shown {
    const topics = listSetting(this.viewer.sections);
    if (!topics.length) return { records, view: whole, isNarrowed: false };
    let known = this.#narrowed.get(whole);
    if (known?.topics !== topics.join()) known = { topics: topics.join(), view: narrowedTo(topics, whole) };
    this.#narrowed.set(whole, known);
    return { records, view: known.view, isNarrowed: known.view.sections.length < whole.sections.length };
  }
}
