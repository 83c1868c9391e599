import assert from 'node:assert/strict';
import { test } from 'node:test';
import { open, parseLink } from 'shl-elements/core';
import { nodeListener } from 'shl-elements/host/node';
import { patient } from '../../demo/records/fhir.js';
import { BASE, listening, testHost } from '../support/host.js';

const RELAY = `${BASE}/relay`;

function relaying(relay) {
  const { fetch } = testHost({ relay });
  return { fetch, send: (url, body) => fetch(RELAY, { method: 'POST', body: JSON.stringify({ url, body }) }) };
}

test('is off by default', async () => {
  assert.equal((await relaying().send('https://links.example.org/x')).status, 404);
});

test('opens links through the address that it resolved, without ever getting the key', async (t) => {
  const { server, origin } = await listening(t);
  // No resolver but the one given knows this name, so a second look-up would fail.
  const far = testHost({ baseUrl: origin.replace('127.0.0.1', 'far.invalid') });
  server.on('request', nodeListener(far.host));
  const [asked, sent] = [[], []];
  const relay = relaying({ allowLocal: true, resolve: async (name) => asked.push(name) && ['127.0.0.1'] });
  const fetch = (url, init) => sent.push(url + init.body) && relay.fetch(url, init);
  const options = { relay: RELAY, fetch, allowLocal: true };

  const { id, link } = await far.share({ passcode: 'heron', longTerm: true });
  await assert.rejects(open(link, { ...options, passcode: 'egret' }), { remainingAttempts: 9 });
  const { records, updates } = await open(link, { ...options, passcode: 'heron' });
  assert.deepEqual([records[0].fhir, updates.retryAfter], [patient, 60]);
  assert.deepEqual((await open((await far.share({ direct: true })).link, options)).records[0].fhir, patient);
  await far.host.links.revoke(id);
  await assert.rejects(open(link, { ...options, passcode: 'heron' }), { code: 'not-found' });
  assert.deepEqual(asked, Array(4).fill('far.invalid'));
  assert.ok(!sent.join().includes(parseLink(link).key));
});

test('does not connect to a local address, whether it is written or resolved', async (t) => {
  const { server, origin } = await listening(t);
  let connections = 0;
  server.on('connection', () => connections++);
  const { port } = server.address();
  const { send } = relaying({
    resolve: async (name) => [name.startsWith('mapped') ? '::ffff:127.0.0.1' : '127.0.0.1'],
  });
  const hosts = ['127.0.0.1', '2130706433', 'localhost', 'far.invalid', 'mapped.invalid'];
  for (const url of [origin, `http://far.invalid:${port}`, ...hosts.map((host) => `https://${host}:${port}/`)]) {
    const answer = await send(url);
    assert.deepEqual([answer.status, (await answer.json()).code], [403, 'blocked-url'], url);
  }
  assert.equal(connections, 0);
});

test('checks each redirect, and passes on nothing but what a link host says', async (t) => {
  const posted = [];
  const { origin } = await listening(t, (request, response) => {
    const redirect = (location) => response.writeHead(307, { location }).end();
    const routes = {
      '/loop': () => redirect('/loop'),
      '/user': () => redirect(`${origin.replace('//', '//user:secret@')}/page`),
      '/unresolved': () => redirect(`${origin.replace('127.0.0.1', 'nowhere.invalid')}/page`),
      '/page': () => response.end('<h1>private</h1>'),
      '/error': () => response.writeHead(500, { 'set-cookie': 'a=b' }).end('private'),
      '/large': () => response.end('x'.repeat(2000)),
      '/endless': function more() {
        response.write('x'.repeat(500), (error) => error || setImmediate(more));
      },
      '/silent': () => undefined,
      '/manifest': () =>
        request.on('data', (body) => posted.push(`${body}`)).on('end', () => response.end('{"files":[]}')),
    };
    routes[request.url]();
  });
  const { send } = relaying({ allowLocal: true, maxFileBytes: 1000, resolve: async () => [] });
  for (const [path, status] of Object.entries({
    loop: 502,
    user: 403,
    unresolved: 403,
    page: 502,
    error: 500,
    large: 413,
    endless: 413,
  })) {
    const answer = await send(`${origin}/${path}`);
    assert.deepEqual([answer.status, answer.headers.get('set-cookie')], [status, null], path);
    assert.doesNotMatch(await answer.text(), /private/);
  }
  assert.equal((await relaying({ allowLocal: true, timeout: 50 }).send(`${origin}/silent`)).status, 504);
  await send(`${origin}/manifest`, { recipient: 'Desk', command: 'other' });
  assert.deepEqual(posted, ['{"recipient":"Desk"}']);
});
