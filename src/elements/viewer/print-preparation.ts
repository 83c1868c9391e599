// A browser does not wait for drawing when it prints, so the viewer's own Print draws everything first.
import { documentsChunk } from '../../views/context.js';
import type { ShlViewer } from './viewer.js';

const POLL_MS = 100;

/** Waits until every file of a viewer that is drawn for paper is there. Resolves to false if that was cancelled. */
export async function whenPrintable(
  viewer: ShlViewer,
  signal: AbortSignal,
  onProgress: (pages: { done: number; total: number }) => void,
): Promise<boolean> {
  const all = (selector: string): Element[] => [...(viewer.shadowRoot?.querySelectorAll(selector) ?? [])];
  const isLoading = (image: Element): boolean => image instanceof HTMLImageElement && !image.complete;
  if (!documentsChunk.value) await documentsChunk.load().catch(() => undefined);
  viewer.requestUpdate();
  await viewer.updateComplete;
  const isBusy = (): boolean =>
    all('.attachment [aria-busy=true]').length > 0 || all('.attachment img').some(isLoading);
  while (!signal.aborted && viewer.isConnected && isBusy()) {
    onProgress({ done: all('.sheet canvas').length, total: all('.sheet').length });
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
  return !signal.aborted;
}
