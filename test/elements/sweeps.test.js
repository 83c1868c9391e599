import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { open } from 'shl-elements/core';
import { renderPdf } from 'shl-elements/export';
import { summary } from '../../demo/records/summary.js';
import { startStage, textOf, waitForText } from '../support/browser.js';
import { scratchFile, shl } from '../support/cli.js';
import { deepAll } from '../support/deep-dom.js';
import { EVERY_KIND, withSuffix } from '../support/every-kind.js';
import { base64url } from '../support/fake-link.js';
import { needsPoppler, pdfPages } from '../support/pdf-text.js';
import { allEntries, viewOf } from '../support/view.js';

const MARKUP = `"'><img/src=/stolen/onerror=alert(1)><x-injected>)Tj`;
const marked = EVERY_KIND.map((fhir) => withSuffix(fhir, `${MARKUP}\x1b[2J\u202e/../`));

describe('sweeps', () => {
  let stage;
  before(async () => (stage = await startStage()));
  after(() => stage.close());

  test('markup in every string stays text on screen', async () => {
    const page = await stage.visit('<shl-viewer expanded></shl-viewer>');
    await page.$eval(
      'shl-viewer',
      (viewer, link) => viewer.open(link),
      (await stage.links.add(marked, { label: MARKUP })).link,
    );
    await page.evaluate(`(${deepAll})(document.body, '[aria-expanded=false]').forEach((each) => each.click())`);
    await waitForText(page, 'Source JSON');
    assert.ok((await textOf(page)).split(MARKUP).length > 500);
    assert.equal(await page.evaluate(`(${deepAll})(document.body, 'x-injected, [onerror], [src*=stolen]').length`), 0);
    assert.deepEqual([page.errors, page.requested.filter((url) => url.includes('stolen'))], [[], []]);
  });

  test('markup in every string stays text in the terminal and in file names', async () => {
    const { stdout } = await shl([
      'open',
      scratchFile('all.ndjson', marked.map((fhir) => JSON.stringify(fhir)).join('\n')),
    ]);
    assert.ok(
      stdout.includes(`Penicillin${MARKUP}\\u001b[2J\\u202e`) && !stdout.includes('\x1b') && !stdout.includes('\u202e'),
    );
    const names = (await Promise.all(marked.map((fhir) => viewOf(fhir))))
      .flatMap(allEntries)
      .flatMap(({ row }) => row.attachments ?? [])
      .map(({ fileName }) => fileName);
    assert.deepEqual([names.length, names.filter((name) => !/^[\w-]+\.(pdf|txt|bin)$/.test(name))], [5, []]);
  });

  test('markup in every string stays text in the PDF', needsPoppler, async () => {
    const records = (await Promise.all(marked.map((fhir) => open(fhir)))).flatMap((result) => result.records);
    assert.ok(
      pdfPages((await renderPdf(records)).bytes)
        .join(' ')
        .includes(`Penicillin${MARKUP}[2J/../`),
    );
  });

  test('no key, passcode or record reaches storage, the console, an error, the history or another request', async () => {
    const share = await stage.links.add(
      [{ content: summary, located: true }, '{"resourceType":"Patient","name":"Okonkwo'],
      { passcode: 'heron-right' },
    );
    const page = await stage.browser.newPage();
    const [logged, requests] = [[], []];
    page.on('console', (message) => logged.push(message.text())).on('pageerror', (error) => logged.push(error.stack));
    page.on(
      'request',
      (request) =>
        request.isNavigationRequest() || requests.push([request.url(), request.postData(), request.headers()]),
    );
    await page.goto(`${stage.publish('<shl-viewer from-hash></shl-viewer>')}#${share.link}`);
    const errors = `{ const { error, result } = document.querySelector('shl-viewer'); [error, ...(result?.problems ?? [])].map((each) => each && [each.stack, String(each.cause), JSON.stringify(each)]) }`;
    await waitForText(page, 'Passcode');
    await page.keyboard.type('heron-wrong\n');
    await waitForText(page, 'attempts remain');
    const wrong = await page.evaluate(errors);
    await page.keyboard.type('heron-right\n');
    await waitForText(page, 'could not be opened');
    await page.$eval('shl-viewer', (viewer) => viewer.export('pdf').then(() => undefined));

    const stored = await page.evaluate(async () => [
      { ...localStorage },
      { ...sessionStorage },
      document.cookie,
      await indexedDB.databases(),
      await caches.keys(),
    ]);
    assert.deepEqual(stored, [{}, {}, '', [], []]);
    const { entries } = await (await page.createCDPSession()).send('Page.getNavigationHistory');
    const [manifests, others] = [true, false].map((is) => requests.filter(([url]) => (url === share.url) === is));
    const elsewhere = [
      logged,
      wrong,
      await page.evaluate(errors),
      entries.map(({ url, title }) => [url, title]),
      others,
      await page.content(),
    ];
    const secrets = [base64url(share.key), share.link.slice(8, 60), 'Okonkwo', 'Penicillin'];
    assert.deepEqual(
      [...secrets, 'heron'].filter((secret) => JSON.stringify(elsewhere).includes(secret)),
      [],
    );
    assert.deepEqual(
      [...secrets, 'heron'].filter((secret) => JSON.stringify(manifests).includes(secret)),
      ['heron'],
    );
  });
});
