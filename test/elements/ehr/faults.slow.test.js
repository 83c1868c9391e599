import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { bundle, patient, reference, snomed } from '../../../demo/records/fhir.js';
import { startStage } from '../../support/browser.js';
import { FAULTS, launchEhr } from '../../support/ehr.js';

const record = bundle([
  patient,
  { resourceType: 'Condition', subject: reference(patient), code: snomed('195967001', 'Asthma') },
]);
const faults = Object.entries(FAULTS);

describe('a fault at each request of a save in turn leaves no second copy and no untrue word', () => {
  let stage;
  before(async () => (stage = await startStage()));
  after(() => stage.close());

  /** Saves twice, with a fault at request number `at` of the first save. Gives whether there was such a request. */
  async function saveTwice(t, dialect, at, fault) {
    const { page, ehr, press, review, textsOf, events } = await launchEhr(t, stage, { dialect });
    await review(record);
    await press('Asthma', ...(dialect === 'epic' ? ['Send anyway'] : []));
    let count = 0;
    ehr.intercept = (_, forward) => (count++ === at ? fault(forward) : undefined);
    let wasReached;
    for (const round of [1, 2]) {
      await press((await events()).at(-1)?.startsWith('ehr-') ? 'Try again' : 'Save ');
      await page.waitForFunction(`events.length === ${round}`);
      wasReached ??= count > at;
      ehr.intercept = undefined;
      const contentTypes = ehr.filed().map(({ content }) => content?.[0].attachment.contentType ?? 'entry');
      assert.deepEqual(contentTypes, [...new Set(contentTypes)]);
      const targets = ehr.filed('Provenance').map(({ target }) => target[0].reference);
      assert.deepEqual(targets, [...new Set(targets)]);
      for (const line of await textsOf('.outcome li')) {
        const kind = Object.entries({ 'PDF copy': 'pdf', original: 'text', 'text copy': 'text', Asthma: 'entry' }).find(
          ([name]) => line.includes(name),
        )[1];
        const isStored = contentTypes.some((type) => type.includes(kind));
        if (!line.startsWith('Not known')) assert.equal(/^(Saved|Already)/.test(line), isStored, line);
      }
    }
    return wasReached;
  }

  for (const dialect of ['us-core', 'oracle', 'epic']) {
    test(dialect, async (t) => {
      for (let at = 0, isReached = true; isReached; at++) {
        const [name, fault] = faults[at % faults.length];
        isReached = false;
        await t.test(`${name}, at request ${at}`, async (each) => {
          isReached = await saveTwice(each, dialect, at, fault);
        });
      }
    });
  }
});
