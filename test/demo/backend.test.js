import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { test } from 'node:test';
import { open, serializeResult } from 'shl-elements/core';
import { summary } from '../../demo/records/summary.js';
import { activate } from '../support/acting.js';
import { startStage, waitForText } from '../support/browser.js';
import { started } from '../support/host.js';

test('the demo’s backend', async (t) => {
  const [demo] = (await started(t, [process.execPath, 'demo/server.js'], /http\S+(?=\n)/, { PORT: '0' })).match;
  const samples = await (await fetch(`${demo}samples.json`)).json();
  const linkNamed = (name) => samples.find(({ label }) => label === name).link;
  const put = (id, body) => fetch(`${demo}results/${id}`, { method: 'PUT', body });

  await t.test('checks a card itself, stores a result once and gives it back', async () => {
    const stored = serializeResult(await open(linkNamed('Revoked card'), { allowLocal: true }));
    const id = randomUUID();
    for (const answer of [await put(id, stored), await put(id, stored)]) {
      assert.deepEqual((await answer.json()).records, [{ kind: 'immunization', signature: 'revoked' }]);
    }
    assert.equal((await put(id, serializeResult(await open(summary)))).status, 409);
    assert.equal(await (await fetch(`${demo}results/${id}`)).text(), stored);
  });

  await t.test('stores nothing but a sound stored result', async () => {
    const id = randomUUID();
    assert.equal((await put(id, linkNamed('Patient summary'))).status, 400);
    assert.equal((await (await put(id, '{"format":"shl-result","version":2}')).json()).code, 'unsupported-version');
    assert.equal((await fetch(`${demo}results/${id}`)).status, 404);
  });

  await t.test('takes the demo kiosk’s check-in after an outage, and shows it again', async () => {
    const stage = await startStage();
    t.after(stage.close);
    const page = await stage.browser.newPage();
    await page.goto(`${demo}kiosk`);
    // Not by its place on the page, which moves as the kiosk loads.
    const toggleOutage = () => page.$eval('#outage', (box) => box.click());
    await toggleOutage();
    await activate(page, 'Patient summary');
    await activate(page, 'Yes');
    await waitForText(page, 'could not be saved', 'shl-kiosk');
    await toggleOutage();
    await activate(page, 'Retry');
    await waitForText(page, 'is checked in', 'shl-kiosk');
    await activate(page, 'summary');
    await waitForText(page, 'Penicillin');
  });
});
