import { build } from 'esbuild';
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { startStage, textOf } from '../../support/browser.js';

const [DATE, PHONE] = ['00/00/0000', '(000) 000-0000'];
const patientWith = (value) => ({
  resourceType: 'Patient',
  birthDate: '1961-03-09',
  telecom: [{ system: 'phone', value }],
});
/** The mask, the field's attributes, what it must hold, and a number other than the usual one. */
const CASES = [
  [DATE, { autocomplete: 'bday', placeholder: 'MM/DD/YYYY' }, '03/09/1961'],
  [DATE, { autocomplete: 'bday', 'data-shl-format': 'DD/MM/YYYY' }, '09/03/1961'],
  [DATE, { autocomplete: 'bday' }, ''],
  ['0000-00-00', { autocomplete: 'bday' }, '1961-03-09'],
  [PHONE, { autocomplete: 'tel' }, '(617) 555-0142'],
  [PHONE, { autocomplete: 'tel', placeholder: '(555) 555-5555' }, '(617) 555-0142'],
  [`+1 ${PHONE}`, { autocomplete: 'tel' }, '+1 (617) 555-0142'],
  [PHONE, { autocomplete: 'tel' }, '', '+49 30 123456'],
];

let stage, page;
before(async () => {
  stage = await startStage();
  page = await stage.visit('<shl-autofill for="record"></shl-autofill><shl-viewer id="record"></shl-viewer>');
  const entryPoints = [fileURLToPath(new URL('masks.page.js', import.meta.url))];
  const { outputFiles } = await build({ entryPoints, bundle: true, write: false, minify: true });
  await page.addScriptTag({ content: outputFiles[0].text });
});
after(() => stage.close());

/** What the field holds apart from its mask's blanks, once it has had time to become what is wanted. */
async function settledOn(wanted) {
  const read = () => page.$eval('form input', ({ value }) => (/\d\d/.test(value) ? value : ''));
  for (let tries = 0; tries < 100 && (await read()) !== wanted; tries++) await setTimeout(30);
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
  return read();
}

for (const library of ['imask', 'imask, with its blanks shown', 'inputmask', 'react-imask']) {
  for (const [mask, attributes, wanted, phone = '+1-617-555-0142'] of CASES) {
    test(`${library}: ${mask} with ${Object.values(attributes)} holds ${wanted || 'nothing'}`, async () => {
      await page.evaluate((...given) => window.addField(...given), library, mask, attributes);
      await page.waitForSelector('form input');
      await page.$eval('shl-viewer', (viewer, patient) => viewer.open(patient), patientWith(phone));
      if (!wanted) await page.waitForSelector('shl-autofill >>> [part=notice]');
      assert.equal(await settledOn(wanted), wanted);
      assert.match(await textOf(page, 'shl-autofill'), wanted ? /filled from the record: 1/ : /taken out again/);
      if (library === 'react-imask') assert.equal(await page.evaluate(() => window.state), wanted);
      await page.$eval('shl-viewer', (viewer) => viewer.clear());
      assert.deepEqual([await settledOn(''), page.errors], ['', []]);
    });
  }

  test(`${library}: each patient's number replaces the last, also where the page resets its form`, async () => {
    await page.evaluate((...given) => window.addField(...given), library, PHONE, { autocomplete: 'tel' });
    await page.waitForSelector('form input');
    const blank = await page.$eval('form input', ({ value }) => value);
    for (const [at, step] of ['clear', 'replace', 'reset', 'replace', 'clear and reset', 'replace'].entries()) {
      const patient = {
        ...patientWith(`+1-617-555-014${at}`),
        name: [{ given: ['Ada'], family: 'ABCDEF'[at] + 'ley' }],
      };
      await page.$eval('shl-viewer', (viewer, patient) => viewer.open(patient), patient);
      assert.equal(await settledOn(`(617) 555-014${at}`), `(617) 555-014${at}`);
      if (step.includes('clear')) await page.$eval('shl-viewer', (viewer) => viewer.clear());
      if (step.includes('reset')) await page.$eval('form', (form) => form.reset());
    }
    await page.$eval('shl-viewer', (viewer) => viewer.open({ resourceType: 'Patient', name: [{ text: 'Nil Phone' }] }));
    await settledOn('');
    assert.equal(await page.$eval('form input', ({ value }) => value), blank);
  });
}
