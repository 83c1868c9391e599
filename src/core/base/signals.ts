import { builtIn, isNode } from './node.js';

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
