import { html, nothing, type ReactiveController, type TemplateResult } from 'lit';
import { explain, type ShlError } from '../../core/base/error.js';
import { isLooseFile } from '../../core/base/media-type.js';
import type { HealthRecord, OpenResult } from '../../core/base/types.js';
import type { Notice, RecordView, Section } from '../../core/display/model.js';
import type { PatientRecords } from '../../core/visit/people.js';
import type { Reconciling } from '../../core/visit/visit.js';
import { ChunkLoader, documentsChunk, toolsChunk, trendChunk, verdictChunk } from '../../views/chunks.js';
import { type Action, type ViewContext } from '../../views/context.js';
import { DeferredWork } from '../../views/deferred-work.js';
import { keyed } from '../../views/keyed.js';
import { lazy } from '../../views/lazy.js';
import { preambleView } from '../../views/parts.js';
import { printStyles } from '../../views/print.styles.js';
import { recordStyles } from '../../views/record.styles.js';
import { sectionStyles } from '../../views/section.styles.js';
import { wholeRecordView } from '../../views/sections.js';
import { viewWords } from '../../views/words.js';
import { listSetting } from '../base/settings.js';
import { RecordStore, severalChunk, type Shown } from './record-store.js';
import { Refresher } from './refresher.js';
import { RowBudget } from './row-budget.js';
import { inputNotices, offeredBy, toolbarView, type ToolbarActions } from './toolbar.js';
import type { ViewerActions } from './viewer-actions.js';
import type { ShlViewer } from './viewer.js';

export { readVisit } from '../../core/visit/people.js';
export { PatientAnnouncer } from './patient-announcer.js';
export { loadViewsFor } from './preparation.js';
export { warmUp } from './warm-up.js';

const actionsChunk = lazy(() => import('./viewer-actions.js'));

const STYLED_CHUNKS = [toolsChunk, documentsChunk, verdictChunk, trendChunk, severalChunk, actionsChunk];

/** A visit's records on screen, and what the person has done to them. It is dropped whole when any of them goes. */
export class ResultPane implements ReactiveController {
  readonly #redraw = (): void => this.viewer.requestUpdate();
  readonly #chunks = new ChunkLoader(this.#redraw);
  readonly #store: RecordStore;
  readonly #budget: RowBudget;
  readonly #deferred = new DeferredWork(this.#chunks, (view) => this.#isOnScreen(view), this.#redraw);
  readonly #refresher: Refresher;
  #held: HealthRecord[];
  #actions?: ViewerActions;
  #onPage?: AbortController;
  #drawn: RecordView[] = [];
  #query = '';
  #showsMore = false;
  #isPrinting = false;

  constructor(
    private readonly viewer: ShlViewer,
    previous?: ResultPane,
  ) {
    this.#store = new RecordStore(viewer, this.#chunks, previous && previous.#store);
    this.#budget = new RowBudget(viewer);
    this.#refresher = new Refresher(viewer.visit, this.#redraw);
    this.#held = this.#store.records;
  }

  /** Whether every record that it has shown is still in the visit. */
  get isCurrent(): boolean {
    const { records } = this.#store;
    if (!this.#held.every(({ fhir }, at) => fhir === records[at]?.fhir)) return false;
    this.#held = records;
    return true;
  }

  get person(): PatientRecords | undefined {
    return this.#store.person;
  }

  /** The record in view, or those that are shown combined. */
  get records(): HealthRecord[] {
    return this.#store.readingsInView.map(({ record }) => record);
  }

  get reconciling(): Reconciling {
    return this.#store.reconciling;
  }

  get reviewError(): ShlError | undefined {
    return this.#store.reading.reviewError;
  }

  hostConnected(): void {
    const { signal } = (this.#onPage = new AbortController());
    const onPrint = ({ type }: Event): void => {
      this.#isPrinting = type === 'beforeprint';
      // The browser's own command cannot be stopped, but the page still hears of it.
      if (this.#isPrinting && !this.#actions?.isPrinting)
        this.viewer.announce({ action: 'print', record: this.records[0] }, false);
      this.viewer.updateNow();
    };
    // Someone who reaches for the viewer is about to need these, and a copy must not wait for a download.
    const onReach = (): void => {
      this.#chunks.use(toolsChunk);
      this.#chunks.use(actionsChunk);
    };
    const onCopy = (event: Event): void => {
      if (!(event.composedPath()[0] instanceof HTMLInputElement) && !this.#permits('copy')) event.preventDefault();
    };
    for (const type of ['beforeprint', 'afterprint']) addEventListener(type, onPrint, { signal });
    for (const type of ['pointerdown', 'focusin']) this.viewer.addEventListener(type, onReach, { signal });
    this.viewer.addEventListener('copy', onCopy, { signal });
    this.hostUpdate();
  }

  hostUpdate(): void {
    if (this.viewer.isConnected) this.#refresher.schedule();
  }

  hostUpdated(): void {
    const signal = this.#onPage?.signal;
    if (signal) this.#store.notes.lookUp(this.#drawn, signal);
    if (signal) this.#budget.afterDrawing(signal);
    for (const view of this.#drawn) this.#deferred.afterDrawing(view, !!this.#query);
  }

  #isOnScreen(view: RecordView): boolean {
    return !this.#onPage?.signal.aborted && this.#drawn.includes(view);
  }

  hostDisconnected(): void {
    this.#onPage?.abort();
    this.#refresher.stop();
  }

  leave(): void {
    this.hostDisconnected();
    this.viewer.removeController(this);
  }

  render(): unknown {
    const context = this.#context();
    const { visit } = this.viewer;
    const { result } = visit;
    const store = this.#store;
    if (!result) return nothing;
    const shown = store.shown(context.expanded);
    this.#drawn = shown.map(({ view }) => view);
    const records = shown.map((each) => this.#recordView(each, context));
    const others = this.#othersView(result, context);
    const chooser = this.#chooserView(context);
    const people = severalChunk.value?.peopleNotices(store.reading, context) ?? [];
    const reviewError = visit.missingReview ?? store.reading.reviewError;
    const tone = reviewError?.code === 'not-opened' ? 'caution' : 'alert';
    const unused: Notice[] = reviewError ? [{ text: explain(reviewError, context.language), tone }] : [];
    const notices = [...people, ...unused, ...inputNotices(visit, context, this.#chunks.hasFailures)];
    const news = this.#actions?.news;
    this.viewer.adopt(recordStyles, sectionStyles, printStyles, ...STYLED_CHUNKS.map(({ value }) => value?.styles));
    return html`${toolbarView(result, this.#refresher.links, this.#toolbarActions(context), context)}
      ${this.#actions?.render(this.records, this.#showsMore, context)} ${preambleView(notices, chooser)}
      <div aria-busy=${context.budget.isExceeded}>${records} ${others}</div>
      <p class=${news ? 'news controls' : 'unseen'} role="status">${news}</p>`;
  }

  #recordView({ records, view, isNarrowed }: Shown, context: ViewContext): unknown {
    const [record] = records;
    const isCombined = view.kind === 'combined';
    if (!record) return nothing;
    // In a combined view, each verdict stays with its own rows.
    const verdicts = isCombined ? [] : this.#store.verdictsOf(record);
    const permits: ViewContext['permits'] = (action, section) => this.#permits(action, section, record);
    const copy: ViewContext['copy'] = (what) => this.#copy(what, isCombined ? undefined : record);
    const own = { ...context, record, view, verdicts, isNarrowed, permits, copy };
    return keyed(isCombined ? `combined ${this.#store.records.indexOf(record)}` : record.fhir, wholeRecordView(own));
  }

  #chooserView(context: ViewContext): TemplateResult | undefined {
    const store = this.#store;
    const { visit, expanded } = this.viewer;
    const canRemove = visit.inputs.length > 1 && context.offers('close');
    if ((store.records.length < 2 && !store.reading.reviewed) || (expanded && !canRemove)) return undefined;
    const remove = (record: HealthRecord): void => {
      const input = visit.inputOf(record);
      if (input) visit.remove(input.id);
    };
    return this.#chunks.use(severalChunk)?.chooserView(
      {
        ...store.reading,
        labels: store.labels(),
        inView: store.readingsInView,
        choose: (record, isAlone) => this.#change(() => store.choose(record, isAlone)),
        remove: canRemove ? remove : undefined,
      },
      context,
    );
  }

  #change(change: () => unknown): void {
    change();
    this.#redraw();
  }

  #permits(action: Action, section?: Section, record = this.records[0]): boolean {
    return this.viewer.announce({ action, record, section: section?.topic });
  }

  #copy(what: string | Section, record?: HealthRecord): void {
    const isPermitted = this.#permits('copy', typeof what === 'string' ? undefined : what, record);
    if (isPermitted) this.#act((actions) => actions.copy(what, record));
  }

  #act(run: (actions: ViewerActions) => unknown): void {
    this.#chunks.use(actionsChunk); // This reports a failure to load.
    actionsChunk.load().then(
      ({ ViewerActions }) => this.#change(() => run((this.#actions ??= new ViewerActions(this.#store)))),
      () => undefined,
    );
  }

  #toolbarActions({ permits }: ViewContext): ToolbarActions {
    const save = (): void => {
      if (permits('export')) this.#act((actions) => actions.save('pdf', this.records));
    };
    return {
      search: (query) => this.#change(() => (this.#query = query)),
      refresh: this.#refresher.refresh,
      save: this.records.length ? save : undefined,
      showsMore: this.#showsMore,
      toggleMore: () => this.#act(() => (this.#showsMore = !this.#showsMore)),
      open: (text) => void this.viewer.open(text),
      close: () => this.viewer.clear(),
    };
  }

  #context(): ViewContext {
    const { language, expanded, compact, settings, findings } = this.viewer;
    const { choices, notes } = this.#store;
    const isForPaper = !!this.#actions?.isForPaper;
    const isPrinting = isForPaper || this.#isPrinting;
    return {
      t: viewWords.in(language),
      language,
      expanded: expanded || isPrinting,
      isForPaper,
      compact,
      query: isPrinting ? '' : this.#query,
      chunks: this.#chunks,
      renderers: settings.renderers,
      findings: findings ? notes.findings : undefined,
      ...this.#budget.forDrawing(isPrinting),
      offers: offeredBy(this.viewer),
      permits: (action, section) => this.#permits(action, section),
      choicesOf: (part) => choices.get(part) ?? {},
      choose: (part, chosen) => this.#change(() => choices.set(part, { ...choices.get(part), ...chosen })),
      copy: (what) => this.#copy(what),
      openAttached: (file) =>
        this.#act(async (actions) => {
          const record = await actions.openAttached(file, this.records[0]);
          if (record) this.#change(() => this.#store.choose(record, true));
        }),
    };
  }

  /** Files that are not records, and access grants. */
  #othersView(result: OpenResult, context: ViewContext): unknown {
    const { files, access } = result;
    const topics = listSetting(this.viewer.sections);
    if ((!access && !files.some(isLooseFile)) || (topics.length && !topics.includes('documents'))) return nothing;
    return this.#chunks
      .use(documentsChunk)
      ?.othersView(result, context, (grant, query) => this.#act((actions) => actions.runQuery(grant, query)));
  }
}
