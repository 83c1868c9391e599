import { html, nothing, type ReactiveController, type TemplateResult } from 'lit';
import { isLooseFile } from '../../core/base/media-type.js';
import type { HealthRecord, OpenResult } from '../../core/base/types.js';
import type { RecordView, Section } from '../../core/display/model.js';
import { ChunkLoader } from '../../views/chunk-loader.js';
import { documentsChunk, verdictChunk, type Action, type ViewContext } from '../../views/context.js';
import { toolsChunk, trendChunk } from '../../views/later-chunks.js';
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
import { chooserChunk, RecordStore, type Shown } from './record-store.js';
import type { Refresher } from './refresher.js';
import { RowBudget } from './row-budget.js';
import type { ViewerSources } from './sources.js';
import { linkNotices, offeredBy, toolbarView, type ReadyState, type ToolbarActions } from './toolbar.js';
import type { ShlViewer } from './viewer.js';
import type { ViewerActions } from './viewer-actions.js';

const refresherChunk = lazy(() => import('./refresher.js'));
const actionsChunk = lazy(() => import('./viewer-actions.js'));

const STYLED_CHUNKS = [toolsChunk, documentsChunk, verdictChunk, trendChunk, chooserChunk, actionsChunk];

/** One result on screen, and what the person has done to it. It is dropped whole with that result. */
export class ResultPane implements ReactiveController {
  readonly #redraw = (): void => this.viewer.requestUpdate();
  readonly #chunks = new ChunkLoader(this.#redraw);
  readonly #store: RecordStore;
  readonly #budget: RowBudget;
  readonly #deferred = new DeferredWork(this.#chunks, (view) => this.#isOnScreen(view), this.#redraw);
  #refresher?: Refresher;
  #actions?: ViewerActions;
  #onPage?: AbortController;
  #drawn: RecordView[] = [];
  #query = '';
  #showsMore = false;
  #isPrinting = false;

  /** `previous` is the result that this one adds to, or takes from. */
  constructor(
    private readonly viewer: ShlViewer,
    private readonly sources: ViewerSources,
    private readonly result: OpenResult,
    previous?: ResultPane,
  ) {
    this.#store = new RecordStore(viewer, [...result.records], this.#chunks, result.problems.length > 0);
    this.#budget = new RowBudget(viewer);
    if (previous) this.#store.continueFrom(previous.#store);
  }

  /** The record in view, or those that are shown combined. */
  get records(): HealthRecord[] {
    return this.#store.inView()?.records ?? [];
  }

  /** The result's records, and those that its access grants have fetched. */
  get allRecords(): HealthRecord[] {
    return this.#store.records;
  }

  prepare(): Promise<void> {
    return this.#store.prepare(() => this.render());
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
    const { sole } = this.sources;
    const chunk = sole && this.result.link?.flags.includes('L') ? this.#chunks.use(refresherChunk) : undefined;
    this.#refresher ??= chunk && sole && new chunk.Refresher(sole, this.#redraw);
    if (this.viewer.isConnected) this.#refresher?.follow();
  }

  hostUpdated(): void {
    const signal = this.#onPage?.signal;
    if (signal) void this.#store.followCodes(signal);
    if (signal) this.#budget.follow(signal);
    for (const view of this.#drawn) this.#deferred.follow(view, !!this.#query);
  }

  #isOnScreen(view: RecordView): boolean {
    return this.viewer.result === this.result && this.#drawn.includes(view);
  }

  hostDisconnected(): void {
    this.#onPage?.abort();
    this.#refresher?.stop();
  }

  leave(): void {
    this.hostDisconnected();
    this.viewer.removeController(this);
  }

  render(): TemplateResult {
    const context = this.#context();
    const { state } = this.sources;
    const { result } = this;
    const store = this.#store;
    // While it is being prepared, the session does not have this result yet.
    const ready: ReadyState =
      state.status === 'ready' && state.result === result ? state : { status: 'ready', result, checkedAt: new Date() };
    const shown = context.expanded ? store.all() : [store.inView() ?? []].flat();
    this.#drawn = shown.map(({ view }) => view);
    const records = shown.map((each) => this.#recordView(each, context));
    const others = this.#othersView(context);
    const chooser = this.#chooserView(context);
    const people = chooserChunk.value?.peopleNotices(store.describeAll(), store.people(), context) ?? [];
    const notices = [...people, ...linkNotices(ready, context, this.#chunks.hasFailures)];
    const news = this.#actions?.news;
    this.viewer.adopt(recordStyles, sectionStyles, printStyles, ...STYLED_CHUNKS.map(({ value }) => value?.styles));
    return html`${toolbarView(ready, this.#toolbarActions(ready, context), context)}
      ${this.#actions?.render(this.records, this.#showsMore, context)} ${preambleView(notices, chooser)}
      <div aria-busy=${context.budget.isExceeded}>${records} ${others}</div>
      <p class=${news ? 'news controls' : 'unseen'} role="status">${news}</p>`;
  }

  #recordView({ records, view, isNarrowed }: Shown, context: ViewContext): unknown {
    const [record, another] = records;
    if (!record) return nothing;
    // In a combined view, each verdict stays with its own rows.
    const verdicts = another ? [] : this.#store.verdictsOf(record);
    const permits: ViewContext['permits'] = (action, section) => this.#permits(action, section, record);
    const copy: ViewContext['copy'] = (what) => this.#copy(what, another ? undefined : record);
    const own = { ...context, record, view, verdicts, isNarrowed, permits, copy };
    return keyed(another ? view.kind + records.length : record, wholeRecordView(own));
  }

  #chooserView(context: ViewContext): TemplateResult | undefined {
    const store = this.#store;
    const { records, chosen, isCombined } = store;
    const { group } = this.sources;
    const canRemove = group && group.sessions.length > 1 && context.offers('close');
    if (records.length < 2 || (this.viewer.expanded && !canRemove)) return undefined;
    const remove = (record: HealthRecord): void => {
      const session = group?.sessionOf(record);
      if (session) group?.remove(session);
    };
    return this.#chunks.use(chooserChunk)?.chooserView(
      {
        records,
        views: store.describeAll(),
        labels: store.labels(),
        people: store.people(),
        chosen,
        isCombined,
        choose: (at, combined) => this.#change(() => store.choose(at, combined)),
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
      ({ ViewerActions }) => this.#change(() => run((this.#actions ??= new ViewerActions(this.#store, this.result)))),
      () => undefined,
    );
  }

  #toolbarActions({ refreshing }: ReadyState, { permits }: ViewContext): ToolbarActions {
    const { records } = this;
    const canRefresh = this.#refresher && !this.#refresher.isWaiting && !refreshing;
    const save = (): void => {
      if (permits('export')) this.#act((actions) => actions.save('pdf', records));
    };
    return {
      search: (query) => this.#change(() => (this.#query = query)),
      refresh: canRefresh ? () => void this.sources.sole?.refresh() : undefined,
      save: records.length ? save : undefined,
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
      findings: findings ? notes?.findings : undefined,
      ...this.#budget.forDrawing(isPrinting),
      offers: offeredBy(this.viewer),
      permits: (action, section) => this.#permits(action, section),
      choicesOf: (part) => choices.get(part) ?? {},
      choose: (part, chosen) => this.#change(() => choices.set(part, { ...choices.get(part), ...chosen })),
      copy: (what) => this.#copy(what),
      openAttached: (file) =>
        this.#act(async (actions) => {
          const at = await actions.openAttached(file);
          if (at !== undefined) this.#change(() => this.#store.choose(at, false));
        }),
    };
  }

  /** Files that are not records, and access grants. */
  #othersView(context: ViewContext): unknown {
    const { files, access } = this.result;
    const topics = listSetting(this.viewer.sections);
    if ((!access && !files.some(isLooseFile)) || (topics.length && !topics.includes('documents'))) return nothing;
    return this.#chunks.use(documentsChunk)?.othersView(this.result, context, (grant, query) =>
      this.#act(async (actions) => {
        const isAdded = await actions.runQuery(grant, query, this.#onPage?.signal);
        if (isAdded) this.#change(() => this.#store.choose(this.#store.records.length - 1, false));
      }),
    );
  }
}
