import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { summary } from '../../../demo/records/summary.js';
import { startStage, waitForText } from '../../support/browser.js';
import { COMPUTERS, scan } from '../../support/handheld.js';
import { someCard, someLink } from '../../support/qr-pictures.js';
import { says, takeScans, until, visitScanner, watchScanners } from '../../support/scanner-page.js';

const stage = await startStage();
after(stage.close);
const link = `https://viewer.example/#${someLink()}`;
const scanOf = (text) => [{ text, source: 'keyboard' }];

test('reads a link under each layout, with and without the focus, a prefix and Enter', async () => {
  const page = await visitScanner(stage);
  for (const [name, computer] of Object.entries(COMPUTERS)) {
    await scan(page, `]Q1${link}\n`, computer);
    assert.deepEqual(await takeScans(page), scanOf(link), name);
    await page.$eval('shl-scanner', (scanner) => scanner.reset());
    await page.focus('shl-scanner >>> [type=text]');
    await scan(page, link, computer);
    assert.deepEqual(await takeScans(page), scanOf(link), `${name}, in the field`);
    await page.$eval('shl-scanner', (scanner) => (scanner.reset(), scanner.blur()));
  }
});

test('repairs text that came without keys, and explains what it cannot repair', async () => {
  const page = await visitScanner(stage);
  await page.focus('shl-scanner >>> [type=text]');
  await page.keyboard.sendCharacter(COMPUTERS.German(link));
  assert.deepEqual(await takeScans(page), scanOf(link));
  await scan(page, 'shlink:/eyJcut\n', COMPUTERS.German);
  await says(page, 'different keyboard layout');
  assert.deepEqual(await page.evaluate('scans'), []);
});

test('waits out a stall in a card, and collects typed chunks', async () => {
  const page = await visitScanner(stage);
  const [card] = someCard('Whole');
  await scan(page, card.slice(0, 301), COMPUTERS.French);
  await sleep(300);
  await scan(page, card.slice(301), COMPUTERS.French);
  assert.deepEqual(await takeScans(page), scanOf(card));
  const chunks = someCard('Parted', { parts: 2 });
  await scan(page, chunks[1]);
  await says(page, '1 of 2');
  await scan(page, `${chunks[0]}\n`);
  assert.deepEqual(await takeScans(page), scanOf(chunks.join('\n')));
});

test('leaves the page its fields where capture is off, and does not press the button that has the focus', async () => {
  const body =
    '<input><p contenteditable></p><button onclick="this.id = `hit`">Go</button><shl-scanner capture="false"></shl-scanner>';
  const page = await visitScanner(stage, body);
  for (const selector of ['input', 'p']) {
    await page.focus(selector);
    await scan(page, `${link}\n`);
    assert.equal(await page.$eval(selector, (field) => field.value ?? field.textContent), link);
  }
  assert.deepEqual(await page.evaluate('scans'), []);
  await page.focus('button');
  await scan(page, `${link}\n\n`);
  assert.deepEqual([await takeScans(page), await page.$('#hit')], [scanOf(link), null]);
  await sleep(150);
  await page.keyboard.press('Enter');
  assert.ok(await page.$('#hit'));
});

test('opens a link once with two scanners and a repeated scan, in a viewer outside their root', async () => {
  const share = await stage.links.add(summary);
  const page = await visitScanner(
    stage,
    '<shl-scanner for="v" hidden></shl-scanner><div></div><shl-viewer id="v"></shl-viewer>',
  );
  await page.$eval('div', (box) => {
    box.attachShadow({ mode: 'open' }).innerHTML = '<shl-scanner for="v"></shl-scanner>';
    return box.shadowRoot.firstChild.updateComplete;
  });
  await scan(page, `${share.link}\n${share.link}\n`);
  await page.waitForSelector('shl-viewer[state=ready]');
  assert.deepEqual([(await takeScans(page)).length, share.requests.length], [1, 1]);
});

test('takes pasted text that comes with a picture of itself, where files are not offered', async () => {
  const page = await visitScanner(stage, '<shl-scanner modes="keyboard"></shl-scanner>');
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    clipboardData.items.add(new File([''], 'image.png'));
    document.body.dispatchEvent(new ClipboardEvent('paste', { bubbles: true, clipboardData }));
  }, link);
  assert.deepEqual(await takeScans(page), scanOf(link));
});

/** A page that gets no body of an element until `release` is called. */
async function visitSlowly(body) {
  const page = await stage.browser.newPage();
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.setRequestInterception(true);
  page.on('request', async (request) => {
    if (/(scanner|kiosk)-body/.test(request.url())) await released;
    await request.continue();
  });
  await page.goto(stage.publish(body));
  await page.evaluate(watchScanners);
  return { page, release };
}

test('takes once what was scanned while it loaded, but not what went into the page’s field', async () => {
  const { page, release } = await visitSlowly('<input><shl-scanner></shl-scanner><shl-scanner></shl-scanner>');
  const [inField, first] = [someLink('In the field'), someLink('First')];
  await page.focus('input');
  await scan(page, `${inField}\n`);
  await page.$eval('input', (field) => field.blur());
  await scan(page, first, COMPUTERS.German);
  await sleep(200);
  await scan(page, link.slice(0, 50), COMPUTERS.German);
  release();
  await page.$$eval('shl-scanner', (all) => Promise.all(all.map((scanner) => scanner.updateComplete)));
  await scan(page, `${link.slice(50)}\n`, COMPUTERS.German);
  await until(page, 'scans.length > 1');
  assert.deepEqual(await takeScans(page), [...scanOf(first), ...scanOf(link)]);
});

test('a kiosk takes what was scanned while it loaded', async () => {
  const share = await stage.links.add(summary);
  const { page, release } = await visitSlowly('<shl-kiosk></shl-kiosk>');
  await scan(page, `${share.link}\n`);
  release();
  await waitForText(page, 'Is this you? Marisol', 'shl-kiosk');
});

test('waits for a viewer that is defined late', async () => {
  const page = await visitScanner(stage, '<shl-scanner for="v"></shl-scanner><late-viewer id="v"></late-viewer>');
  await scan(page, `${link}\n`);
  const opened = await page.evaluate(
    () =>
      new Promise((resolve) =>
        customElements.define(
          'late-viewer',
          class extends HTMLElement {
            open = resolve;
          },
        ),
      ),
  );
  assert.equal(opened, link);
});
