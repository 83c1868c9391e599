import type { ViewContext } from '../../views/context.js';
import type { ShlViewer } from './viewer.js';

// Any likely record fits in the first drawing.
const FIRST_ROWS = 1500;
const FURTHER_ROWS = 250;

/** Has a very long expanded record drawn a part at a time, so that the page keeps answering. */
export class RowBudget {
  #rows = FIRST_ROWS;
  #revision = 0;
  #isAddingRows = false;
  #isWaiting = false;
  #latest?: ViewContext['budget'];

  constructor(private readonly viewer: ShlViewer) {}

  /** Paper cannot wait for later parts. */
  forDrawing(isPrinting: boolean): Pick<ViewContext, 'budget' | 'revision'> {
    if (!this.#isAddingRows) this.#revision++;
    this.#latest = { rows: isPrinting ? Infinity : this.#rows, isExceeded: false };
    return { budget: this.#latest, revision: this.#revision };
  }

  afterDrawing(signal: AbortSignal): void {
    if (!this.#latest?.isExceeded || this.#isWaiting) return;
    this.#isWaiting = true;
    setTimeout(() => {
      this.#isWaiting = false;
      if (signal.aborted) return;
      this.#rows += FURTHER_ROWS;
      this.#isAddingRows = !this.viewer.isUpdatePending;
      this.viewer.updateNow();
      this.#isAddingRows = false;
    });
  }
}
