import assert from 'node:assert/strict';
import { after, afterEach, before, describe, test } from 'node:test';
import { PNG } from 'pngjs';
import { insurance } from '../../demo/records/insurance.js';
import { summary } from '../../demo/records/summary.js';
import { activate, control, enterPasscode, openIn, shown } from '../support/acting.js';
import { startStage, textOf, waitForText } from '../support/browser.js';
import { manyResults } from '../support/large-records.js';
import { serve } from '../support/server.js';

const VIEWER = '<shl-viewer></shl-viewer>';
const TAGS = ['viewer', 'scanner', 'passcode-prompt', 'kiosk', 'share', 'ehr', 'qr'].map((name) => `shl-${name}`);
const styleOf = (page, selector, names) =>
  page.$eval(`>>> ${selector}`, (element, names) => names.map((name) => getComputedStyle(element)[name]), names);

describe('on a page that we do not control', () => {
  let stage, site, share, page, markup;
  before(async () => {
    stage = await startStage({ args: ['--host-resolver-rules=MAP clinic.test 127.0.0.1', '--no-proxy-server'] });
    site = await serve(() => new Response(markup, { headers: { 'content-type': 'text/html; charset=utf-8' } }));
    share = await stage.links.add(summary);
  });
  after(() => (site.close(), stage.close()));
  afterEach(async () => {
    const { errors } = page;
    await page.close();
    assert.deepEqual(errors, []);
  });

  const script = (query = '') => `<script type="module" src="${stage.cdn.origin}/shl.js${query}"></script>`;
  /** A page that has only what `body` gives it. */
  async function visit(body, origin = site.origin) {
    markup = `<!doctype html>${body}`;
    const errors = [];
    page = Object.assign(await stage.browser.newPage(), { errors });
    page.on('pageerror', ({ message }) => errors.push(message));
    await page.goto(origin);
  }
  async function framed(body, attributes) {
    await visit(`<iframe ${attributes} width="780" height="580" src="${stage.publish(body)}"></iframe>`);
    return (await page.$('iframe')).contentFrame();
  }

  for (const queries of [['', ''], ['', '?again'], ['?again', ''], ['?v=1']]) {
    test(`works when loaded as ${queries.map((query) => `shl.js${query}`).join(' and ')}`, async () => {
      const { link } = await stage.links.add([summary, insurance], { passcode: 'heron' });
      await visit(`${queries.map(script).join('')}<shl-provider recipient="Desk" lang="de"><shl-scanner for="a"></shl-scanner>
        <shl-viewer id="a"></shl-viewer><shl-kiosk></shl-kiosk></shl-provider>`);
      await page.evaluate(`heard = []; addEventListener('shl-passcode', (event) => heard.push(event.detail))`);
      await (await shown(page, 'input:not([type=file])')).type('x');
      await page.$eval('shl-scanner >>> input:not([type=file])', (input, link) => (input.value = link), link);
      await page.keyboard.press('Enter');
      await enterPasscode(page, 'heron');
      await waitForText(page, 'Hohes Risiko');
      await waitForText(page, '2 Quellen');
      await openIn(page, 'nonsense', 'shl-kiosk');
      await waitForText(page, 'Das ist kein SMART Health Link', 'shl-kiosk');
      assert.deepEqual(await page.evaluate('heard'), []);
    });
  }

  test('takes properties that were set before it was defined', async () => {
    const { link, requests } = await stage.links.add(summary);
    await visit(
      `${VIEWER}<script>Object.assign(document.querySelector('shl-viewer'), { src: '${link}', recipient: 'Early' })</script>${script()}`,
    );
    await waitForText(page, 'Penicillin');
    assert.deepEqual(
      requests.map(({ body }) => body.recipient),
      ['Early'],
    );
  });

  test('takes its settings from a provider that upgrades after it', async () => {
    const { link, requests } = await stage.links.add(summary);
    await visit(`${script()}<late-provider recipient="Late">${VIEWER}</late-provider>`);
    await page.evaluate(`customElements.define('late-provider', class extends customElements.get('shl-provider') {})`);
    await openIn(page, link);
    assert.equal(requests[0].body.recipient, 'Late');
  });

  test('keeps two viewers apart, and a moved one asks for nothing again', async () => {
    const [one, two] = [await stage.links.add(summary), await stage.links.add(insurance, { passcode: 'heron' })];
    await visit(
      `${script()}<shl-viewer id="a" src="${one.link}"></shl-viewer><shl-viewer id="b" lang="es" src="${two.link}"></shl-viewer><div></div>`,
    );
    await enterPasscode(page, 'egret');
    await waitForText(page, 'Quedan 2 intentos', '#b');
    await waitForText(page, 'High risk', '#a');
    await page.evaluate(async () => {
      const viewers = [...document.querySelectorAll('shl-viewer')];
      document.querySelector('div').append(...viewers);
      for (const viewer of viewers) viewer.remove();
      await new Promise((done) => setTimeout(done));
      document.body.append(...viewers);
    });
    await enterPasscode(page, 'heron');
    await waitForText(page, 'Tarjeta del seguro', '#b');
    assert.match(await textOf(page, '#a'), /Penicillin/);
    assert.deepEqual([one.requests.length, two.requests.map(({ body }) => body.passcode)], [1, ['egret', 'heron']]);
  });

  test('says on plain HTTP that it needs a secure context, and still shows a plain record', async () => {
    const host = site.origin.replace('127.0.0.1', 'clinic.test');
    const cdn = stage.cdn.origin.replace('127.0.0.1', 'clinic.test');
    await visit(
      `<script type="module" src="${cdn}/shl.js"></script><shl-scanner></shl-scanner><shl-viewer allow-local></shl-viewer>`,
      host,
    );
    const { link, requests } = await stage.links.add(summary);
    await openIn(page, link);
    assert.match(await textOf(page), /needs a secure context/);
    assert.equal(requests.length, 0, 'a link that cannot be decrypted is not used up');
    await activate(page, 'Scan with camera');
    await waitForText(page, 'needs a secure connection', 'shl-scanner');
    await openIn(page, summary);
    assert.match(await textOf(page), /Penicillin/);
  });

  test('takes a passcode and copies in a sandboxed frame that may only run scripts', async () => {
    const { link } = await stage.links.add(summary, { passcode: 'heron' });
    const frame = await framed(`<shl-viewer allow-local src="${link}"></shl-viewer>`, 'sandbox="allow-scripts"');
    await enterPasscode(frame, 'heron');
    await shown(frame, '[part~=narrative] li');
    await activate(frame, 'Copy Allergies');
    await waitForText(frame, 'Copied');
    await page.evaluate(`document.body.appendChild(document.createElement('textarea')).focus()`);
    await page.keyboard.press('v', { commands: ['Paste'] });
    assert.match(await page.$eval('textarea', ({ value }) => value), /Penicillin/);
  });

  test('offers a link as text where no way of copying is left', async () => {
    const frame = await framed(`<shl-qr value="${share.link}"></shl-qr>`, `allow="clipboard-write 'none'"`);
    await frame.evaluate('document.execCommand = () => false');
    await activate(frame, 'Copy link');
    await waitForText(frame, 'Copying is not allowed here', 'shl-qr');
    assert.equal(await frame.$eval('>>> input, textarea', ({ value }) => value), share.link);
  });

  test('looks the same under a CSS reset and a 10px root', async () => {
    await visit(script() + VIEWER);
    await openIn(page, summary);
    await shown(page, 'svg circle');
    const look = () =>
      page.$$eval('shl-viewer >>> *', (all) =>
        all.map((element) => {
          const { color, font, textTransform } = getComputedStyle(element);
          return JSON.stringify([element.getBoundingClientRect(), color, font, textTransform]);
        }),
      );
    await page.addStyleTag({ content: 'body { margin: 0 !important }' });
    const plain = await look();
    await page.addStyleTag({
      content: `html { font-size: 10px } * { all: unset; margin: 0; padding: 0; border: 0; box-sizing: content-box }
        head { display: none } html, body { display: block }
        body { font: italic 900 30px/3 serif; color: #fff; text-align: center; text-transform: uppercase; letter-spacing: 4px; white-space: pre; text-indent: 2em; direction: rtl }`,
    });
    assert.ok(plain.length > 100);
    assert.deepEqual(await look(), plain);
  });

  test('has a usable width in a flex row and in parents that shrink to fit', async () => {
    const parents = [
      'display: flex',
      'display: inline-block',
      'float: left',
      'display: grid; justify-items: center',
      'display: flex; flex-direction: column; align-items: center',
      'position: absolute',
      'display: table',
    ];
    await visit(
      script() +
        parents
          .flatMap((style) =>
            TAGS.map((tag) => `<section style="clear: both"><div style="${style}"><${tag}></${tag}></div></section>`),
          )
          .join(''),
    );
    for (const width of [800, 320]) {
      await page.setViewport({ width, height: 600 });
      const misfits = await page.$$eval('div > *', async (all) => {
        await Promise.all(all.map((element) => element.updateComplete));
        return all
          .filter(({ offsetWidth }) => offsetWidth < 200 || offsetWidth > innerWidth)
          .map((element) => `${element.localName} ${element.offsetWidth} in ${element.parentNode.style.cssText}`);
      });
      assert.deepEqual(misfits, []);
    }
  });

  test('keeps the code black on white, and flags and choices apart, in forced colours and right to left', async () => {
    await visit(`${script()}<div lang="ar" dir="rtl"><shl-qr value="${share.link}"></shl-qr>${VIEWER}</div>`);
    await openIn(page, (await stage.links.add([summary, insurance])).link);
    const code = await shown(page, '[part~=code]');
    const session = await page.createCDPSession();
    const features = [
      { name: 'forced-colors', value: 'active' },
      { name: 'prefers-color-scheme', value: 'dark' },
    ];
    await session.send('Emulation.setEmulatedMedia', { features });
    const { data, width, height } = PNG.sync.read(Buffer.from(await code.screenshot()));
    assert.equal(data[4 * (width * (height >> 1) + 4)], 255, 'the margin is white');
    assert.ok(data.includes(0));
    assert.deepEqual(await styleOf(page, '[part~=flag]', ['borderTopStyle', 'direction']), ['solid', 'rtl']);
    const marks = ['borderTopWidth', 'outlineStyle', 'fontWeight', 'textDecorationLine'];
    assert.notDeepEqual(
      await styleOf(page, '[aria-pressed=true]', marks),
      await styleOf(page, '[aria-pressed=false]', marks),
    );
  });

  test('takes no focus on load, and names the passcode field within its own root', async () => {
    const { link } = await stage.links.add(summary);
    await visit(
      `${script()}<input autofocus><shl-viewer src="${link}"></shl-viewer><shl-passcode-prompt></shl-passcode-prompt>`,
    );
    await waitForText(page, 'Penicillin');
    assert.equal(await page.evaluate('document.activeElement.localName'), 'input');
    const field = await page.accessibility.snapshot({ root: await page.$('>>> [type=password]') });
    assert.equal(field.name, 'Passcode');
  });

  test('prints every row, and no controls', async () => {
    await visit(script() + VIEWER);
    await openIn(page, manyResults(120));
    await control(page, 'Show');
    await page.emulateMediaType('print');
    await page.evaluate(`dispatchEvent(new Event('beforeprint'))`);
    assert.equal((await page.$$('>>> [part~=row]')).length, 120);
    assert.doesNotMatch(await textOf(page), /Close/);
  });
});
