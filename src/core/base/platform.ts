import { builtIn, isNode } from './node.js';

/** The host name of the page or worker that we run in, if any. */
export function pageHost(): string | undefined {
  return (globalThis as { location?: { hostname: string } }).location?.hostname;
}

/** A controller that also aborts when `outer` does. Abort it when the work is over, so that `outer` lets go of it. */
export function controllerUnder(outer?: AbortSignal): AbortController {
  const controller = new AbortController();
  const abort = (): void => controller.abort(outer?.reason);
  if (isNode) [outer, controller.signal].forEach(allowManyListeners);
  outer?.addEventListener('abort', abort);
  controller.signal.addEventListener('abort', () => outer?.removeEventListener('abort', abort));
  if (outer?.aborted) abort();
  return controller;
}

/** Node warns of a leak at the eleventh, and each file that is under way listens. */
function allowManyListeners(signal?: AbortSignal): void {
  try {
    if (signal) builtIn('node:events').setMaxListeners(0, signal);
  } catch {
    // The signal is a simulated DOM's, which has no such limit.
  }
}

const SLICE_MS = 12;

/** Gives a pause to await between the steps of long work. It lets the page answer once a slice of time is used up. */
export function slicer(): () => Promise<void> | undefined {
  let pauseAt = performance.now() + SLICE_MS;
  return () => {
    if (performance.now() < pauseAt) return undefined;
    return nextTask().then(() => void (pauseAt = performance.now() + SLICE_MS));
  };
}

/** Only a page that is showing has input to make way for. A hidden one would also fire just one timer a second. */
function nextTask(): Promise<unknown> {
  const { document } = globalThis as { document?: { hidden: boolean } };
  return document?.hidden === false ? new Promise((resolve) => setTimeout(resolve)) : Promise.resolve();
}
