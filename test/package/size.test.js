import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, describe, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { documents } from '../../demo/records/documents.js';
import { summary } from '../../demo/records/summary.js';
import { startStage } from '../support/browser.js';
import { fakeIssuer } from '../support/fake-issuer.js';
import { needsSamples, sampleBytes } from '../support/samples.js';

const KB = 1024;
const BUDGET = 70 * KB;

describe('gzipped script up to the first record', () => {
  let stage;
  before(async () => (stage = await startStage()));
  after(() => stage.close());

  async function expectWithinBudget(t, content, { budget = BUDGET, mostFiles = 3 } = {}) {
    const { link } = await stage.links.add(content, { direct: true });
    const listener = `<script>var opened = new Promise((done) => addEventListener('shl-open', () => done(performance.now())))</script>`;
    const page = await stage.visit(`<shl-viewer from-hash></shl-viewer>${listener}`, { hash: `#${link}` });
    const urls = await page.evaluate(
      `opened.then((time) => performance.getEntriesByType('resource').filter((each) => each.startTime < time).map((each) => each.name))`,
    );
    const files = urls.filter((url) => url.startsWith(stage.cdn.origin)).map((url) => new URL(url).pathname);
    const sizes = files.map((file) => gzipSync(readFileSync(`dist${file}`)).length);
    const total = sizes.reduce((sum, size) => sum + size);
    t.diagnostic(`${total} bytes: ${files.map((file, at) => `${file} ${sizes[at]}`).join(', ')}`);
    assert.ok(total <= budget, `${total} bytes`);
    // As a rule the entry, the views, and at most one more. Each further file may be another round trip.
    assert.ok(files.length <= mostFiles, files.join());
  }

  test('is at most 70 KB with narrative to sanitise', (t) => expectWithinBudget(t, summary));
  test('is at most 90 KB with documents', (t) =>
    expectWithinBudget(t, { ...documents, entry: documents.entry.filter((_, at) => at !== 1) }, { budget: 90 * KB }));
  test('is at most 90 KB for a card, with the names of its vaccines', async (t) => {
    const card = await (await fakeIssuer(`${stage.links.origin}/issuer`)).card();
    await expectWithinBudget(t, { content: { verifiableCredential: [card] } }, { budget: 90 * KB, mostFiles: 6 });
  });
  test('is at most 70 KB for the public summary with every section', needsSamples, (t) =>
    expectWithinBudget(t, sampleBytes('summaries/ips-all-sections.json')),
  );
});
