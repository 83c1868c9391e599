import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { bundle, patient } from '../../../demo/records/fhir.js';
import { simplePdf } from '../../../demo/records/simple-pdf.js';
import { summary } from '../../../demo/records/summary.js';
import { startStage, waitForText } from '../../support/browser.js';
import { needsPoppler, pdfPages } from '../../support/pdf-text.js';

const BODY = `<nav><button>Portal menu</button></nav>
  <main>Loose words<shl-viewer><button slot="actions">File it</button></shl-viewer><p>Portal footer</p></main>`;

let stage;
before(async () => (stage = await startStage()));
after(() => stage.close());

async function opened() {
  const policy = `default-src 'none'; script-src ${stage.cdn.origin}; require-trusted-types-for 'script'`;
  const page = await stage.visit(BODY, { headers: { 'content-security-policy': policy } });
  await page.$eval('shl-viewer', (viewer, record) => viewer.open(record), summary);
  await waitForText(page, 'Immunizations');
  return page;
}

describe('printing', needsPoppler, () => {
  test('the browser’s own command repeats the patient on each sheet, and leaves out slotted buttons', async () => {
    const sheets = pdfPages(await (await opened()).pdf());
    assert.ok(sheets.length > 1);
    for (const sheet of sheets) assert.match(sheet, /Marisol Okonkwo-Example.*Apr 17, 1968/);
    assert.match(sheets[0], /Portal menu/);
    assert.doesNotMatch(sheets.join(), /File it/);
  });

  test('the Print button prints the viewer alone, and leaves the page as it was', async () => {
    const page = await opened();
    const pageState = () =>
      page.evaluate(() => [document.documentElement.outerHTML, document.adoptedStyleSheets.length]);
    const untouched = await pageState();
    // A headless browser has no dialog, so `page.pdf` does the printing.
    await page.evaluate(() => (window.print = () => (window.wasAsked = true)));
    await page.locator('::-p-aria(More)').click();
    await page.locator('::-p-aria(Print)').click();
    await page.waitForFunction(() => window.wasAsked);
    const sheets = pdfPages(await page.pdf());
    assert.doesNotMatch(sheets.join(), /Portal|Loose words|File it/);
    assert.match(sheets.join(), /Penicillin/);
    assert.deepEqual([await pageState(), page.errors], [untouched, []]);
    assert.match(pdfPages(await page.pdf())[0], /Portal menu/);
  });
});

test('the Print button first draws every page of every attached PDF, opened or not, and says how far it is', async () => {
  const letter = (pages, at) => ({
    resourceType: 'DocumentReference',
    status: 'current',
    description: `Letter ${at}`,
    content: [
      { attachment: { contentType: 'application/pdf', data: btoa(simplePdf(Array(pages).fill([`Text ${at}`]))) } },
    ],
  });
  const page = await stage.visit('<shl-viewer></shl-viewer>');
  await page.$eval(
    'shl-viewer',
    (viewer, record) => viewer.open(record),
    bundle([patient, ...[1, 1, 1, 1, 14].map(letter)]),
  );
  await page.$eval('shl-viewer', ({ shadowRoot }) => {
    window.print = () => (window.drawn = shadowRoot.querySelectorAll('.sheet canvas').length);
  });
  await page.locator('::-p-aria(More)').click();
  await page.locator('::-p-aria(Print)').click();
  await waitForText(page, 'Preparing to print');
  assert.equal(await (await page.waitForFunction(() => window.drawn, { timeout: 60_000 })).jsonValue(), 18);
  const sheets = needsPoppler.skip ? [] : pdfPages(await page.pdf());
  assert.doesNotMatch(sheets.join(), /not in the printout|Preparing/);
});

test('the focus never lands under the pinned banner', async () => {
  const page = await opened();
  await page.$eval('shl-viewer', ({ shadowRoot }) => [...shadowRoot.querySelectorAll('.opens')].at(-1).focus());
  await page.keyboard.down('Shift');
  for (let presses = 0; presses < 25; presses++) {
    await page.keyboard.press('Tab');
    const isCovered = await page.$eval('shl-viewer', async ({ shadowRoot }) => {
      for (let frames = 0; frames < 2; frames++) await new Promise(requestAnimationFrame);
      const banner = shadowRoot.querySelector('.banner').getBoundingClientRect();
      return shadowRoot.activeElement.getBoundingClientRect().top < banner.bottom;
    });
    assert.equal(isCovered, false);
  }
});

test('a page’s dark theme prints black on white', async () => {
  const page = await opened();
  await page.emulateMediaType('print');
  const colors = await page.$eval('shl-viewer', ({ style, shadowRoot }) => {
    style.setProperty('--shl-color', '#eee');
    style.setProperty('--shl-background', '#111');
    const { color, backgroundColor } = getComputedStyle(shadowRoot.querySelector('[part=frame]'));
    return [color, backgroundColor];
  });
  assert.deepEqual(colors, ['rgb(0, 0, 0)', 'rgb(255, 255, 255)']);
});

for (const change of ['closing', 'replacing', 'removing']) {
  test(`${change} the record aborts an export that is running`, async () => {
    const outcome = await (
      await opened()
    ).$eval(
      'shl-viewer',
      (viewer, change) => {
        const changes = {
          closing: () => viewer.clear(),
          replacing: () => viewer.open({ resourceType: 'Patient' }),
          removing: () => viewer.remove(),
        };
        // The export asks for this font once it is under way, and waits until it is aborted.
        viewer.fonts = 'https://fonts.example/extra.ttf';
        viewer.fetch = (_, { signal }) =>
          new Promise((_, reject) => {
            signal.addEventListener('abort', () => reject(signal.reason));
            changes[change]();
          });
        return viewer.export('pdf').catch(({ name }) => name);
      },
      change,
    );
    assert.equal(outcome, 'AbortError');
  });
}
