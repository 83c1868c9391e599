import { entriesIn } from '../../core/display/groups.js';
import type { RecordView, Section } from '../../core/display/model.js';
import { toolsChunk, trendChunk } from '../../views/context.js';
import type { ChunkLoader } from '../../views/lazy.js';
import { isLong } from '../../views/paging.js';

/** What follows a view onto the screen: its charts, and the preparation of a search. */
export class Groundwork {
  readonly #seen = new WeakSet<RecordView>();

  constructor(
    private readonly chunks: ChunkLoader,
    private readonly isOnScreen: (view: RecordView) => boolean,
    private readonly redraw: () => void,
  ) {}

  /** Call after each drawing. */
  follow(view: RecordView): void {
    const tools = isLong(view) ? this.chunks.useLater(toolsChunk) : undefined;
    void tools?.prepareSearch(view, () => this.isOnScreen(view)).then((isDone) => isDone && this.redraw());
    if (this.#seen.has(view)) return;
    this.#seen.add(view);
    // After the next paint. Should the chunk fail, the record is whole without it.
    requestAnimationFrame(() => setTimeout(() => void this.#addCharts(view).catch(() => undefined)));
  }

  async #addCharts({ sections }: RecordView): Promise<void> {
    if (!sections.some(mayHaveTrend)) return;
    sections.forEach((await trendChunk.load()).addTrends);
    this.redraw();
  }
}

function mayHaveTrend({ count, groups }: Section): boolean {
  return count > 1 && entriesIn(groups).some(({ resource }) => resource?.resourceType === 'Observation');
}
