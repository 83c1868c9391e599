import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, rmSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { checkStore, directoryStore } from 'shl-elements/host';
import { createLink, manageLinks } from 'shl-elements/share';
import { patient } from '../../demo/records/fhir.js';
import { scratchFolder, shl } from '../support/cli.js';
import { everythingIn, keysIn, shlServe, testHost, TOKEN } from '../support/host.js';

test('names each kind of damage, changes nothing unasked, and mends what it can', async () => {
  const data = scratchFolder();
  const { share, ask, store, host } = testHost({ store: directoryStore(data), onError: () => undefined });
  const [healthy, record, log, file] = [await share(), await share(), await share(), await share()];
  const check = (...flags) => shl(['check', '--data', data, ...flags]);
  await ask(log.url);
  assert.deepEqual(await check(), { status: 0, stdout: '', stderr: 'Nothing is wrong.\n' });

  const [[logKey], [fileKey]] = [await keysIn(store, `audit/${log.id}/`), await keysIn(store, `files/${file.id}/`)];
  const orphan = `files/${'a'.repeat(32)}/${'b'.repeat(32)}`;
  await store.put(orphan, Buffer.from('x'));
  rmSync(join(data, '_batons', (await store.get(`links/${healthy.id}`)).version));
  truncateSync(join(data, 'links', record.id), 10);
  truncateSync(join(data, logKey), 0);
  truncateSync(join(data, fileKey), 100);
  writeFileSync(join(data, '_drafts', 'c'), 'half');
  utimesSync(join(data, '_drafts', 'c'), 0, 0);

  const before = everythingIn(data);
  const found = await check('--json');
  const keys = ['_drafts/c', `links/${healthy.id}`, `links/${record.id}`, logKey, fileKey, orphan];
  assert.deepEqual(
    [
      found.status,
      JSON.parse(found.stdout)
        .map(({ key }) => key)
        .sort(),
    ],
    [1, keys.sort()],
  );
  assert.equal(everythingIn(data), before);

  assert.match((await check('--repair')).stderr, /Found: 6\. Repaired: 5\./);
  assert.deepEqual([(await ask(healthy.url)).status, (await ask(record.url)).status], [200, 404]);
  assert.equal((await host.links.auditPage(log.id)).unreadable, 1);
  assert.match((await check()).stdout, /^files\/\S+ has 67 of its \d+ bytes; restore it .*\n$/);
  await host.links.revoke(file.id);
  assert.equal((await check()).status, 0);
});

test('takes the files of a lost record for orphans, but not those of an upload that is under way', async (t) => {
  const { share, store } = testHost();
  const { id } = await share({ expires: '15m' });
  await store.delete(`links/${id}`);
  const swap = store.swap;
  let findings;
  t.mock.method(store, 'swap', async (...args) => {
    findings = await checkStore(store, { repair: true });
    return swap(...args);
  });
  const created = await share();
  assert.deepEqual(
    findings.map(({ key }) => key.split('/')[1]),
    [id],
  );
  assert.equal((await keysIn(store, `files/${created.id}/`)).length, 1);
});

test('does not call a wrong path healthy', async () => {
  const other = scratchFolder();
  mkdirSync(join(other, 'photos'));
  for (const [folder, message] of [
    [other, /holds no store/],
    [join(other, 'missing'), /ENOENT/],
  ]) {
    const { status, stderr } = await shl(['check', '--data', folder]);
    assert.equal(status, 1);
    assert.match(stderr, message);
  }
});

test('an upload that does not fit leaves nothing behind, and is logged as JSON', async (t) => {
  const data = scratchFolder();
  const { server, output } = await shlServe(t, data, { under: ['sh', '-c', 'ulimit -f 400; exec "$@"', 'sh'] });
  const target = { server, token: TOKEN };
  const { id } = await createLink(patient, target);
  await assert.rejects(createLink([patient, { ...patient, id: 'x'.repeat(1_000_000) }], target));
  assert.deepEqual([readdirSync(join(data, '_drafts')), readdirSync(join(data, 'files'))], [[], [id]]);
  assert.equal((await manageLinks(target).revoke(id)).status, 'revoked');
  assert.equal(JSON.parse(/^\{.*/m.exec(output())[0]).code, 'EFBIG');
  assert.equal((await fetch(`${server}/health`)).status, 200);
});
