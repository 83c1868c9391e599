import assert from 'node:assert/strict';
import { test } from 'node:test';
import { open } from 'shl-elements/core';
import { patient } from '../../../demo/records/fhir.js';
import { summary } from '../../../demo/records/summary.js';
import { fakeLink } from '../../support/fake-link.js';

const json = JSON.stringify(summary, undefined, 2);

test('opens a record however it was saved', async () => {
  const utf16 = Buffer.from(`\ufeff${json}`, 'utf16le');
  const files = [
    `\ufeff${json}`,
    `\n\n${json.replaceAll('\n', '\r\n')}\r\n`,
    utf16,
    Buffer.from(utf16).swap16(),
    utf16.subarray(2),
  ];
  for (const input of [summary, json, ...files.map((file) => new Blob([file], { type: 'image/png' }))]) {
    assert.deepEqual((await open(input)).records[0].fhir, summary);
  }
});

test('gathers NDJSON into one record', async () => {
  const resources = summary.entry.map(({ resource }) => resource);
  const { records } = await open(resources.map((resource) => JSON.stringify(resource)).join('\r\n\r\n'));
  assert.deepEqual(
    records.map(({ fhir }) => fhir.entry.map(({ resource }) => resource)),
    [resources],
  );
});

test('finds a link in an email that is not UTF-8', async () => {
  const { link, fetch } = await fakeLink(patient);
  assert.equal((await open(new Blob([Buffer.from(`Voilà:\n${link}\nMerci`, 'latin1')]), { fetch })).records.length, 1);
});

test('fetches no link that a record merely mentions', async () => {
  const share = await fakeLink(summary);
  const mentioning = JSON.stringify({ ...patient, text: { div: share.link } });
  assert.equal((await open(mentioning, { fetch: share.fetch })).records[0].fhir.resourceType, 'Patient');
  await assert.rejects(open(mentioning.slice(0, -1), { fetch: share.fetch }), { code: 'invalid-content' });
  assert.equal(share.requests.length, 0);
});

test('names the cause where a file is not ours', async () => {
  for (const [content, message] of [
    ['<?xml version="1.0"?><invoice/>', /XML/],
    ['<!DOCTYPE html><html><p>See http://hl7.org/fhir', /HTML/],
    ['PK\x03\x04', /ZIP/],
    ['HC1:6BFOXN', /HC1/],
    ['vhlink:/eyJ', /vhlink/],
    ['shlinkÖ-ezJ1', /keyboard layout/],
    [Buffer.from('{"resourceType":"Patient","name":[{"text":"Zoë"}]}', 'latin1'), /Windows-1252/],
    [json.slice(0, 900), /cut off/],
    [' ', /nothing to open/],
  ]) {
    await assert.rejects(open(new Blob([content])), { name: 'ShlError', message });
  }
  for (const input of [undefined, null, 7, {}]) await assert.rejects(open(input), { code: 'unrecognized-input' });
});
