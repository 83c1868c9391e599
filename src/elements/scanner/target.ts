import type { Visit } from '../../core/visit/visit.js';
import type { ScanDetail } from '../base/events.js';
import { listSetting } from '../base/settings.js';
import type { ShlScanner } from './scanner.js';

/** As much of a viewer as a scanner needs, so that a page's own element can stand in for one. */
interface ScanTarget {
  open(input: string | Blob[]): unknown;
  add(input: string | Blob[]): unknown;
}

/** The element that a scanner's `for` names. */
export function viewerOf(scanner: ShlScanner): Element | undefined {
  return scanner.for ? findTarget(scanner, scanner.for) : undefined;
}

/** The visit that a scanner gathers into. A page's own element that stands in for a viewer has none. */
export function visitOf(scanner: ShlScanner): Visit | undefined {
  return (viewerOf(scanner) as { visit?: Visit } | undefined)?.visit;
}

/** The element with this id in another's own root, else in each root around it, up to the document. */
export function findTarget(from: Element, id: string): Element | undefined {
  const root = from.getRootNode() as Partial<ShadowRoot>;
  return root.getElementById?.(id) ?? (root.host && findTarget(root.host, id));
}

/** A viewer that was cleared, or that failed, may be given the same code again at once. */
export function isFree(viewer: Element | undefined): boolean {
  const state = viewer?.getAttribute('state');
  return state === 'idle' || state === 'error';
}

/** Waits for a viewer that is on the page but not yet defined. */
export async function giveTo(viewer: Element, input: string | Blob[], isAdded: boolean): Promise<void> {
  if (!('open' in viewer) && viewer.localName.includes('-')) await customElements.whenDefined(viewer.localName);
  const target = viewer as Partial<ScanTarget>;
  if (isAdded && typeof target.add === 'function') await target.add(input);
  else if (typeof target.open === 'function') await target.open(input);
}

/** Tells when a viewer is cleared or given something else, which outdates a message or a file that is being read. */
export function onNewerInput(viewer: Element | undefined, listener: () => void, signal: AbortSignal): void {
  if (!viewer) return;
  const observer = new MutationObserver(() => viewer.getAttribute('state') === 'loading' && listener());
  observer.observe(viewer, { attributeFilter: ['state'] });
  for (const type of ['shl-open', 'shl-clear']) viewer.addEventListener(type, listener, { signal });
  signal.addEventListener('abort', () => observer.disconnect());
}

/** Whether a way in is among a scanner's `modes`. A framework that unbinds them leaves none, which means all. */
export function offers({ modes }: ShlScanner, mode: ScanDetail['source']): boolean {
  return listSetting(modes ?? mode).includes(mode);
}

export const acceptsLicense = ({ accept }: ShlScanner): boolean => listSetting(accept).includes('license');
