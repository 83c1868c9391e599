import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { open, parseLink } from 'shl-elements/core';
import { fakeCard, fakeLink } from 'shl-elements/testing';
import { patient } from '../../demo/records/fhir.js';
import { summary } from '../../demo/records/summary.js';

const PDF = Buffer.from('%PDF-1.7\n%%EOF');
const opened = ({ link, fetch }, options) => open(link, { fetch, ...options });

describe('fakeLink', () => {
  test('opens to what it was given, with its label, and sends only ciphertext', async () => {
    const fake = await fakeLink(summary, { label: 'My summary' });
    const { link, records } = await opened(fake);
    assert.deepEqual([link.label, records[0].fhir], ['My summary', JSON.parse(JSON.stringify(summary))]);
    const request = new Request(parseLink(fake.link).url, { method: 'POST', body: '{"recipient":"A test"}' });
    const manifest = await (await fake.fetch(request)).text();
    assert.match(manifest, /"files"/);
    assert.doesNotMatch(manifest, /Marisol/);
  });

  test('takes text, bytes, files and several at once', async () => {
    const text = JSON.stringify(patient);
    const { records } = await opened(await fakeLink([patient, text, Buffer.from(text), new Blob([text]), PDF]));
    assert.deepEqual(
      records.map(({ fhir }) => fhir.resourceType),
      ['Patient', 'Patient', 'Patient', 'Patient', 'DocumentReference'],
    );
  });

  test('asks for its passcode, counts wrong ones, and locks', async () => {
    const fake = await fakeLink(patient, { passcode: '1234', maxAttempts: 2 });
    await assert.rejects(opened(fake), { code: 'passcode-required' });
    await assert.rejects(opened(fake, { passcode: 'no' }), { code: 'wrong-passcode', remainingAttempts: 1 });
    assert.equal((await opened(fake, { passcode: '1234' })).records.length, 1);
    await assert.rejects(opened(fake, { passcode: 'no' }), { code: 'wrong-passcode', remainingAttempts: 0 });
    await assert.rejects(opened(fake, { passcode: '1234' }), { code: 'not-found' });
  });

  for (const options of [{ expired: true }, { expires: new Date('2020-01-01') }]) {
    test(`is expired for the reader and for the host with “${Object.keys(options)}”`, async () => {
      const fake = await fakeLink(patient, options);
      await assert.rejects(opened(fake), { code: 'expired' });
      await assert.rejects(opened(fake, { ignoreExpiry: true }), { code: 'not-found' });
    });
  }

  test('follows a test’s clock', async (t) => {
    t.mock.timers.enable({ apis: ['Date'], now: Date.UTC(2030, 0) });
    const fake = await fakeLink(patient, { expires: '15m' });
    await opened(fake);
    t.mock.timers.tick(16 * 60_000);
    await assert.rejects(opened(fake, { ignoreExpiry: true }), { code: 'not-found' });
  });

  test('can be revoked, used up or direct', async () => {
    await assert.rejects(opened(await fakeLink(patient, { revoked: true })), { code: 'not-found' });
    const once = await fakeLink(patient, { maxAccesses: 1, direct: true });
    assert.equal((await opened(once)).link.flags, 'U');
    await assert.rejects(opened(once), { code: 'not-found' });
  });

  test('refuses what the protocol forbids, and a misspelt option', async () => {
    await assert.rejects(fakeLink(patient, { direct: true, passcode: '1234' }), { code: 'undeliverable' });
    await assert.rejects(fakeLink(patient, { revokd: true }), { code: 'invalid-option', message: /revokd/ });
  });

  test('refuses another address by its origin alone, unless it is given a fetch for those', async () => {
    const other = await fakeLink(summary);
    const { origin, pathname } = new URL(parseLink(other.link).url);
    await assert.rejects(open(other.link, { fetch: (await fakeLink(patient)).fetch }), ({ code, message }) => {
      assert.equal(code, 'network');
      assert.ok(message.includes(`was asked for ${origin}.`) && !message.includes(pathname), message);
      return true;
    });
    const { link, fetch } = await fakeLink(patient, { fetch: other.fetch });
    assert.equal((await open([link, other.link], { fetch })).records.length, 2);
  });

  test('honours an abort', async () => {
    const { link, fetch } = await fakeLink(patient);
    await assert.rejects(fetch(parseLink(link).url, { signal: AbortSignal.abort() }), { name: 'AbortError' });
  });
});

describe('fakeCard', () => {
  const STATUSES = [
    [{}, 'trusted'],
    [{ trusted: false }, 'unknown-issuer'],
    [{ revoked: true }, 'revoked'],
    [{ revoked: true, trusted: false }, 'revoked'],
    [{ expired: true }, 'expired'],
    [{ expiresAt: new Date('2020-01-01') }, 'expired'],
    [{ forged: true }, 'invalid'],
  ];
  for (const [options, status] of STATUSES) {
    test(`is ${status} with ${JSON.stringify(options)}, alone and inside a link`, async () => {
      const fake = await fakeCard(summary, options);
      const { card, trust, fetch } = fake;
      const results = [await open(card, { trust, fetch }), await opened(await fakeLink(fake), { trust })];
      for (const { records } of results) assert.equal(records[0].signature.status, status);
    });
  }

  test('names its issuer, keeps its bundle, and verifies under a fetch that does not know the issuer', async () => {
    const { card, trust } = await fakeCard(summary, { issuerName: 'Lakeside Example Lab' });
    const [{ signature, fhir }] = (await opened(await fakeLink(card), { trust })).records;
    assert.deepEqual([signature.status, signature.issuerName], ['trusted', 'Lakeside Example Lab']);
    assert.deepEqual(fhir, JSON.parse(JSON.stringify(summary)));
  });

  test('is not trusted by another fake’s directory', async () => {
    const [{ card, fetch }, { trust }] = [await fakeCard(summary), await fakeCard(summary)];
    assert.equal((await open(card, { trust, fetch })).records[0].signature.status, 'unknown-issuer');
  });

  test('refuses what is no bundle, and a misspelt option', async () => {
    await assert.rejects(fakeCard(patient), { message: /not a FHIR Bundle/ });
    await assert.rejects(fakeCard(summary, { revokd: true }), { code: 'invalid-option', message: /revokd/ });
  });
});
