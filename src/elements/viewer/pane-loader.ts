import { loaded } from '../../core/base/problems.js';
import type { OpenResult } from '../../core/base/types.js';
import type { SessionState } from '../../core/session.js';
import { lazy } from '../../views/lazy.js';
import type { FirstLook } from './first-look.js';
import type { ResultPane } from './result-pane.js';
import type { ViewerSources } from './sources.js';
import type { ShlViewer } from './viewer.js';

// A download that takes longer than this is slow enough for a first look to be worth showing.
const PATIENCE_MS = 400;
// Within this time a quick connection has answered, and must not find the page busy.
const QUICK_ANSWER_MS = 100;

const firstLookChunk = lazy(() => import('./first-look.js'));
const paneChunk = lazy(() => import('./result-pane.js'));

/** Should this fail, `paneFor` reports it. */
const preloadPane = (): Promise<unknown> => paneChunk.load().catch(() => undefined);

/** Fetches the code that draws a result. Where the whole record is slow to download or to read, it offers a first look. */
export class PaneLoader {
  firstLook?: FirstLook;
  #patience?: Promise<unknown>;
  #hasResult = false;

  constructor(
    private readonly viewer: ShlViewer,
    private readonly sources: ViewerSources,
  ) {}

  /** Call whenever the state has changed. */
  follow(state: SessionState): void {
    // Should the rest of a record fail to load, what has been shown of it stays above the error.
    if (state.status !== 'error') this.firstLook = undefined;
    if (state.status === 'loading' && !state.progress && !paneChunk.value) this.#preload();
  }

  async paneFor(result: OpenResult, previous?: ResultPane): Promise<ResultPane> {
    const { viewer, sources } = this;
    this.#hasResult = true;
    const [{ ResultPane }, firstLook] = await Promise.all([
      loaded(paneChunk.load()),
      this.#showFirstLook(result),
      viewer.localize.ready,
    ]);
    const pane = new ResultPane(viewer, sources, result, { previous, glanced: firstLook?.reading });
    await pane.prepare();
    return pane;
  }

  /** There is none where the page has a say in what is drawn. */
  get #allowsFirstLook(): boolean {
    const { expanded, compact, sections, findings, settings } = this.viewer;
    return !expanded && !compact && !sections && !findings && !settings.renderers && !this.sources.group;
  }

  /** The views download beside the link's files. */
  #preload(): void {
    const { viewer } = this;
    let isSlow = false;
    this.#patience = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS)).then(() => (isSlow = true));
    if (!this.#allowsFirstLook) void preloadPane();
    firstLookChunk.load().then(
      ({ warmUp }) => {
        // On a slow connection, the rest would take bandwidth from the link's files.
        if (!isSlow) void preloadPane();
        if (!this.#hasResult) warmUp(viewer);
      },
      () => undefined,
    );
    // The first use of `Intl` is slow. This spends it while the page is idle, before `warmUp` has even downloaded.
    setTimeout(() => new Date().toLocaleDateString(viewer.language.tag, { month: 'short' }), QUICK_ANSWER_MS);
  }

  /** Resolves once it has been painted. */
  async #showFirstLook(result: OpenResult): Promise<FirstLook | undefined> {
    const { viewer, sources } = this;
    const { state } = sources;
    if (!this.#allowsFirstLook || state.status !== 'loading') return undefined;
    const [{ FirstLook, isSlowToRead }] = await Promise.all([loaded(firstLookChunk.load()), viewer.localize.ready]);
    await Promise.race([preloadPane(), this.#patience]);
    const firstLook = !paneChunk.value || isSlowToRead(result) ? await FirstLook.at(result, viewer) : undefined;
    if (!firstLook || state !== sources.state) return undefined;
    this.firstLook = firstLook;
    viewer.requestUpdate();
    await firstLook.painted();
    return firstLook;
  }
}
