import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { checkStore, directoryStore, memoryStore } from 'shl-elements/host';
import { scratchFolder } from '../support/cli.js';
import { azuriteContainer, minioClient, needing } from '../support/cloud-stores.js';
import { keysIn, listening, tally, testHost, times } from '../support/host.js';
import { conforms } from '../support/store-conformance.js';

test('the memory store', (t) => {
  const store = memoryStore();
  return conforms(t, () => store);
});

test('the directory store', (t) => {
  const folder = scratchFolder();
  return conforms(t, () => directoryStore(folder));
});

test('the S3 store, on MinIO', needing('minio'), async (t) => {
  const { s3Store } = await import('shl-elements/host/s3');
  const client = await minioClient(t);
  await conforms(t, () => s3Store({ client, bucket: 'links', prefix: 'shl/' }));
  await assert.rejects(s3Store({ client, bucket: 'missing' }).get('links/a'), { name: 'NoSuchBucket' });
});

test('the Azure store, on Azurite', needing('azurite-blob'), async (t) => {
  const { azureStore } = await import('shl-elements/host/azure');
  const container = await azuriteContainer(t);
  await assert.rejects(azureStore({ container }).get('links/a'), { statusCode: 404 });
  await container.create();
  await conforms(t, () => azureStore({ container, prefix: 'shl/' }));
});

test('the Google Cloud Storage store, on a stand-in', async (t) => {
  process.env.METADATA_SERVER_DETECTION = 'none';
  const { Storage } = await import('@google-cloud/storage');
  const { gcsStandIn } = await import('../support/gcs-stand-in.js');
  const { gcsStore } = await import('shl-elements/host/gcs');
  const { origin } = await listening(t, gcsStandIn());
  const credentials = { client_email: 'tester@example.org', private_key: 'unused' };
  const bucket = new Storage({ apiEndpoint: origin, projectId: 'test', credentials }).bucket('links');
  await conforms(t, () => gcsStore({ bucket, prefix: 'shl/' }));
});

test('the directory store finishes the swap of a process that died after winning it', async () => {
  const folder = scratchFolder();
  const store = directoryStore(folder);
  await store.swap('links/a', Buffer.from('old'));
  const { version } = await store.get('links/a');
  const next = 'f'.repeat(32);
  writeFileSync(join(folder, '_batons', next), '');
  writeFileSync(join(folder, '_drafts', next), `${next}\nwon`);
  renameSync(join(folder, '_batons', version), join(folder, '_drafts', `${version}.${next}`));

  assert.equal(await store.swap('links/a', Buffer.from('late'), version), false);
  assert.equal(`${(await store.get('links/a')).bytes}`, 'won');
  assert.equal(await store.swap('links/a', Buffer.from('newer'), next), true);
});

test('the directory store keeps keys inside its folder', async () => {
  const store = directoryStore(join(scratchFolder(), 'data'));
  for (const key of ['../a', 'links/../../a', '/a', ''])
    await assert.rejects(store.put(key, Buffer.from('x')), TypeError);
});

test('a folder in stored format 1 still opens', async () => {
  const folder = scratchFolder();
  cpSync('test/fixtures/store-v1', folder, { recursive: true });
  const { id, link, passcode, time } = JSON.parse(readFileSync('test/fixtures/store-v1.json'));
  const { host, open, clock, store } = testHost({ store: directoryStore(folder) });
  clock.time = time + 60_000;
  await assert.rejects(open(link, { passcode: 'wrong' }), { remainingAttempts: 8 });
  assert.equal((await open(link, { passcode })).records[0].fhir.birthDate, '1968-04-17');
  assert.deepEqual(
    (await host.links.audit(id)).map(({ outcome }) => outcome),
    ['wrong-passcode', 'wrong-passcode', 'opened'],
  );
  assert.equal((await host.links.get(id)).remainingAccesses, 4);
  clock.time += 2 * 86_400_000;
  assert.equal(await host.purge(), 1);
  assert.deepEqual(await keysIn(store, 'files/'), []);
});

test('every kind of link that release 0.1.0 wrote opens whole', async (t) => {
  const folder = scratchFolder();
  cpSync('test/fixtures/store-0.1.0', folder, { recursive: true });
  const { time, links } = JSON.parse(readFileSync('test/fixtures/store-0.1.0.json'));
  const { host, open, clock, store, as } = testHost({ store: directoryStore(folder) });
  clock.time = time + 60_000;
  assert.deepEqual(await checkStore(store, { now: () => clock.time }), []);
  for (const { name, id, link, passcode, described, log, patients } of links) {
    await t.test(name, async () => {
      assert.deepEqual(JSON.parse(JSON.stringify(await host.links.get(id))), described);
      assert.deepEqual(await host.links.audit(id), log);
      if (described.status !== 'active') return assert.rejects(open(link, { passcode }), { code: 'not-found' });
      assert.deepEqual(
        (await open(link, { passcode })).records.map(({ fhir }) => fhir.id),
        patients,
      );
    });
  }
  const owned = links.find(({ name }) => name === 'owned');
  assert.deepEqual(
    (await as('ana').list()).links.map(({ id }) => id),
    [owned.id],
  );
  assert.equal((await as('ana').revoke(owned.id)).status, 'revoked');
});

test('a backup that lost its empty files heals, and two hosts still keep a limit', async () => {
  const folder = scratchFolder();
  const hosts = await times(2, () => testHost({ store: directoryStore(folder) }));
  const [limited, unwanted] = [await hosts[0].share({ maxAccesses: 3 }), await hosts[0].share()];
  rmSync(join(folder, '_batons'), { recursive: true });
  assert.deepEqual(tally(await times(12, (at) => hosts[at % 2].ask(limited.url))), { 200: 3, 404: 9 });
  assert.equal((await hosts[1].host.links.revoke(unwanted.id)).status, 'revoked');
  assert.equal((await hosts[0].ask(unwanted.url)).status, 404);
  assert.deepEqual(readdirSync(join(folder, '_drafts')), []);
});

test('a lost baton is replaced only once, so a stale writer cannot win with it', async () => {
  const folder = scratchFolder();
  const store = directoryStore(folder);
  await store.swap('links/a', Buffer.from('old'));
  const { version } = await store.get('links/a');
  rmSync(join(folder, '_batons', version));
  const won = await times(8, (at) => directoryStore(folder).swap('links/a', Buffer.from(`${at}`), version));
  assert.equal(won.filter(Boolean).length, 1);
  assert.equal(`${(await store.get('links/a')).bytes}`, `${won.indexOf(true)}`);
});

test('a later stored format is refused rather than misread', async () => {
  const errors = [];
  const { share, ask, store } = testHost({ onError: (error) => errors.push(error.message) });
  const { id, url } = await share();
  const { bytes, version } = await store.get(`links/${id}`);
  await store.swap(`links/${id}`, Buffer.from(`${Buffer.from(bytes)}`.replace('"format":1', '"format":2')), version);
  assert.equal((await ask(url)).status, 503);
  assert.match(errors[0], /format 2/);
});
