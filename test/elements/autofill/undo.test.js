import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { openIn } from '../../support/acting.js';
import { startStage } from '../../support/browser.js';
import { chart, chartOf, medicine, someoneElse } from '../../support/charts.js';

const PAGE = `<shl-viewer id="record"></shl-viewer>
  <shl-autofill for="record"><form><input name="note"><textarea name="drugs" data-shl="medications"></textarea></form></shl-autofill>`;
const daily = (name) => medicine(name, { dosage: [{ text: 'Daily' }] });

let stage;
before(async () => (stage = await startStage()));
after(() => stage.close());

const valuesIn = (page) => page.$eval('form', (form) => [...new FormData(form).values()]);
const command = (page, name) => page.keyboard.press('F13', { commands: [name] });

async function openAndFill(page, record, text) {
  await openIn(page, record);
  await page.waitForFunction((wanted) => document.forms[0].drugs.value.includes(wanted), {}, text);
}

for (const [when, change] of [
  ['the form is reset', () => (document.querySelector('shl-viewer').clear(), document.forms[0].reset())],
  ['the record is only replaced', () => undefined],
]) {
  test(`undo and redo bring back this patient’s text and not the last one’s, where ${when}`, async () => {
    const page = await stage.visit(PAGE);
    await openAndFill(page, chart(daily('Warfarin')), 'Warfarin');
    await page.type('input', 'Pregnant');
    for (const field of ['input', 'textarea']) {
      await page.focus(field);
      await command(page, 'SelectAll');
      await page.keyboard.press('Backspace');
    }
    await page.evaluate(change);
    await openAndFill(page, chartOf(someoneElse, daily('Metformin')), 'Metformin');
    await page.type('input', 'Tall');

    const seen = new Set();
    for (const name of [...Array(5).fill('Undo'), ...Array(5).fill('Redo')]) {
      await command(page, name);
      seen.add((await valuesIn(page)).join('|'));
    }
    assert.deepEqual([...seen], ['|Metformin · Daily', 'Tall|Metformin · Daily']);
  });
}
