import assert from 'node:assert/strict';
import { test } from 'node:test';
import { activate, openIn } from '../support/acting.js';
import { startStage, textOf, waitForText } from '../support/browser.js';
import { startDemo } from '../support/demo.js';
import { serve } from '../support/server.js';

async function fillIn(page, name, text) {
  await page.click(`[name=${name}]`, { count: 3 });
  await page.keyboard.press('Backspace');
  await page.keyboard.type(text);
  await page.keyboard.press('Tab');
}

test('the demo’s pages', async (t) => {
  const { demo } = await startDemo(t);
  const samples = await (await fetch(`${demo}samples.json`)).json();
  const linkNamed = (name) => samples.find(({ label }) => label === name).link;
  const stage = await startStage();
  t.after(stage.close);

  async function visit(url, text) {
    const page = await stage.browser.newPage();
    await page.goto(url);
    await waitForText(page, text);
    return page;
  }

  await t.test('the first screen opens on a record, and is a click from a C-CDA', async () => {
    const page = await visit(demo, 'Penicillin');
    await activate(page, 'A C-CDA');
    await waitForText(page, 'Apixaban');
    const [{ medications }] = await page.$eval('shl-viewer', (viewer) => viewer.extract());
    assert.deepEqual(
      medications.entries.map(({ standing }) => standing),
      ['current', 'current', 'current'],
    );
  });

  await t.test('a link in the address is not replaced by the sample', async () => {
    const page = await visit(`${demo}#${linkNamed('Insurance card')}`, 'EXM-204-118-01');
    await page.waitForNetworkIdle();
    assert.doesNotMatch(await textOf(page), /Penicillin/);
  });

  await t.test('the copied snippet verifies a card in a page on another origin', async (t) => {
    await stage.browser
      .defaultBrowserContext()
      .overridePermissions(demo, ['clipboard-read', 'clipboard-sanitized-write']);
    const playground = await visit(`${demo}playground`, 'Penicillin');
    await activate(playground, 'Copy');
    await waitForText(playground, 'Copied', '#copied');
    const snippet = await playground.evaluate(() => navigator.clipboard.readText());

    const site = await serve(() => new Response(snippet, { headers: { 'content-type': 'text/html' } }));
    t.after(site.close);
    const page = await visit(site.origin, 'No record is open');
    await openIn(page, linkNamed('Trusted card'));
    await waitForText(page, 'Lakeside Health (demo)');
    assert.equal(await page.$eval('shl-viewer', ({ result }) => result.records[0].signature.status), 'trusted');
  });

  await t.test('the Playground keeps any open record through its settings, and checks a card again', async () => {
    const page = await visit(`${demo}playground`, 'Penicillin');
    await openIn(page, linkNamed('Trusted card'));
    await page.evaluate(`before = document.querySelector('shl-viewer').result`);
    await fillIn(page, 'recipient', 'Ward 4');
    for (const element of ['kiosk', 'viewer', 'reader']) await page.select('[name=element]', element);
    await page.select('[name=lang]', 'es');
    await waitForText(page, 'Cerrar');
    assert.ok(await page.evaluate(`before && before === document.querySelector('shl-viewer').result`));

    await fillIn(page, 'trust', '');
    await page.waitForFunction(
      `document.querySelector('shl-viewer').result?.records[0].signature.status === 'unknown-issuer'`,
    );
  });

  await t.test('the Playground warns of an accent that cannot be read in a scheme that may apply', async () => {
    const page = await visit(`${demo}playground`, 'Penicillin');
    const cases = [
      ['', 'gold', /1\.4:1 in the light scheme\./],
      ['', 'navy', /1\.1:1 in the dark scheme\./],
      ['light', 'navy', /^$/],
      ['light', '#767676', /^$/],
      ['light', '#777', /4\.4:1/],
      ['light', 'rgb(0 0 0 / 20%)', /1\.6:1/],
      ['dark', 'gold', /^$/],
      ['dark', 'blurple', /is not a colour/],
      ['', '', /^$/],
    ];
    for (const [scheme, accent, warning] of cases) {
      await page.select('[name=--shl-color-scheme]', scheme);
      await fillIn(page, '--shl-accent', accent);
      assert.match(await textOf(page, '#contrast'), warning, accent);
    }
  });
});
