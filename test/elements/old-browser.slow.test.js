// Chromium, made to look like the oldest browsers that we support: no newer built-in, and no newer CSS that we ask about.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { fakeCard } from 'shl-elements/testing';
import { patientShared } from '../../demo/records/patient-shared.js';
import { summary } from '../../demo/records/summary.js';
import { activate, enterPasscode, openIn, pdfIsDrawn, shown } from '../support/acting.js';
import { audit, inPage } from '../support/audit.js';
import { startStage, waitForText } from '../support/browser.js';
import { scriptRemovingNewer } from '../support/browser-floor.js';
import { scratchFile } from '../support/cli.js';
import { launchEhr } from '../support/ehr.js';
import { needsPoppler, pdfPages } from '../support/pdf-text.js';
import { pdf, picture, png } from '../support/qr-pictures.js';
import { distFile, serve } from '../support/server.js';

const removal = scriptRemovingNewer();
const stage = await startStage();
const pages = new Map();
// One origin, so that the workers start from files, which can be aged too.
const site = await serve(async (request) => {
  const { pathname } = new URL(request.url);
  if (pages.has(pathname)) return new Response(pages.get(pathname), { headers: { 'content-type': 'text/html' } });
  const file = await distFile(request);
  if (!file.ok || !pathname.endsWith('.js')) return file;
  const code = (await file.text()).replace(/light-dark\(|popover-open/g, 'unknown-$&');
  return new Response(`if (!globalThis.document) ${removal}\n${code}`, {
    headers: { 'content-type': 'text/javascript' },
  });
});
after(() => (site.close(), stage.close()));

async function visit(body, { hash = '' } = {}) {
  const path = `/page-${pages.size}`;
  const head = `<meta charset="utf-8"><title>Test</title><script>${removal}</script><script type="module" src="/shl.js"></script>`;
  pages.set(path, `<!doctype html><html lang="en">${head}${body}`);
  const page = await stage.browser.newPage();
  page.on('pageerror', ({ message }) => assert.fail(message));
  await page.goto(site.origin + path + hash);
  return page;
}

const READER = inPage('<shl-scanner for="record"></shl-scanner><shl-viewer id="record" expanded></shl-viewer>');
const scan = async (page, name, bytes) => (await shown(page, 'input[type=file]')).uploadFile(scratchFile(name, bytes));

test('the page lacks what is newer', async () => {
  const page = await visit('');
  const left = await page.evaluate(() =>
    [AbortSignal.any, Promise.withResolvers, Object.groupBy, URL.parse, [].values().map, document.body.togglePopover]
      .filter(Boolean)
      .map(({ name }) => name),
  );
  assert.deepEqual(left, []);
});

test('goes from a picture, through a passcode, to the record and its PDF', needsPoppler, async () => {
  const { link } = await stage.links.add({ content: summary, compress: 'deflate-raw' }, { passcode: 'heron' });
  const page = await visit(READER);
  await scan(page, 'code.png', png(picture(400, 400, [{ text: link }])));
  await enterPasscode(page, 'heron');
  await waitForText(page, 'Penicillin');
  const bytes = await page.$eval('shl-viewer', async (viewer) => [
    ...new Uint8Array(await (await viewer.export('pdf')).arrayBuffer()),
  ]);
  assert.match(pdfPages(Buffer.from(bytes)).join(' '), /Marisol.*Penicillin/);
});

test('reads a code from a PDF, and draws the PDF behind it with its text', async () => {
  const page = await visit(READER);
  await scan(page, 'code.pdf', pdf([(await stage.links.add(patientShared)).link]));
  await shown(page, '.sheet canvas + .text span');
  await pdfIsDrawn(page);
  await waitForText(page, 'nvented');
});

test('checks a patient in', async () => {
  const page = await visit('<shl-kiosk></shl-kiosk>');
  await page.evaluate(`addEventListener('shl-checkin', ({ detail }) => (window.kind = detail.records[0].kind))`);
  await openIn(page, (await stage.links.add(summary)).link, 'shl-kiosk');
  await activate(page, 'Yes');
  assert.equal(await (await page.waitForFunction('window.kind')).jsonValue(), 'summary');
});

test('has readable colours in both schemes, and keeps to the one that the page fixes', async () => {
  const { card, trust } = await fakeCard(summary);
  const page = await visit(READER);
  await page.$eval('shl-viewer', (viewer, trust) => void (viewer.trust = trust), trust);
  await openIn(page, card);
  await waitForText(page, 'Example Issuer');
  await waitForText(page, 'Penicillin');
  await audit(page, 'axe');
  const textColourWith = async (preferred, fixed) => {
    await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: preferred }]);
    await page.evaluate((scheme) => document.body.style.setProperty('--shl-color-scheme', scheme), fixed);
    return page.$eval('shl-viewer >>> .frame', (frame) => getComputedStyle(frame).color);
  };
  const [black, white] = ['rgb(0, 0, 0)', 'rgb(255, 255, 255)'];
  assert.deepEqual([await textColourWith('light', ''), await textColourWith('dark', '')], [black, white]);
  assert.deepEqual([await textColourWith('dark', 'light'), await textColourWith('light', 'dark')], [black, white]);
});

test('keeps the wrong-patient warning over a viewer elsewhere on the page', async (t) => {
  const options = { launch: 'chart-2', attributes: 'for="v"', more: '<shl-viewer id="v"></shl-viewer>' };
  const { page, all, sees, show } = await launchEhr(t, { site, visit }, options);
  await show(summary);
  await sees('does not match the open chart');
  await page.evaluate('scrollTo(0, 1100)');
  await page.waitForFunction(`${all('.pinned')}[0].getBoundingClientRect().top === 0`);
  assert.equal(await page.evaluate('document.elementFromPoint(100, 5).localName'), 'shl-ehr');
});
