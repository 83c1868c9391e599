import assert from 'node:assert/strict';
import { test } from 'node:test';
import { activate } from '../support/acting.js';
import { startStage, textOf, waitForText } from '../support/browser.js';
import { started } from '../support/host.js';

const valuesOn = (page) => page.$eval('form', (form) => Object.fromEntries(new FormData(form)));

test('the demo’s intake page', async (t) => {
  const [demo] = (await started(t, [process.execPath, 'demo/server.js'], /http\S+(?=\n)/, { PORT: '0' })).match;
  const stage = await startStage();
  t.after(stage.close);

  await t.test('makes one list and a filled form of three codes, stores them and shows them again', async () => {
    const page = await stage.browser.newPage();
    await page.goto(demo);
    await Promise.all([page.waitForNavigation(), page.click('.tour a[href^="/intake"]')]);
    await waitForText(page, 'Medicines (Lisinopril 10 mg tablet): left out, because the sources', 'shl-autofill');
    assert.match(await textOf(page), /Lisinopril 10 mg tablet\s+Status differs/);
    const filled = await valuesOn(page);
    assert.deepEqual(
      [filled.given, filled.born, filled.gender, filled.phone, filled.member],
      ['Marisol', '1968-04-17', 'F', '555-0177', 'EXM-204-118-01'],
    );
    assert.match(filled.allergies, /^Iodinated contrast\nPenicillin \[High risk\].*\nShellfish.*$/);
    assert.match(filled.medications, /^Atorvastatin.*\nMetformin.*\nSalbutamol.*\nThis list is not complete.*$/);

    await activate(page, 'Store the records');
    await waitForText(page, 'Stored.', '#news');
    assert.equal(Object.values(await valuesOn(page)).join(''), '');
    await activate(page, 'Show again');
    await waitForText(page, 'Fields filled', 'shl-autofill');
    assert.deepEqual(await valuesOn(page), filled);
  });

  await t.test('keeps the open record where the code for a second one cannot be fetched', async () => {
    const page = await stage.browser.newPage();
    await page.setRequestInterception(true);
    page.on('request', (request) => (request.url().includes('source-group') ? request.abort() : request.continue()));
    await page.goto(`${demo}intake`);
    await activate(page, 'Add the hospital');
    await waitForText(page, 'Iodinated contrast');
    await activate(page, 'Add the doctor');
    await waitForText(page, 'could not be opened');
    assert.match(await textOf(page), /Iodinated contrast/);
    assert.match((await valuesOn(page)).allergies, /Penicillin\nThis list is not complete/);
  });
});
