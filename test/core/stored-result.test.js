import { zipSync } from 'fflate';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, test } from 'node:test';
import { deserializeResult, open, serializeResult } from 'shl-elements/core';
import { simplePdf } from '../../demo/records/simple-pdf.js';
import { summary } from '../../demo/records/summary.js';
import { fakeIssuer } from '../support/fake-issuer.js';
import { base64url, bytesOf, fakeLink } from '../support/fake-link.js';

const issuer = await fakeIssuer();
const checking = { fetch: issuer.fetch, trust: issuer.trust };
const FORMAT_1 = readFileSync(new URL('../fixtures/shl-result-v1.json', import.meta.url), 'utf8');
const statusesOf = ({ records }) => records.map(({ signature }) => signature?.status);

async function openShared(files, settings) {
  const share = await fakeLink(files, settings);
  const fetch = (url, init) => (url.startsWith(share.url) ? share.fetch(url, init) : issuer.fetch(url));
  return { share, result: await open(share.link, { ...checking, fetch, passcode: settings?.passcode }) };
}

test('a result comes back whole: records, cards, PDFs, and what had failed, once', async () => {
  const files = [
    summary,
    { content: { verifiableCredential: [await issuer.card(), 'not.a.card'] } },
    { content: bytesOf(simplePdf([['A letter']])), contentType: 'application/pdf' },
    { jwe: 'a..b.c.d' },
  ];
  const { result } = await openShared(files, { label: 'Marisol’s records', exp: 4_000_000_000 });
  assert.deepEqual([result.records.length, result.files.length, result.problems.length], [2, 3, 2]);
  const stored = serializeResult(result);
  const again = await open(stored, checking);
  for (const field of ['link', 'records', 'files', 'warnings']) assert.deepEqual(again[field], result[field], field);
  const messages = ({ problems }) => problems.map(({ code, message }) => `${code} ${message}`).sort();
  assert.deepEqual(messages(again), messages(result));
  assert.deepEqual((await open(JSON.parse(stored), checking)).records, result.records);
});

test('a CDA document keeps its original, also from a zip', async () => {
  const patient =
    '<patientRole><patient><name><given>Ines</given><family>Example</family></name></patient></patientRole>';
  const document = bytesOf(
    `<ClinicalDocument xmlns="urn:hl7-org:v3"><title>Visit</title><recordTarget>${patient}</recordTarget><component><structuredBody><component><section><text>Seen</text></section></component></structuredBody></component></ClinicalDocument>`,
  );
  const result = await open([document, zipSync({ 'visit.xml': document })]);
  const again = await open(serializeResult(result));
  assert.deepEqual(again, result);
  assert.deepEqual(
    again.records.map(({ source }) => source.bytes),
    [document, document],
  );
});

test('it holds no key, address, passcode or token', async () => {
  const grant = { access_token: 'secret-token', aud: 'https://fhir.example.org' };
  const { share, result } = await openShared([summary, { content: grant }], { passcode: 'heron-9' });
  assert.equal(result.access.length, 1);
  const stored = serializeResult(result);
  const everything = [stored, ...JSON.parse(stored).files.map(({ data }) => Buffer.from(data, 'base64url'))].join();
  for (const secret of [base64url(share.key), share.url, 'heron-9', 'secret-token']) {
    assert.ok(!everything.includes(secret), secret);
  }
});

test('a verdict is never believed', async () => {
  const result = await open(await issuer.card({ rid: 'later' }), checking);
  assert.deepEqual(statusesOf(result), ['trusted']);
  const boasting = JSON.stringify({ ...JSON.parse(serializeResult(result)), records: result.records });
  assert.deepEqual(statusesOf(await open(boasting, { fetch: issuer.fetch })), ['unknown-issuer']);
  issuer.revoke(['later']);
  // Another `fetch`, as in a backend, has none of the keys that the first has cached.
  const later = await open(boasting, { ...checking, fetch: (url) => issuer.fetch(url) });
  assert.deepEqual(statusesOf(later), ['revoked']);
});

test('a stored long-term link does not pass for one that updates', async () => {
  const { result } = await openShared(summary, { flag: 'L' });
  assert.equal((await open(serializeResult(result))).link.flags, '');
});

test('a record that mentions the format is still a record', async () => {
  const { records } = await open(JSON.stringify({ resourceType: 'Patient', id: 'shl-result' }));
  assert.equal(records[0].fhir.id, 'shl-result');
});

test('format 1 opens without a checksum, and is written with one', async () => {
  const result = await open(FORMAT_1, { fetch: () => Promise.reject(new Error('Offline')) });
  assert.deepEqual(
    result.records.map(({ kind }) => kind),
    ['other', 'immunization'],
  );
  assert.deepEqual(statusesOf(result), [undefined, 'unchecked']);
  assert.equal(result.files[2].contentType, 'application/pdf');
  const { checksum, ...written } = JSON.parse(serializeResult(result));
  assert.deepEqual([written, typeof checksum], [JSON.parse(FORMAT_1), 'number']);
});

describe('a stored result that cannot be read says why', () => {
  const stored = JSON.parse(FORMAT_1);
  const [file] = stored.files;
  const damaged = { code: 'invalid-content', message: /stored result is cut off or damaged/ };
  const CASES = [
    ['newer', { ...stored, version: 2 }, { code: 'unsupported-version', message: /version 2/ }],
    ['cut off', FORMAT_1.slice(0, 400), damaged],
    ['with no version', { ...stored, version: undefined }, damaged],
    ['with no files', { ...stored, files: undefined }, damaged],
    ['with a file that is not one', { ...stored, files: [null] }, damaged],
    ['with a file that lost bytes', { ...stored, files: [{ ...file, data: file.data.slice(4) }] }, damaged],
    ['with a file that is not base64', { ...stored, files: [{ ...file, data: '!' }] }, damaged],
    ['with a problem that is not one', { ...stored, problems: [{ code: 1 }] }, damaged],
    ['with too many files', { ...stored, files: Array(501).fill(file) }, { code: 'too-large' }],
  ];
  for (const [name, input, error] of CASES) {
    test(name, () => Promise.all([open, deserializeResult].map((read) => assert.rejects(read(input), error))));
  }
});

test('a change to any character that matters is noticed', async () => {
  const result = await open([{ resourceType: 'Patient', name: [{ text: 'Ines Example' }] }, 'not a record']);
  const text = serializeResult(result);
  for (let at = 0; at < text.length; at++) {
    const changed = text.slice(0, at) + (text[at] === 'A' ? 'Q' : 'A') + text.slice(at + 1);
    const again = await deserializeResult(changed).catch(() => undefined);
    if (again) assert.equal(serializeResult(again), text, `character ${at}`);
  }
});

test('a database may put the keys in another order', async () => {
  const { result } = await openShared([summary, { jwe: 'a..b.c.d' }], { label: 'Mine' });
  const reversed = (_, value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value;
  const again = await deserializeResult(JSON.parse(serializeResult(result), reversed));
  assert.equal(serializeResult(again), serializeResult(result));
});

test('whatever opened opens again, though it is stored as more than one file may be', async () => {
  const limits = { maxFileBytes: 2000, maxTotalBytes: 6000 };
  const note = (id) => ({ resourceType: 'Basic', id, code: { text: 'x'.repeat(1900) } });
  const text = serializeResult(await open(['a', 'b', 'c'].map(note), limits));
  for (const stored of [text, bytesOf(text), JSON.parse(text)]) {
    for (const read of [open, deserializeResult]) assert.equal((await read(stored, limits)).records.length, 3);
  }
  assert.equal((await open(new Blob([text]), limits)).records.length, 3);
  await assert.rejects(open(JSON.stringify({ link: 'x'.repeat(3000) }), limits), { code: 'too-large' });
  await assert.rejects(deserializeResult(text, { maxTotalBytes: 2000 }), { code: 'too-large' });
});

test('a link is never followed, however the format is spelt', async () => {
  const { link, fetch, requests } = await fakeLink(summary);
  const disguised = `{"format":"shl\\u002dresult","version":1,"files":[],"note":"${link}"}`;
  for (const read of [open, deserializeResult]) assert.deepEqual((await read(disguised, { fetch })).records, []);
  for (const input of [link, JSON.stringify({ link }), { link, passcode: 'x' }, summary, undefined]) {
    await assert.rejects(deserializeResult(input, { fetch }), { code: 'unrecognized-input' });
  }
  assert.deepEqual(requests, []);
});

test('a card that was stored as revoked stays so for a reader whose list is older', async () => {
  const [server, browser] = [await fakeIssuer()].flatMap((own) =>
    [0, 1].map(() => ({ own, trust: own.trust, fetch: (url) => own.fetch(url) })),
  );
  const card = await server.own.card({ rid: 'gone' });
  assert.deepEqual(statusesOf(await open(card, browser)), ['trusted']);
  server.own.revoke(['gone']);
  const stored = serializeResult(await open(card, server));
  assert.deepEqual(statusesOf(await open(card, browser)), ['trusted'], 'from its cached keys');
  assert.deepEqual(statusesOf(await deserializeResult(stored, browser)), ['revoked']);
});
