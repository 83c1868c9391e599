import assert from 'node:assert/strict';
import { test } from 'node:test';
import { activate } from '../support/acting.js';
import { startStage, textOf, waitForText } from '../support/browser.js';
import { scratchFile } from '../support/cli.js';
import { startDemo } from '../support/demo.js';
import { scan } from '../support/handheld.js';
import { licenseKeys } from '../support/license.js';
import { picture, png } from '../support/qr-pictures.js';

const valuesOn = (page) => page.$eval('form', (form) => Object.fromEntries(new FormData(form)));
const inState = (page, state) => page.waitForSelector(`shl-kiosk[state=${state}]`);
const part = async (page, name) =>
  (await page.waitForSelector(`shl-kiosk >>> [part~=${name}]`)).evaluate((each) => each.click());

test('the demo’s desk', async (t) => {
  const stage = await startStage();
  t.after(stage.close);

  await t.test('keeps the records, the review and the form across a restart', async (t) => {
    const { demo, folder, child } = await startDemo(t);
    const page = await stage.browser.newPage();
    await page.goto(demo);
    await Promise.all([page.waitForNavigation(), page.click('.tour a[href^="/intake"]')]);
    await waitForText(page, 'Fields filled', 'shl-autofill');
    await activate(page, 'Confirm');
    await page.type('[name=reason]', 'Sore knee');
    const filled = await valuesOn(page);
    assert.deepEqual(
      [filled.given, filled.born, filled.gender, filled.member],
      ['Marisol', '1968-04-17', 'F', 'EXM-204-118-01'],
    );
    assert.match(filled.allergies, /Penicillin/);
    assert.match(filled.medications, /Lisinopril/);
    await activate(page, 'Store the visit');
    await waitForText(page, 'Stored for Marisol', '#news');

    child.kill();
    await page.goto(`${(await startDemo(t, folder)).demo}intake`);
    await waitForText(page, 'Review begun by Demo nurse, 1 left', '#queue');
    await page.click('#queue button');
    await waitForText(page, 'Fields filled', 'shl-autofill');
    assert.deepEqual(await valuesOn(page), filled);
    assert.equal(await page.$eval('shl-viewer', ({ review }) => review.by), 'Demo nurse');
    await activate(page, 'Next patient');
    assert.equal(Object.values(await valuesOn(page)).join(''), '');
  });

  await t.test('gets people with a link, a licence, a plastic card and nothing, each by name', async (t) => {
    const { demo } = await startDemo(t);
    const page = await stage.browser.newPage();
    await page.goto(`${demo}kiosk`);
    const toggleOutage = () => page.$eval('#outage', (box) => box.click());
    async function finish(name, { fails = false } = {}) {
      await inState(page, 'confirm');
      await part(page, 'confirm');
      await inState(page, 'step');
      if (name === 'Marisol') await page.waitForFunction(() => document.forms[0].called.value === 'Marisol');
      await page.type('[name=reason]', `For ${name}`);
      if (fails) await toggleOutage();
      await part(page, 'confirm');
      if (fails) {
        await waitForText(page, 'could not be saved', 'shl-kiosk');
        await toggleOutage();
        await part(page, 'retry');
      }
      await waitForText(page, 'is checked in', 'shl-kiosk');
      assert.match(await textOf(page, 'shl-kiosk'), new RegExp(name, 'i'));
      await page.$eval('shl-kiosk', (kiosk) => kiosk.clear());
    }
    async function typeDetails(...values) {
      await inState(page, 'details');
      const fields = await page.$$('shl-kiosk >>> [data-part]');
      for (const [at, value] of values.entries()) await fields[at].type(value);
      await page.keyboard.press('Enter');
    }

    await activate(page, 'Patient summary');
    await finish('Marisol', { fails: true });
    await scan(page, licenseKeys());
    await finish('Noor');
    await part(page, 'no-code');
    await typeDetails('Tomas', 'Example', '1', '2', '1990');
    await finish('Tomas', { fails: true });
    await part(page, 'card-photo');
    await inState(page, 'photo');
    for (const side of ['front.png', 'back.png']) {
      const field = await page.waitForSelector('shl-kiosk >>> [type=file][accept^=image]');
      await field.uploadFile(scratchFile(side, png(picture(400, 250, []))));
      await activate(page, 'Use this');
    }
    await typeDetails('Ines', 'Sample', '3', '4', '1975');
    await finish('Ines');

    await page.goto(`${demo}intake`);
    await page.waitForSelector('#queue button');
    const names = await page.$$eval('#queue button', (all) => all.map(({ textContent }) => textContent.split(' ')[0]));
    assert.deepEqual(names, ['Marisol', 'NOOR', 'Tomas', 'Ines']);
    for (const [at, name] of names.entries()) {
      await page.$$eval('#queue button', (all, index) => all[index].click(), at);
      await page.waitForFunction((given) => document.forms[0].given.value === given, {}, name);
      assert.equal((await valuesOn(page)).reason.toLowerCase(), `for ${name.toLowerCase()}`);
    }
  });
});
