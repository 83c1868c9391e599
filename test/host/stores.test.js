import assert from 'node:assert/strict';
import { cpSync, existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { test } from 'node:test';
import { directoryStore, memoryStore } from 'shl-elements/host';
import { scratchFolder } from '../support/cli.js';
import { keysIn, listening, started, testHost } from '../support/host.js';
import { conforms } from '../support/store-conformance.js';

/** Skips where a server is not installed, except in a full run. */
function needing(program) {
  const isInstalled = process.env.PATH.split(delimiter).some((folder) => existsSync(join(folder, program)));
  return { skip: !isInstalled && !process.env.SHL_TEST_ALL && `${program} is not on PATH` };
}

async function freePort(t) {
  const { server } = await listening(t);
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

test('the memory store', (t) => {
  const store = memoryStore();
  return conforms(t, () => store);
});

test('the directory store', (t) => {
  const folder = scratchFolder();
  return conforms(t, () => directoryStore(folder));
});

test('the S3 store, on MinIO', needing('minio'), async (t) => {
  const { CreateBucketCommand, S3Client } = await import('@aws-sdk/client-s3');
  const { s3Store } = await import('shl-elements/host/s3');
  const address = `127.0.0.1:${await freePort(t)}`;
  const credentials = { accessKeyId: 'test-user', secretAccessKey: 'test-secret' };
  const env = {
    MINIO_ROOT_USER: 'test-user',
    MINIO_ROOT_PASSWORD: 'test-secret',
    MINIO_BROWSER: 'off',
    MINIO_UPDATE: 'off',
  };
  await started(
    t,
    ['minio', 'server', scratchFolder(), '--address', address, '--certs-dir', scratchFolder()],
    /API: /,
    env,
  );
  const settings = {
    endpoint: `http://${address}`,
    region: 'us-east-1',
    defaultsMode: 'standard',
    forcePathStyle: true,
  };
  const client = new S3Client({ ...settings, credentials, maxAttempts: 8 });
  await client.send(new CreateBucketCommand({ Bucket: 'links' }));
  await conforms(t, () => s3Store({ client, bucket: 'links', prefix: 'shl/' }));
  await assert.rejects(s3Store({ client, bucket: 'missing' }).get('links/a'), { name: 'NoSuchBucket' });
});

test('the Azure store, on Azurite', needing('azurite-blob'), async (t) => {
  const { ContainerClient, StorageSharedKeyCredential } = await import('@azure/storage-blob');
  const { azureStore } = await import('shl-elements/host/azure');
  const [port, key] = [await freePort(t), btoa('test-secret')];
  const flags = ['--inMemoryPersistence', '--skipApiVersionCheck', '--disableTelemetry', '--silent'];
  const command = ['azurite-blob', '--blobHost', '127.0.0.1', '--blobPort', `${port}`, ...flags];
  await started(t, command, /listens/, { AZURITE_ACCOUNTS: `tester:${key}` });
  const container = new ContainerClient(
    `http://127.0.0.1:${port}/tester/links`,
    new StorageSharedKeyCredential('tester', key),
  );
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

test('a later stored format is refused rather than misread', async () => {
  const errors = [];
  const { share, ask, store } = testHost({ onError: (error) => errors.push(error.message) });
  const { id, url } = await share();
  const { bytes, version } = await store.get(`links/${id}`);
  await store.swap(`links/${id}`, Buffer.from(`${Buffer.from(bytes)}`.replace('"format":1', '"format":2')), version);
  assert.equal((await ask(url)).status, 503);
  assert.match(errors[0], /format 2/);
});
