import assert from 'node:assert/strict';
import { after, describe, test } from 'node:test';
import { startStage, waitForText } from '../../support/browser.js';
import { fakeCamera } from '../../support/fake-camera.js';
import { someCard, someLink } from '../../support/qr-pictures.js';
import {
  press,
  says,
  strictPolicy,
  takeScans,
  until,
  visitScanner,
  watchScanners,
} from '../../support/scanner-page.js';

const RELEASED = `streams.length && streams.every((stream) => !stream.active)`;
const LIVE = 'Hold the QR code';
const start = (page) => page.$eval('shl-scanner', (scanner) => scanner.start());

describe('a dense card on camera', async () => {
  const [card] = someCard('Dense', { filler: 540 });
  const stage = await startStage({ args: fakeCamera([card], { level: 'L', framesEach: 1 }) });
  after(stage.close);

  test('is scanned once, in a worker, and the camera is released', async () => {
    const page = await visitScanner(stage);
    await press(page, 'Scan with camera');
    await says(page, 'Code read');
    await until(page, RELEASED);
    assert.deepEqual(await takeScans(page), [{ text: card, source: 'camera' }]);
    assert.equal(page.workers().length, 1);
    const ours = [stage.cdn.origin, stage.site.origin];
    assert.deepEqual(
      page.requested.filter((url) => !ours.includes(new URL(url).origin)),
      [],
    );

    await start(page);
    assert.equal((await takeScans(page)).length, 1, 'a new start takes the same code again');
  });

  test('is scanned with no worker and no WebAssembly', async () => {
    const page = await visitScanner(stage, undefined, strictPolicy(stage));
    await start(page);
    assert.equal((await takeScans(page))[0].text, card);
    assert.deepEqual([page.errors, page.requested.filter((url) => url.endsWith('.wasm'))], [[], []]);
  });

  test('is scanned in a pop-up, from a frame that is denied the camera', async () => {
    const inner = stage.publish('<shl-scanner></shl-scanner>', strictPolicy(stage)).replace('127.0.0.1', 'localhost');
    const page = await stage.visit(`<iframe src="${inner}" allow="camera 'none'" width="700" height="400"></iframe>`);
    const frame = await page.waitForFrame(inner);
    await frame.evaluate(watchScanners);
    await press(frame, 'Scan with camera');
    await says(frame, 'not allowed in this embedded page');
    const opened = new Promise((resolve) => stage.browser.once('targetcreated', resolve));
    const closed = new Promise((resolve) => stage.browser.once('targetdestroyed', resolve));
    await press(frame, 'pop-up');
    assert.deepEqual(await takeScans(frame), [{ text: card, source: 'camera' }]);
    assert.equal((await opened).url(), 'about:blank');
    await closed;
  });
});

test('collects the chunks of a card in any order, past a code of another kind', async (t) => {
  const chunks = someCard('Threepart', { parts: 3, filler: 900 });
  const codes = [chunks[2], 'https://menu.example/', chunks[0], chunks[1]];
  const stage = await startStage({ args: fakeCamera(codes, { level: 'L', framesEach: 8 }) });
  t.after(stage.close);
  const page = await visitScanner(stage, '<shl-scanner for="v"></shl-scanner><shl-viewer id="v"></shl-viewer>');
  await Promise.all([start(page), says(page, '2 of 3')]);
  assert.deepEqual(await takeScans(page), [{ text: chunks.join('\n'), source: 'camera' }]);
  await waitForText(page, 'Threepart');
});

describe('a camera that shows a code of another kind', async () => {
  const stage = await startStage({ args: fakeCamera(['https://menu.example/'], { framesEach: 1 }) });
  after(stage.close);
  const FOREIGN = 'not a SMART Health Link or Card';

  test('says so and goes on, until it is hidden, stopped or removed', async () => {
    const page = await visitScanner(stage);
    await start(page);
    await says(page, FOREIGN);
    assert.deepEqual(await page.evaluate('[scans, failures, streams[0].active]'), [[], [], true]);

    await page.$eval('shl-scanner', (scanner) => (scanner.hidden = true));
    await until(page, RELEASED);
    await page.$eval('shl-scanner', (scanner) => (scanner.hidden = false));
    await until(page, 'streams[1]?.active');

    const other = await stage.browser.newPage();
    await until(page, RELEASED);
    await other.close();
    await page.bringToFront();
    await until(page, 'streams[2]?.active');

    await page.$eval('shl-scanner', (scanner) => scanner.stop());
    assert.ok(await page.evaluate(RELEASED));
    await start(page);
    await page.$eval('shl-scanner', (scanner) => scanner.remove());
    assert.ok(await page.evaluate(`streams.length === 4 && ${RELEASED}`));
    await page.close();
  });

  test('is released when permission comes after stop()', async () => {
    const page = await visitScanner(stage);
    await page.$eval('shl-scanner', async (scanner) => {
      const ask = navigator.mediaDevices.getUserMedia;
      const allow = await new Promise((asked) => {
        navigator.mediaDevices.getUserMedia = (wish) => new Promise(asked).then(() => ask(wish));
        void scanner.start();
      });
      scanner.stop();
      allow();
    });
    await until(page, RELEASED);
    assert.deepEqual(await page.evaluate('failures'), []);
  });

  test('has a message for each way in which it fails, beside the other ways in', async () => {
    const page = await visitScanner(stage);
    const failures = { NotAllowedError: 'was denied', NotFoundError: 'No camera', NotReadableError: 'is busy' };
    for (const [name, message] of Object.entries(failures)) {
      await page.evaluate(
        `navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('', '${name}'))`,
      );
      await start(page);
      await says(page, message);
    }
    await page.evaluate(`Object.defineProperty(window, 'isSecureContext', { value: false })`);
    await start(page);
    await says(page, 'HTTPS');
    assert.deepEqual(await page.evaluate('failures'), [
      'camera-denied',
      'camera-missing',
      'camera-busy',
      'camera-insecure',
    ]);
    await page.keyboard.type(`${someLink()}\n`);
    assert.equal((await takeScans(page)).length, 1);
  });

  test('switches, remembers, mirrors, lights, zooms and pauses when idle', async () => {
    const page = await visitScanner(stage);
    await page.evaluate(() => {
      Object.assign(window, { opened: [], applied: [] });
      navigator.mediaDevices.enumerateDevices = async () =>
        ['environment', 'user'].map((deviceId) => ({ kind: 'videoinput', deviceId }));
      navigator.mediaDevices.getUserMedia = async ({ video }) => {
        const id = video.deviceId?.exact ?? video.facingMode.ideal;
        const canvas = document.createElement('canvas');
        const stream = canvas.captureStream();
        canvas.getContext('2d').fillRect(0, 0, 9, 9);
        window.track = Object.assign(stream.getTracks()[0], {
          getSettings: () => ({ deviceId: id, facingMode: id }),
          getCapabilities: () => (id === 'user' ? {} : { torch: true, zoom: { min: 1, max: 4, step: 1 } }),
          applyConstraints: async ({ advanced }) => (window.applied = advanced),
        });
        window.opened.push(id);
        window.streams.push(stream);
        return stream;
      };
      const { setTimeout } = window;
      window.setTimeout = (act, wait) => (wait === 60_000 && (window.idle = act), setTimeout(act, wait));
    });
    const isMirrored = () => page.$eval('shl-scanner >>> video', (video) => getComputedStyle(video).scale === '-1 1');
    await start(page);
    assert.equal(await isMirrored(), false);
    await press(page, 'Torch');
    await (await page.$('shl-scanner >>> [type=range]')).press('ArrowRight');
    assert.deepEqual(await page.evaluate('applied'), [{ torch: true }, { zoom: 2 }]);

    await press(page, 'Switch camera');
    await until(page, 'opened.length === 2');
    await says(page, LIVE);
    assert.equal(await isMirrored(), true);
    await press(page, 'Stop camera');
    await start(page);
    assert.deepEqual(await page.evaluate('opened'), ['environment', 'user', 'user']);

    await page.evaluate('idle()');
    assert.ok(await page.evaluate(RELEASED));
    await press(page, 'Resume camera');
    await says(page, LIVE);
  });
});
