import type { OpenResult } from '../../core/base/types.js';
import { findTarget } from '../scanner/target.js';
import { isPendingFor, onPendingChange } from '../scanner/pending.js';
import { onAdded } from '../viewer/added-records.js';
import type { ShlViewer } from '../viewer/viewer.js';
import type { ShlAutofill } from './autofill.js';

/** The viewer that `for` names. It has none of its properties until it is defined. */
export function viewerOf(host: ShlAutofill): Partial<ShlViewer> | undefined {
  return host.for ? findTarget(host, host.for) : undefined;
}

export function resultOf(host: ShlAutofill): OpenResult | undefined {
  return viewerOf(host)?.result;
}

/** Whether a further input is on its way to the viewer. */
export function isAwaiting(host: ShlAutofill): boolean {
  const viewer = viewerOf(host);
  return !!viewer?.adding || isPendingFor(viewer);
}

/** Calls `listener` whenever the viewer may hold something else, also where it comes, goes or is defined later. */
export function watchViewer(host: ShlAutofill, listener: () => void, signal: AbortSignal): void {
  const observer = new MutationObserver(listener);
  for (let at: Element | undefined = host; at; at = (at.getRootNode() as Partial<ShadowRoot>).host) {
    const root = at.getRootNode();
    observer.observe(root, { subtree: true, childList: true, attributeFilter: ['id', 'state', 'adding'] });
    // On the way down, so that the page's own listeners find the form up to date, and cannot stop the news.
    for (const type of ['shl-open', 'shl-clear']) root.addEventListener(type, listener, { capture: true, signal });
  }
  onAdded(listener, signal);
  onPendingChange(listener, signal);
  signal.addEventListener('abort', () => observer.disconnect());
}
