import assert from 'node:assert/strict';
import { test } from 'node:test';
import { summary } from '../../../demo/records/summary.js';
import { openIn } from '../../support/acting.js';
import { startStage } from '../../support/browser.js';

test('<shl-autofill> marks a field under a strict content security policy', async (t) => {
  const stage = await startStage();
  t.after(stage.close);
  const policy = `default-src 'none'; script-src ${stage.cdn.origin}; require-trusted-types-for 'script'`;
  const page = await stage.visit(
    '<shl-viewer id="record"></shl-viewer><shl-autofill for="record"><input autocomplete="name"></shl-autofill>',
    { headers: { 'content-security-policy': policy } },
  );
  await openIn(page, summary);
  const field = await page.waitForSelector('input[data-shl-filled]');
  assert.match(await field.evaluate((input) => getComputedStyle(input).boxShadow), /-4px/);
  assert.deepEqual(page.errors, []);
});
