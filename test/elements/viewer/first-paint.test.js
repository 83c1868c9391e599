import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { summary } from '../../../demo/records/summary.js';
import { shown } from '../../support/acting.js';
import { startStage, textOf, waitForText } from '../../support/browser.js';
import { needsSamples, sampleBytes } from '../../support/samples.js';

const VIEWER = `<body style="margin: 0"><shl-viewer from-hash></shl-viewer>
  <script>var opens = 0; addEventListener('shl-open', () => opens++)</script>`;

let stage;
before(async () => (stage = await startStage()));
after(() => stage.close());

describe('a summary whose sections are slow to come', () => {
  async function visitHoldingSections() {
    const { link } = await stage.links.add(summary, { direct: true });
    const page = await stage.browser.newPage();
    await page.setRequestInterception(true);
    let hold;
    const held = new Promise((resolve) => (hold = resolve));
    page.on('request', (request) => {
      if (hold && request.url().includes('/chunks/sections-')) hold = void hold(request);
      else void request.continue();
    });
    await page.goto(`${stage.publish(VIEWER)}#${link}`);
    await waitForText(page, 'The rest of the record is loading');
    return { page, request: await held };
  }
  const progressOf = (page) => page.evaluate(`[document.querySelector('shl-viewer').getAttribute('state'), opens]`);

  test('shows its overview at once, and is announced only when it is whole', async () => {
    const { page, request } = await visitHoldingSections();
    assert.match(await textOf(page), /Marisol.*Penicillin High risk Anaphylaxis/);
    assert.deepEqual(await progressOf(page), ['loading', 0]);
    await request.continue();
    await page.waitForFunction('opens');
    assert.match(await textOf(page), /Eye examination is due/);
    assert.deepEqual(await progressOf(page), ['ready', 1]);
  });

  test('keeps its overview, and stops saying that the rest is loading, when that download fails', async () => {
    const { page, request } = await visitHoldingSections();
    await request.abort();
    await page.waitForFunction('opens');
    const text = await textOf(page);
    assert.match(text, /Penicillin/);
    assert.match(text, /Eye examination is due|could not be loaded/);
    assert.doesNotMatch(text, /is loading/);
  });
});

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
