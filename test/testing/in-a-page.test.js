import { buildSync } from 'esbuild';
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { summary } from '../../demo/records/summary.js';
import { startStage, waitForText } from '../support/browser.js';

const stage = await startStage();
after(stage.close);

test('the fakes bundle for a browser, where a viewer opens a card behind a passcode with no request', async () => {
  const entryPoints = [fileURLToPath(import.meta.resolve('shl-elements/testing'))];
  const { outputFiles } = buildSync({ entryPoints, bundle: true, globalName: 'fakes', write: false });
  const page = await stage.visit('<shl-viewer></shl-viewer>');
  await page.addScriptTag({ content: outputFiles[0].text });
  await page.$eval(
    'shl-viewer',
    async (viewer, bundle) => {
      const card = await window.fakes.fakeCard(bundle, { issuerName: 'Lakeside Example Lab' });
      const { link, fetch } = await window.fakes.fakeLink(card, { passcode: '1234' });
      await Object.assign(viewer, { fetch, trust: card.trust }).open(link);
    },
    summary,
  );
  await page.locator('>>> input').fill('1234');
  await page.keyboard.press('Enter');
  await waitForText(page, 'Lakeside Example Lab');
  await page.waitForSelector('shl-viewer[state=ready]');
  assert.equal(await page.$eval('shl-viewer', ({ result }) => result.records[0].signature.status), 'trusted');
  assert.deepEqual([page.errors, page.requested.filter((url) => url.includes('.example'))], [[], []]);
});
