import type { Lazy } from './lazy.js';

/** Lets a template ask for chunks as it draws, and has it drawn again when they arrive. */
export class ChunkLoader {
  readonly #asked = new Map<Lazy<unknown>, Promise<void>>();
  readonly #failed = new Set<Lazy<unknown>>();

  constructor(private readonly redraw: () => void) {}

  /** The module, or `undefined` while it loads or where it could not be had. */
  use<Module>(chunk: Lazy<Module>): Module | undefined {
    if (!chunk.value && !this.#asked.has(chunk)) {
      const done = chunk.load().catch(() => this.#failed.add(chunk));
      this.#asked.set(chunk, done.then(this.redraw));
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

  /** Runs `draw` until it asks for nothing new. */
  async settle(draw: () => unknown): Promise<void> {
    for (let known = -1; known < this.#asked.size;) {
      known = this.#asked.size;
      draw();
      if (known < this.#asked.size) await Promise.all(this.#asked.values());
    }
  }
}
