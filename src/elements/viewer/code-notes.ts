import { CodeNames } from '../../core/codes/names.js';
import type { Terminology } from '../../core/codes/terminology.js';
import type { RecordView } from '../../core/display/model.js';
import { entriesOf } from './choices.js';
import type { Findings } from './findings.js';
import type { RecordStore } from './record-store.js';

/** What follows a record onto the screen: the names of its codes, and findings about them. No failure is an error. */
export class CodeNotes {
  readonly #names = new CodeNames();
  readonly nameOf = this.#names.nameOf;
  findings?: Findings;
  #work = Promise.resolve();

  constructor(private readonly store: RecordStore) {}

  /** After every drawing, since another page of rows or an entry's details may show more codes. */
  lookUp(views: RecordView[], signal: AbortSignal): void {
    this.#work = this.#work.then(() => this.#loadTables());
    this.#work.then(() => Promise.all([this.#askServer(views, signal), this.#check(signal)])).catch(() => undefined);
  }

  async #loadTables(): Promise<void> {
    if (await this.#names.loadTables()) this.store.rename();
  }

  async #askServer(views: RecordView[], signal: AbortSignal): Promise<void> {
    const terminology = this.#names.hasQuestions && (await this.#terminology());
    if (!terminology || signal.aborted || !this.#names.hasQuestions) return;
    // Rows that are not drawn yet are read now, so that one batch serves the whole record.
    for (const entry of views.flatMap(entriesOf)) void entry.row;
    await this.#loadTables();
    const { tag } = this.store.viewer.language;
    const language = tag.startsWith('en') ? undefined : tag;
    if (await this.#names.ask(terminology, { signal, language })) this.store.rename();
  }

  async #check(signal: AbortSignal): Promise<void> {
    const { viewer, records } = this.store;
    if (!viewer.findings) return;
    const [{ Findings }, terminology] = await Promise.all([import('./findings.js'), this.#terminology()]);
    if (await (this.findings ??= new Findings()).check(records, { terminology, signal })) viewer.requestUpdate();
  }

  async #terminology(): Promise<Terminology | undefined> {
    const { terminology: url, fetch } = this.store.viewer.settings;
    return url ? (await import('./page-terminology.js')).pageTerminology(url, fetch) : undefined;
  }
}
