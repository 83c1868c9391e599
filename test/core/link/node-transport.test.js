import assert from 'node:assert/strict';
import dns from 'node:dns';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { test } from 'node:test';
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { open } from 'shl-elements/core';
import { patient } from '../../../demo/records/fhir.js';
import { fakeLink } from '../../support/fake-link.js';

/** A direct link on a loopback server, under a name that only the test's resolver knows. */
async function hosted(t, answer, scheme = 'http') {
  const server = createServer((request, response) => answer(response, share.files[0].jwe, request));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close().closeAllConnections());
  const seen = { connections: 0 };
  server.on('connection', () => seen.connections++);
  const lookup = t.mock.method(dns.promises, 'lookup', async () => [{ address: '127.0.0.1' }]);
  const origin = `${scheme}://links.example.org:${server.address().port}`;
  const share = await fakeLink(patient, { origin, direct: true });
  return { link: share.link, seen, lookup: lookup.mock };
}

test('connects to the address that it looked up, and uses the connection again', async (t) => {
  const { link, seen, lookup } = await hosted(t, (response, jwe) => response.end(jwe));
  for (let turn = 0; turn < 2; turn++) {
    assert.deepEqual((await open(link, { allowLocal: true })).records[0].fhir, patient);
    await new Promise(setImmediate);
  }
  assert.deepEqual([lookup.callCount(), seen.connections], [1, 1]);
});

test('makes no connection where a public name leads to a local address', async (t) => {
  const { link, seen } = await hosted(t, (response, jwe) => response.end(jwe), 'https');
  await assert.rejects(open(link), { code: 'blocked-url' });
  assert.equal(seen.connections, 0);
});

for (const [encoding, compress] of Object.entries({ gzip: gzipSync, deflate: deflateSync, br: brotliCompressSync })) {
  test(`reads an answer in ${encoding}, and counts what it inflates to`, async (t) => {
    let padding = 0;
    const { link } = await hosted(t, (response, jwe) =>
      response.setHeader('content-encoding', encoding).end(compress(jwe + ' '.repeat(padding))),
    );
    const options = { allowLocal: true, maxFileBytes: 100_000 };
    assert.deepEqual((await open(link, options)).records[0].fhir, patient);
    padding = 200_000;
    await assert.rejects(open(link, options), { code: 'too-large' });
  });
}

test('names the cause where an answer is cut off, damaged, or empty under an encoding', async (t) => {
  const answers = [
    ['network', (response) => response.writeHead(200, { 'content-length': 999 }).write('e', () => response.destroy())],
    ['network', (response, jwe) => response.setHeader('content-encoding', 'gzip').end(jwe)],
    ['not-found', (response) => response.writeHead(404, { 'content-encoding': 'gzip' }).end()],
  ];
  let answer;
  const { link } = await hosted(t, (...given) => answer(...given));
  for (const [code, next] of answers) {
    answer = next;
    await assert.rejects(open(link, { allowLocal: true }), { code });
  }
});

test('counts a compressed answer that inflates to nothing', async (t) => {
  const emptyBlocks = Buffer.from('000000ffff'.repeat(2000), 'hex');
  const { link } = await hosted(t, (response) => {
    const more = (error) => error || response.write(emptyBlocks, more);
    response.setHeader('content-encoding', 'gzip').write(gzipSync('').subarray(0, 10), more);
  });
  await assert.rejects(open(link, { allowLocal: true, maxFileBytes: 100_000 }), { code: 'too-large' });
});

test('asks again where the server has closed a kept connection, and else says why it failed', async (t) => {
  let asked = 0;
  const { link, seen } = await hosted(t, (response, jwe) =>
    ++asked === 1 || asked === 3 ? response.end(jwe) : response.destroy(),
  );
  for (let turn = 0; turn < 2; turn++) {
    await open(link, { allowLocal: true });
    await new Promise(setImmediate);
  }
  assert.equal(seen.connections, 2);
  await assert.rejects(open(link, { allowLocal: true }), { code: 'network', message: /ECONNRESET/ });
});

test('hangs up on a host that never answers', async (t) => {
  let closed;
  const { link } = await hosted(t, (response) => (closed = once(response, 'close')));
  const controller = new AbortController();
  const opening = open(link, { allowLocal: true, signal: controller.signal });
  while (!closed) await new Promise(setImmediate);
  controller.abort();
  await assert.rejects(opening, { name: 'AbortError' });
  await closed;
});

test('leaves the request to a dispatcher that the program has installed', async (t) => {
  const { link, seen } = await hosted(t, (response, jwe) => response.end(jwe));
  const slot = Symbol.for('undici.globalDispatcher.1');
  await fetch('data:,'); // Node installs its own on first use.
  const usual = globalThis[slot];
  t.after(() => (globalThis[slot] = usual));
  const dispatch = t.mock.fn(() => assert.fail('The proxy is down.'));
  globalThis[slot] = { dispatch };
  await assert.rejects(open(link, { allowLocal: true }), { code: 'network' });
  assert.deepEqual([dispatch.mock.callCount(), seen.connections], [1, 0]);
});
