import assert from 'node:assert/strict';
import dns from 'node:dns';
import { test } from 'node:test';
import { open } from 'shl-elements/core';
import { patient } from '../../../demo/records/fhir.js';
import { fakeLink } from '../../support/fake-link.js';

// None of these is ever contacted: the test that uses them replaces `fetch`.
const LOCAL_HOSTS = `localhost LOCALHOST. a.localhost printer.local db.internal intranet 127.0.0.1 127.1 2130706433
  0x7f.1 0177.0.0.1 ①②⑦.0.0.1 0.0.0.0 10.1.2.3 172.31.0.1 192.168.1.1 169.254.1.1 100.64.0.1 224.0.0.1 [::1] [::]
  [::ffff:127.0.0.1] [fd00::1] [fe80::1] [64:ff9b::10.0.0.1] [2002:7f00:1::]`.split(/\s+/);
const BLOCKED = [
  ...LOCAL_HOSTS.map((host) => `https://${host}/m`),
  'http://example.org/m',
  'file:///m',
  'https://a:b@example.org/',
];

test('fetches no local, plain-HTTP or credentialed URL from a link, a manifest or a redirect', async () => {
  const { link } = await fakeLink(patient);
  for (const url of BLOCKED) {
    const asked = [];
    const answering = (answer) => ({ fetch: async (address) => (asked.push(new URL(address).host), answer) });
    await assert.rejects(open((await fakeLink(patient, { url })).link, answering()), { code: 'blocked-url' }, url);
    await assert.rejects(
      open(link, answering(Response.json({ files: [{ location: url }] }))),
      { code: 'blocked-url' },
      url,
    );
    await assert.rejects(
      open(link, answering(new Response(null, { status: 307, headers: { location: new URL(url).href } }))),
      { code: 'blocked-url' },
      url,
    );
    assert.deepEqual(asked, ['links.example.org', 'links.example.org']);
  }
});

test('follows a public redirect, with no cookies and no referrer', async () => {
  const share = await fakeLink(patient);
  const calls = [];
  async function fetch(url, init) {
    calls.push([new URL(url).host, init.credentials, init.referrerPolicy]);
    return calls.length > 1 ? share.fetch(url, init) : Response.redirect('https://moved.example.org/m', 308);
  }
  assert.equal((await open(share.link, { fetch })).records.length, 1);
  assert.deepEqual(calls, [
    ['links.example.org', 'omit', 'no-referrer'],
    ['moved.example.org', 'omit', 'no-referrer'],
  ]);
});

test('checks what a name resolves to, and keeps to a global `fetch` that the program has replaced', async (t) => {
  const share = await fakeLink(patient);
  let addresses = ['93.184.215.14', '10.0.0.7'];
  t.mock.method(dns.promises, 'lookup', async () => addresses.map((address) => ({ address })));
  t.mock.method(globalThis, 'fetch', share.fetch);
  await assert.rejects(open(share.link), { code: 'blocked-url' });
  assert.equal(share.requests.length, 0);
  addresses = ['93.184.215.14', '2606:2800::1'];
  assert.equal((await open(share.link)).records.length, 1);
});
