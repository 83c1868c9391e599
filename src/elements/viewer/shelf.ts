import { loaded } from '../../core/base/problems.js';
import type { HealthRecord } from '../../core/base/types.js';
import type { Language } from '../../core/base/words.js';
import type { Verdict } from '../../core/card/verdict.js';
import type { RecordView } from '../../core/display/model.js';
import { recordView, needsPaperwork } from '../../core/display/record-view.js';
import { paperworkChunk, verdictChunk, type Choices, type Chosen } from '../../views/context.js';
import { lazy, type ChunkLoader } from '../../views/lazy.js';
import type { CodeNotes } from './code-notes.js';
import type { ShlViewer } from './viewer.js';

const notesChunk = lazy(() => import('./code-notes.js'));

/** A result's records, with what is worked out about each: its view, its verdicts and the names of its codes. */
export class Shelf {
  readonly views = new Map<HealthRecord, RecordView>();
  /** What the person has opened, sorted or unfolded in those views. */
  readonly choices = new Map<Chosen, Choices>();
  notes?: CodeNotes;
  /** The codes that came without a name, until there are notes to take them. */
  readonly #unnamed: [string, string][] = [];
  #language?: Language;

  constructor(
    readonly viewer: ShlViewer,
    /** The result's own, then those that its access grants have fetched. */
    readonly records: HealthRecord[],
    private readonly chunks: ChunkLoader,
  ) {}

  /** Fetches every chunk that `draw` needs. */
  async prepare(draw: () => unknown): Promise<void> {
    const hasCards = this.records.some(({ signature }) => signature);
    // A card is never shown without its verdict.
    if (hasCards) await Promise.all([loaded(verdictChunk.load()), this.#loadNotes()]);
    if (this.records.some(needsPaperwork)) await this.chunks.settle(() => this.chunks.use(paperworkChunk));
    await this.chunks.settle(draw);
    // A card holds no names at all, and bare codes would tell its reader nothing.
    if (hasCards) await this.notes?.loadTables();
  }

  /** Describes each record that has no view, and gives every view. */
  describeAll(): RecordView[] {
    const { language } = this.viewer;
    if (language !== this.#language) this.views.clear();
    this.#language = language;
    const nameOf = (system: string, code: string): string | undefined =>
      this.notes ? this.notes.nameOf(system, code) : void this.#unnamed.push([system, code]);
    return this.records.map((record) => {
      const view = this.views.get(record) ?? recordView(record, { language, nameOf }, paperworkChunk.value?.paperwork);
      this.views.set(record, view);
      return view;
    });
  }

  verdictsOf(record: HealthRecord): Verdict[] {
    const among = this.records;
    const hasAny = among.some(({ signature, attestation }) => signature ?? attestation);
    return (
      (hasAny && this.chunks.use(verdictChunk)?.verdictsOf(record, { language: this.viewer.language, among })) || []
    );
  }

  /** Call after each drawing, which may have shown more codes. */
  async followCodes(signal: AbortSignal): Promise<void> {
    if (!this.notes && !this.#unnamed.length && !this.viewer.findings) return;
    await this.#loadNotes();
    if (!signal.aborted) this.notes?.follow(signal);
  }

  /** Should the chunk fail, the codes stay showing. */
  async #loadNotes(): Promise<void> {
    const chunk = await notesChunk.load().catch(() => undefined);
    if (!chunk || this.notes) return;
    this.notes = new chunk.CodeNotes(this);
    this.notes.catchUp(this.#unnamed.splice(0));
  }
}
