import type { CheckinEvent } from './events.js';

/** A page whose save never settles must not be waited for for ever. */
const SAVE_TIMEOUT_MS = 60_000;
/** Where nothing is waited for, an `async` listener that fails at once still gets this long to show it. */
const GRACE_MS = 100;

/** `unseen`: the page gave no save to wait for. `doubtful`: its server answered with a page, which may be a sign-in. */
export type SaveOutcome = 'saved' | 'unseen' | 'doubtful' | 'failed';

/**
 * Hands a check-in or a review to the page, and finds out whether the page saved it. As in a service worker, `waitUntil` may be
 * called while the event is dispatched or while an earlier promise is pending. `failed` may follow another outcome, where
 * the page asks too late to be waited for. Nothing is reported once `signal` aborts.
 */
export function handOver(
  dispatch: (methods: Pick<CheckinEvent, 'waitUntil'>) => void,
  onOutcome: (outcome: SaveOutcome) => void,
  signal: AbortSignal,
): void {
  let [pending, isDispatching, hasFailed, isDoubtful] = [0, true, false, false];
  const watching = new AbortController();
  const fail = (): void => settle('failed');
  let timer = setTimeout(fail, SAVE_TIMEOUT_MS);
  signal.addEventListener('abort', stopWatching, { once: true });

  function stopWatching(): void {
    clearTimeout(timer);
    watching.abort();
  }

  function settle(outcome: SaveOutcome): void {
    stopWatching();
    if (hasFailed || signal.aborted) return;
    hasFailed = outcome === 'failed';
    onOutcome(outcome);
  }

  function waitUntil(save: unknown): void {
    if (!isDispatching && !pending) {
      fail();
      throw new DOMException('Call waitUntil() while handling the event, before any await.', 'InvalidStateError');
    }
    pending++;
    Promise.resolve(save).then((value) => {
      const outcome = value instanceof Response ? outcomeOf(value) : 'saved';
      isDoubtful ||= outcome === 'doubtful';
      if (outcome === 'failed') fail();
      else if (!--pending) settle(isDoubtful ? 'doubtful' : 'saved');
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
  timer = setTimeout(() => settle('unseen'), GRACE_MS);
}

/** `fetch` resolves even where the server has refused, or has sent the request on to its sign-in page. */
function outcomeOf({ ok, status, redirected, headers }: Response): SaveOutcome {
  const isPage = status === 200 && /html/i.test(headers.get('content-type') ?? '');
  if (!ok || (isPage && redirected)) return 'failed';
  return isPage ? 'doubtful' : 'saved';
}
