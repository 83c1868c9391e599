import assert from 'node:assert/strict';
import { test } from 'node:test';
import { open } from 'shl-elements/core';
import { patient } from '../../../demo/records/fhir.js';
import { summary } from '../../../demo/records/summary.js';
import { fakeIssuer } from '../../support/fake-issuer.js';
import { fakeLink } from '../../support/fake-link.js';

const typesOf = ({ records }) => records.map(({ fhir }) => fhir.resourceType);
const codesOf = ({ problems }) => problems.map(({ code }) => code);

test('gives the records of a link, a file and a resource in the order of the inputs', async () => {
  const { link, fetch } = await fakeLink(summary);
  const result = await open([link, new Blob([JSON.stringify(patient)]), summary], { fetch });
  assert.deepEqual(typesOf(result), ['Bundle', 'Patient', 'Bundle']);
  assert.equal(result.files.length, 3);
  assert.equal(result.link, undefined);
});

test('takes a list of one link as that link', async () => {
  const { link, fetch } = await fakeLink(summary);
  assert.deepEqual(await open([link], { fetch }), await open(link, { fetch }));
});

test('names the inputs that fail beside the one that opens', async () => {
  const { link } = await fakeLink(summary);
  const fetch = () => Promise.reject(new TypeError('offline'));
  const result = await open(['hello', link, patient], { fetch });
  assert.deepEqual(typesOf(result), ['Patient']);
  assert.deepEqual(codesOf(result), ['unrecognized-input', 'network']);
});

test('rejects where nothing opens', async () => {
  await assert.rejects(open(['{"resourceType":', 'hello']), { code: 'invalid-content' });
  await assert.rejects(open([]), { code: 'unrecognized-input', message: /nothing to open/ });
});

test('holds the limit on bytes for the sum, and still opens what fits', async () => {
  const { link, fetch } = await fakeLink(summary);
  const maxTotalBytes = JSON.stringify(summary).length * 1.9;
  const result = await open([summary, summary, link, patient], { fetch, maxTotalBytes });
  assert.deepEqual(typesOf(result), ['Bundle', 'Patient']);
  assert.deepEqual(codesOf(result), ['too-large', 'too-large']);
});

test('holds the limit on files for the sum', async () => {
  const { link, fetch } = await fakeLink([patient, patient]);
  assert.deepEqual(codesOf(await open([summary, link], { fetch, maxFiles: 2 })), ['too-large']);
  await assert.rejects(open([patient, patient, patient], { maxFiles: 2 }), { code: 'too-large' });
});

test('joins the QR codes of one card', async () => {
  const issuer = await fakeIssuer();
  const digits = [...(await issuer.card())].map((letter) => `${letter.charCodeAt(0) - 45}`.padStart(2, '0')).join('');
  const inputs = [`shc:/2/2/${digits.slice(200)}`, patient, `shc:/1/2/${digits.slice(0, 200)}`];
  const result = await open(inputs, { fetch: issuer.fetch });
  assert.deepEqual(typesOf(result), ['Bundle', 'Patient']);
  assert.equal(result.records[0].signature.status, 'unknown-issuer');
});
