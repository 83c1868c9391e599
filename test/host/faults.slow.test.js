import { test } from 'node:test';
import { directoryStore, memoryStore } from 'shl-elements/host';
import { azureStore } from 'shl-elements/host/azure';
import { s3Store } from 'shl-elements/host/s3';
import { scratchFolder } from '../support/cli.js';
import { azuriteContainer, minioClient, needing } from '../support/cloud-stores.js';
import { containsDamage, HANGS, survivesEachFault } from '../support/store-faults.js';

let stores = 0;

test('a store that hangs', (t) => survivesEachFault(t, memoryStore, { faults: HANGS, storeTimeout: 0.01 }));

test('the directory store under faults', (t) => survivesEachFault(t, () => directoryStore(scratchFolder())));

test('the S3 store under faults, on MinIO', needing('minio'), async (t) => {
  const client = await minioClient(t);
  const newStore = () => s3Store({ client, bucket: 'links', prefix: `${stores++}/` });
  await survivesEachFault(t, newStore);
  await containsDamage(t, newStore);
});

test('the Azure store under faults, on Azurite', needing('azurite-blob'), async (t) => {
  const container = await azuriteContainer(t);
  await container.create();
  const newStore = () => azureStore({ container, prefix: `${stores++}/` });
  await survivesEachFault(t, newStore);
  await containsDamage(t, newStore);
});
