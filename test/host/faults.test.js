import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import { directoryStore, memoryStore } from 'shl-elements/host';
import { scratchFolder } from '../support/cli.js';
import { BASE, keysIn, tally, testHost, times } from '../support/host.js';
import { containsDamage, survivesEachFault } from '../support/store-faults.js';

const HOUR = 3_600_000;
const quiet = { onError: () => undefined };
const down = () => Promise.reject(new Error('disk full'));

// The other stores, and calls that hang, go through the same in faults.slow.test.js.
test('the memory store under faults', (t) => survivesEachFault(t, memoryStore));
test('the memory store with damage', (t) => containsDamage(t, memoryStore));
test('the directory store with damage', (t) => containsDamage(t, () => directoryStore(scratchFolder())));

test('an access is given back once the store is up again, though its refund failed too', async (t) => {
  const { share, ask, store } = testHost(quiet);
  const { url } = await share({ maxAccesses: 1 });
  const put = store.put;
  t.mock.method(store, 'put', (key, bytes) => {
    if (!key.startsWith('audit/')) return put(key, bytes);
    t.mock.method(store, 'swap', down);
    return down();
  });
  assert.equal((await ask(url)).status, 503);
  t.mock.restoreAll();
  assert.deepEqual([(await ask(url)).status, (await ask(url)).status], [200, 404]);
});

test('a count that lands after its timeout does not use the link up', async (t) => {
  const { share, ask, store } = testHost({ ...quiet, storeTimeout: 0.01 });
  const { url } = await share({ maxAccesses: 1 });
  const late = t.mock.method(store, 'swap', () => new Promise(() => undefined), { times: 1 }).mock;
  assert.equal((await ask(url)).status, 503);
  assert.equal(await store.swap(...late.calls[0].arguments), false);
  assert.equal((await ask(url)).status, 200);
});

test('while nothing can be counted, a right guess cannot be told from a wrong one, even afterwards', async (t) => {
  const { share, ask, store } = testHost(quiet);
  const links = await times(2, () => share({ passcode: 'heron', maxAccesses: 1 }));
  t.mock.method(store, 'swap', down);
  const answers = async ({ url }, passcode) => [(await ask(url, { passcode })).status, (await ask(url)).status];
  assert.deepEqual(await answers(links[0], 'heron'), await answers(links[1], 'egret'));
});

test('a hook that refuses an access does not use the link up', async () => {
  let isDown = true;
  const { share, ask } = testHost({ ...quiet, onAccess: () => (isDown ? down() : undefined) });
  const { url } = await share({ maxAccesses: 1 });
  assert.equal((await ask(url)).status, 503);
  isDown = false;
  assert.equal((await ask(url)).status, 200);
});

test('a link can be revoked on a disk that is full of links', async (t) => {
  const { share, ask, store, host } = testHost(quiet);
  const { id, url } = await share();
  for (const method of ['put', 'swap']) {
    const write = store[method];
    t.mock.method(store, method, async (...args) => ((await keysIn(store, 'files/')).length ? down() : write(...args)));
  }
  await host.links.revoke(id);
  assert.equal((await ask(url)).status, 404);
});

test('files that belong to no link are purged, but not while they may be an upload', async () => {
  const { host, store, clock } = testHost();
  await store.put(`files/${'a'.repeat(32)}/${'b'.repeat(32)}`, Buffer.from('left by a crash'));
  assert.equal(await host.purge(), 0);
  clock.time += HOUR;
  assert.equal(await host.purge(), 1);
  assert.deepEqual(await keysIn(store, 'files/'), []);
});

for (const method of ['get', 'put']) {
  test(`/health answers 503 while the store cannot ${method}`, async (t) => {
    const { fetch, store } = testHost(quiet);
    const broken = t.mock.method(store, method, down).mock;
    assert.equal((await fetch(`${BASE}/health`)).status, 503);
    broken.restore();
    assert.deepEqual(await (await fetch(`${BASE}/health`)).json(), { status: 'ok' });
  });
}

test('a fault is one line of JSON that names the key, and no secret', async (t) => {
  const lines = t.mock.method(console, 'error', () => undefined).mock;
  const { share, ask, store } = testHost();
  const { id, url } = await share({ passcode: 'heron' });
  t.mock.method(store, 'put', () => Promise.reject(Object.assign(new Error('no\nspace'), { code: 'ENOSPC' })));
  await ask(url, { passcode: 'heron' });
  const [[line], ...others] = lines.calls.map((call) => call.arguments);
  const { time, key, ...rest } = JSON.parse(line);
  assert.deepEqual(rest, {
    level: 'error',
    task: 'link',
    operation: 'put',
    link: id,
    code: 'ENOSPC',
    message: 'no\nspace',
  });
  assert.deepEqual([key.startsWith(`audit/${id}/`), Date.parse(time) > 0, others], [true, true, []]);
  assert.doesNotMatch(line, new RegExp(`\n|heron|Front desk|${url.slice(-43)}`));
});

test('few passcodes are hashed at once, and a flood of them is turned away without costing an attempt', async (t) => {
  let [running, most] = [0, 0];
  t.mock.method(crypto.subtle, 'deriveBits', async () => {
    most = Math.max(most, ++running);
    await delay(50);
    running--;
    return new ArrayBuffer(32);
  });
  const { share, ask, host } = testHost({ passcodeIterations: 20_000_000 });
  const links = [];
  while (links.length < 6) links.push(await share({ passcode: 'heron' }));
  assert.deepEqual(tally(await times(6, (at) => ask(links[at].url, { passcode: 'heron' }))), { 200: 3, 429: 3 });
  assert.ok(most <= 2);
  for (const { id } of links) assert.equal((await host.links.get(id)).remainingAttempts, 10);
});
