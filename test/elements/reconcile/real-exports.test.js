import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startStage, textOf, waitForText } from '../../support/browser.js';
import { needsPoppler, pdfPages } from '../../support/pdf-text.js';
import { needsSamples, sampleText } from '../../support/samples.js';

const FILES = ['practice-fusion', 'nextgen', 'afoundria'];

test(
  'three real exports are reviewed by keyboard in under ten presses, at 360 px',
  { skip: needsSamples.skip || needsPoppler.skip },
  async (t) => {
    const stage = await startStage();
    t.after(stage.close);
    const page = await stage.visit(
      '<shl-reconcile for="record" reviewer="A. Nurse"></shl-reconcile><shl-viewer id="record"></shl-viewer>',
    );
    await page.setViewport({ width: 360, height: 700 });
    const texts = FILES.map((name) => sampleText(`exports/alice-newman/${name}.xml`));
    await page.$eval('shl-viewer', (viewer, texts) => viewer.open(texts.map((text) => new Blob([text]))), texts);
    await waitForText(page, 'Left to review', 'shl-reconcile');
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);

    await page.keyboard.press('Tab');
    let presses = 1;
    for (; presses < 10 && !(await textOf(page, 'shl-reconcile')).includes('Everything has been'); presses++)
      await page.keyboard.press('Enter');
    assert.ok(presses < 10);

    const bytes = await page.$eval('shl-viewer', async (viewer) => [
      ...new Uint8Array(await (await viewer.export('pdf')).arrayBuffer()),
    ]);
    const [first] = pdfPages(Buffer.from(bytes));
    assert.match(first, /Reviewed by: A\. Nurse/);
    assert.doesNotMatch(first, /differs/);
  },
);
