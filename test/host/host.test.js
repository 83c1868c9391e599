import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import { createHost, memoryStore } from 'shl-elements/host';
import { createLink, manageLinks, updateLink } from 'shl-elements/share';
import { patient } from '../../demo/records/fhir.js';
import { BASE, keysIn, manifestRequest, tally, testHost, times, TOKEN } from '../support/host.js';
import { check } from '../support/property.js';

const MINUTE = 60_000;
const ADMIN = { authorization: `Bearer ${TOKEN}`, 'content-type': 'application/json' };
const locationOf = async (answer) => (await (await answer).json()).files[0].location;

test('embeds a file up to embeddedLengthMax, and gives a location beyond it', async () => {
  const { share, ask, fetch } = testHost();
  const { url } = await share();
  const [{ embedded, status, fhirVersion }] = (await (await ask(url)).json()).files;
  assert.deepEqual([status, fhirVersion], ['finalized', '4.0.1']);
  assert.equal(await locationOf(ask(url, { embeddedLengthMax: embedded.length })), undefined);
  const file = await fetch(await locationOf(ask(url, { embeddedLengthMax: embedded.length - 1 })));
  assert.deepEqual([file.headers.get('content-type'), await file.text()], ['application/jose', embedded]);
});

test('a location cannot be guessed or stretched, and dies in time or with its link', async () => {
  const { share, ask, fetch, clock, host } = testHost({ maxAttempts: 1 });
  const endings = {
    time: () => (clock.time += 16 * MINUTE),
    expiry: () => (clock.time += 6 * MINUTE),
    revocation: ({ id }) => host.links.revoke(id),
    lock: ({ url }) => ask(url, { passcode: 'wrong' }),
  };
  for (const [name, end] of Object.entries(endings)) {
    const link = await share({
      passcode: 'heron',
      maxAccesses: name === 'lock' ? 2 : 1,
      expires: name === 'expiry' ? '5m' : '1d',
    });
    const location = await locationOf(ask(link.url, { passcode: 'heron', embeddedLengthMax: 0 }));
    const guesses = [`${link.url}/content`, link.url, location.replace(/-(\d{13})-/, '-9$1-'), `${BASE}/l/${link.id}`];
    for (const guess of guesses) assert.ok([404, 405].includes((await fetch(`${guess}?recipient=x`)).status), guess);
    assert.equal((await fetch(location)).status, 200, name);
    await end(link);
    assert.equal((await fetch(location)).status, 404, name);
  }
  assert.throws(() => testHost({ locationLifetime: 3601 }), { code: 'invalid-option' });
});

test('wrong passcodes count over the life of a link, and a missing one does not', async () => {
  const { share, ask } = testHost({ maxAttempts: 3 });
  const { url } = await share({ passcode: 'caf\u00e9' });
  const answers = [];
  for (const passcode of [undefined, 'a', 'cafe\u0301', 'b', 'c', 'caf\u00e9']) {
    const answer = await ask(url, { passcode });
    answers.push(`${answer.status} ${(await answer.json()).remainingAttempts ?? '-'}`);
  }
  assert.deepEqual(answers, ['401 3', '401 2', '200 -', '401 1', '401 0', '404 -']);
});

test('parallel requests cannot pass a cap, and right passcodes do not crowd each other out', async () => {
  const { share, ask } = testHost({ maxAttempts: 2 });
  const [once, guarded] = [await share({ maxAccesses: 1 }), await share({ passcode: 'heron' })];
  assert.deepEqual(tally(await times(20, () => ask(once.url))), { 200: 1, 404: 19 });
  assert.deepEqual(tally(await times(20, () => ask(guarded.url, { passcode: 'heron' }))), { 200: 20 });
  const guesses = await times(20, (at) => ask(guarded.url, { passcode: at === 19 ? 'heron' : `${at}` }));
  assert.deepEqual(tally(guesses), { 401: 2, 404: 18 });
});

test('a burst of guesses on several hosts gets the cap’s answers, and at most one more hash for each', async (t) => {
  const store = memoryStore();
  const hosts = await times(3, () => testHost({ store, maxAttempts: 4 }));
  const { url } = await hosts[0].share({ passcode: 'heron' });
  const hashes = t.mock.method(crypto.subtle, 'deriveBits').mock;
  const guesses = await times(300, (at) => hosts[at % 3].ask(url, { passcode: at < 297 ? `${at}` : 'heron' }));
  assert.deepEqual(tally(guesses), { 401: 4, 404: 296 });
  assert.ok(hashes.callCount() >= 4 && hashes.callCount() <= 4 + 2, `${hashes.callCount()} hashes`);
});

test('while tries cannot be counted, a burst of guesses learns nothing and costs one hash', async (t) => {
  const { share, ask, store } = testHost({ onError: () => undefined });
  const { url } = await share({ passcode: 'heron' });
  const swap = t.mock.method(store, 'swap', () => Promise.reject(new Error('disk full'))).mock;
  const hashes = t.mock.method(crypto.subtle, 'deriveBits', async () => {
    await delay(300); // For the whole burst to arrive
    return new ArrayBuffer(32);
  }).mock;
  assert.deepEqual(tally(await times(50, (at) => ask(url, { passcode: `${at}` }))), { 503: 50 });
  assert.equal(hashes.callCount(), 1);
  hashes.restore();
  assert.equal((await ask(url, { passcode: 'heron' })).status, 503);
  swap.restore();
  assert.equal((await ask(url, { passcode: 'heron' })).status, 200);
});

test('passcodes are salted, and slow to hash by default', async () => {
  const { share, store } = testHost({ passcodeIterations: undefined });
  const [first, second] = await times(2, async () => {
    const { id } = await share({ passcode: 'heron' });
    return JSON.parse(Buffer.from((await store.get(`links/${id}`)).bytes)).passcode;
  });
  assert.notEqual(first.hash, second.hash);
  assert.equal(first.iterations, 600_000);
});

test('logs the recipient from the body or the query, as text, and tells the hook more', async () => {
  const events = [];
  const { share, ask, fetch, host, clock } = testHost({ onAccess: (event) => events.push(event) });
  const [listed, direct] = [await share(), await share({ direct: true })];
  const recipient = '<img src=x> "Dr\n\x1b[2J\0 Ünal" 😀';
  await ask(`${listed.url}?recipient=query`, { recipient });
  await ask(listed.url, { recipient: '😀'.repeat(1000) });
  await fetch(`${direct.url}?${new URLSearchParams({ recipient })}`, { headers: { 'user-agent': 'Scanner/1' } });
  assert.deepEqual(tally([await ask(listed.url, { recipient: ' ' }), await fetch(direct.url)]), { 400: 2 });

  const entry = { time: new Date(clock.time).toISOString(), recipient, outcome: 'opened' };
  assert.deepEqual(await host.links.audit(listed.id), [entry, { ...entry, recipient: '😀'.repeat(256) }]);
  assert.deepEqual(await host.links.audit(direct.id), [entry]);
  assert.deepEqual(events[2], { ...entry, id: direct.id, address: '192.0.2.7', userAgent: 'Scanner/1' });
});

test('an access that cannot be logged is not answered', async () => {
  const store = memoryStore();
  const fail = () => Promise.reject(new Error('disk full'));
  const failingLog = { ...store, put: (key, bytes) => (key.startsWith('audit/') ? fail() : store.put(key, bytes)) };
  for (const options of [{ store: failingLog }, { onAccess: fail }]) {
    const errors = [];
    const { share, ask } = testHost({ ...options, onError: (error) => errors.push(error.message) });
    const answer = await ask((await share()).url);
    assert.deepEqual([answer.status, (await answer.json()).code, errors], [503, 'unavailable', ['disk full']]);
  }
});

test('revokes exactly one link and keeps its log, and deleting leaves nothing', async () => {
  const { share, ask, fetch, store, host, clock } = testHost();
  const links = manageLinks({ server: BASE, token: TOKEN, fetch });
  const [ended, other] = [await share(), await share()];
  for (const id of [ended.id.slice(0, 1), '..%2Flinks', '*']) {
    assert.equal((await fetch(`${BASE}/api/links/${id}/revoke`, { method: 'POST', headers: ADMIN })).status, 400);
  }
  await ask(ended.url);
  assert.equal((await links.revoke(ended.id)).status, 'revoked');
  assert.deepEqual([(await ask(ended.url)).status, (await ask(other.url)).status], [404, 200]);
  assert.deepEqual(
    (await links.audit(ended.id)).map(({ outcome }) => outcome),
    ['opened', 'revoked'],
  );
  await links.delete(ended.id);
  await assert.rejects(links.get(ended.id), { code: 'not-found' });
  assert.equal((await links.list()).links.length, 1);
  clock.time += 10 * MINUTE;
  await host.purge();
  for (const folder of ['links/', 'files/', 'audit/']) {
    assert.deepEqual(
      (await keysIn(store, folder)).map((key) => key.split('/')[1]),
      [other.id],
    );
  }
});

test('purges the ciphertext of ended links, and of no others', async (t) => {
  t.mock.timers.enable({ apis: ['setInterval'] });
  const { share, ask, clock, store, host } = testHost({ purgeInterval: 60 });
  const [expired, usedUp, live] = [
    await share({ expires: '15m' }),
    await share({ maxAccesses: 1 }),
    await share({ expires: '1h' }),
  ];
  await ask(usedUp.url);
  assert.equal(await host.purge(), 0);
  clock.time += 16 * MINUTE;
  assert.equal((await ask(expired.url)).status, 404);
  t.mock.timers.tick(MINUTE);
  await new Promise(setImmediate);
  assert.deepEqual(
    (await keysIn(store, 'files/')).map((key) => key.split('/')[1]),
    [live.id],
  );
  assert.equal((await host.links.audit(expired.id))[0].outcome, 'expired');
});

test('replaces and removes the files of a long-term link by name', async () => {
  const { share, open, fetch, ask, store } = testHost();
  const target = { server: BASE, token: TOKEN, fetch };
  const named = (name, id) => ({ name, content: { ...patient, id } });
  const { id, link, url } = await share({ longTerm: true }, [named('a', 'one'), named('b', 'two')]);
  const ids = async () => (await open(link)).records.map(({ fhir }) => fhir.id);
  const stale = await locationOf(ask(url, { embeddedLengthMax: 0 }));
  await updateLink(link, [named('a', 'three'), named('c', 'four')], target);
  assert.deepEqual(await ids(), ['three', 'two', 'four']);
  assert.equal((await fetch(stale)).status, 404);
  await manageLinks(target).removeFile(id, 'b');
  assert.deepEqual(await ids(), ['three', 'four']);
  assert.equal((await keysIn(store, 'files/')).length, 2);
  const { status, retryAfter } = (await open(link)).updates;
  assert.deepEqual([status, retryAfter], ['can-change', 60]);

  await assert.rejects(manageLinks(target).removeFile(id, '..'), { code: 'invalid-option' });
  await assert.rejects(updateLink((await share()).link, patient, target), { code: 'conflict' });
  const direct = await share({ direct: true, longTerm: true });
  await assert.rejects(updateLink(direct.link, named('extra', 'x'), target), /exactly one file/);
});

test('readers always get a whole file while it is being replaced', async () => {
  const { share, ask, host } = testHost();
  const { link, url } = await share({ longTerm: true });
  const replace = async () => {
    for (let at = 0; at < 20; at++) await updateLink(link, patient, { host });
  };
  const read = async () => {
    for (let at = 0; at < 40; at++) assert.ok((await (await ask(url)).json()).files[0].embedded);
  };
  await Promise.all([replace(), replace(), read(), read()]);
});

test('the management API needs the token, and is shut where there is none', async () => {
  for (const [token, authorization] of [
    [TOKEN, ''],
    [TOKEN, `Bearer ${TOKEN}x`],
    [undefined, 'Bearer undefined'],
    ['', 'Bearer '],
  ]) {
    const answer = await testHost({ token }).fetch(`${BASE}/api/links`, { headers: { authorization } });
    assert.deepEqual([answer.status, answer.headers.get('access-control-allow-origin')], [401, null]);
  }
});

test('a signed-in user reaches only their own links, and another site’s form reaches none', async () => {
  const { fetch, share } = testHost({ authorize: (request) => request.headers.get('cookie') ?? undefined });
  const sending = (headers) => ({
    server: BASE,
    fetch: (url, init) => fetch(url, { ...init, headers: { ...init.headers, ...headers } }),
  });
  const [ana, ben] = [sending({ cookie: 'ana' }), sending({ cookie: 'ben' })];
  await share();
  const { id } = await createLink(patient, ana);
  for (const user of [ana, sending({ ...ADMIN, 'shl-owner': 'ana' })]) {
    assert.deepEqual(
      (await manageLinks(user).list()).links.map((link) => link.id),
      [id],
    );
  }
  assert.deepEqual((await manageLinks(sending({ cookie: 'ben', 'shl-owner': 'ana' })).list()).links, []);
  for (const action of ['get', 'audit', 'revoke', 'delete'])
    await assert.rejects(manageLinks(ben)[action](id), { code: 'not-found' });
  await assert.rejects(createLink(patient, sending({})), { code: 'unauthorized' });
  const form = { method: 'POST', headers: { cookie: 'ana', 'content-type': 'text/plain' }, body: '{}' };
  assert.equal((await fetch(`${BASE}/api/links/${id}/revoke`, form)).status, 400);
});

test('lists every link, a page at a time', async () => {
  const { share, ask, host } = testHost();
  const [{ contentType, embedded: jwe }] = (await (await ask((await share()).url)).json()).files;
  await times(204, () => host.links.create({ files: [{ name: 'a', contentType, jwe }] }));
  const first = await host.links.list();
  const second = await host.links.list({ after: first.next });
  assert.deepEqual([first.links.length, second.links.length, second.next], [200, 5, undefined]);
  assert.equal(new Set([...first.links, ...second.links].map(({ id }) => id)).size, 205);
});

test('refuses plaintext, misspelt terms and what is too large, and stores none of it', async () => {
  const { fetch, share, store } = testHost({ maxLinkBytes: 2000, maxFiles: 2 });
  const create = (body) => fetch(`${BASE}/api/links`, { method: 'POST', headers: ADMIN, body: JSON.stringify(body) });
  const files = [{ name: 'a', contentType: 'application/fhir+json', jwe: JSON.stringify(patient) }];
  assert.match((await (await create({ files })).json()).message, /no plaintext/);
  assert.match((await (await create({ files, expires: '15m' })).json()).message, /no field "expires"/);
  assert.equal((await create({ files: 'x'.repeat(9000) })).status, 413);
  await assert.rejects(share({}, { ...patient, id: 'x'.repeat(2000) }), { code: 'too-large' });
  await assert.rejects(share({}, Array(3).fill({ resourceType: 'Basic' })), /at most 2 files/);
  assert.deepEqual(await keysIn(store, 'files/'), []);
  assert.throws(() => createHost({ baseUrl: `${BASE}/${'a'.repeat(60)}` }), /128/);
  assert.equal((await testHost({ baseUrl: `${BASE}/`.padEnd(82, 'a') }).share()).url.length, 128);
});

test('lets a burst of 500 through by default, and says when to come back past a limit', async () => {
  const roomy = testHost();
  const { url } = await roomy.share();
  assert.deepEqual(tally(await times(500, () => roomy.ask(url))), { 200: 500 });

  const { fetch, clock } = testHost({ rateLimit: { burst: 2, perSecond: 0.5 }, proxies: 1 });
  const from = (addresses) => fetch(url, { headers: { 'x-forwarded-for': addresses } });
  const answers = await times(3, (at) => from(`forged-${at}, 192.0.2.1`));
  assert.deepEqual([tally(answers), answers[2].headers.get('retry-after')], [{ 404: 2, 429: 1 }, '2']);
  assert.equal((await from('192.0.2.2')).status, 404);
  clock.time += 2000;
  assert.equal((await from('192.0.2.1')).status, 404);
});

test('any request gets a proper answer or a coded error', async () => {
  const faults = [];
  const { share, ask, fetch } = testHost({
    rateLimit: false,
    maxAttempts: 10_000,
    onError: (error) => faults.push(error),
  });
  const links = [await share({ longTerm: true }), await share({ passcode: 'heron' }), await share({ direct: true })];
  const location = await locationOf(ask(links[0].url, { embeddedLengthMax: 0 }));
  const [{ embedded: jwe, contentType }] = (await (await ask(links[0].url)).json()).files;
  const or = (...likely) =>
    fc.oneof({ weight: 3, arbitrary: fc.constantFrom(...likely) }, fc.jsonValue({ maxDepth: 2 }));
  const some = (fields) => fc.record(fields, { requiredKeys: [] });
  const file = { name: or('a', '__proto__'), contentType: or(contentType), jwe: or(jwe) };
  const bodies = fc.oneof(
    some({ recipient: or('Desk', '\ud800'), passcode: or('heron', 'x'), embeddedLengthMax: or(0, -1, 1e99) }),
    some({
      files: fc.oneof(fc.array(fc.record(file), { maxLength: 2 }), or([null])),
      expiresAt: or('9999-01-01T00:00:00Z', '2030-13-45T99:00Z'),
      maxAccesses: or(1),
      direct: or(true),
    }),
    fc.record(file),
    fc.jsonValue(),
  );
  const api = `${BASE}/api/links`;
  const managed = ['', '/audit', '/files/a', '/files/%'].map((end) => `${api}/${links[0].id}${end}`);
  const requests = fc.record({
    url: fc.constantFrom(
      ...links.map(({ url }) => url),
      location,
      api,
      api,
      ...managed,
      `${api}/${links[2].id}/revoke`,
      `${BASE}/`,
    ),
    end: fc.oneof(
      { weight: 4, arbitrary: fc.constantFrom('', '', '?recipient=%ff', '?after=../') },
      fc.string({ unit: 'binary' }),
    ),
    method: fc.constantFrom('GET', 'POST', 'POST', 'POST', 'PUT', 'HEAD', 'OPTIONS', 'PATCH', 'DELETE', 'constructor'),
    headers: fc.constantFrom(ADMIN, ADMIN, manifestRequest().headers, {}),
    body: fc.oneof(
      { weight: 6, arbitrary: bodies.map((body) => JSON.stringify(body)) },
      fc.uint8Array(),
      fc.constant('['.repeat(999)),
    ),
  });
  const seen = new Set();
  const property = fc.asyncProperty(requests, async ({ url, end, method, headers, body }) => {
    fc.pre(method !== 'DELETE' || url !== managed[0]); // The later requests need that link.
    const answer = await fetch(url + end, { method, headers, body: /GET|HEAD/.test(method) ? undefined : body });
    seen.add(answer.status);
    assert.deepEqual(faults, []);
    assert.equal(answer.headers.get('cache-control'), 'no-store');
    if (answer.status < 400) return;
    const { code, message, remainingAttempts } = await answer.json();
    assert.ok(answer.status < 500 && ((code && message) || remainingAttempts > 0));
  });
  await check(property, 2000, 7);
  for (const status of [200, 201, 204, 400, 401, 404, 405]) assert.ok(seen.has(status), `never saw ${status}`);
});
