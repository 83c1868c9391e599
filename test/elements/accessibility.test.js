// A quick look. accessibility.slow.test.js has every state of every element.
import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { summary } from '../../demo/records/summary.js';
import { activate, enterPasscode, openIn } from '../support/acting.js';
import { audit, inPage } from '../support/audit.js';
import { startStage, waitForText } from '../support/browser.js';

describe('accessibility', () => {
  let stage;
  before(async () => (stage = await startStage()));
  after(() => stage.close());
  const hasFocus = (page) => page.$eval('shl-viewer', (viewer) => document.activeElement === viewer);

  test('axe finds nothing from passcode to record, and the focus stays in the viewer until it is closed', async () => {
    const page = await stage.visit(inPage('<shl-scanner></shl-scanner><shl-viewer></shl-viewer>'));
    await openIn(page, (await stage.links.add(summary, { passcode: 'heron' })).link);
    await enterPasscode(page, 'egret');
    await waitForText(page, '2 attempts remain');
    await audit(page, 'quick');
    await page.keyboard.type('heron\n');
    await waitForText(page, 'Penicillin');
    assert.ok(await hasFocus(page));
    await audit(page, 'quick');
    await activate(page, 'Close');
    await waitForText(page, 'No record is open');
    assert.ok(await hasFocus(page));
  });

  test('showing more takes the focus to the first new row', async () => {
    const page = await stage.visit('<shl-viewer></shl-viewer>');
    const entry = Array.from({ length: 40 }, (_, at) => ({
      resource: {
        resourceType: 'Procedure',
        status: 'completed',
        code: { text: `Step ${at}` },
        performedDateTime: `${2020 - at}`,
      },
    }));
    await openIn(page, { resourceType: 'Bundle', type: 'collection', entry });
    await activate(page, 'Show 15 more');
    await page.waitForFunction(
      `document.querySelector('shl-viewer').shadowRoot.activeElement?.textContent === 'Step 25'`,
    );
  });
});
