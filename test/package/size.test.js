import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, describe, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { documents } from '../../demo/records/documents.js';
import { summary } from '../../demo/records/summary.js';
import { startStage, waitForText } from '../support/browser.js';
import { fakeIssuer } from '../support/fake-issuer.js';
import { needsSamples, sampleBytes } from '../support/samples.js';

const KB = 1024;
const VIEWER = `<shl-viewer from-hash></shl-viewer>
  <script>var opened = new Promise((done) => addEventListener('shl-open', () => done(performance.now())))</script>`;

let stage;
before(async () => (stage = await startStage()));
after(() => stage.close());

function expectWithin(t, urls, { budget, mostFiles }) {
  const files = urls.filter((url) => url.startsWith(stage.cdn.origin)).map((url) => new URL(url).pathname);
  const sizes = files.map((file) => gzipSync(readFileSync(`dist${file}`)).length);
  const total = sizes.reduce((sum, size) => sum + size);
  t.diagnostic(`${total} bytes: ${files.map((file, at) => `${file} ${sizes[at]}`).join(', ')}`);
  assert.ok(total <= budget, `${total} bytes`);
  // Each further file may be another round trip.
  assert.ok(files.length <= mostFiles, files.join());
}

describe('gzipped script that a summary’s overview needs', () => {
  async function expectOverview(t, content, text) {
    const { link } = await stage.links.add(content, { direct: true });
    const page = await stage.browser.newPage();
    const delivered = [];
    await page.setRequestInterception(true);
    page.on('request', (request) => {
      if (request.url().includes('/chunks/sections-')) return; // It never comes.
      delivered.push(request.url());
      void request.continue();
    });
    await page.goto(`${stage.publish(VIEWER)}#${link}`);
    await waitForText(page, text);
    expectWithin(t, delivered, { budget: 70 * KB, mostFiles: 2 });
    await page.close();
  }

  test('is at most 70 KB', (t) => expectOverview(t, summary, 'Penicillin'));
  test('is at most 70 KB for the public summary with every section', needsSamples, (t) =>
    expectOverview(t, sampleBytes('summaries/ips-all-sections.json'), 'Do Not Resuscitate'),
  );
});

// The aim for these is 90 KB, and is not met. The limits keep them from growing further.
describe('gzipped script up to the whole record', () => {
  async function expectWhole(t, content, limits) {
    const { link } = await stage.links.add(content, { direct: true });
    const page = await stage.visit(VIEWER, { hash: `#${link}` });
    const urls = await page.evaluate(
      `opened.then((time) => performance.getEntriesByType('resource').filter((each) => each.startTime < time).map((each) => each.name))`,
    );
    expectWithin(t, urls, limits);
    await page.close();
  }

  test('is at most 104 KB with narrative to sanitise', (t) =>
    expectWhole(t, summary, { budget: 104 * KB, mostFiles: 4 }));
  test('is at most 104 KB with documents', (t) => {
    const withoutPdf = { ...documents, entry: documents.entry.filter((_, at) => at !== 1) };
    return expectWhole(t, withoutPdf, { budget: 104 * KB, mostFiles: 4 });
  });
  test('is at most 110 KB for a card, with the names of its vaccines', async (t) => {
    const card = await (await fakeIssuer(`${stage.links.origin}/issuer`)).card();
    await expectWhole(t, { content: { verifiableCredential: [card] } }, { budget: 110 * KB, mostFiles: 7 });
  });
});
