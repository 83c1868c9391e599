import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { summary } from '../../../demo/records/summary.js';
import { startStage, textOf, waitForText } from '../../support/browser.js';

const stage = await startStage();
after(stage.close);

test('a viewer with idle-timeout warns, stays for a key, and then clears itself', async () => {
  const page = await stage.visit('<shl-viewer idle-timeout="3"></shl-viewer>');
  await page.$eval('shl-viewer', (viewer, record) => viewer.open(record), summary);
  await waitForText(page, 'about to close');
  await page.keyboard.press('Shift');
  assert.doesNotMatch(await textOf(page), /about to close/);
  await page.waitForSelector('shl-viewer[state=idle]');
  assert.doesNotMatch(await textOf(page), /Marisol|about to close/);
});
