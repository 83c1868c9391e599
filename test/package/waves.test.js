// Each wave of script is one more round trip before the record is on screen.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { discharge } from '../../demo/records/discharge.js';
import { summary } from '../../demo/records/summary.js';
import { startStage } from '../support/browser.js';
import { needsSamples, sampleBytes } from '../support/samples.js';

const VIEWER = `<shl-viewer from-hash></shl-viewer>
  <script>var opened = new Promise((done) => addEventListener('shl-open', () => done(performance.now())))</script>`;

const stage = await startStage();
after(stage.close);

/** The files of the package that were asked for before the whole record was on screen. */
async function filesFor(t, content) {
  const { link } = await stage.links.add(content, { direct: true });
  const page = await stage.visit(VIEWER, { hash: `#${link}` });
  const urls = await page.evaluate(
    `opened.then((time) => performance.getEntriesByType('resource').filter((each) => each.startTime < time).map((each) => each.name))`,
  );
  await page.close();
  const files = urls.filter((url) => url.startsWith(stage.cdn.origin)).map((url) => new URL(url).pathname);
  t.diagnostic(files.map((file) => `${file} ${gzipSync(readFileSync(`dist${file}`)).length} bytes`).join(', '));
  return files.map((file) => file.replace(/-\w+\.js$/, ''));
}

const TWO_WAVES = ['/shl.js', '/chunks/viewer'];

for (const [kind, content] of Object.entries({ summary, discharge })) {
  test(`the entry and one chunk show ${kind}`, async (t) => assert.deepEqual(await filesFor(t, content), TWO_WAVES));
}
test('the same for the public summary with every section', needsSamples, async (t) =>
  assert.deepEqual(await filesFor(t, sampleBytes('summaries/ips-all-sections.json')), TWO_WAVES),
);
