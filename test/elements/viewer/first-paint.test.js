import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { patientShared } from '../../../demo/records/patient-shared.js';
import { summary } from '../../../demo/records/summary.js';
import { openIn, shown } from '../../support/acting.js';
import { startStage, textOf, waitForText } from '../../support/browser.js';
import { fakeIssuer } from '../../support/fake-issuer.js';
import { manyResults } from '../../support/large-records.js';
import { needsSamples, sampleBytes } from '../../support/samples.js';

const VIEWER = `<body style="margin: 0"><shl-viewer from-hash></shl-viewer>
  <script>var opens = 0; addEventListener('shl-open', () => opens++)</script>`;

let stage;
before(async () => (stage = await startStage()));
after(() => stage.close());

describe('a record whose sections are slow to come', () => {
  async function visitHoldingSections(content = summary) {
    const { link } = await stage.links.add(content, { direct: true });
    const page = await stage.browser.newPage();
    await page.setRequestInterception(true);
    let hold;
    const held = new Promise((resolve) => (hold = resolve));
    page.on('request', (request) => {
      if (hold && /\/chunks\/sections-(?!core)/.test(request.url())) hold = void hold(request);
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

  test('keeps its overview under an error when that download fails, until it is closed', async () => {
    const { page, request } = await visitHoldingSections();
    await request.abort();
    await waitForText(page, 'could not be loaded');
    const text = await textOf(page);
    assert.match(text, /Penicillin/);
    assert.doesNotMatch(text, /is loading/);
    assert.deepEqual(await progressOf(page), ['error', 0]);
    await page.$eval('shl-viewer', (viewer) => viewer.clear());
    assert.doesNotMatch(await textOf(page), /Marisol|Penicillin/);
  });

  test('leaves the screen at once when another input replaces it, and never comes back', async () => {
    const { page, request } = await visitHoldingSections();
    await page.$eval('shl-viewer', (viewer) => void viewer.open('not a link'));
    await waitForText(page, 'This is not a SMART Health Link');
    await request.continue();
    await page.waitForNetworkIdle();
    assert.doesNotMatch(await textOf(page), /Marisol|Penicillin/);
    assert.deepEqual(await progressOf(page), ['error', 0]);
  });

  test('cannot be copied from before the page has been told of it', async () => {
    const { page } = await visitHoldingSections();
    const isInert = (viewer) => !!viewer.shadowRoot.querySelector('[part=record]').closest('[inert]');
    assert.ok(await page.$eval('shl-viewer', isInert));
  });

  test('comes with its notice where the patient shared it', async () => {
    const { page } = await visitHoldingSections(patientShared);
    assert.match(await textOf(page), /Shared by the patient\. Unless it is signed/);
  });

  test('comes with its verdict where it is a card', async () => {
    const card = await (await fakeIssuer(`${stage.links.origin}/issuer`)).card();
    const { page } = await visitHoldingSections({ content: { verifiableCredential: [card] } });
    assert.ok(await page.$('shl-viewer >>> [part=signature]'));
  });
});

describe('once its code is here', () => {
  let page;
  before(async () => {
    page = await stage.visit('<shl-viewer></shl-viewer>');
    await openIn(page, summary);
  });
  const hasFirstLook = (input) =>
    page.$eval(
      'shl-viewer',
      async (viewer, each) => {
        let isSeen = false;
        const look = () => (isSeen ||= !!viewer.shadowRoot.querySelector('[inert] [part=banner]'));
        new MutationObserver(look).observe(viewer.shadowRoot, { childList: true, subtree: true });
        await viewer.open(each);
        return isSeen;
      },
      input,
    );

  test('a record is drawn in one step, unless it is very long', async () => {
    assert.deepEqual([await hasFirstLook(patientShared), await hasFirstLook(manyResults(2000))], [false, true]);
  });

  test('a very long record is drawn in one step too, where another input failed', async () => {
    assert.equal(await hasFirstLook([manyResults(2000), 'not a link']), false);
    assert.match(await textOf(page), /This is not a SMART Health Link/);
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
