// What a scanner with `multiple` has yet to give its viewer: a half-scanned card, or files that it is reading. Either
// may hold an allergy, so it must not go unnoticed.
import type { ShlScanner } from './scanner.js';
import { giveTo, viewerOf } from './target.js';

const pending = new Map<ShlScanner, AbortController>();
const news = new EventTarget();

/** Call whenever that may have changed. Closing the viewer then drops it, so that it never reaches the next patient. */
export function followPending(scanner: ShlScanner, isPending: boolean): void {
  const watch = pending.get(scanner);
  if (!!watch === (isPending && scanner.multiple)) return;
  if (watch) {
    watch.abort();
    pending.delete(scanner);
  } else {
    const controller = new AbortController();
    pending.set(scanner, controller);
    viewerOf(scanner)?.addEventListener('shl-clear', () => scanner.reset(), { signal: controller.signal });
  }
  news.dispatchEvent(new Event('change'));
}

/** The viewer lists the parts as an input that failed. An empty viewer has no record that they would be missing from. */
export function reportDropped(scanner: ShlScanner, parts: string): void {
  const viewer = scanner.multiple ? viewerOf(scanner) : undefined;
  if (viewer?.matches('[state]:not([state=idle])')) void giveTo(viewer, parts, true);
}

export function isPendingFor(viewer: unknown): boolean {
  return !!viewer && [...pending.keys()].some((scanner) => viewerOf(scanner) === viewer);
}

export function onPendingChange(listener: () => void, signal: AbortSignal): void {
  news.addEventListener('change', listener, { signal });
}
