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
