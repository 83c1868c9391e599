import { randomId } from '../core/link/hosting.js';
import { DamagedValue } from './faults.js';
import { json, type PlainRequest, type Reply } from './http.js';
import { ABANDONED_AFTER, dueKey, encode } from './layout.js';
import { wrongMethod } from './refusal.js';
import type { Settings } from './settings.js';
import type { Store } from './store.js';

/** Answers `/health` by writing a value, reading it back and deleting it. Requests that come meanwhile share the probe. */
export function healthProbe(store: Store, { now }: Settings): (request: PlainRequest) => Promise<Reply> {
  let current: Promise<void> | undefined;

  async function probe(): Promise<void> {
    // Among the purge's notes, so that the purge removes one that a fault leaves behind.
    const key = dueKey({ time: now() + ABANDONED_AFTER, id: `health.${randomId()}` });
    const bytes = encode({});
    await store.put(key, bytes);
    if ((await store.get(key))?.bytes.length !== bytes.length) throw new DamagedValue(key, 'did not read back');
    await store.delete(key);
  }

  return async ({ method }) => {
    if (method !== 'GET' && method !== 'HEAD') throw wrongMethod('GET', 'HEAD');
    await (current ??= probe().finally(() => (current = undefined)));
    return json({ status: 'ok' });
  };
}
