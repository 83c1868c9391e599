import assert from 'node:assert/strict';
import { test } from 'node:test';
import { patient } from '../../../demo/records/fhir.js';
import { startStage, textOf, waitForText } from '../../support/browser.js';

test('a kiosk takes one handheld scan after another, with nothing focused and no tap', async (t) => {
  const stage = await startStage();
  t.after(stage.close);
  const page = await stage.visit('<shl-kiosk></shl-kiosk>');
  await waitForText(page, 'Scan with camera', 'shl-kiosk');
  for (const name of ['Ada First', 'Bo Second']) {
    const share = await stage.links.add({ ...patient, name: [{ text: name }] });
    await page.keyboard.type(`${share.link}\n`);
    await waitForText(page, `Is this you? ${name}`, 'shl-kiosk');
    assert.equal(share.requests.length, 1);
  }
  assert.doesNotMatch(await textOf(page, 'shl-kiosk'), /Ada/);
});
