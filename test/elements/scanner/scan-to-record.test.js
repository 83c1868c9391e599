import assert from 'node:assert/strict';
import { test } from 'node:test';
import { summary } from '../../../demo/records/summary.js';
import { startStage, textOf, waitForText } from '../../support/browser.js';
import { fakeCamera } from '../../support/fake-camera.js';
import { serveLinks } from '../../support/server.js';

test('goes from a QR code on camera, through a wrong and a right passcode, to the record', async (t) => {
  const host = await serveLinks();
  t.after(host.close);
  const share = await host.add(summary, { passcode: 'heron' });
  const stage = await startStage({ args: fakeCamera([share.link]) });
  t.after(stage.close);
  const page = await stage.visit(
    '<shl-scanner for="record" autostart></shl-scanner><shl-viewer id="record"></shl-viewer>',
  );

  await page.waitForSelector('shl-viewer[state=passcode]');
  assert.equal(share.requests.length, 0);
  await page.keyboard.type('egret\n');
  await waitForText(page, '2 attempts remain');
  await page.keyboard.type('heron\n');
  await page.waitForSelector('shl-viewer[state=ready]');

  assert.match(await textOf(page), /Marisol Okonkwo-Example.*Penicillin/);
  assert.deepEqual(
    share.requests.map(({ body }) => body.passcode),
    ['egret', 'heron'],
  );
  assert.deepEqual(page.errors, []);
});
