import { SHL, SHLManifestBuilder } from 'kill-the-clipboard';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { open, ShlError } from 'shl-elements/core';
import { patient } from '../../../demo/records/fhir.js';
import { summary } from '../../../demo/records/summary.js';
import { bytesOf, encrypt, fakeLink } from '../../support/fake-link.js';
import { serve, serveLinks } from '../../support/server.js';

const openShare = (share, options) => open(share.link, { fetch: share.fetch, ...options });
const answering = (...answer) => ({ fetch: async () => new Response(...answer) });

test('opens embedded and located files from a real server, in manifest order', async (t) => {
  const host = await serveLinks();
  t.after(host.close);
  const share = await host.add([{ content: summary, located: true }, patient], { label: 'Mine' });
  const result = await open(share.link, { allowLocal: true, recipient: 'Front desk' });
  assert.deepEqual(
    result.records.map(({ fhir }) => fhir),
    [summary, patient],
  );
  assert.deepEqual(result.files[0], { contentType: 'application/fhir+json', bytes: bytesOf(summary) });
  assert.deepEqual(result.link, { label: 'Mine', expiresAt: undefined, flags: '' });
  assert.deepEqual(share.requests[0].body, { recipient: 'Front desk' });
});

test('opens only the first link of a text, and counts any other link or card as a problem', async () => {
  const [share, other] = [await fakeLink(summary), await fakeLink(patient)];
  const problemsWith = async (text) => {
    const { records, problems } = await open(text, { fetch: share.fetch });
    assert.deepEqual(records[0].fhir, summary);
    return problems.map(({ code }) => code);
  };
  for (const more of [other.link, `https://mail.example/?u=${encodeURIComponent(other.link)}`, 'shc:/5676290952']) {
    assert.deepEqual(await problemsWith(`From my GP: ${share.link}\nAnd: ${more}`), ['not-added']);
  }
  assert.deepEqual(await problemsWith(`shc:/5676290952\n${share.link}`), ['not-added']);
  assert.deepEqual(await problemsWith(`${share.link} <${share.link}>`), []);
});

test('gets a direct file once, keeping its query', async () => {
  const share = await fakeLink(summary, { direct: true, url: 'https://links.example.org/f?sig=a%20b' });
  assert.equal((await openShare(share, { recipient: 'A & B' })).records[0].kind, 'summary');
  assert.deepEqual(
    share.requests.map(({ url }) => url),
    ['https://links.example.org/f?sig=a%20b&recipient=A%20%26%20B'],
  );
});

test('fetches located files side by side', async () => {
  const share = await fakeLink(Array(3).fill({ content: patient, located: true }));
  const waiting = [];
  async function fetch(url, init) {
    if (init.method === 'GET')
      await new Promise((resolve) => waiting.push(resolve) === 3 && waiting.forEach((go) => go()));
    return share.fetch(url, init);
  }
  assert.equal((await open(share.link, { fetch })).records.length, 3);
});

test('asks for one fresh manifest, however many locations are stale', async () => {
  const share = await fakeLink(Array(3).fill({ content: patient, located: true }));
  const manifests = () => share.requests.filter(({ body }) => body).length;
  let stale = 3;
  const fetch = async (url, init) =>
    init.method === 'GET' && stale-- > 0 ? new Response(null, { status: 404 }) : share.fetch(url, init);
  assert.equal((await open(share.link, { fetch })).records.length, 3);
  assert.equal(manifests(), 2);
  stale = Infinity;
  await assert.rejects(open(share.link, { fetch }), { code: 'not-found' });
  assert.equal(manifests(), 4);
});

test('spends no attempt without a passcode, and one for a wrong one', async () => {
  const share = await fakeLink(patient, { passcode: 'heron' });
  await assert.rejects(openShare(share), { code: 'passcode-required' });
  assert.equal(share.requests.length, 0);
  await assert.rejects(openShare(share, { passcode: 'egret' }), { code: 'wrong-passcode', remainingAttempts: 2 });
  assert.equal((await openShare(share, { passcode: 'heron' })).records.length, 1);
  assert.equal(share.attemptsUsed, 1);
});

test('refuses an expired link before any request, unless told to try', async () => {
  const share = await fakeLink(patient, { exp: 1000 });
  await assert.rejects(openShare(share), { code: 'expired' });
  assert.equal(share.requests.length, 0);
  assert.equal((await openShare(share, { now: () => 0 })).warnings.length, 0);
  assert.equal((await openShare(share, { ignoreExpiry: true })).warnings[0].code, 'past-expiry');
});

test('gives each answer of a host its code', async () => {
  const { link } = await fakeLink(patient);
  const cases = [
    [answering('', { status: 401 }), { code: 'passcode-required' }],
    [answering('', { status: 404 }), { code: 'not-found' }],
    [answering('', { status: 410 }), { code: 'not-found' }],
    [answering('', { status: 429, headers: { 'retry-after': '120' } }), { code: 'rate-limited', retryAfter: 120 }],
    [answering('', { status: 503 }), { code: 'network', message: /503/ }],
    [answering('<html>'), { code: 'invalid-manifest' }],
    [answering('{"files":[]}'), { code: 'not-found', message: /no files/ }],
    [
      answering(JSON.stringify({ files: [{ embedded: JSON.stringify(patient) }] })),
      { code: 'decrypt-failed', message: /not encrypted/ },
    ],
    [{ fetch: () => Promise.reject(new TypeError('offline')) }, { code: 'network', message: /CORS/ }],
    [{ fetch: () => new Promise(() => {}), timeout: 5 }, { code: 'timeout' }],
  ];
  for (const [options, expected] of cases) await assert.rejects(open(link, options), { name: 'ShlError', ...expected });
});

test('repeats a request after a short Retry-After, but never one with a passcode', async () => {
  const share = await fakeLink(patient);
  let calls = 0;
  const fetch = async (...call) =>
    calls++ ? share.fetch(...call) : new Response('', { status: 429, headers: { 'retry-after': '0' } });
  assert.equal((await open(share.link, { fetch })).records.length, 1);
  calls = 0;
  await assert.rejects(open({ link: share.link, passcode: 'heron' }, { fetch }), { code: 'rate-limited' });
  assert.equal(calls, 1);
});

test('opens what real senders write', async () => {
  const share = await fakeLink([
    { content: summary, compress: 'deflate-raw' },
    { content: summary, ivLength: 16, contentType: 'Application/FHIR+json;fhirVersion=4.0.1' },
    { content: `\ufeff${JSON.stringify(summary)}`, contentType: undefined },
    { content: summary, compress: 'deflate' },
    { content: summary, header: { zip: 'DEF' } },
  ]);
  const { records, warnings } = await openShare(share);
  assert.deepEqual(
    records.map(({ fhir }) => fhir),
    Array(5).fill(summary),
  );
  assert.deepEqual(
    warnings.map(({ code }) => code),
    ['unusual-compression', 'unusual-compression'],
  );
});

test('keeps the good files of a link beside the bad ones', async () => {
  const share = await fakeLink([
    { jwe: await encrypt(patient, new Uint8Array(32)) },
    { content: patient, header: { enc: 'A128GCM' } },
    '{"resourceType":',
    patient,
    { content: '%PDF-1.4', contentType: 'application/pdf' },
  ]);
  const { records, files, problems } = await openShare(share);
  assert.equal(records.length, 1);
  assert.deepEqual(
    files.map(({ contentType }) => contentType),
    ['application/fhir+json', 'application/pdf'],
  );
  assert.deepEqual(
    problems.map(({ code }) => code),
    ['decrypt-failed', 'decrypt-failed', 'invalid-content'],
  );
  assert.ok(problems.every((problem) => problem instanceof ShlError));
});

test('holds each limit', async () => {
  const large = { ...patient, text: { div: 'x'.repeat(5000) } };
  const nested = `{"resourceType":"Basic","a":${'['.repeat(200)}${']'.repeat(200)}}`;
  for (const [files, limits] of [
    [large, { maxFileBytes: 4000 }],
    [{ content: large, compress: 'deflate-raw' }, { maxFileBytes: 4000 }],
    [Array(3).fill({ content: large, compress: 'deflate-raw' }), { maxTotalBytes: 12_000 }],
    [Array(3).fill(patient), { maxFiles: 2 }],
    [nested, {}],
  ]) {
    await assert.rejects(openShare(await fakeLink(files), limits), { code: 'too-large' });
  }
});

test('cancelling hangs up on the host', async (t) => {
  const controller = new AbortController();
  let onHangUp;
  const hungUp = new Promise((resolve) => (onHangUp = resolve));
  const server = await serve(
    () => new Response(new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(999)), cancel: onHangUp })),
  );
  t.after(server.close);
  const { link } = await fakeLink(patient, { origin: server.origin, direct: true });
  await assert.rejects(
    open(link, { allowLocal: true, signal: controller.signal, onProgress: () => controller.abort() }),
    { name: 'AbortError' },
  );
  await hungUp;
});

test('rejects with the reason of an abort', async () => {
  const controller = new AbortController();
  const reason = new Error('Next patient');
  const fetch = () => new Promise(() => controller.abort(reason));
  await assert.rejects(open((await fakeLink(patient)).link, { fetch, signal: controller.signal }), reason);
});

test('opens a link made by kill-the-clipboard', async () => {
  const stored = new Map();
  const shl = SHL.generate({ baseManifestURL: 'https://links.example.org/manifests/', manifestPath: 'manifest.json' });
  const builder = new SHLManifestBuilder({
    shl,
    uploadFile: async (content) => String(stored.set(String(stored.size), content).size - 1),
    getFileURL: async (path) => `https://files.example.org/${path}`,
    loadFile: async (path) => stored.get(path),
  });
  await builder.addFHIRResource({ content: summary, enableCompression: true });
  await builder.addFHIRResource({ content: patient, enableCompression: false });
  const manifest = await builder.buildManifest({ embeddedLengthMax: 1000 });
  const fetch = async (url, { body }) =>
    body ? Response.json(manifest) : new Response(stored.get(url.split('/').at(-1)));
  assert.deepEqual(
    (await open(shl.toURI(), { fetch })).records.map(({ fhir }) => fhir),
    [summary, patient],
  );
});

test('names other XML that was sent as FHIR JSON, and gives it as a file where no type was declared', async () => {
  const content = '<invoice/>';
  const listed = await fakeLink({ content });
  await assert.rejects(open(listed.link, { fetch: listed.fetch }), {
    code: 'invalid-content',
    message: /neither FHIR nor CDA/,
  });
  const direct = await fakeLink({ content }, { direct: true });
  assert.equal((await open(direct.link, { fetch: direct.fetch })).files[0].contentType, 'application/xml');
});

test('opens many files at once without a warning from Node, and a link in an ArrayBuffer', async (t) => {
  const warn = t.mock.method(process, 'emitWarning');
  const { link, fetch } = await fakeLink(Array(20).fill({ content: patient, located: true }));
  assert.equal((await open(await new Blob([link]).arrayBuffer(), { fetch })).records.length, 20);
  assert.equal(warn.mock.callCount(), 0);
});
