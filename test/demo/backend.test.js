import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { test } from 'node:test';
import { deserializeResult, open, reconcileRecords, reviewRecords, serializeResult } from 'shl-elements/core';
import { summary } from '../../demo/records/summary.js';
import { chartOf, someoneElse, taking } from '../support/charts.js';
import { startDemo } from '../support/demo.js';

test('the demo’s backend', async (t) => {
  const { demo } = await startDemo(t);
  const samples = await (await fetch(`${demo}samples.json`)).json();
  const linkNamed = (name) => samples.find(({ label }) => label === name).link;
  const put = (id, result, review) =>
    fetch(`${demo}visits/${id}`, { method: 'PUT', body: JSON.stringify({ result, review }) });

  await t.test('stores a visit once, and keeps a revoked card revoked for a desk that cannot ask', async () => {
    const stored = serializeResult(await open(linkNamed('Revoked card'), { allowLocal: true }));
    const id = randomUUID();
    for (const answer of [await put(id, stored), await put(id, stored)]) assert.equal(answer.status, 200);
    assert.equal((await put(id, serializeResult(await open(summary)))).status, 409);
    const queue = await (await fetch(`${demo}queue`)).json();
    assert.deepEqual(
      queue.map(({ visits }) => visits),
      [[id]],
    );
    const offline = { fetch: () => Promise.reject(new Error('Offline')) };
    const { records } = await deserializeResult(await (await fetch(`${demo}visits/${id}`)).text(), offline);
    assert.equal(records[0].signature.status, 'revoked');
  });

  await t.test('counts what is left to review, also after a later check-in', async () => {
    const bring = (...drugs) => open(chartOf(someoneElse, ...drugs.map((name) => taking(name))));
    const leftAfter = async (result, review) => {
      assert.equal((await put(randomUUID(), serializeResult(result), review)).status, 200);
      return (await (await fetch(`${demo}queue`)).json()).at(-1).unreviewed;
    };
    const result = await bring('Zinc', 'Iron');
    const all = reconcileRecords(result.records)[0].medications.items.map(({ id }) => ({ action: 'keep', item: id }));
    const reviewOf = (decisions) => reviewRecords(result.records, decisions, { by: 'A. Nurse' });
    assert.equal(await leftAfter(result), 2);
    assert.equal(await leftAfter(result, reviewOf(all.slice(1))), 1);
    assert.equal(await leftAfter(result, reviewOf(all)), 0);
    assert.equal(await leftAfter(await bring('Zinc', 'Iron', 'Warfarin')), 1);
  });

  await t.test('stores nothing but a sound stored result', async () => {
    const id = randomUUID();
    for (const result of [linkNamed('Patient summary'), undefined]) assert.equal((await put(id, result)).status, 422);
    assert.equal((await (await put(id, '{"format":"shl-result","version":2}')).json()).code, 'unsupported-version');
    assert.equal((await fetch(`${demo}visits/${id}`)).status, 404);
  });
});
