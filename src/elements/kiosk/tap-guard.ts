/** The second tap of a double tap comes within this many milliseconds, and nobody reads a screen in less. */
const GUARD_MS = 500;

/** Makes a new screen ignore taps for a moment, since they were aimed at the one before. */
export class TapGuard {
  #shownAt = -Infinity;

  constructor(element: HTMLElement) {
    element.addEventListener('click', (event) => this.#onClick(event), { capture: true });
  }

  noteNewScreen(): void {
    this.#shownAt = performance.now();
  }

  #onClick(event: MouseEvent): void {
    // A click from the keyboard or a script has no count. The keyboard is safe: a new screen focuses its heading.
    if (!event.detail || event.timeStamp - this.#shownAt >= GUARD_MS) return;
    event.preventDefault();
    event.stopPropagation();
  }
}
