import assert from 'node:assert/strict';
import { test } from 'node:test';
import { summary } from '../../../demo/records/summary.js';
import { openIn, shown } from '../../support/acting.js';
import { startStage, textOf, waitForText } from '../../support/browser.js';

test('<shl-autofill> says that its code did not load, and fills the form once it has', async (t) => {
  const stage = await startStage();
  t.after(stage.close);
  const page = await stage.browser.newPage();
  let isDown = true;
  await page.setRequestInterception(true);
  page.on('request', (request) =>
    isDown && /autofill-body/.test(request.url()) ? request.abort() : request.continue(),
  );
  await page.goto(
    stage.publish(
      '<shl-viewer id="record"></shl-viewer><shl-autofill for="record"><input autocomplete="name"></shl-autofill>',
    ),
  );
  await openIn(page, summary);
  await waitForText(page, 'could not be loaded', 'shl-autofill');
  const alert = await shown(page, '[role=alert].alert');
  assert.notEqual(await alert.evaluate((box) => getComputedStyle(box).backgroundColor), 'rgba(0, 0, 0, 0)');
  isDown = false;
  await waitForText(page, 'Fields filled', 'shl-autofill');
  assert.equal(await page.$eval('input', ({ value }) => value), 'Marisol Okonkwo-Example');
  assert.doesNotMatch(await textOf(page, 'shl-autofill'), /could not be loaded/);
});
