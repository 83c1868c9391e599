import { ChunkCollector, parseChunks, type ChunkProgress } from '../core/card/numeric.js';
import { isNumericCard, isHealthText } from './health-text.js';

export interface Collected {
  /** The links, cards and records that are ready to open. A chunked card is its chunks, one to a line. */
  whole: string[];
  /** Whether any of the texts was of another kind. */
  hasForeign: boolean;
}

/** Sorts what is scanned, and keeps the chunks of a card until it is whole. */
export class Collection {
  /** Set while a card lacks chunks. */
  progress?: ChunkProgress;
  readonly #collector = new ChunkCollector();
  #lines: string[] = [];

  add(texts: readonly string[]): Collected {
    const ours = texts.filter(isHealthText);
    return { whole: this.addOurs(ours), hasForeign: ours.length < texts.length };
  }

  /** The same for texts that are known to be of our kinds. Gives those that are ready to open. */
  addOurs(texts: readonly string[]): string[] {
    return [...new Set(texts.flatMap((text) => this.#add(text) ?? []))];
  }

  clear(): void {
    this.#collector.clear();
    this.#lines = [];
    this.progress = undefined;
  }

  #add(text: string): string | undefined {
    const index = chunkIndex(text);
    if (!index) return text;
    this.#lines[index - 1] = text.trim();
    this.progress = this.#collector.add(text);
    if (this.progress.missing.length) return undefined;
    const whole = this.#lines.slice(0, this.progress.total).join('\n');
    this.clear();
    return whole;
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
