// A browser does not wait for drawing when it prints, so the viewer's own Print draws everything first.
import { documentsChunk } from '../../views/context.js';
import type { ShlViewer } from './viewer.js';

const POLL_MS = 100;

/** Resolves once no file of a viewer that is drawn for paper is still to come. `onProgress` gets the pages drawn so far. */
export async function whenPrintable(
  viewer: ShlViewer,
  signal: AbortSignal,
  onProgress: (pages: { done: number; total: number }) => void,
): Promise<void> {
  const all = (selector: string): Element[] => [...(viewer.shadowRoot?.querySelectorAll(selector) ?? [])];
  const isLoading = (image: Element): boolean => image instanceof HTMLImageElement && !image.complete;
  if (!documentsChunk.value) await documentsChunk.load().catch(() => undefined);
  viewer.requestUpdate();
  await viewer.updateComplete;
  while (all('.attachment [aria-busy=true]').length || all('.attachment img').some(isLoading)) {
    onProgress({ done: all('.sheet canvas').length, total: all('.sheet').length });
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    signal.throwIfAborted();
  }
  signal.throwIfAborted();
}
