import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { scratchFolder } from './cli.js';
import { listening, started } from './host.js';

/** Skips where a server is not installed, except in a full run. */
export function needing(program) {
  const isInstalled = process.env.PATH.split(delimiter).some((folder) => existsSync(join(folder, program)));
  return { skip: !isInstalled && !process.env.SHL_TEST_ALL && `${program} is not on PATH` };
}

async function freePort(t) {
  const { server } = await listening(t);
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Starts MinIO, and gives a client of it. It has the bucket `links`. */
export async function minioClient(t) {
  const { CreateBucketCommand, S3Client } = await import('@aws-sdk/client-s3');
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
  return client;
}

/** Starts Azurite, and gives a client of a container that is not made yet. */
export async function azuriteContainer(t) {
  const { ContainerClient, StorageSharedKeyCredential } = await import('@azure/storage-blob');
  const [port, key] = [await freePort(t), btoa('test-secret')];
  const flags = ['--inMemoryPersistence', '--skipApiVersionCheck', '--disableTelemetry', '--silent'];
  const command = ['azurite-blob', '--blobHost', '127.0.0.1', '--blobPort', `${port}`, ...flags];
  await started(t, command, /listens/, { AZURITE_ACCOUNTS: `tester:${key}` });
  const container = new ContainerClient(
    `http://127.0.0.1:${port}/tester/links`,
    new StorageSharedKeyCredential('tester', key),
  );
  return container;
}
