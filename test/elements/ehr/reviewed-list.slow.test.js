import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { bundle, hl7, snomed } from '../../../demo/records/fhir.js';
import { startStage } from '../../support/browser.js';
import { FAULTS, launchEhr } from '../../support/ehr.js';
import { needsSamples, sampleText } from '../../support/samples.js';

const EXPORTS = ['practice-fusion', 'nextgen', 'afoundria'];
const PAGE = {
  attributes: 'for="v"',
  more: '<shl-reconcile for="v" reviewer="Noor Invented"></shl-reconcile><shl-viewer id="v"></shl-viewer>',
};
const alice = {
  resourceType: 'Patient',
  id: 'chart-1',
  name: [{ given: ['Alice', 'Jones'], family: 'Newman' }],
  gender: 'female',
  birthDate: '1970-05-01',
};
const subject = { reference: 'Patient/chart-1' };
const order = (name, text) => ({
  resourceType: 'MedicationRequest',
  status: 'active',
  intent: 'order',
  subject,
  medicationCodeableConcept: { text: name },
  dosageInstruction: [{ text }],
});
const gout = {
  resourceType: 'Condition',
  subject,
  code: snomed('90560007', 'Gout'),
  clinicalStatus: hl7('condition-clinical', 'active'),
};
const faults = Object.values(FAULTS);

/** Fails each request the first time that it is made. Gives those that have failed. */
function failEachRequestOnce(ehr) {
  const failed = new Set();
  ehr.intercept = async (request, forward) => {
    const body = request.method === 'POST' ? await request.clone().json() : {};
    const what = body.content
      ? [body.description ?? body.content[0].attachment.title, body.identifier]
      : (body.target ?? body);
    const key = JSON.stringify([request.url, what]);
    if (failed.has(key)) return undefined;
    failed.add(key);
    return faults[failed.size % faults.length](forward);
  };
  return failed;
}

describe('three real exports go through a review into a chart', needsSamples, () => {
  let stage;
  before(async () => (stage = await startStage()));
  after(() => stage.close());

  for (const dialect of ['us-core', 'oracle', 'epic']) {
    test(`${dialect}: twice, with a fault at each request, and a year later`, async (t) => {
      const { page, ehr, all, sees, press, textsOf, text } = await launchEhr(t, stage, {
        ...PAGE,
        dialect,
        chart: [alice, order('Digoxin 125 mcg tablet', 'Once daily')],
      });
      const inputs = EXPORTS.map((name) => sampleText(`exports/alice-newman/${name}.xml`));
      const items = () =>
        page.evaluate(async () => {
          const [{ allergies, medications, problems }] = await document.querySelector('shl-viewer').extract();
          return [allergies, medications, problems].flatMap((list) => list.items);
        });
      /** Opens records, and waits until the chart is beside them. */
      async function visit(records, review) {
        await sees('Signed in');
        await page.evaluate(
          (...given) => Object.assign(document.querySelector('shl-viewer'), { review: given[1] }).open(given[0]),
          records,
          review,
        );
        await page.waitForFunction(
          `${all('.reread')}[0]?.click() ?? v.result?.records.length === ${records.length + 1}`,
          { polling: 100 },
        );
      }
      const checked = () => page.waitForFunction(`${all('.held')}.length && !${all('.held > .muted')}.length`);
      /** Saves until the EHR has everything. Only what a clinician has looked for in the chart is sent anyway. */
      async function save() {
        await press('Review and save');
        for (let round = 0; (await page.evaluate('events')).at(-1) !== 'saved'; round++) {
          assert.ok(round < 8, await text());
          for (await checked(); (await text()).includes('could not be checked'); await checked())
            await press('Cancel', 'Review and save');
          if ((await text()).includes('Send anyway')) await press('Send anyway');
          const count = await page.evaluate('events.length');
          await page.evaluate(`${all('.review .controls .primary')}[0].click()`);
          await page.waitForFunction(`events.length > ${count}`, { timeout: 120_000 });
          const claimed = (await textsOf('.outcome li')).filter((line) => /^(Saved|Already)/.test(line));
          assert.ok(claimed.length <= ehr.filed().length, 'more is said to be saved than is');
          ehr.acceptHeld();
          await press('Cancel', 'Review and save');
        }
        return textsOf('.outcome li');
      }

      await sees('Signed in');
      const failed = failEachRequestOnce(ehr);
      await visit(inputs);
      const inReview = `${all('.item')}.find((each) => each.textContent.includes('Digoxin'))`;
      await page.waitForFunction(inReview);
      await page.evaluate(
        `[...${inReview}.querySelectorAll('button')].find((each) => /Stop/.test(each.textContent)).click()`,
      );
      for (let presses = 0; (await items()).some(({ review }) => review !== 'confirmed'); presses++) {
        assert.ok(presses < 20);
        await page.evaluate(`${all('button.next')}[0].click()`);
      }
      const review = await page.evaluate('v.review');
      const first = await save();
      await sees('Digoxin 125 mcg tablet is still active in the chart');
      t.diagnostic(`${failed.size} requests failed; ${first.length} things were saved`);

      const store = await ehr.store();
      const entries = await Promise.all(
        ehr.filed().flatMap(({ resourceType, id, content }) => (content ? [] : store.readResource(resourceType, id))),
      );
      const names = entries.map((each) => each.code ?? each.medicationCodeableConcept ?? each.medicationReference);
      assert.equal(ehr.filed().length, first.length);
      for (const name of [/penicillin g/i, /ampicillin/i, /hypertension/i, /hypothyroidism/i])
        assert.equal(names.filter(({ text }) => name.test(text)).length, 1, name);
      for (const { note } of entries) assert.match(note.at(-1).text, /Reviewed by Noor Invented/);
      const targets = ehr.filed('Provenance').map(({ target }) => target[0].reference);
      assert.deepEqual([targets.length, new Set(targets).size], Array(2).fill(dialect === 'epic' ? 0 : first.length));

      const { length } = ehr.created;
      ehr.intercept = undefined;
      await page.reload();
      await visit(inputs, review);
      assert.deepEqual(
        (await items()).filter((item) => item.review !== 'confirmed'),
        [],
      );
      const second = await save();
      assert.deepEqual([second.filter((line) => !line.startsWith('Already')), ehr.created.length], [[], length]);

      await page.evaluateOnNewDocument('const { now } = Date; Date.now = () => now() + 366 * 864e5');
      await page.reload();
      await visit([...inputs, bundle([alice, gout])], review);
      const changes = (await items()).filter((item) => item.review !== 'confirmed');
      assert.deepEqual(
        changes.map((item) => `${item.review} ${item.name}`),
        ['new Gout'],
      );
      await press('Review and save');
      await checked();
      const due = `${all('.choice')}.filter((each) => each.querySelector(':checked') && !each.querySelector('.held > .good'))`;
      assert.deepEqual(
        await page.evaluate(`${due}.filter((each) => each.querySelector('label b')).map((each) => each.textContent)`),
        [],
      );
      assert.deepEqual(page.errors, []);
    });
  }
});
