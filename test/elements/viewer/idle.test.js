import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { summary } from '../../../demo/records/summary.js';
import { openIn, shown } from '../../support/acting.js';
import { startStage, textOf, waitForText } from '../../support/browser.js';

const stage = await startStage();
after(stage.close);

test('a viewer with idle-timeout warns, stays for a key, and then clears itself', async () => {
  const page = await stage.visit('<shl-viewer idle-timeout="3"></shl-viewer>');
  await page.$eval('shl-viewer', (viewer, record) => viewer.open(record), summary);
  await waitForText(page, 'about to be cleared');
  await page.keyboard.press('Shift');
  assert.doesNotMatch(await textOf(page), /about to be cleared/);
  await page.waitForSelector('shl-viewer[state=idle]');
  assert.doesNotMatch(await textOf(page), /Marisol|about to be cleared/);
});

const DESK = `<shl-viewer id="record" idle-timeout="2"></shl-viewer>
  <shl-autofill for="record"><form style="margin-top: 300vh">
    <input name="given" autocomplete="given-name"><input name="reason"><input name="aside" data-shl="off">
    <input name="site" value="North"><input name="pregnant" type="checkbox"><own-field></own-field>
    <template data-shl-each="allergies"><input data-shl="name"></template>
  </form></shl-autofill>
  <script>
    customElements.define('own-field', class extends HTMLElement {
      #input = this.attachShadow({ mode: 'open' }).appendChild(document.createElement('input'));
      get value() { return this.#input.value; }
      set value(text) { this.#input.value = text; }
    });
  </script>`;

const entered = (page) =>
  page.$$eval('input, own-field', (all) => all.map((each) => (each.type === 'checkbox' ? each.checked : each.value)));

async function deskWithPatient() {
  const page = await stage.visit(DESK);
  await openIn(page, summary);
  await waitForText(page, 'Fields filled', 'shl-autofill');
  return page;
}

test('typing keeps the record open, and an idle close then leaves nothing of the patient in the form', async () => {
  const page = await deskWithPatient();
  await page.type('[name=reason]', 'Sore knee', { delay: 300 });
  assert.ok(await page.$('shl-viewer[state=ready]'));
  for (const field of ['[name=given]', '[name=aside]', '[data-shl$=".0.name"]', 'own-field >>> input'])
    await page.type(field, 'x');
  await page.click('[name=pregnant]');
  const warning = await shown(page, ':popover-open');
  assert.ok(await warning.isIntersectingViewport());
  await page.waitForSelector('shl-viewer[state=idle]');
  assert.deepEqual(await entered(page), ['', '', '', 'North', false, '']);
  assert.equal(await textOf(page, 'shl-autofill'), '');
  await page.focus('[name=reason]');
  await page.evaluate(`for (let step = 0; step < 9; step++) document.execCommand('undo')`);
  assert.deepEqual(await entered(page), ['', '', '', 'North', false, '']);
});

test('what was typed for a record that has been closed goes too, with a warning though the viewer is hidden', async () => {
  const page = await deskWithPatient();
  await page.type('[name=reason]', 'Sore knee');
  await page.$eval('shl-viewer', (viewer) => Object.assign(viewer, { hidden: true }).clear());
  await waitForText(page, 'about to be cleared', 'shl-autofill');
  assert.ok((await entered(page)).includes('Sore knee'));
  await page.waitForFunction(`!document.forms[0].reason.value`);
});
