import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, describe, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { claims } from '../../demo/records/claims.js';
import { documents } from '../../demo/records/documents.js';
import { insurance } from '../../demo/records/insurance.js';
import { laboratory } from '../../demo/records/laboratory.js';
import { patientShared } from '../../demo/records/patient-shared.js';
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

const withoutPdf = { ...documents, entry: documents.entry.filter((_, at) => at !== 1) };
const card = async () => {
  const issuer = await fakeIssuer(`${stage.links.origin}/issuer`);
  return { content: { verifiableCredential: [await issuer.card()] } };
};

describe('gzipped script that a record needs for its first paint', () => {
  async function expectFirstPaint(t, content, text, limits) {
    const { link } = await stage.links.add(content, { direct: true });
    const page = await stage.browser.newPage();
    const delivered = [];
    await page.setRequestInterception(true);
    page.on('request', (request) => {
      if (request.url().includes('/chunks/sections-')) return; // They never come.
      delivered.push(request.url());
      void request.continue();
    });
    await page.goto(`${stage.publish(VIEWER)}#${link}`);
    await waitForText(page, text);
    expectWithin(t, delivered, limits);
    await page.close();
  }
  const SUMMARY = { budget: 70 * KB, mostFiles: 5 };
  const ANY = { budget: 90 * KB, mostFiles: 8 };

  test('is at most 70 KB for a summary', (t) => expectFirstPaint(t, summary, 'Penicillin', SUMMARY));
  test('is at most 70 KB for the public summary with every section', needsSamples, (t) =>
    expectFirstPaint(t, sampleBytes('summaries/ips-all-sections.json'), 'Do Not Resuscitate', SUMMARY),
  );
  for (const [kind, content] of Object.entries({ documents, patientShared, insurance, claims, laboratory })) {
    test(`is at most 90 KB for ${kind}`, (t) => expectFirstPaint(t, content, 'The rest of the record', ANY));
  }
  test('is at most 90 KB for a card', async (t) => expectFirstPaint(t, await card(), 'The rest of the record', ANY));
});

// These limits are today's sizes, and keep them from growing unnoticed.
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

  test('is at most 108 KB with narrative to sanitise', (t) =>
    expectWhole(t, summary, { budget: 108 * KB, mostFiles: 8 }));
  test('is at most 108 KB with documents', (t) => expectWhole(t, withoutPdf, { budget: 108 * KB, mostFiles: 10 }));
  test('is at most 115 KB for a card, with the names of its vaccines', async (t) =>
    expectWhole(t, await card(), { budget: 115 * KB, mostFiles: 12 }));
});
