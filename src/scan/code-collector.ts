import { ShlError } from '../core/base/error.js';
import { ChunkCollector, parseChunks, type ChunkProgress } from '../core/card/numeric.js';
import { isNumericCard } from './health-text.js';

export interface Collected {
  /** The links, cards and records that are ready to open. A chunked card is its chunks, one to a line. */
  whole: string[];
  /** The chunks that were held and had to go, because one came that is not of their card. */
  dropped: string[];
}

/** Passes on whole codes, and keeps the chunks of a card until it is whole. */
export class CodeCollector {
  /** Set while a card lacks chunks. */
  progress?: ChunkProgress;
  readonly #chunks = new ChunkCollector();
  #lines: string[] = [];

  /** The chunks of the card that is not yet whole. */
  get held(): string[] {
    return this.#lines.filter(Boolean);
  }

  add(texts: readonly string[]): Collected {
    const whole = new Set<string>();
    const dropped: string[] = [];
    for (const text of texts) {
      const index = chunkIndex(text);
      if (!index) {
        whole.add(text);
        continue;
      }
      const before = this.progress;
      const isKnown = this.#lines[index - 1] === text.trim();
      this.progress = this.#chunks.add(text);
      if (before && !isKnown && this.progress.received <= before.received) {
        dropped.push(...this.held);
        this.#lines = [];
      }
      this.#lines[index - 1] = text.trim();
      if (this.progress.missing.length) continue;
      whole.add(this.#lines.join('\n'));
      this.clear();
    }
    return { whole: [...whole], dropped };
  }

  clear(): void {
    this.#chunks.clear();
    this.#lines = [];
    this.progress = undefined;
  }
}

/** Whether a text starts as one chunk of several does, sound or not. */
export function isChunked(text: string): boolean {
  return /^\s*shc:\/\d+\/(?!1\/)\d+\//i.test(text);
}

/**
 * Whether chunks make one card. Nothing in a chunk says which card it is from, or that it was read to its end, so
 * only decoding them together can tell.
 */
export async function chunksFit(text: string): Promise<boolean> {
  try {
    const chunks = parseChunks(text).sort((a, b) => a.index - b.index);
    const { decodeToken } = await import('../core/card/decode.js');
    await decodeToken(chunks.map(({ piece }) => piece).join(''), {});
    return true;
  } catch (error) {
    // Any other failure is no evidence against the chunks, and whoever opens them will report it.
    return !(error instanceof ShlError && error.code === 'invalid-content');
  }
}

/** Nothing unless the text is one sound chunk of several. */
function chunkIndex(text: string): number | undefined {
  try {
    const [chunk, ...others] = isNumericCard(text) ? parseChunks(text) : [];
    return chunk && chunk.total > 1 && !others.length ? chunk.index : undefined;
  } catch {
    return undefined;
  }
}
