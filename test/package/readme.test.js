import assert from 'node:assert/strict';
import { test } from 'node:test';
import { summary } from '../../demo/records/summary.js';
import { startStage, waitForText } from '../support/browser.js';
import { fakeCamera } from '../support/fake-camera.js';
import { readmeSnippet } from '../support/readme.js';
import { press } from '../support/scanner-page.js';
import { serve, serveLinks } from '../support/server.js';

test('the README’s snippet, alone in a file on another origin, goes from scan to record', async (t) => {
  const host = await serveLinks();
  t.after(host.close);
  const share = await host.add(summary);
  const stage = await startStage({ args: fakeCamera([share.link]) });
  t.after(stage.close);
  const site = await serve(
    () => new Response(readmeSnippet(stage.cdn.origin), { headers: { 'content-type': 'text/html' } }),
  );
  t.after(site.close);

  const page = await stage.browser.newPage();
  await page.goto(site.origin);
  await press(page, 'Scan with camera');
  await waitForText(page, 'Penicillin');
  assert.equal(share.requests.length, 1);
});
