import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { describeEntry, describeRecord, open, parseLink, ShlError } from 'shl-elements/core';
import { patient } from '../../../demo/records/fhir.js';
import { EVERY_KIND } from '../../support/every-kind.js';
import { fakeLink, linkText } from '../../support/fake-link.js';
import { check } from '../../support/property.js';
import { allEntries, line } from '../../support/view.js';

const share = await fakeLink([patient, { content: patient, compress: 'deflate-raw' }], { label: 'Mine', exp: 4e9 });

/** `open` gives every stray exception a code, so that code is a find too. */
function expectCoded(error) {
  assert.ok(error instanceof ShlError && error.code !== 'unexpected', error.cause ?? error);
  assert.doesNotMatch(error.message, /undefined|\[object|\{\w+\}/);
}
const settles = (opening) => opening.then(({ problems }) => problems.forEach(expectCoded), expectCoded);

const spliced = (text) =>
  fc
    .array(fc.tuple(fc.nat(text.length), fc.nat(8), fc.string({ unit: 'binary', maxLength: 4 })), {
      minLength: 1,
      maxLength: 3,
    })
    .map((edits) =>
      edits.reduce((edited, [at, cut, added]) => edited.slice(0, at) + added + edited.slice(at + cut), text),
    );

const KEYS = `value unit code coding text reference display start end low high extension modifierExtension url contained
  resourceType currency repeat period periodUnit data attachment status hasMember section entry toString`.split(/\s+/);
const { odd } = fc.letrec((tie) => ({
  odd: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(
      null,
      true,
      false,
      0,
      -1,
      1e308,
      '',
      ' ',
      '#',
      'constructor',
      '__proto__',
      '2020-13',
      '9999-12-31T24:00:00Z',
      'USD',
      'Bundle',
      'Patient/marisol',
    ),
    fc.array(tie('odd'), { maxLength: 2 }),
    fc.dictionary(fc.constantFrom(...KEYS), tie('odd'), { maxKeys: 3 }),
  ),
}));

/** A copy in which some values are replaced, and some keys added. */
const mutated = (original) =>
  fc
    .array(fc.tuple(fc.nat(), fc.option(fc.constantFrom(...KEYS), { freq: 2 }), odd), { minLength: 1, maxLength: 25 })
    .map((edits) => {
      const copy = JSON.parse(JSON.stringify(original));
      const placesIn = (node) =>
        Object.entries(node).flatMap(([key, value]) => [
          [node, key],
          ...(value && typeof value === 'object' ? placesIn(value) : []),
        ]);
      const places = placesIn(copy);
      for (const [at, newKey, value] of edits) {
        const [node, key] = places[at % places.length];
        node[Array.isArray(node) ? key : (newKey ?? key)] = value;
      }
      return JSON.stringify(copy);
    });

test('any text or bytes give a result or a coded error', () => {
  const payloads = mutated({ ...parseLink(share.link), exp: 4e9, flag: 'L', v: 1 }).map((json) =>
    linkText(JSON.parse(json)),
  );
  const inputs = fc.oneof(
    spliced(`https://viewer.example.org/#${share.link}`),
    payloads,
    spliced(JSON.stringify(patient)),
    fc.string({ unit: 'binary' }),
    fc.uint8Array(),
  );
  const fetch = async () => Response.json({ files: [{ embedded: share.files[0].jwe }] });
  return check(
    fc.asyncProperty(inputs, (input) => settles(open(input, { fetch }))),
    400,
  );
});

test('any answer of a host gives a result or a coded error', () => {
  const manifest = {
    status: 'can-change',
    remainingAttempts: 2,
    files: share.files.map(({ jwe, contentType }) => ({
      contentType,
      embedded: jwe,
      location: share.url,
      lastUpdated: '2026',
    })),
  };
  const bodies = fc.oneof(mutated(manifest), spliced(JSON.stringify(manifest)));
  const property = fc.asyncProperty(bodies, fc.constantFrom(200, 200, 200, 302, 401, 429), (body, status) =>
    settles(open(share.link, { passcode: 'heron', fetch: async () => new Response(body, { status }) })),
  );
  return check(property, 300);
});

test('any mutation of a record can be read, with no entry lost to an exception', () => {
  const property = fc.asyncProperty(fc.oneof(...EVERY_KIND.map(mutated)), async (json) => {
    const { records = [] } = (await open(json).catch(expectCoded)) ?? {};
    for (const view of records.map((record) => describeRecord(record))) {
      const entries = [...allEntries(view), ...(view.patient ? [view.patient.entry] : [])];
      const told = entries.map((entry) => [line(entry), entry.row.tables, entry.row.card, describeEntry(entry).fields]);
      assert.doesNotMatch(
        JSON.stringify([view.facts, view.notices, view.patient?.facts, told]),
        /undefined|\[object Object\]|NaN/,
      );
      assert.deepEqual(
        entries.filter((entry) => entry.resource && line(entry).includes('[Unreadable entry]')).map(line),
        [],
      );
    }
  });
  return check(property, 400);
});
