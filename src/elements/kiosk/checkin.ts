import type { CheckinEvent } from '../base/events.js';

/** A page whose save never settles must not hold the kiosk for ever. */
const SAVE_TIMEOUT_MS = 60_000;
/** Where nothing is waited for, an `async` listener that fails at once still gets this long to show it. */
const GRACE_MS = 100;

export interface CheckinOutcome {
  onSaved: () => void;
  /** It may also follow `onSaved`, where the page asks too late to be waited for. */
  onFailed: () => void;
}

/**
 * Hands a check-in to the page, and finds out whether the page saved it. As in a service worker, `waitUntil` may be
 * called while the event is dispatched or while an earlier promise is pending. Nothing is reported once `signal` aborts.
 */
export function handOver(
  dispatch: (methods: Pick<CheckinEvent, 'waitUntil'>) => void,
  outcome: CheckinOutcome,
  signal: AbortSignal,
): void {
  let [pending, isDispatching, hasFailed] = [0, true, false];
  const watching = new AbortController();
  let timer = setTimeout(fail, SAVE_TIMEOUT_MS);
  signal.addEventListener('abort', stopWatching, { once: true });

  function stopWatching(): void {
    clearTimeout(timer);
    watching.abort();
  }

  function fail(): void {
    stopWatching();
    if (hasFailed || signal.aborted) return;
    hasFailed = true;
    outcome.onFailed();
  }

  function succeed(): void {
    stopWatching();
    if (!hasFailed && !signal.aborted) outcome.onSaved();
  }

  function waitUntil(save: unknown): void {
    if (!isDispatching && !pending) {
      fail();
      throw new DOMException('Call waitUntil() while handling shl-checkin, before any await.', 'InvalidStateError');
    }
    pending++;
    Promise.resolve(save).then((value) => {
      if (value instanceof Response && !isSaved(value)) fail();
      else if (!--pending) succeed();
    }, fail);
  }

  // What a listener throws does not reach `dispatchEvent`'s caller. It is reported to the window, at once.
  addEventListener('error', fail);
  dispatch({ waitUntil });
  removeEventListener('error', fail);
  isDispatching = false;
  if (pending || watching.signal.aborted) return;
  addEventListener('unhandledrejection', fail, { signal: watching.signal });
  clearTimeout(timer);
  timer = setTimeout(succeed, GRACE_MS);
}

/** `fetch` resolves even where the server has refused, or has sent the request on to its sign-in page. */
function isSaved({ ok, redirected, headers }: Response): boolean {
  return ok && !(redirected && /html/i.test(headers.get('content-type') ?? ''));
}
