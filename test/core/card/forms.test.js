import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ChunkCollector, open, ShlError } from 'shl-elements/core';
import { patient } from '../../../demo/records/fhir.js';
import { fakeIssuer, numeric, vaccination } from '../../support/fake-issuer.js';
import { fakeLink } from '../../support/fake-link.js';
import { check } from '../../support/property.js';

const issuer = await fakeIssuer();
const { fetch, trust } = issuer;
const jws = await issuer.card();
const file = JSON.stringify({ verifiableCredential: [jws] });
const qr = `shc:/${numeric(jws)}`;
const chunks = [0, 1, 2].map(
  (at) => `shc:/${at + 1}/3/${numeric(jws.slice(at * 200, at < 2 ? at * 200 + 200 : undefined))}`,
);
const statuses = ({ records }) => records.map(({ signature }) => signature?.status);

for (const [form, input] of Object.entries({
  'numeric text': qr,
  'numeric text from a scanner with Caps Lock on': `${qr.toUpperCase()}\r\n`,
  'numeric text that mail has wrapped': `Here it is:\n${qr.replace(/.{71}/g, '$&\r\n')}\nRegards`,
  'numeric text after a viewer’s address': `https://viewer.example.org/#${encodeURIComponent(qr)}`,
  'chunks out of order, one twice': [chunks[2], chunks[0], chunks[2], chunks[1]].join('\n'),
  'chunks on one line': chunks.join(' '),
  'a bare JWS': ` ${jws}\n`,
  'a wrapped JWS': jws.replace(/.{64}/g, '$&\n'),
  'a file': new Blob([file]),
  'a file in UTF-16': new Blob([Buffer.from(`\ufeff${file}`, 'utf16le')]),
  'a file that holds numeric text': JSON.stringify({ verifiableCredential: [qr] }),
  'a deep link': `https://app.example.org/SMARTHealthCard/#${encodeURIComponent(file)}`,
  'a deep link that is not encoded': `https://app.example.org/SMARTHealthCard/#${file}`,
  'the answer of $health-cards-issue': {
    resourceType: 'Parameters',
    parameter: [{ name: 'verifiableCredential', valueString: jws }],
  },
})) {
  test(`reads ${form}`, async () => {
    const { records, warnings } = await open(input, { fetch, trust });
    assert.deepEqual(
      records.map(({ fhir }) => fhir),
      [vaccination],
    );
    assert.deepEqual(
      [records[0].kind, records[0].signature.status, records[0].signature.jws],
      ['immunization', 'trusted', jws],
    );
    assert.deepEqual(warnings, []);
  });
}

test('reads cards in a link whatever their content type, and gives unsigned files no verdict', async () => {
  const share = await fakeLink([
    { content: file, contentType: 'application/smart-health-card' },
    patient,
    { content: file, contentType: undefined },
    { content: jws, contentType: undefined },
  ]);
  const both = (url, init) => (url.startsWith(share.url) ? share.fetch(url, init) : fetch(url));
  assert.deepEqual(statuses(await open(share.link, { fetch: both, trust })), [
    'trusted',
    undefined,
    'trusted',
    'trusted',
  ]);
});

test('opens the good cards of a file beside a damaged one', async () => {
  const result = await open(JSON.stringify({ verifiableCredential: [7, jws, 'a.b.c'] }), { fetch });
  assert.deepEqual(statuses(result), ['unknown-issuer']);
  assert.deepEqual(
    result.problems.map(({ code }) => code),
    ['invalid-content', 'invalid-content'],
  );
});

for (const [fault, input, code, message] of [
  ['an odd number of digits', qr.slice(0, -1), 'invalid-content', /odd number/],
  ['a pair above 77', `${qr}78`, 'invalid-content', /digits/],
  ['a letter among the digits', `${qr.slice(0, 51)}x${qr.slice(52)}`, 'invalid-content', /digits/],
  ['no digits', 'shc:/', 'invalid-content', /digits/],
  ['a part beyond the total', 'shc:/4/3/5676', 'invalid-content', /part number/],
  ['a missing chunk', `${chunks[0]}\n${chunks[2]}`, 'incomplete-card', /3 QR codes, and number 2 is missing/],
  ['chunks of two cards', [...chunks, 'shc:/2/3/5676'].join('\n'), 'incomplete-card', /different health cards/],
  ['a cut-off JWS', jws.slice(0, 300), 'invalid-content', /cut off/],
  [
    'a cut-off deep link',
    `https://example.org/#${encodeURIComponent(file).slice(0, 99)}`,
    'invalid-content',
    /whole link/,
  ],
  ['an empty file', '{"verifiableCredential":[]}', 'invalid-content', /no cards/],
  ['a token that is no card', await issuer.key.sign({ iss: issuer.iss }), 'invalid-content', /not a health card/],
]) {
  test(`names the fault in ${fault}`, () => assert.rejects(open(input, { fetch }), { code, message }));
}

test('bounds what cards inflate to, alone and together', async () => {
  const large = await issuer.card({ padding: ' '.repeat(600_000) });
  await assert.rejects(open(large, { fetch, maxFileBytes: 500_000 }), { code: 'too-large' });
  const { problems } = await open(`${jws}\n${large}\n${large}`, { fetch, maxTotalBytes: 1_000_000 });
  assert.equal(problems[0].code, 'too-large');
  await assert.rejects(open(`${jws} ${jws} ${jws}`, { fetch, maxFiles: 2 }), { code: 'too-large' });
});

test('collects chunks one by one, ignores repeats, and starts again for another card', () => {
  const collector = new ChunkCollector();
  assert.deepEqual(collector.add('shc:/1/2/5676'), { received: 1, total: 2, missing: [2] });
  assert.deepEqual(collector.add(chunks[2]), { received: 1, total: 3, missing: [1, 2] });
  assert.equal(collector.add(chunks[2]).received, 1);
  collector.add(chunks[0]);
  assert.deepEqual(collector.add(chunks[1]), { received: 3, total: 3, missing: [], text: qr });
  assert.equal(collector.add(chunks[1]).received, 1);
});

test('any shc:/ text gives a result or a coded error', async () => {
  const noise = fc.string({ unit: fc.constantFrom(...'0123456789//% \nx', 'shc:/'), maxLength: 30 });
  const spliced = fc
    .tuple(fc.constantFrom(qr, chunks.join('\n')), fc.nat(qr.length), fc.nat(4), noise)
    .map(([text, at, cut, added]) => text.slice(0, at + 5) + added + text.slice(at + 5 + cut));
  const property = fc.asyncProperty(
    fc.oneof(
      noise.map((text) => `shc:/${text}`),
      spliced,
    ),
    async (text) => {
      const outcome = await open(text, { fetch }).catch((error) => error);
      if (!(outcome instanceof Error)) return assert.ok(outcome.records.length);
      assert.ok(outcome instanceof ShlError && ['invalid-content', 'incomplete-card'].includes(outcome.code));
      assert.ok(!(outcome.cause instanceof TypeError), 'a bug was given a code');
    },
  );
  await check(property, 600);
});
