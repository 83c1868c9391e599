import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { open, ShlError, verdictsOf } from 'shl-elements/core';
import { patient } from '../../../demo/records/fhir.js';
import { fakeIssuer, fakeKey, vaccination } from '../../support/fake-issuer.js';
import { base64url, bytesOf } from '../../support/fake-link.js';
import { check } from '../../support/property.js';

const MINUTE = 60_000;
const seconds = (offset) => Date.now() / 1000 + offset;
const recordOf = async ({ fetch, trust }, card, options) =>
  (await open(await card, { fetch, trust, ...options })).records[0];

async function verdict(issuer, card, options) {
  const { status, reason } = (await recordOf(issuer, card, options)).signature;
  return reason ? `${status}: ${reason}` : status;
}

const unsigned = async (card) => (await card).replace(/[^.]*$/, '');

/** Each case sets up a fresh issuer, and gives the card to open. */
const CASES = [
  ['a listed issuer', 'trusted', (it) => it.card()],
  ['a clock that is a minute ahead', 'trusted', (it) => it.card({ nbf: seconds(60) })],
  ['a date in the future', 'invalid: not-yet-valid', (it) => it.card({ nbf: seconds(3600) })],
  ['an expiry that is not a number', 'invalid: malformed', (it) => it.card({ exp: '2020-01-01' })],
  ['no issuer', 'invalid: malformed', (it) => it.card({ iss: undefined })],
  ['an issuer with a query', 'invalid: malformed', (it) => it.card({ iss: `${it.iss}?` })],
  ['alg: none', 'invalid: algorithm', (it) => unsigned(it.card({ header: { alg: 'none' } }))],
  ['HS256', 'invalid: algorithm', (it) => it.card({ header: { alg: 'HS256' } })],
  ['no signature', 'invalid: bad-signature', (it) => unsigned(it.card())],
  ['a key that is not published', 'invalid: unknown-key', async (it) => it.card({ signer: await fakeKey() })],
  [
    'another key under a published id',
    'invalid: bad-signature',
    async (it) => {
      const signer = await fakeKey();
      return it.card({ signer, header: { kid: it.key.kid, jwk: signer.jwk } });
    },
  ],
  ['a key for encryption', 'invalid: unknown-key', (it) => ((it.key.jwk.use = 'enc'), it.card())],
  ['a published private key', 'invalid: exposed-key', (it) => ((it.key.jwk.d = 'AQ'), it.card())],
  ['a past expiry', 'expired', (it) => it.card({ exp: seconds(-1) })],
  ['a revoked id', 'revoked', (it) => (it.revoke(['abc']), it.card({ rid: 'abc' }))],
  ['an id that only starts like a revoked one', 'trusted', (it) => (it.revoke(['abc'], '1'), it.card({ rid: 'ab' }))],
  ['issue before the revocation time', 'revoked', (it) => (it.revoke(['abc.1700000001']), it.card({ rid: 'abc' }))],
  ['issue after the revocation time', 'trusted', (it) => (it.revoke(['abc.1700000000']), it.card({ rid: 'abc' }))],
  [
    'a timed revocation and no date',
    'revoked',
    (it) => (it.revoke(['abc.1']), it.card({ rid: 'abc', nbf: undefined })),
  ],
  ['revocation and expiry', 'revoked', (it) => (it.revoke(['abc']), it.card({ rid: 'abc', exp: 1_700_000_001 }))],
  [
    'a list that is missing',
    'unchecked: revocation-unavailable',
    (it) => ((it.key.jwk.crlVersion = 1), it.card({ rid: 'a' })),
  ],
  [
    'a list older than its key says',
    'unchecked: revocation-unavailable',
    (it) => {
      it.revoke([], '9');
      it.key.jwk.crlVersion = '10';
      return it.card({ rid: 'a' });
    },
  ],
  ['keys that are missing', 'unchecked: keys-unavailable', (it) => (delete it.documents[it.urls.keys], it.card())],
  ['keys that are no key set', 'unchecked: keys-unavailable', (it) => ((it.documents[it.urls.keys] = {}), it.card())],
  [
    'expiry and missing keys',
    'expired: keys-unavailable',
    (it) => (delete it.documents[it.urls.keys], it.card({ exp: 1 })),
  ],
  [
    'a directory that is missing',
    'unchecked: directory-unavailable',
    (it) => (delete it.documents[it.urls.directory], it.card()),
  ],
  ['one directory missing and one that lists it', 'trusted', (it) => (it.trust.unshift(`${it.iss}/gone`), it.card())],
  ['no directory', 'unknown-issuer: unlisted', (it) => (it.trust.pop(), it.card())],
  ['an address that differs by a slash', 'unknown-issuer: unlisted', (it) => it.card({ iss: `${it.iss}/` })],
];

for (const [name, expected, make] of CASES) {
  test(`${name} is ${expected}`, async () => {
    const issuer = await fakeIssuer();
    const card = await make(issuer);
    assert.equal(await verdict(issuer, card), expected);
    const [{ tone, headline, explanation }] = verdictsOf(await recordOf(issuer, card));
    assert.equal(tone === 'good', expected === 'trusted');
    assert.equal(headline.startsWith('Verified'), expected === 'trusted');
    assert.doesNotMatch(explanation, /why\.|\{|undefined/);
    if (/^(invalid|unchecked: keys)/.test(expected)) assert.doesNotMatch(explanation, /Lakeside/);
  });
}

test('no change to the signed bytes or the signature verifies', async () => {
  const issuer = await fakeIssuer();
  const card = await issuer.card();
  const change = fc.tuple(
    fc.nat(2),
    fc.nat(),
    fc.integer({ min: 1, max: 255 }),
    fc.constantFrom('flip', 'add', 'drop'),
  );
  const seen = new Set();
  const property = fc.asyncProperty(change, async ([part, offset, byte, how]) => {
    const parts = card.split('.');
    const bytes = [...Buffer.from(parts[part], 'base64url')];
    const at = offset % bytes.length;
    bytes.splice(at, 1, ...{ flip: [bytes[at] ^ byte], add: [bytes[at], byte], drop: [] }[how]);
    const outcome = await verdict(issuer, parts.with(part, base64url(bytes)).join('.')).catch((error) => {
      assert.ok(error instanceof ShlError);
      return 'error';
    });
    seen.add(outcome);
    // A change to the issuer's address leads to keys that cannot be had.
    assert.match(outcome, /^(invalid|error|unchecked: keys-unavailable)/);
  });
  await check(property, 600);
  assert.ok(seen.has('invalid: bad-signature'));
});

test('an issuer on a local or plain address is not contacted without allowLocal', async () => {
  const issuer = await fakeIssuer('http://127.0.0.1:1/issuer');
  const card = await issuer.card();
  assert.equal(await verdict(issuer, card, { allowLocal: true }), 'trusted');
  issuer.requests.length = 0;
  assert.equal(await verdict(issuer, card), 'unchecked: keys-unavailable');
  assert.deepEqual(issuer.requests, [issuer.urls.directory]);
});

test('fetches each document once, however many cards and calls', async () => {
  const issuer = await fakeIssuer();
  issuer.revoke([]);
  const cards = (await Promise.all(['a', 'b', 'c'].map((rid) => issuer.card({ rid })))).join('\n');
  await Promise.all([recordOf(issuer, cards), recordOf(issuer, cards)]);
  await recordOf(issuer, cards);
  assert.deepEqual(issuer.requests, [issuer.urls.directory, issuer.urls.keys, issuer.urls.list]);
});

test('fetches the keys again for an unknown id, once', async () => {
  const issuer = await fakeIssuer();
  await recordOf(issuer, issuer.card());
  const [signer, forger] = [await fakeKey(), await fakeKey()];
  issuer.documents[issuer.urls.keys].keys.push(signer.jwk);
  const { records } = await open(`${await issuer.card({ signer })} ${await issuer.card({ signer: forger })}`, {
    ...issuer,
  });
  assert.deepEqual(
    records.map(({ signature }) => signature.status),
    ['trusted', 'invalid'],
  );
  assert.equal(issuer.requests.filter((url) => url === issuer.urls.keys).length, 2);
});

test('sees a revocation once the keys have aged and crlVersion has risen', async () => {
  const issuer = await fakeIssuer();
  issuer.revoke([]);
  const card = await issuer.card({ rid: 'abc' });
  assert.equal(await verdict(issuer, card), 'trusted');
  issuer.revoke(['abc'], 2);
  assert.equal(await verdict(issuer, card, { now: () => Date.now() + 11 * MINUTE }), 'revoked');
});

test('keeps no failure, and shares nothing between two networks', async () => {
  const issuer = await fakeIssuer();
  const card = await issuer.card();
  let isOnline = false;
  const fetch = (url) => (isOnline ? issuer.fetch(url) : Promise.reject(new TypeError('offline')));
  assert.equal(await verdict(issuer, card), 'trusted');
  assert.equal(await verdict(issuer, card, { fetch }), 'unchecked: keys-unavailable');
  isOnline = true;
  assert.equal(await verdict(issuer, card, { fetch }), 'trusted');
});

test('one call’s abort does not spoil another that waits for the same keys', async () => {
  const issuer = await fakeIssuer();
  const card = await issuer.card();
  const first = new AbortController();
  let second;
  const fetch = (url) => {
    if (second) return issuer.fetch(url);
    second = verdict(issuer, card, { fetch });
    setTimeout(() => first.abort(), 30);
    return new Promise(() => undefined);
  };
  await assert.rejects(verdict(issuer, card, { fetch, signal: first.signal }), { name: 'AbortError' });
  assert.equal(await second, 'trusted');
});

test('a snapshot verifies and revokes offline, names an alias, and tells its age', async () => {
  const issuer = await fakeIssuer();
  issuer.revoke(['gone'], '1');
  const main = { iss: 'https://main.example.org', name: 'Lakeside Main' };
  const entry = {
    issuer: { iss: issuer.iss, canonical_iss: main.iss },
    keys: [issuer.key.jwk],
    crls: [issuer.documents[issuer.urls.list]],
    lastRetrieved: '2026-03-02T12:00:00Z',
  };
  const now = () => Date.parse('2026-03-12T13:00:00Z');
  const options = { trust: [{ time: '2026-03-12T12:00:00Z', issuerInfo: [entry, { issuer: main }] }], now };
  const record = await recordOf(issuer, issuer.card(), options);
  assert.equal(record.signature.canonicalIssuer, main.iss);
  const [{ headline, explanation }] = verdictsOf(record, { now });
  assert.equal(headline, 'Verified: signed by Lakeside Main');
  assert.match(explanation, /offline.*2026 \(10 days old\)/);
  assert.equal(await verdict(issuer, issuer.card({ rid: 'gone' }), options), 'revoked');
  assert.deepEqual(issuer.requests, []);
  assert.equal(await verdict(issuer, issuer.card({ iss: main.iss }), options), 'unchecked: keys-unavailable');
});

test('accepts a key whose coordinate lost its leading zero', async () => {
  const issuer = await fakeIssuer();
  let signer;
  do signer = await fakeKey();
  while (Buffer.from(signer.jwk.x, 'base64url')[0]);
  signer.jwk.x = base64url(Buffer.from(signer.jwk.x, 'base64url').subarray(1));
  issuer.documents[issuer.urls.keys].keys.push(signer.jwk);
  assert.equal(await verdict(issuer, issuer.card({ signer })), 'trusted');
});

test('reports a missing date and a key id that is no thumbprint', async () => {
  const issuer = await fakeIssuer();
  issuer.key.jwk.kid = 'first';
  const { records, warnings } = await open(await issuer.card({ nbf: undefined, header: { kid: 'first' } }), {
    ...issuer,
  });
  assert.equal(records[0].signature.status, 'trusted');
  assert.deepEqual(
    warnings.map(({ code }) => code),
    ['unusual-card', 'unusual-card'],
  );
});

test('a record beside a card is called unsigned, and one alone is not', async () => {
  const issuer = await fakeIssuer();
  const [card, plain] = [await recordOf(issuer, issuer.card()), await recordOf(issuer, patient)];
  assert.equal(verdictsOf(plain, { among: [card, plain] })[0].headline, 'Not signed');
  assert.deepEqual(verdictsOf(plain, { among: [plain] }), []);
});

test('an attestation names a listed app, and no failure of it blocks the record', async () => {
  const app = await fakeIssuer('https://app.example.org');
  const claims = { iss: app.iss, iat: 1_700_000_000, jti: crypto.randomUUID() };
  const url = 'https://cms.gov/fhir/StructureDefinition/app-attestation';
  const attested = async (token, options) =>
    recordOf(
      app,
      { ...vaccination, meta: { extension: [{ url, valueString: await token }] } },
      { apps: [app.iss], ...options },
    );
  const statusOf = async (...args) => (await attested(...args)).attestation.status;

  assert.equal(await statusOf(app.key.sign(claims), { apps: ['https://other.example.org'] }), 'unlisted');
  assert.deepEqual(app.requests, []);
  const record = await attested(app.key.sign(claims), { apps: [{ iss: app.iss, name: 'Pocket Chart' }] });
  assert.equal(record.signature, undefined);
  assert.deepEqual(
    verdictsOf(record).map(({ tone, headline }) => [tone, headline]),
    [['quiet', 'Made with Pocket Chart']],
  );
  assert.equal(await statusOf((await fakeKey()).sign(claims, { kid: app.key.kid })), 'invalid');
  assert.equal(await statusOf(`${base64url(bytesOf({ alg: 'none' }))}.${base64url(bytesOf(claims))}.`), 'invalid');
  assert.equal(await statusOf('rubbish'), 'invalid');
  assert.equal(await statusOf(app.key.sign(claims), { fetch: () => new Promise(() => undefined) }), 'unchecked');
});
