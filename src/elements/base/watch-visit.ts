import type { ReactiveElement } from 'lit';
import type { OpenResult } from '../../core/base/types.js';
import type { Visit } from '../../core/visit/visit.js';
import type { IdleWatch } from '../viewer/idle-watch.js';
import type { Settings } from './settings.js';

/** A viewer or a kiosk. It has none of these properties until it is defined. */
export interface VisitHolder extends Element {
  readonly visit?: Visit;
  /** The visit's result, while the element is showing it. */
  readonly result?: OpenResult;
  readonly settings?: Settings;
  readonly idleWatch?: IdleWatch;
}

/**
 * Calls `listener` whenever the visit of the element that `find` gives has changed, also where that element comes, goes
 * or is defined later.
 */
export function watchVisit(
  host: ReactiveElement,
  find: () => VisitHolder | undefined,
  listener: () => void,
  signal: AbortSignal,
): void {
  let watched:
    { holder?: VisitHolder; visit?: Visit; state?: string | null; subscription: AbortController } | undefined;
  const look = (): void => {
    const holder = find();
    const [visit, state] = [holder?.visit, holder?.getAttribute('state')];
    if (watched && holder === watched.holder && visit === watched.visit && state === watched.state) return;
    watched?.subscription.abort();
    watched = { holder, visit, state, subscription: new AbortController() };
    visit?.subscribe(listener, watched.subscription.signal);
    listener();
  };
  const observer = new MutationObserver(look);
  const options = { subtree: true, childList: true, attributeFilter: ['id', 'state'] };
  if (host.shadowRoot) observer.observe(host.shadowRoot, options);
  for (let at: Element | undefined = host; at; at = (at.getRootNode() as Partial<ShadowRoot>).host) {
    observer.observe(at.getRootNode(), options);
  }
  // `for` may also be set as a property.
  const controller = { hostUpdated: look };
  host.addController(controller);
  signal.addEventListener('abort', () => {
    observer.disconnect();
    watched?.subscription.abort();
    host.removeController(controller);
  });
  look();
}
