import assert from 'node:assert/strict';
import { after, describe, test } from 'node:test';
import { zipSync } from 'fflate';
import { simplePdf } from '../../../demo/records/simple-pdf.js';
import { activate, openIn, pdfIsDrawn, shown } from '../../support/acting.js';
import { startStage, textOf, waitForText } from '../../support/browser.js';
import { SMALL_CDA } from '../../support/cda.js';
import { scratchFile } from '../../support/cli.js';
import { deepAll } from '../../support/deep-dom.js';
import { needsPoppler, pdfPages } from '../../support/pdf-text.js';
import { picture, png, someLink } from '../../support/qr-pictures.js';
import { tiff } from '../../support/tiff.js';

const stage = await startStage();
after(stage.close);
const page = await stage.visit('<shl-scanner for="viewer"></shl-scanner><shl-viewer id="viewer"></shl-viewer>');

const attached = (contentType, content) => ({
  resourceType: 'DocumentReference',
  status: 'current',
  content: [{ attachment: { contentType, data: Buffer.from(content).toString('base64') } }],
});
const pdfOf = (count, options) =>
  simplePdf(
    Array.from({ length: count }, (_, at) => [`Sheet ${at + 1}.`]),
    options,
  );
const all = (selector) => `(${deepAll})(document.body, ${JSON.stringify(selector)})`;
const until = (condition) => page.waitForFunction(condition, { polling: 30 });
const clear = () => page.$eval('shl-viewer', (viewer) => viewer.clear());

describe('a note', () => {
  test('in RTF shows its table, and marks what is deleted', async () => {
    await openIn(
      page,
      attached('text/rtf', String.raw`{\rtf1 {\deleted Take 5 mg}\par\intbl Ramipril\cell <b>Stop</b>\cell\row}`),
    );
    await shown(page, '.narrative td');
    assert.match(await textOf(page), /\[Deleted: ?Take 5 mg ?\].*Ramipril ?<b>Stop<\/b>/s);
  });

  test('shows as text whatever it is labelled', async () => {
    await openIn(page, attached('ASCII Text', 'Stop the ramipril.'));
    await waitForText(page, 'Stop the ramipril.');
  });

  test('in CDA shows its words, and opens as a record', async () => {
    await openIn(page, attached('application/xml', SMALL_CDA));
    await waitForText(page, 'Recovered without complications.');
    assert.doesNotMatch(await textOf(page), /ClinicalDocument/);
    await activate(page, 'Open as a record');
    await until(`${all('[part~=banner]')}.some(({ textContent }) => textContent.includes('Quillfeather'))`);
  });
});

test('a converted record saves as its original', async () => {
  await openIn(page, SMALL_CDA);
  assert.equal(await page.$eval('shl-viewer', async (viewer) => (await viewer.export('fhir')).text()), SMALL_CDA);
});

describe('a PDF', () => {
  test('is parsed in a worker, and keeps its page on zoom', async () => {
    await openIn(page, attached('application/pdf', pdfOf(30)));
    await waitForText(page, 'Sheet 1.');
    assert.equal(page.workers().length, 1);
    await page.evaluate(`${all('.pdf')}[0].scrollTop = ${all('.sheet')}[19].offsetTop`);
    await waitForText(page, '100% · Page 20 of 30');
    for (const [button, zoom] of [
      ['Zoom in', 150],
      ['Zoom in', 200],
      ['Zoom out', 150],
    ]) {
      await activate(page, button);
      await waitForText(page, `${zoom}% · Page 20 of 30`);
      assert.ok(await page.evaluate(`Math.abs(${all('.pdf')}[0].scrollTop - ${all('.sheet')}[19].offsetTop) < 5`));
    }
  });

  test('prints the pages that are drawn, and says that others are missing', needsPoppler, async () => {
    await openIn(page, attached('application/pdf', pdfOf(12)));
    await until(`${all('canvas')}.length === 10`);
    assert.match(pdfPages(await page.pdf()).join(), /not in the printout/);
    await openIn(page, attached('application/pdf', pdfOf(12)));
    await activate(page, 'Load all pages');
    await until(`${all('canvas')}.length === 12`);
    const printout = Buffer.from(await page.pdf());
    assert.doesNotMatch(pdfPages(printout).join(), /not in the printout/);
    assert.equal(printout.toString('latin1').match(/\/Subtype \/Image/g).length, 12);
  });

  test('that is an XFA form says so', async () => {
    const form = pdfOf(1, { extraObjects: ['<< /Length 6 >>\nstream\n<xdp/>\nendstream'] });
    await openIn(
      page,
      attached('application/pdf', form.replace('/Catalog', '/Catalog /AcroForm << /Fields [] /XFA 6 0 R >>')),
    );
    await waitForText(page, 'XFA form, which cannot be shown here');
  });

  test('lets go of its canvases and its worker when the record is closed', async () => {
    await openIn(page, attached('application/pdf', pdfOf(2)));
    await pdfIsDrawn(page);
    const canvas = await shown(page, 'canvas');
    const ended = new Promise((resolve) => page.once('workerdestroyed', resolve));
    await clear();
    await ended;
    assert.equal(await canvas.evaluate(({ width }) => width), 0);
  });
});

test('a picture’s URL ends with its record', async () => {
  await openIn(page, attached('image/png', png(picture(20, 20, []))));
  const url = await (await shown(page, 'img[src^="blob:"]')).evaluate(({ src }) => src);
  await clear();
  await assert.rejects(
    page.evaluate((url) => fetch(url), url),
    /Failed to fetch/,
  );
});

describe('the scanner', () => {
  async function choose(content) {
    await clear();
    await (await shown(page, '[type=file]')).uploadFile(scratchFile('file.txt', content));
  }

  test('opens a zip', async () => {
    await choose(zipSync({ 'DOC0001.XML': Buffer.from(SMALL_CDA) }));
    await waitForText(page, 'Quillfeather');
  });

  test('offers a PDF with no code as a document', async () => {
    await choose(pdfOf(1));
    await activate(page, 'Open as a document');
    await waitForText(page, 'Sheet 1.');
  });

  test('offers a fax with no code as a document, in its true shape', async () => {
    await choose(tiff([picture(200, 100, []), picture(200, 100, [])], { tall: true }));
    await activate(page, 'Open as a document');
    await until(`${all('.sheet canvas')}.length === 2`);
    assert.deepEqual(await page.evaluate(`${all('.sheet canvas')}.map(({ width, height }) => width / height)`), [1, 1]);
  });

  test('reads a code on the second page of a fax', async () => {
    const link = someLink();
    await page.$eval('shl-scanner', (scanner) => {
      scanner.removeAttribute('for');
      window.scanned = new Promise((resolve) =>
        scanner.addEventListener('shl-scan', ({ detail }) => resolve(detail.text)),
      );
    });
    await choose(tiff([picture(99, 99, []), picture(400, 400, [{ text: link }])]));
    assert.equal(await page.evaluate('scanned'), link);
  });
});

test('none of this raised an error on the page', () => assert.deepEqual(page.errors, []));
