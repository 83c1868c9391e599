// Time that passes only when a test says so. For tests that run in the browser.
const { setTimeout: realTimeout, clearTimeout: realClear } = globalThis;

// It outlasts each clock, so that time never runs backwards on a page.
let now = 0;

/** Waits in real time, even while the clock is faked. */
export const realDelay = (milliseconds = 0) => new Promise((resolve) => realTimeout(resolve, milliseconds));

/** Takes over `setTimeout` and `performance.now` until `restore`. */
export function fakeClock() {
  const timers = new Map();
  now = Math.max(now, performance.now());
  let lastId = 1e9;
  performance.now = () => now;
  globalThis.setTimeout = (act, delay = 0) => (timers.set(++lastId, { act, at: now + delay }), lastId);
  globalThis.clearTimeout = (id) => timers.delete(id) || realClear(id);
  return {
    async tick(milliseconds) {
      const end = now + milliseconds;
      for (;;) {
        const [due] = [...timers].filter(([, { at }]) => at <= end + 0.01).sort(([, a], [, b]) => a.at - b.at);
        if (!due) break;
        timers.delete(due[0]);
        now = due[1].at;
        due[1].act();
      }
      now = end;
      await realDelay();
    },
    restore() {
      delete performance.now;
      Object.assign(globalThis, { setTimeout: realTimeout, clearTimeout: realClear });
    },
  };
}
