import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { patientShared } from '../../demo/records/patient-shared.js';
import { summary } from '../../demo/records/summary.js';
import { activate, enterPasscode, openIn, pdfIsDrawn, shown } from '../support/acting.js';
import { startStage, waitForText } from '../support/browser.js';
import { picture, png } from '../support/qr-pictures.js';
import { read } from '../support/scanner-page.js';

describe('under the documented policy', () => {
  let stage;
  before(async () => (stage = await startStage()));
  after(() => stage.close());

  /** `page.violations()` gives what the policy refused, and fails on any page error. */
  async function visit(t, body, more = '') {
    const { cdn, links } = stage;
    const policy = `default-src 'none'; script-src ${cdn.origin}; connect-src ${cdn.origin} ${links.origin}; img-src blob: data:; require-trusted-types-for 'script'${more}`;
    const page = await stage.browser.newPage();
    t.after(() => page.close());
    const errors = [];
    page.on('pageerror', ({ message }) => errors.push(message));
    await page.evaluateOnNewDocument(() => {
      window.refused = [];
      addEventListener('securitypolicyviolation', (event) =>
        window.refused.push(`${event.effectiveDirective} ${event.sample.split('|')[0] || event.blockedURI}`),
      );
    });
    await page.goto(stage.publish(body, { headers: { 'content-security-policy': policy } }));
    page.violations = async () => {
      const refused = await page.evaluate('new Promise((done) => setTimeout(() => done(refused)))');
      assert.deepEqual(errors, []);
      return refused;
    };
    return page;
  }

  test('a passcode link opens with its narrative, in another language, and exports', async (t) => {
    const page = await visit(t, '<shl-viewer lang="fr"></shl-viewer>');
    await openIn(page, (await stage.links.add(summary, { passcode: 'heron' })).link);
    await enterPasscode(page, 'heron');
    await waitForText(page, 'Risque élevé');
    await shown(page, '[part~=narrative] li');
    await activate(page, 'Penicillin');
    await waitForText(page, 'JSON source');
    const start = await page.$eval('shl-viewer', async (viewer) => (await viewer.export('pdf')).slice(0, 5).text());
    assert.equal(start, '%PDF-');
    assert.deepEqual(await page.violations(), []);
  });

  test('narrative needs only the Trusted Types policies that the manual names', async (t) => {
    const page = await visit(t, '<shl-viewer></shl-viewer>', '; trusted-types lit-html dompurify');
    await openIn(page, summary);
    await shown(page, '[part~=narrative] li');
    assert.deepEqual(await page.violations(), []);
  });

  test('a PDF is drawn, and leaves nothing in the page', async (t) => {
    const page = await visit(t, '<shl-viewer></shl-viewer>');
    await openIn(page, (await stage.links.add(patientShared)).link);
    await pdfIsDrawn(page);
    assert.equal(await page.$eval('body', (body) => body.childElementCount), 1);
    // A page cannot ask what its policy allows, so a worker is tried once.
    assert.deepEqual(await page.violations(), ['worker-src blob']);
  });

  test('a code is drawn, and scanned from its picture', async (t) => {
    const { link } = await stage.links.add(summary);
    const page = await visit(t, `<shl-qr value="${link}"></shl-qr><shl-scanner></shl-scanner>`);
    const drawn = await (await shown(page, '[part~=code]')).screenshot();
    assert.deepEqual(await page.violations(), []);
    assert.deepEqual(await read(page, drawn), [link]);
    assert.deepEqual(await read(page, png(picture(400, 400, [{ text: link }]))), [link]);
    // A page cannot ask what its policy allows, so the scanner tries a worker and WebAssembly once each.
    assert.deepEqual(await page.violations(), ['worker-src blob', 'script-src wasm-eval']);
  });
});
