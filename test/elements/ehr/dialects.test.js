import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { patientShared } from '../../../demo/records/patient-shared.js';
import { summary } from '../../../demo/records/summary.js';
import { startStage } from '../../support/browser.js';
import { launchEhr } from '../../support/ehr.js';
import { needsPoppler, pdfPages } from '../../support/pdf-text.js';

const contentOf = ({ content }) => Buffer.from(content[0].attachment.data, 'base64');

describe('<shl-ehr> with EHRs that differ', () => {
  let stage;
  before(async () => (stage = await startStage()));
  after(() => stage.close());
  const launched = (t, options) => launchEhr(t, stage, options);

  test('Oracle: says who shared it in each title and file, and files nothing twice', needsPoppler, async (t) => {
    const { page, ehr, sees, press, review } = await launched(t, { dialect: 'oracle' });
    for (const outcome of ['Saved: Metformin', 'Already in the chart: Metformin']) {
      await review(patientShared);
      await sees('(original FHIR data) This EHR does not take files of this type.');
      await press('Penicillin', 'Metformin', 'Save 5 items');
      await sees(outcome);
      await sees('Everything chosen is in the chart');
      await page.reload();
    }
    assert.deepEqual([ehr.filed().length, ehr.filed('Provenance').length], [5, 5]);
    for (const document of ehr.filed('DocumentReference')) {
      assert.match(document.content[0].attachment.title, /^Shared by the patient: /);
      assert.match(pdfPages(contentOf(document))[0], /^Shared by the patient: /);
    }
  });

  test('Epic: files a draft on the encounter, and sends no hidden entry unasked', async (t) => {
    const { page, ehr, sees, press, review, text } = await launched(t, { dialect: 'epic' });
    await review(patientShared);
    await sees('This EHR does not let apps add such an item.');
    await press('Penicillin', 'Send anyway', 'Save 2 items');
    await sees('The EHR has everything chosen.');
    assert.doesNotMatch(await text(), /Everything chosen is in the chart/);
    await press('Save 2 items');
    await sees('Already sent: Penicillin');
    const [note] = ehr.filed('DocumentReference');
    assert.deepEqual(
      [note.docStatus, note.context.encounter],
      ['preliminary', [{ reference: 'Encounter/visit-of-chart-1' }]],
    );
    assert.match(contentOf(note).toString(), /^Shared by the patient: [^]*Penicillin/);

    await page.reload();
    await review(patientShared);
    await press('Penicillin', 'Save 2 items');
    await sees('Not sent: Penicillin A second copy could not be ruled out.');
    await sees('Already in the chart: Patient-shared record (text copy)');
    assert.equal(ehr.created.length, 2);
  });

  test('Oracle: says why a front desk cannot create a chart', async (t) => {
    const attributes = 'scope="launch openid fhirUser user/*.read user/*.write"';
    const { sees, show, text } = await launched(t, { dialect: 'oracle', launch: 'front-desk', attributes });
    await show(summary);
    await sees('This EHR does not let apps create a chart.');
    assert.doesNotMatch(await text(), /Create a new chart/);
  });

  test('saves where CORS does not allow a condition', async (t) => {
    const cors = { 'access-control-allow-origin': '*', 'access-control-allow-headers': 'content-type, authorization' };
    const { sees, press, review } = await launched(t, { cors });
    await review(summary);
    await press('Save 2 items');
    await sees('Everything chosen');
  });
});
