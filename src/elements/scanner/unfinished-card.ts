// A card that is half scanned for a viewer with several records. It may hold an allergy, so it must not go unnoticed.
import type { ShlScanner } from './scanner.js';
import { giveTo, viewerOf } from './target.js';

const awaiting = new Map<ShlScanner, AbortController>();
const news = new EventTarget();

/** Call whenever a scanner's parts may have changed. Closing its viewer then drops them, for the next patient. */
export function followParts(scanner: ShlScanner, hasParts: boolean): void {
  const watch = awaiting.get(scanner);
  if (!!watch === (hasParts && scanner.multiple)) return;
  if (watch) {
    watch.abort();
    awaiting.delete(scanner);
  } else {
    const controller = new AbortController();
    awaiting.set(scanner, controller);
    viewerOf(scanner)?.addEventListener('shl-clear', () => scanner.reset(), { signal: controller.signal });
  }
  news.dispatchEvent(new Event('change'));
}

/** The viewer lists the parts as an input that failed. An empty viewer has no record that they would be missing from. */
export function reportDropped(scanner: ShlScanner, parts: string): void {
  const viewer = scanner.multiple ? viewerOf(scanner) : undefined;
  if (viewer?.matches('[state]:not([state=idle])')) void giveTo(viewer, parts, true);
}

export function awaitsParts(viewer: unknown): boolean {
  return !!viewer && [...awaiting.keys()].some((scanner) => viewerOf(scanner) === viewer);
}

export function onPartsChange(listener: () => void, signal: AbortSignal): void {
  news.addEventListener('change', listener, { signal });
}
