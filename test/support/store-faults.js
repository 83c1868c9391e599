import assert from 'node:assert/strict';
import { checkStore } from 'shl-elements/host';
import { createLink, updateLink } from 'shl-elements/share';
import { patient } from '../../demo/records/fhir.js';
import { BASE, keysIn, testHost } from './host.js';

const DAY = 86_400_000;
const fail = () => Promise.reject(new Error('injected'));

/** The ways in which one call can go wrong. `call` makes it take effect. */
const FAULTS = {
  'fails before it takes effect': fail,
  'fails after it takes effect': (call) => call().then(fail),
  'is repeated by the client': (call) => call().then(call),
};
export const HANGS = {
  'never returns': () => new Promise(() => undefined),
  'takes effect and never returns': (call) => call().then(() => new Promise(() => undefined)),
};

/** A store whose call number `at`, counted from `arm`, goes wrong. */
function faulty(store) {
  let plan;
  const through = (call) => (plan && plan.calls++ === plan.at ? plan.fault(call) : call());
  return {
    arm: (at, fault) => (plan = { at, fault, calls: 0 }),
    disarm: () => (plan = undefined),
    get: (...args) => through(() => store.get(...args)),
    put: (...args) => through(() => store.put(...args)),
    swap: (...args) => through(() => store.swap(...args)),
    delete: (...args) => through(() => store.delete(...args)),
    async *list(folder) {
      yield* await through(() => keysIn(store, folder));
    },
  };
}

const succeeds = (action) =>
  action.then(
    () => true,
    () => false,
  );
const named = (name, id) => ({ name, content: { ...patient, id } });

/** After a day's purge, no ciphertext is left but that of these files, and a check finds nothing. */
async function assertTidy({ host, clock, store }, files) {
  clock.time += DAY;
  await host.purge();
  assert.equal((await keysIn(store, 'files/')).length, files);
  assert.deepEqual(await checkStore(store, { now: () => clock.time }), []);
}

function oneTimeLink(terms) {
  return async (world, underFault) => {
    const { url, id } = await world.share({ maxAccesses: 1, ...terms });
    const ask = async () =>
      (await (terms.direct ? world.fetch(`${url}?recipient=Desk`) : world.ask(url, { passcode: 'heron' }))).status;
    const first = await underFault(ask);
    assert.deepEqual([first, await ask(), await ask()], first === 200 ? [200, 404, 404] : [503, 200, 404]);
    assert.ok((await world.host.links.audit(id)).some(({ outcome }) => outcome === 'opened'));
    await assertTidy(world, 0);
  };
}

/** Each one makes a request `underFault`, and then checks what a user and an operator would. */
const REQUESTS = {
  'opening a one-time link': oneTimeLink({ passcode: 'heron' }),
  'opening a direct one-time link': oneTimeLink({ direct: true }),

  async 'a wrong passcode'({ share, ask, host }, underFault) {
    const { url, id } = await share({ passcode: 'heron', maxAttempts: 3 });
    const { status } = await underFault(() => ask(url, { passcode: 'egret' }));
    const { remainingAttempts } = await host.links.get(id);
    assert.ok(status === 401 ? remainingAttempts === 2 : status === 503 && remainingAttempts >= 2);
  },

  async 'creating a link'(world, underFault) {
    const options = { ...world.asUser('ana'), now: () => world.clock.time, expires: '1w' };
    const create = () => createLink([named('a', 'one'), named('b', 'two')], options);
    const created = await underFault(() => create().catch(() => undefined));
    if (!created) assert.deepEqual(await keysIn(world.store, 'files/'), []);
    const { link, id } = created ?? (await create());
    assert.equal((await world.open(link)).records.length, 2);
    assert.deepEqual(
      (await world.as('ana').list()).links.map((each) => each.id),
      [id],
    );
    await assertTidy(world, 2);
  },

  async 'replacing a file'(world, underFault) {
    const { link } = await world.share({ longTerm: true }, named('a', 'old'));
    const isDone = await underFault(() => succeeds(updateLink(link, named('a', 'new'), { host: world.host })));
    assert.match((await world.open(link)).records[0].fhir.id, isDone ? /new/ : /old|new/);
    await assertTidy(world, 1);
  },

  async revoking(world, underFault) {
    const { id, url } = await world.share();
    if (!(await underFault(() => succeeds(world.host.links.revoke(id))))) await world.host.links.revoke(id);
    assert.equal((await world.ask(url)).status, 404);
    await assertTidy(world, 0);
  },

  async deleting(world, underFault) {
    const { id } = await createLink(patient, world.asUser('ana'));
    await underFault(() => succeeds(world.host.links.delete(id)));
    await world.host.links.delete(id).catch((error) => assert.equal(error.code, 'not-found'));
    await assertTidy(world, 0);
    for (const folder of ['links/', 'owners/']) assert.deepEqual(await keysIn(world.store, folder), []);
  },

  async purging(world, underFault) {
    await world.share({ expires: '1h' });
    world.clock.time += DAY;
    await underFault(() => succeeds(world.host.purge()));
    await assertTidy(world, 0);
  },
};

/** Fails every store call of every kind of request in turn. `newStore` gives an empty store. */
export async function survivesEachFault(t, newStore, { faults = FAULTS, storeTimeout } = {}) {
  for (const [request, run] of Object.entries(REQUESTS)) {
    for (const [name, fault] of Object.entries(faults)) {
      await t.test(`${request}, where a call ${name}`, async () => {
        for (let at = 0, plan; !plan || plan.calls >= at; at++) {
          const store = faulty(newStore());
          const world = testHost({ store, storeTimeout, quota: { links: 1 }, onError: () => undefined });
          const underFault = (action) => {
            plan = store.arm(at, fault);
            return action().finally(store.disarm);
          };
          await run(world, underFault).catch((cause) => {
            throw new Error(`With call ${at} going wrong: ${cause.message}`, { cause });
          });
        }
      });
    }
  }
}

/** Damages one value of one link at a time. */
export async function containsDamage(t, newStore) {
  async function damaged(folder, keep, terms) {
    const logged = [];
    const world = testHost({ store: newStore(), onError: (_, context) => logged.push(context) });
    const make = () => createLink(patient, { ...world.asUser('ana'), now: () => world.clock.time, ...terms });
    const [victim, other] = [await make(), await make()];
    await world.open(victim.link);
    const key = (await keysIn(world.store, folder)).find((each) => each.includes(victim.id));
    await world.store.put(key, (await world.store.get(key)).bytes.slice(0, keep));
    const assertLogged = () => assert.ok(logged.some((context) => context.key === key && context.link === victim.id));
    return { ...world, victim, other, key, assertLogged };
  }

  await t.test('a truncated record fails its own link only, and can be revoked and deleted by its owner', async () => {
    const world = await damaged('links/', 40, { expires: '1h' });
    const { victim, other, open, as, clock, host, store } = world;
    await assert.rejects(open(victim.link), { code: 'network' });
    world.assertLogged();
    const statuses = Object.fromEntries((await as('ana').list()).links.map(({ id, status }) => [id, status]));
    assert.deepEqual(statuses, { [victim.id]: 'damaged', [other.id]: 'active' });
    clock.time += DAY;
    assert.equal(await host.purge(), 1);
    await assert.rejects(as('ben').revoke(victim.id), { code: 'not-found' });
    assert.equal((await as('ana').revoke(victim.id)).status, 'revoked');
    assert.deepEqual(await keysIn(store, 'files/'), []);
    await as('ana').delete(victim.id);
    assert.equal((await as('ana').list()).links.length, 1);
  });

  await t.test('an empty part of a log is counted and named, and the rest is read', async () => {
    const { victim, open, as, assertLogged } = await damaged('audit/', 0);
    await open(victim.link);
    const { entries, unreadable } = await as('ana').auditPage(victim.id);
    assert.deepEqual([entries.length, unreadable], [1, 1]);
    assertLogged();
    await as('ana').delete(victim.id);
  });

  for (const [way, terms, options] of [
    ['embedded', {}, {}],
    ['at a location', {}, { embeddedLengthMax: 0 }],
    ['direct', { direct: true }, {}],
  ]) {
    await t.test(`a truncated file is not served ${way}`, async () => {
      const { victim, fetch, ask, assertLogged } = await damaged('files/', 200, terms);
      const { url } = JSON.parse(Buffer.from(victim.link.slice('shlink:/'.length), 'base64url'));
      let answer = await (terms.direct ? fetch(`${url}?recipient=Desk`) : ask(url, options));
      if ('embeddedLengthMax' in options) answer = await fetch((await answer.json()).files[0].location);
      assert.equal(answer.status, 503);
      assertLogged();
    });
  }

  await t.test('a health check leaves nothing behind', async () => {
    const { fetch, store } = testHost({ store: newStore() });
    assert.equal((await fetch(`${BASE}/health`)).status, 200);
    assert.deepEqual(await keysIn(store, 'due/'), []);
  });
}
