import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { shown } from '../../support/acting.js';
import { startStage } from '../../support/browser.js';
import { needsSamples, sampleBytes } from '../../support/samples.js';

const VIEWER = `<body style="margin: 0"><shl-viewer from-hash></shl-viewer>
  <script>var opens = 0; addEventListener('shl-open', () => opens++)</script>`;

let stage;
before(async () => (stage = await startStage()));
after(() => stage.close());

describe('the first screen of the public summary with every section', () => {
  for (const [width, height, topics] of [
    [1280, 720, ['Allergies', 'Alerts', 'Current medicines', 'Active problems']],
    [360, 640, ['Allergies', 'Alerts']],
  ]) {
    test(`holds ${topics.join(', ')} at ${width}×${height}`, needsSamples, async () => {
      const { link } = await stage.links.add(sampleBytes('summaries/ips-all-sections.json'), { direct: true });
      const page = await stage.browser.newPage();
      await page.setViewport({ width, height });
      await page.goto(`${stage.publish(VIEWER)}#${link}`);
      await page.waitForFunction('opens');
      const overview = await shown(page, '[part=overview]');
      const inView = await overview.$$eval('[part~=overview-block]', (blocks) =>
        blocks
          .filter((block) => block.getBoundingClientRect().bottom <= window.innerHeight)
          .map((block) => block.querySelector('[part=heading]').textContent.trim()),
      );
      assert.deepEqual(inView.slice(0, topics.length), topics);
    });
  }
});
