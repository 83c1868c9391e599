// A handheld scanner on a page that has controls, fields and a passcode prompt of its own.
import assert from 'node:assert/strict';
import { after, describe, test } from 'node:test';
import { immunizations } from '../../../demo/records/immunizations.js';
import { insurance } from '../../../demo/records/insurance.js';
import { summary } from '../../../demo/records/summary.js';
import { openIn, shown } from '../../support/acting.js';
import { startStage, textOf, waitForText } from '../../support/browser.js';
import { scratchFile } from '../../support/cli.js';
import { COMPUTERS, scan } from '../../support/handheld.js';
import { someCard, someLink } from '../../support/qr-pictures.js';
import { says, takeScans, until, visitScanner } from '../../support/scanner-page.js';

const stage = await startStage();
after(stage.close);
const link = `https://viewer.example/#${someLink()}`;
const GROCERY = '4006381333931';
const WITH_VIEWER = '<shl-scanner for="v"></shl-scanner><shl-viewer id="v"></shl-viewer>';
const textsOf = async (page) => (await takeScans(page)).map(({ text }) => text);
const reset = (page) => page.$eval('shl-scanner', (scanner) => scanner.reset());

describe('a scanner’s keys press nothing', async () => {
  const buttons = `<button onclick="hits++" onkeydown="event.key == 'Enter' && hits++">One</button><button onclick="hits++">Two</button>`;
  const pages = {};
  for (const modes of ['keyboard', 'camera'])
    pages[modes] = await visitScanner(stage, `${buttons}<shl-scanner modes="${modes}"></shl-scanner>`);
  const CASES = [
    ['a product code and Enter', `${GROCERY}\n`],
    ['a product code and Tab', `${GROCERY}\t`],
    ['Tab and then Enter', `${GROCERY}\t\n`],
    ['a very short code', '42\n'],
    ['spaces', 'LOT 12 A\n'],
    ['several lines', '@\nANSI 6360\nDAQ1\n\n'],
    ['where only the camera is offered', `${GROCERY}\n`, 'camera'],
  ];
  for (const [name, keys, modes = 'keyboard'] of CASES) {
    test(name, async () => {
      const page = pages[modes];
      await page.bringToFront();
      await page.evaluate('hits = 0; document.querySelector("button").focus()');
      await scan(page, keys);
      assert.deepEqual(await page.evaluate('[hits, document.activeElement.textContent]'), [0, 'One']);
    });
  }
});

describe('at a passcode prompt', () => {
  const [part] = someCard('Parted', { parts: 2 });
  const CASES = [
    ['a product code', `${GROCERY}\n`, 'not a SMART Health Link'],
    ['a wristband that ends with Tab', 'MRN0044710\t', 'not a SMART Health Link'],
    ['an address that ends with nothing', 'https://menu.example/', 'not a SMART Health Link'],
    ['a part of a card', `${part}\n`, '1 of 2'],
  ];
  for (const [name, keys, answer] of CASES) {
    test(`${name} goes to the scanner, and is no guess`, async () => {
      const share = await stage.links.add(summary, { passcode: 'heron' });
      const page = await visitScanner(stage, WITH_VIEWER);
      await openIn(page, share.link);
      await scan(page, keys);
      await says(page, answer);
      await page.keyboard.type('heron\n');
      await page.waitForSelector('shl-viewer[state=ready]');
      assert.deepEqual(
        share.requests.map(({ body }) => body.passcode),
        ['heron'],
      );
    });
  }

  test('a barcode is explained where the page has no scanner', async () => {
    const share = await stage.links.add(summary, { passcode: 'heron' });
    const page = await stage.visit('<shl-viewer></shl-viewer>');
    await openIn(page, share.link);
    await scan(page, `${GROCERY}\n`);
    await waitForText(page, 'so it was not tried');
    assert.equal(share.requests.length, 0);
  });
});

describe('capture', () => {
  const FIELDS =
    '<form onsubmit="sent = true; return false"><input value="Dr "></form><textarea>Dr </textarea><p contenteditable>Dr.</p>';
  const CASES = [
    ['an input', 'input', `${link}\n`, COMPUTERS.US],
    ['a textarea, under another layout', 'textarea', `]Q1${link}\n`, COMPUTERS.German],
    ['an editor, with no Enter', 'p', link, COMPUTERS.US],
  ];
  for (const [name, selector, keys, computer] of CASES) {
    test(`takes a link back out of ${name}, and the page never sees its key`, async () => {
      const page = await visitScanner(stage, `${FIELDS}<shl-scanner capture></shl-scanner>`);
      const content = () => page.$eval(selector, (field) => field.value ?? field.textContent);
      await page.evaluate(
        `seen = []; addEventListener('input', ({ target }) => seen.push(target.value ?? target.textContent))`,
      );
      await page.focus(selector);
      await page.keyboard.press('End');
      await page.keyboard.type('Lee');
      const before = await content();
      await scan(page, keys, computer);
      assert.deepEqual([await textsOf(page), await content()], [[link], before]);
      assert.deepEqual(await page.evaluate('[seen.filter((text) => /e[yz]J/.test(text)), window.sent ?? false]'), [
        [],
        false,
      ]);
      await page.keyboard.type('s');
      assert.equal(await content(), `${before}s`);
    });
  }

  test('takes a code that comes without keys, and leaves the page its own barcodes', async () => {
    const page = await visitScanner(stage, '<input><shl-scanner capture></shl-scanner>');
    await page.focus('input');
    await page.keyboard.sendCharacter(link);
    await scan(page, GROCERY);
    assert.deepEqual([await textsOf(page), await page.$eval('input', ({ value }) => value)], [[link], GROCERY]);
  });

  test('keeps a link’s line ends from the form, but not the Enter of what is typed straight after', async () => {
    const page = await visitScanner(stage, `${FIELDS}<shl-scanner></shl-scanner>`);
    await page.evaluate(`sent = []; addEventListener('submit', ({ target }) => sent.push(target[0].value))`);
    await page.$eval('form', (form) => (form.onsubmit = () => false));
    await page.$eval('input', (input) => (input.focus(), input.select()));
    await scan(page, `${link}\n\n${GROCERY}\n`);
    assert.deepEqual([await textsOf(page), await page.evaluate('sent')], [[link], [GROCERY]]);
  });
});

test('undo and redo bring nothing back into the field', async () => {
  const page = await visitScanner(stage);
  await page.focus('shl-scanner >>> [type=text]');
  await scan(page, `${link}\n`);
  await takeScans(page);
  await page.keyboard.type('half a name');
  await reset(page);
  for (const command of ['undo', 'undo', 'redo', 'redo']) {
    await page.keyboard.press('F9', { commands: [command] });
    assert.equal(await page.$eval('shl-scanner >>> [type=text]', ({ value }) => value), '', command);
  }
});

describe('the parts of a card', async () => {
  const page = await visitScanner(stage);
  const [one, other] = ['One', 'Other'].map((name) => someCard(name, { parts: 2, filler: 200 }));
  const CASES = [
    ['of two cards', [one[0], other[1]], 'do not make one card'],
    ['one of which is cut short', [one[0].slice(0, -40), one[1]], 'do not make one card'],
    ['one of which is cut in the middle of a pair of digits', [one[0].slice(0, -41)], 'do not make one card'],
    ['with the same number', [other[0], one[0]], 'started again'],
  ];
  for (const [name, parts, answer] of CASES) {
    test(`${name} are explained, and the card can be scanned afresh`, async () => {
      await page.bringToFront();
      await reset(page);
      await scan(page, `${parts.join('\n')}\n`);
      await says(page, answer);
      assert.deepEqual(await page.evaluate('scans'), []);
      await scan(page, `${(parts.length > 1 && parts[1] === one[1] ? one : one.toReversed()).join('\n')}\n`);
      assert.deepEqual(await textsOf(page), [one.join('\n')]);
    });
  }
});

test('nothing that the scanner said stands above a newer record', async () => {
  const page = await visitScanner(stage, WITH_VIEWER);
  await (await shown(page, '[type=text]')).type('nonsense\n');
  await says(page, 'This is not a SMART Health Link');
  await openIn(page, summary);
  assert.doesNotMatch(await textOf(page, 'shl-scanner'), /not a SMART/);
  await scan(page, `${someCard('Forged')[0]}\n`);
  await waitForText(page, 'Forged');
  assert.doesNotMatch(await textOf(page, 'shl-scanner'), /Code read/);
});

test('with multiple, a scan and each of several files is added to the viewer’s records', async () => {
  const page = await visitScanner(stage, WITH_VIEWER.replace('for=', 'multiple for='));
  await scan(page, `${(await stage.links.add(summary)).link}\n`);
  await page.waitForSelector('shl-viewer[state=ready]');
  const files = [(await stage.links.add(insurance)).link, JSON.stringify(immunizations)];
  await (await page.$('body >>> [type=file]')).uploadFile(...files.map((content) => scratchFile('file', content)));
  await until(page, 'v.result?.records.length === 3');
  assert.deepEqual(await page.evaluate('v.result.records.map(({ kind }) => kind).sort()'), [
    'immunization',
    'insurance',
    'summary',
  ]);
});
