import { loaded } from '../../core/base/problems.js';
import type { HealthRecord } from '../../core/base/types.js';
import type { Language } from '../../core/base/words.js';
import type { Verdict } from '../../core/card/verdict.js';
import { RecordReading } from '../../core/clinical/reading.js';
import type { CombinedView } from '../../core/display/combined/combined-view.js';
import type { RecordView } from '../../core/display/model.js';
import { narrowedTo } from '../../core/display/narrowed.js';
import { needsDocumentViews, recordView } from '../../core/display/record-view.js';
import { asIncomplete } from '../../core/fhir/health-record.js';
import type { ChunkLoader } from '../../views/chunk-loader.js';
import { documentsChunk, verdictChunk, type Choices, type Chosen } from '../../views/context.js';
import { lazy } from '../../views/lazy.js';
import { listSetting } from '../base/settings.js';
import type { CodeNotes } from './code-notes.js';
import type { ShlViewer } from './viewer.js';

export const chooserChunk = lazy(() => import('./chooser.js'));
const combinedChunk = lazy(() => import('../../core/display/combined/combined-view.js'));
const notesChunk = lazy(() => import('./code-notes.js'));

/** A view to draw, of one record or of several that are combined. */
export interface Shown {
  records: HealthRecord[];
  view: RecordView;
  isNarrowed: boolean;
}

/** A result's records, with what is worked out about each: its view, its verdicts and the names of its codes. */
export class RecordStore {
  readonly views = new Map<HealthRecord, RecordView>();
  /** What the person has opened, sorted or unfolded in those views. */
  readonly choices = new Map<Chosen, Choices>();
  notes?: CodeNotes;
  /** The place of the record in view. */
  chosen = 0;
  /** Whether the person has asked for the combined view, or for one record. Until then, the page decides. */
  #wantsCombined?: boolean;
  #combined?: CombinedView[];
  #people?: number[][];
  readonly #narrowed = new WeakMap<RecordView, { topics: string; view: RecordView }>();
  /** The codes that came without a name, until there are notes to take them. */
  readonly #unnamed: [string, string][] = [];
  #language?: Language;

  constructor(
    readonly viewer: ShlViewer,
    /** The result's own, then those that its access grants have fetched. */
    readonly records: HealthRecord[],
    private readonly chunks: ChunkLoader,
    /** Whether some of what was given could not be opened. */
    private readonly incomplete: boolean,
  ) {}

  /** Whether the record in view is shown together with that person's others. */
  get isCombined(): boolean {
    const hasOthers = this.people().some((places) => places.length > 1 && places.includes(this.chosen));
    return hasOthers && (this.#wantsCombined ?? this.viewer.combined);
  }

  choose(at: number, isCombined: boolean): void {
    this.chosen = at;
    this.#wantsCombined = isCombined;
  }

  /** After a source was added, its record is in view. After one was removed, what was in view stays. */
  continueFrom(previous: RecordStore): void {
    const added = this.records.findIndex((record) => !previous.records.includes(record));
    const kept = this.records.findIndex((record) => record === previous.records[previous.chosen]);
    // A combined view stays on its own person, whoever the new record is about.
    const staysCombined = (previous.#wantsCombined ?? this.viewer.combined) && kept >= 0;
    this.chosen = Math.max(added >= 0 && !staysCombined ? added : kept, 0);
    this.#wantsCombined = previous.#wantsCombined || undefined;
  }

  /** Fetches every chunk that `draw` needs. */
  async prepare(draw: () => unknown): Promise<void> {
    const hasCards = this.records.some(({ signature }) => signature);
    await Promise.all([
      // A card is never shown without its verdict, nor several records without saying whether they are one person's.
      hasCards && loaded(verdictChunk.load()),
      hasCards && this.#loadNotes(),
      this.records.length > 1 && loaded(chooserChunk.load()),
      this.records.some(needsDocumentViews) && this.chunks.settle(() => this.chunks.use(documentsChunk)),
    ]);
    await this.chunks.settle(draw);
    // A card holds no names at all, and bare codes would tell its reader nothing.
    if (hasCards) await this.notes?.loadTables();
  }

  /** Describes each record that has no view, and gives every view. */
  describeAll(): RecordView[] {
    const { language } = this.viewer;
    if (language !== this.#language) this.views.clear();
    this.#language = language;
    const options = { language, nameOf: this.#nameOf, incomplete: this.incomplete };
    return this.records.map((record) => {
      const known = this.views.get(record);
      if (known) return known;
      const reading = new RecordReading(this.incomplete ? asIncomplete(record) : record, Date.now());
      const view = recordView(reading, options, documentsChunk.value?.documentDescribers);
      this.views.set(record, view);
      this.#combined = undefined;
      this.#people = undefined;
      return view;
    });
  }

  /** The places of the records of each person. */
  people(): number[][] {
    const views = this.describeAll();
    if (views.length > 1) this.#people ??= this.chunks.use(chooserChunk)?.peopleIn(views);
    return this.#people ?? [];
  }

  inView(): Shown | undefined {
    const combined = this.isCombined
      ? this.#combinedViews().find(({ records }) => records.includes(this.chosen))
      : undefined;
    return this.#shown(combined?.records ?? [this.chosen], combined?.view ?? this.describeAll()[this.chosen]);
  }

  /** Every record, after the combined views where those are wanted. */
  all(): Shown[] {
    const own = this.describeAll().map((view, at) => this.#shown([at], view));
    const isWanted = this.records.length > 1 && (this.#wantsCombined ?? this.viewer.combined);
    const combined = isWanted ? this.#combinedViews().map(({ records, view }) => this.#shown(records, view)) : [];
    return [...combined, ...own].filter((shown) => !!shown);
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

  /** Call after each drawing, which may have shown more codes. */
  async followCodes(signal: AbortSignal): Promise<void> {
    if (!this.notes && !this.#unnamed.length && !this.viewer.findings) return;
    await this.#loadNotes();
    if (!signal.aborted) this.notes?.follow(signal);
  }

  readonly #nameOf = (system: string, code: string): string | undefined => {
    if (this.notes) return this.notes.nameOf(system, code);
    this.#unnamed.push([system, code]);
    return undefined;
  };

  #combinedViews(): CombinedView[] {
    const { viewer, incomplete } = this;
    const options = { language: viewer.language, nameOf: this.#nameOf, labels: this.labels(), incomplete };
    this.#combined ??= this.chunks.use(combinedChunk)?.combinedViews(this.records, options);
    return this.#combined ?? [];
  }

  #shown(places: number[], whole: RecordView | undefined): Shown | undefined {
    const records = places.flatMap((at) => this.records[at] ?? []);
    const topics = listSetting(this.viewer.sections);
    if (!whole || !topics.length) return whole && { records, view: whole, isNarrowed: false };
    let known = this.#narrowed.get(whole);
    if (known?.topics !== topics.join()) known = { topics: topics.join(), view: narrowedTo(topics, whole) };
    this.#narrowed.set(whole, known);
    return { records, view: known.view, isNarrowed: known.view.sections.length < whole.sections.length };
  }

  /** Should the chunk fail, the codes stay showing. */
  async #loadNotes(): Promise<void> {
    const chunk = await notesChunk.load().catch(() => undefined);
    if (!chunk || this.notes) return;
    this.notes = new chunk.CodeNotes(this);
    this.notes.catchUp(this.#unnamed.splice(0));
  }
}
