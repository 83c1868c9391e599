import { css } from 'lit';
import { documentsChunk } from '../../views/chunks.js';
import type { ShlViewer } from './viewer.js';

const MARK = 'data-shl-print';

/** Hides what is beside the printed element, and undoes whatever its ancestors do to clip, pin or colour it. */
const isolation = css`
  @media print {
    [data-shl-print='around'] > :not([data-shl-print]),
    :host([data-shl-print='around']) > :not([data-shl-print]),
    [data-shl-print]::before,
    [data-shl-print]::after,
    [data-shl-print]::backdrop {
      display: none !important;
    }
    [data-shl-print='around'] {
      all: initial !important;
      display: block !important;
      /* For text that is in no element of its own. */
      visibility: hidden !important;
      line-height: 0 !important;
    }
    [data-shl-print='alone'] {
      all: initial !important;
      display: block !important;
    }
  }
`;

/**
 * Prints an element without the page around it, and aborts `printing` when that is over. The page is changed only
 * between `beforeprint` and then.
 */
export function printAlone(element: Element, printing: AbortController): void {
  const { signal } = printing;
  addEventListener('beforeprint', () => isolate(element, signal), { signal, once: true });
  // `print` returns early on phones, and may be ignored. Then a person's next touch or key shows that it is over.
  for (const type of ['afterprint', 'pointerdown', 'keydown']) {
    addEventListener(type, () => printing.abort(), { signal, capture: true });
  }
  print();
}

/** A constructed sheet needs no leave from a content security policy. */
function isolate(element: Element, until: AbortSignal): void {
  const sheet = isolation.styleSheet;
  if (!sheet || !element.isConnected) return;
  const path: Element[] = [];
  for (let at: Element | undefined = element; at; at = drawnIn(at)) path.push(at);
  const roots = new Set(path.map((each) => each.getRootNode() as Document | ShadowRoot));

  for (const each of path) each.setAttribute(MARK, each === element ? 'alone' : 'around');
  for (const root of roots) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
  until.addEventListener('abort', () => {
    for (const each of path) each.removeAttribute(MARK);
    for (const root of roots) root.adoptedStyleSheets = root.adoptedStyleSheets.filter((each) => each !== sheet);
  });
}

/** The parent in the flat tree, through slots and shadow roots. */
function drawnIn({ assignedSlot, parentElement, parentNode }: Element): Element | undefined {
  return assignedSlot ?? parentElement ?? (parentNode instanceof ShadowRoot ? parentNode.host : undefined);
}

const POLL_MS = 100;

/** A browser does not wait for drawing when it prints, so this waits for every file. False where that was cancelled. */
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
