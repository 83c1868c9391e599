import { html, nothing, type ReactiveController, type TemplateResult } from 'lit';
import { isLooseFile } from '../../core/base/media-type.js';
import type { HealthRecord, OpenResult } from '../../core/base/types.js';
import type { Session } from '../../core/session.js';
import { paperworkChunk, toolsChunk, trendChunk, verdictChunk, type ViewContext } from '../../views/context.js';
import { keyed } from '../../views/keyed.js';
import { ChunkLoader, lazy } from '../../views/lazy.js';
import { noticeList } from '../../views/parts.js';
import { recordView } from '../../views/record.js';
import { recordStyles } from '../../views/record.styles.js';
import { viewWords } from '../../views/words.js';
import { Groundwork } from './groundwork.js';
import type { Refresher } from './refresher.js';
import { layOutUnseen, REHEARSAL } from './rehearsal.js';
import { Shelf } from './shelf.js';
import { linkNotices, toolbarView, type ReadyState, type ToolbarActions } from './toolbar.js';
import type { ShlViewer } from './viewer.js';
import type { Errands } from './viewer-actions.js';

// Where this much has arrived before the views, there is no wait to fill.
const FAST_NETWORK_BYTES = 300_000;

const chooserChunk = lazy(() => import('./chooser.js'));
const refresherChunk = lazy(() => import('./refresher.js'));
const errandsChunk = lazy(() => import('./viewer-actions.js'));

const STYLED_CHUNKS = [toolsChunk, paperworkChunk, verdictChunk, trendChunk, chooserChunk, errandsChunk];

/** A first drawing is largely setting up templates and fonts. This has that done while a link trickles in. */
export function rehearse(viewer: ShlViewer, session: Session): void {
  const { state } = session;
  if (state.status === 'loading' && (state.progress?.bytes ?? 0) > FAST_NETWORK_BYTES) return;
  layOutUnseen(new ResultPane(viewer, session, REHEARSAL).render(), viewer);
}

/** One result on screen, and what the person has done to it. It is dropped whole with that result. */
export class ResultPane implements ReactiveController {
  readonly #redraw = (): void => this.viewer.requestUpdate();
  readonly #chunks = new ChunkLoader(this.#redraw);
  readonly #shelf: Shelf;
  #refresher?: Refresher;
  #errands?: Errands;
  #onPage?: AbortController;
  readonly #groundwork = new Groundwork(
    this.#chunks,
    (view) => this.viewer.result === this.result && this.#shelf.describeAll().includes(view),
    this.#redraw,
  );
  #chosen = 0;
  #query = '';
  #showsMore = false;
  #isPrinting = false;

  constructor(
    private readonly viewer: ShlViewer,
    private readonly session: Session,
    private readonly result: OpenResult,
  ) {
    this.#shelf = new Shelf(viewer, [...result.records], this.#chunks);
  }

  /** The record in view. */
  get record(): HealthRecord | undefined {
    return this.#shelf.records[this.#chosen];
  }

  prepare(): Promise<void> {
    return this.#shelf.prepare(() => this.render());
  }

  hostConnected(): void {
    const { signal } = (this.#onPage = new AbortController());
    const onPrint = ({ type }: Event): void => {
      this.#isPrinting = type === 'beforeprint';
      this.viewer.updateNow();
    };
    // Someone who reaches for the viewer is about to need these, and a copy must not wait for a download.
    const onReach = (): void => void (this.#chunks.use(toolsChunk), this.#chunks.use(errandsChunk));
    for (const type of ['beforeprint', 'afterprint']) addEventListener(type, onPrint, { signal });
    for (const type of ['pointerdown', 'focusin']) this.viewer.addEventListener(type, onReach, { signal });
    this.hostUpdate();
  }

  hostUpdate(): void {
    const chunk = this.result.link?.flags.includes('L') ? this.#chunks.use(refresherChunk) : undefined;
    this.#refresher ??= chunk && new chunk.Refresher(this.session, this.#redraw);
    if (this.viewer.isConnected) this.#refresher?.follow();
  }

  hostUpdated(): void {
    const signal = this.#onPage?.signal;
    if (signal) void this.#shelf.followCodes(signal);
    for (const view of this.#shelf.describeAll()) this.#groundwork.follow(view);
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
    const { state } = this.session;
    const { result } = this;
    // While it is being prepared, the session does not have this result yet.
    const ready: ReadyState =
      state.status === 'ready' && state.result === result ? state : { status: 'ready', result, checkedAt: new Date() };
    const views = this.#shelf.describeAll();
    const verdicts = this.#shelf.records.map((record) => this.#shelf.verdictsOf(record));
    const several = views.length > 1 ? this.#chunks.use(chooserChunk) : undefined;
    const hasChooser = several && !context.expanded;
    const records = this.#shelf.records.map((record, at) => {
      const view = (!hasChooser || at === this.#chosen) && views[at];
      const copy: ViewContext['copy'] = (what) => this.#errand((errands) => errands.copy(what, record));
      return view
        ? keyed(record, recordView({ ...context, record, view, verdicts: verdicts[at] ?? [], copy }))
        : nothing;
    });
    const others = this.#othersView(context);
    const notices = [...(several?.peopleNotices(views, context) ?? []), ...linkNotices(ready, context)];
    const labels = verdicts.map(([first]) => first?.label);
    const choose = (at: number): void => this.#change(() => (this.#chosen = at));
    const chooser = hasChooser ? several.chooserView(views, labels, this.#chosen, choose, context) : undefined;
    const news = this.#errands?.news;
    this.viewer.adopt(recordStyles, ...STYLED_CHUNKS.map(({ value }) => value?.styles));
    return html`${toolbarView(ready, this.#actions(ready), context)}
      ${this.#errands?.render(this.record, this.#showsMore)}
      <div class=${notices.length || chooser ? 'stack' : ''}>
        <div class="notices" role="alert">${noticeList(notices)}</div>
        ${chooser}
      </div>
      ${records} ${others}
      <p class=${news ? 'news controls' : 'unseen'} role="status">${news}</p>`;
  }

  #change(change: () => unknown): void {
    change();
    this.#redraw();
  }

  #errand(run: (errands: Errands) => unknown): void {
    this.#chunks.use(errandsChunk); // This reports a failure to load.
    errandsChunk.load().then(
      ({ Errands }) => this.#change(() => run((this.#errands ??= new Errands(this.#shelf, this.result)))),
      () => undefined,
    );
  }

  #actions({ refreshing }: ReadyState): ToolbarActions {
    const { record } = this;
    return {
      search: (query) => this.#change(() => (this.#query = query)),
      refresh: (this.#refresher?.isWaiting ?? true) || refreshing ? undefined : () => void this.session.refresh(),
      save: record && (() => this.#errand((errands) => errands.save('pdf', record))),
      showsMore: this.#showsMore,
      toggleMore: () => this.#errand(() => (this.#showsMore = !this.#showsMore)),
      open: (text) => void this.viewer.open(text),
      close: () => this.viewer.clear(),
    };
  }

  #context(): ViewContext {
    const { language, expanded, settings, findings } = this.viewer;
    const { choices, notes } = this.#shelf;
    return {
      t: viewWords.in(language),
      language,
      expanded: expanded || this.#isPrinting,
      query: this.#isPrinting ? '' : this.#query,
      chunks: this.#chunks,
      renderers: this.result === REHEARSAL ? undefined : settings.renderers,
      findings: findings ? notes?.findings : undefined,
      choicesOf: (part) => choices.get(part) ?? {},
      choose: (part, chosen) => this.#change(() => choices.set(part, { ...choices.get(part), ...chosen })),
      copy: (what) => this.#errand((errands) => errands.copy(what)),
      openAttached: (file) =>
        this.#errand(async (errands) => {
          const at = await errands.openAttached(file);
          if (at !== undefined) this.#change(() => (this.#chosen = at));
        }),
    };
  }

  /** Files that are not records, and access grants. */
  #othersView(context: ViewContext): unknown {
    const { files, access } = this.result;
    if (!access && !files.some(isLooseFile)) return nothing;
    return this.#chunks.use(paperworkChunk)?.othersView(this.result, context, (grant, query) =>
      this.#errand(async (errands) => {
        const isAdded = await errands.runQuery(grant, query, this.#onPage?.signal);
        if (isAdded) this.#change(() => (this.#chosen = this.#shelf.records.length - 1));
      }),
    );
  }
}
