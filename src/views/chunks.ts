import { lazy, type Lazy } from './lazy.js';

/** Search, sorting and details: what only follows a person's action. */
export const toolsChunk = lazy(() => import('./tools.js'));
/** Charts, which follow the text onto the screen. */
export const trendChunk = lazy(() => import('./trend.js'));
/** Documents, insurance cards and claims. */
export const documentsChunk = lazy(() => import('./documents/index.js'));
/** What is known of a card's signature, or of the app that made a record. */
export const verdictChunk = lazy(() => import('./verdict.js'));

/** Lets a template ask for chunks as it draws, and has it drawn again when they arrive. */
export class ChunkLoader {
  readonly #asked = new Set<Lazy<unknown>>();
  readonly #failed = new Set<Lazy<unknown>>();

  constructor(private readonly redraw: () => void) {}

  /** The module, or `undefined` while it loads or where it could not be had. */
  use<Module>(chunk: Lazy<Module>): Module | undefined {
    if (!chunk.value && !this.#asked.has(chunk)) {
      this.#asked.add(chunk);
      void chunk
        .load()
        .catch(() => this.#failed.add(chunk))
        .then(this.redraw);
    }
    return chunk.value;
  }

  /** The same, for what may follow the record's text onto the screen. */
  useLater<Module>(chunk: Lazy<Module>): Module | undefined {
    if (!chunk.value) setTimeout(() => this.use(chunk));
    return chunk.value;
  }

  get hasFailures(): boolean {
    return this.#failed.size > 0;
  }
}
