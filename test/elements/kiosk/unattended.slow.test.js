// What goes wrong around a kiosk that nobody looks after: the page, the network, the clock and the camera.
import assert from 'node:assert/strict';
import { after, describe, test } from 'node:test';
import { summary } from '../../../demo/records/summary.js';
import { activate, openIn, shown } from '../../support/acting.js';
import { startStage, textOf, waitForText } from '../../support/browser.js';
import { fakeCamera } from '../../support/fake-camera.js';
import { until } from '../../support/scanner-page.js';
import { serveLinks } from '../../support/server.js';

const host = await serveLinks();
const inView = await host.add(summary);
const stage = await startStage({ args: fakeCamera([inView.link], { framesEach: 1 }) });
after(() => (host.close(), stage.close()));

const KIOSK = '<shl-kiosk></shl-kiosk>';
const says = (page, text) => waitForText(page, text, 'shl-kiosk');
const opening = (page, input) => openIn(page, input, 'shl-kiosk');

describe('a page that does not save gets no thanks', () => {
  const LISTENERS = {
    'it throws': `() => { throw new Error('Broken') }`,
    'it throws after waitUntil': `(event) => { event.waitUntil(Promise.resolve()); throw new Error('Broken') }`,
    'it is async and throws': `async () => { throw new Error('Broken') }`,
    'its fetch is refused': `(event) => event.waitUntil(Promise.resolve(new Response(null, { status: 500 })))`,
    'the second of two saves fails': `(event) => { event.waitUntil(Promise.resolve()); event.waitUntil(Promise.reject()) }`,
  };
  const checkIn = async (listener) => {
    const page = await stage.visit(`${KIOSK}<script>addEventListener('shl-checkin', ${listener})</script>`);
    await opening(page, summary);
    await activate(page, 'Yes');
    return page;
  };
  for (const [name, listener] of Object.entries(LISTENERS)) {
    test(name, async () => says(await checkIn(listener), 'could not be saved'));
  }

  test('a late waitUntil throws, and takes the thanks back', async () => {
    const page = await checkIn('(event) => (window.late = event)');
    await until(page, `document.querySelector('shl-kiosk').state === 'done'`);
    await assert.rejects(page.evaluate('late.waitUntil(Promise.resolve())'), /before any await/);
    await says(page, 'could not be saved');
  });
});

describe('on a clock that is an hour fast', () => {
  const CASES = [
    ['a link with half an hour left opens', 30, 'confirm'],
    ['a link that expired ten minutes ago is refused, though its host would answer', -10, 'error'],
  ];
  for (const [name, minutes, state] of CASES) {
    test(name, async () => {
      const share = await host.add(summary, { exp: Date.now() / 1000 + 60 * minutes });
      const page = await stage.visit(
        `<script>{ const { now } = Date; Date.now = () => now() + 3600_000 }</script>${KIOSK}`,
      );
      await opening(page, share.link);
      assert.equal(await page.$eval('shl-kiosk', (kiosk) => kiosk.state), state);
      assert.equal(share.requests.length, state === 'confirm' ? 1 : 0);
    });
  }
});

test('offline, a patient is told in their own words, and can retry', async () => {
  const page = await stage.visit(KIOSK);
  await says(page, 'Scan with camera');
  await page.setOfflineMode(true);
  await opening(page, (await host.add(summary)).link);
  await says(page, 'go to the front desk');
  assert.doesNotMatch(await textOf(page, 'shl-kiosk'), /127\.0|CORS/);
  await page.setOfflineMode(false);
  await activate(page, 'Retry');
  await says(page, 'Is this you?');
});

describe('a file of ours that fails to load is reported, and fetched again', { concurrency: true }, () => {
  const CASES = [
    ['the kiosk', /kiosk-body/, 'Welcome'],
    ['its scanner', /scanner-body/, 'Scan with camera'],
    ['a language', /chunks\/de-/, 'Willkommen', 'de'],
  ];
  for (const [name, file, text, lang] of CASES) {
    test(name, async () => {
      const page = await stage.browser.newPage();
      let isDown = true;
      await page.setRequestInterception(true);
      page.on('request', (request) => (isDown && file.test(request.url()) ? request.abort() : request.continue()));
      const listener = `<script>addEventListener('shl-error', ({ detail }) => (window.code = detail.code))</script>`;
      await page.goto(stage.publish(listener + KIOSK, { lang }));
      await until(page, `window.code === 'load-failed'`);
      isDown = false;
      await says(page, text);
    });
  }
});

describe('the camera, at 1024 by 768', () => {
  test('does not reopen a cancelled code that is still in view, and says so on the screen', async () => {
    const page = await stage.visit('<shl-kiosk autostart></shl-kiosk>');
    await page.setViewport({ width: 1024, height: 768 });
    await says(page, 'Is this you?');
    await activate(page, 'No, cancel');
    await says(page, 'has just been read');
    assert.equal(inView.requests.length, 1);
    assert.equal(await page.evaluate('document.documentElement.scrollHeight'), 768);
    await page.close();
  });

  test('goes off when it is abandoned', async () => {
    const page = await stage.visit('<shl-kiosk idle-timeout="2"></shl-kiosk>');
    await page.evaluate('navigator.mediaDevices.getUserMedia = () => new Promise(() => {})');
    await activate(page, 'Scan with camera');
    const video = await shown(page, 'video');
    await page.waitForFunction((element) => !element.isConnected, { polling: 50 }, video);
    await says(page, 'Scan with camera');
  });
});
