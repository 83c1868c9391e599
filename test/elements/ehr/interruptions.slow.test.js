import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { patientShared } from '../../../demo/records/patient-shared.js';
import { summary } from '../../../demo/records/summary.js';
import { startStage } from '../../support/browser.js';
import { isCreate, launchEhr } from '../../support/ehr.js';

describe('<shl-ehr>, interrupted', () => {
  let stage;
  before(async () => (stage = await startStage()));
  after(() => stage.close());
  const launched = (t, options) => launchEhr(t, stage, options);

  /** Keeps the next write of a type waiting, until `release` is called. */
  function holdWrite(ehr, type, answer) {
    let release;
    const released = new Promise((resolve) => (release = resolve));
    const arrived = new Promise((resolve) => {
      ehr.intercept = (request) => {
        if (!isCreate(request, type)) return undefined;
        ehr.intercept = undefined;
        resolve();
        return released.then(() => answer);
      };
    });
    return { arrived, release };
  }

  test('stops writing on Cancel, says what was written, and takes back the confirmation', async (t) => {
    const { page, ehr, all, sees, press, review } = await launched(t, { launch: 'chart-2' });
    await review(summary);
    await press('Save 2 items');
    await sees('Confirm the patient before saving');
    const write = holdWrite(ehr, 'DocumentReference');
    await press('I have checked', 'Save 2 items');
    await write.arrived;
    await press('Cancel');
    write.release();
    await sees('1 of 2 items are known to be saved');
    await sees('Cancelled, not sent:');
    await press('Review and save');
    await sees('Confirm the patient before saving');
    assert.deepEqual([ehr.created.length, await page.evaluate(`${all('.notice input')}[0].checked`)], [1, false]);
  });

  test('keeps a refusal on screen after the next scan, until it is dismissed', async (t) => {
    const { ehr, sees, press, review, show, text, events } = await launched(t);
    await review(summary);
    const refusal = { resourceType: 'OperationOutcome', issue: [{ diagnostics: 'Chart is locked' }] };
    const write = holdWrite(ehr, 'DocumentReference', Response.json(refusal, { status: 403 }));
    await press('Save 2 items');
    await write.arrived;
    await show(patientShared);
    write.release();
    await sees('(PDF copy) The EHR refused this (HTTP 403). Chart is locked');
    assert.deepEqual(await events(), ['ehr-refused']);
    await press('Dismiss');
    assert.doesNotMatch(await text(), /Chart is locked/);
  });

  test('refreshes a session, and after its end signs in again with the record and choices kept', async (t) => {
    const { page, ehr, sees, press, review } = await launched(t, { dialect: 'oracle' });
    await sees('Signed in');
    ehr.auth.tokens.clear();
    await review(patientShared);
    await sees('New');
    for (const tokens of [ehr.auth.tokens, ehr.auth.refreshTokens]) tokens.clear();
    await press('Penicillin', 'Save 4 items');
    await sees('0 of 4 items');
    const opening = new Promise((resolve) => page.once('popup', resolve));
    await press('Sign in again');
    const choice = await (await opening).waitForSelector('a[href$=chart-1]');
    await choice.evaluate((link) => void setTimeout(() => link.click()));
    await press('Try again');
    await sees('Saved: Penicillin');
    assert.equal(ehr.filed().length, 4);
  });
});
