import type { RecordView, Section } from '../core/display/model.js';
import { entriesIn } from '../core/display/sections/groups.js';
import { toolsChunk, trendChunk, type ChunkLoader } from './chunks.js';
import { isLong } from './paging.js';

/** What follows a view onto the screen: its charts, and the preparation of a search. */
export class DeferredWork {
  readonly #seen = new WeakSet<RecordView>();
  #isSearched = false;

  constructor(
    private readonly chunks: ChunkLoader,
    private readonly isOnScreen: (view: RecordView) => boolean,
    private readonly redraw: () => void,
  ) {}

  /** Should a chunk fail, the record is whole without it. */
  afterDrawing(view: RecordView, isSearched: boolean): void {
    this.#isSearched = isSearched;
    const isWanted = (): boolean => this.isOnScreen(view);
    const redrawIf = (isDue: boolean): void => {
      if (isDue) this.redraw();
    };
    if (isSearched) toolsChunk.value?.readNotes(view, isWanted).then(redrawIf, this.redraw);
    if (this.#seen.has(view)) {
      if (isLong(view))
        void toolsChunk.value?.prepareSearch(view, isWanted, () => redrawIf(this.#isSearched)).then(redrawIf);
      return;
    }
    this.#seen.add(view);
    // After the next paint.
    requestAnimationFrame(() => setTimeout(() => this.#begin(view)));
  }

  #begin(view: RecordView): void {
    if (!this.isOnScreen(view)) return;
    if (isLong(view) && this.chunks.use(toolsChunk)) this.redraw();
    if (!trendChunk.value && view.sections.some(hasSeries)) trendChunk.load().then(this.redraw, () => undefined);
  }
}

function hasSeries({ topic, groups }: Section): boolean {
  return topic !== 'immunizations' && entriesIn(groups).some(({ earlier }) => earlier);
}
