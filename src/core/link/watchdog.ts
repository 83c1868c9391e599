interface Watchdog {
  signal: AbortSignal;
  /** Rejects on abort, for a `fetch` or a name lookup that ignores the signal. */
  barked: Promise<never>;
  feed(): void;
  abort(): void;
  stop(): void;
}

/** Aborts when the caller does, or when it is not fed for `delay` milliseconds. */
export function watchdog(delay: number, reason: () => Error, outer?: AbortSignal): Watchdog {
  const controller = new AbortController();
  const { signal } = controller;
  const abort = (): void => controller.abort(outer?.reason);
  const barked = new Promise<never>((_, reject) =>
    signal.addEventListener('abort', () => reject(signal.reason as Error)),
  );
  let timer: ReturnType<typeof setTimeout> | undefined;
  const feed = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => controller.abort(reason()), Math.min(delay, 2 ** 31 - 1));
  };
  const stop = (): void => {
    clearTimeout(timer);
    outer?.removeEventListener('abort', abort);
  };
  outer?.addEventListener('abort', abort);
  feed();
  return { signal, barked, feed, abort, stop };
}
