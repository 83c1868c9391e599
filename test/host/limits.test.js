import assert from 'node:assert/strict';
import { test } from 'node:test';
import { memoryStore } from 'shl-elements/host';
import { createLink, manageLinks, updateLink } from 'shl-elements/share';
import { patient } from '../../demo/records/fhir.js';
import { BASE, testHost, times, TOKEN } from '../support/host.js';

const outcomeOf = (action) =>
  action.then(
    () => 'made',
    ({ code }) => code,
  );

test('a user’s quota holds across hosts, is their own, and comes back when a link ends', async () => {
  const store = memoryStore();
  const hosts = await times(2, () => testHost({ store, quota: { links: 3 } }));
  const create = (owner, at = 0) => outcomeOf(createLink(patient, hosts[at % 2].asUser(owner)));
  const outcomes = await times(8, (at) => create('ana', at));
  assert.deepEqual(outcomes.sort(), [...Array(3).fill('made'), ...Array(5).fill('over-quota')]);
  assert.equal(await create('ben'), 'made');
  await hosts[0].host.links.revoke((await hosts[0].as('ana').list()).links[0].id);
  assert.deepEqual([await create('ana'), await create('ana')], ['made', 'over-quota']);
});

test('a quota counts the links that were made before it, and the files that are added later', async () => {
  const store = memoryStore();
  const file = (name) => ({ name, content: { resourceType: 'Patient', id: 'x'.repeat(3000) } });
  const { link } = await createLink(file('a'), { ...testHost({ store, quota: false }).asUser('ana'), longTerm: true });
  const ana = testHost({ store, quota: { bytes: 6000 } }).asUser('ana');
  assert.equal(await outcomeOf(createLink(file('a'), ana)), 'over-quota');
  assert.equal(await outcomeOf(updateLink(link, file('b'), ana)), 'over-quota');
  assert.equal(await outcomeOf(updateLink(link, file('a'), ana)), 'made');
});

test('a log comes in pages, from either end, and whole through audit', async () => {
  const { share, ask, fetch } = testHost({ rateLimit: false });
  const links = manageLinks({ server: BASE, token: TOKEN, fetch });
  const { id, url } = await share();
  for (let burst = 0; burst < 3; burst++) await times(340, (at) => ask(url, { recipient: `${burst} ${at}` }));
  const whole = await links.audit(id);
  assert.equal(new Set(whole.map(({ recipient }) => recipient)).size, 1020);
  assert.equal((await links.auditPage(id)).entries.length, 1000);
  const pages = [await links.auditPage(id, { order: 'newest', limit: 340 })];
  while (pages.at(-1).next)
    pages.push(await links.auditPage(id, { order: 'newest', limit: 340, after: pages.at(-1).next }));
  assert.deepEqual(
    pages.flatMap(({ entries }) => entries),
    whole.toReversed(),
  );
  assert.equal(pages.length, 3);
  for (const query of [{ limit: 0 }, { order: 'random' }, { after: '../x' }]) {
    await assert.rejects(links.auditPage(id, query), { code: 'invalid-request' });
  }
});

for (const [set, typed] of [
  ['heron ', 'heron'],
  ['heron', ' heron\u00a0'],
]) {
  test(`the passcode ${JSON.stringify(set)} opens with ${JSON.stringify(typed)}`, async () => {
    const { share, ask } = testHost();
    assert.equal((await ask((await share({ passcode: set })).url, { passcode: typed })).status, 200);
  });
}

test('a passcode of spaces alone is refused', async () => {
  await assert.rejects(testHost().share({ passcode: '  ' }), { code: 'invalid-option' });
});
