import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import { parseLink } from 'shl-elements/core';
import { checkStore, directoryStore } from 'shl-elements/host';
import { createLink, manageLinks } from 'shl-elements/share';
import { patient } from '../../demo/records/fhir.js';
import { scratchFolder } from '../support/cli.js';
import { manifestRequest, shlServe, times, TOKEN } from '../support/host.js';

const KILLS = 24;
const LIMIT = 3;

test('two hosts killed at random under load keep every limit and lose no acknowledged link', async (t) => {
  const data = scratchFolder();
  const start = () => shlServe(t, data, { args: ['--rate-limit', '0'] });
  const hosts = await times(2, start);
  let turn = 0;
  const target = () => ({ server: hosts[turn++ % 2].server, token: TOKEN });
  const ask = ({ link }, fields) =>
    fetch(target().server + new URL(parseLink(link).url).pathname, manifestRequest(fields));
  const links = [];
  const guarded = { ...(await createLink(patient, { ...target(), passcode: 'heron' })), verdicts: 0 };

  const actions = [
    async () => links.push({ ...(await createLink(patient, { ...target(), maxAccesses: LIMIT })), opened: 0 }),
    async () => {
      const link = links.at(-1 - (turn % 3));
      const wasRevoked = link.isRevoked;
      if ((await ask(link)).status !== 200) return;
      link.opened++;
      link.openedAfterRevoke ||= wasRevoked;
    },
    async () => {
      if ((await ask(guarded, { passcode: 'egret' })).status === 401) guarded.verdicts++;
      const link = links.at(-1);
      await manageLinks(target()).revoke(link.id);
      link.isRevoked = true;
      await delay(100);
    },
  ];
  let isOver = false;
  const load = [0, 1, 1, 1, 1, 2].map(async (kind) => {
    while (!isOver) await actions[kind]().catch(() => delay(10));
  });
  const plan = fc.sample(fc.tuple(fc.nat(1), fc.nat(400)), { numRuns: KILLS, seed: 1 });
  for (const [victim, pause] of plan) {
    await delay(pause);
    hosts[victim].child.kill('SIGKILL');
    hosts[victim] = await start();
  }
  isOver = true;
  await Promise.all(load);

  t.diagnostic(`${links.length} links, ${links.reduce((sum, { opened }) => sum + opened, 0)} openings`);
  assert.ok(links.some(({ opened }) => opened === LIMIT));
  assert.ok(guarded.verdicts <= 10);
  for (const link of links) {
    const { status, remainingAccesses } = await manageLinks(target()).get(link.id);
    const log = await manageLinks(target()).audit(link.id);
    assert.ok(link.opened + remainingAccesses <= LIMIT && !link.openedAfterRevoke);
    assert.ok(log.filter(({ outcome }) => outcome === 'opened').length >= link.opened);
    if (link.isRevoked) assert.equal(status, 'revoked');
    assert.ok([200, 404].includes((await ask(link)).status));
  }
  const findings = await checkStore(directoryStore(data));
  assert.deepEqual(
    findings.filter(({ problem }) => !/has ended/.test(problem)),
    [],
  );
});
