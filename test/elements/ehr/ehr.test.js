import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, describe, test } from 'node:test';
import { bundle, hl7, patient, reference, snomed } from '../../../demo/records/fhir.js';
import { patientShared } from '../../../demo/records/patient-shared.js';
import { summary } from '../../../demo/records/summary.js';
import { startStage } from '../../support/browser.js';
import { FAULTS, isCreate, launchEhr } from '../../support/ehr.js';

const subject = reference(patient);
const contentOf = ({ content }) => Buffer.from(content[0].attachment.data, 'base64');
const resourcesOf = ({ entry }) => entry.map(({ resource }) => resource);
const FRONT_DESK = { launch: 'front-desk', attributes: 'scope="launch openid fhirUser user/*.read user/*.write"' };

describe('<shl-ehr>', () => {
  let stage;
  before(async () => (stage = await startStage()));
  after(() => stage.close());
  const launched = (t, options) => launchEhr(t, stage, options);

  test('US Core: goes from a code in a scanned PDF to a save, twice, and files nothing twice', async (t) => {
    const share = await stage.links.add(patientShared, { label: 'From my phone' });
    const { page, ehr, all, sees, press, review, text, events } = await launched(t, {
      link: share.link,
      attributes: 'allow-local',
    });
    await press('Find QR codes');
    await sees('Searched 1 of 2 documents. Codes found: 1.');
    await sees('From my phone');
    assert.match(await text(), /Not searched: Outside X-ray/);
    assert.deepEqual([share.requests, page.requested.filter((url) => url.includes('example.org'))], [[], []]);

    await page.evaluate(`${all('[aria-describedby=found-0]')}[0].click()`);
    await press('Review and save', 'Penicillin', 'Metformin', 'Save 6 items');
    await sees('Everything chosen is in the chart');
    await sees('(original FHIR data) This EHR does not take files of this type, so it went as plain text.');
    assert.equal(share.requests[0].body.recipient, 'Northside Example Clinic (Noor Invented RN)');
    const documents = ehr.filed('DocumentReference');
    assert.deepEqual(
      documents.map((document) => [document.type.coding[0].code, contentOf(document).toString().slice(0, 4)].join(' ')),
      ['60591-5 %PDF', '60591-5 {"re', '51855-5 %PDF', '60591-5 %PDF'],
    );
    assert.deepEqual(JSON.parse(contentOf(documents[1])), patientShared);
    assert.ok(ehr.requests.filter((request) => isCreate(request, 'Reference')).every(({ condition }) => condition));
    assert.deepEqual(await events(), ['saved']);

    await page.reload();
    await review(patientShared);
    await press('Penicillin', 'Metformin', 'Save 6 items');
    await sees('Already in the chart: Metformin');
    assert.deepEqual([ehr.filed().length, ehr.filed('Provenance').length, page.errors], [6, 6, []]);
  });

  test('recognises what the first release filed', async (t) => {
    const { record, filed } = JSON.parse(readFileSync(new URL('../../fixtures/ehr-filed-1.json', import.meta.url)));
    const { ehr, review, textsOf } = await launched(t);
    const renamed = { text: 'Renamed in the chart' };
    for (const resource of filed) {
      // Only the identifier is left to tell what each entry is.
      const names = ['code', 'vaccineCode', 'medicationCodeableConcept'].filter((key) => resource[key]);
      const contained = resource.contained?.map((drug) => ({ ...drug, code: renamed }));
      await (
        await ehr.store()
      ).createResource({ ...resource, contained, ...Object.fromEntries(names.map((key) => [key, renamed])) });
    }
    await review(record);
    assert.deepEqual(await textsOf('.held > .flag'), Array(10).fill('Already in the chart'));
  });

  test('shows each entry with its dose, beside what the chart holds', async (t) => {
    const { ehr, review, textsOf } = await launched(t);
    const warfarin = (text, who) => ({
      resourceType: 'MedicationStatement',
      status: 'active',
      subject: who,
      medicationCodeableConcept: { text: 'Warfarin' },
      dosage: [{ text }],
    });
    const allergy = (code, who) => ({
      resourceType: 'AllergyIntolerance',
      patient: who,
      code,
      clinicalStatus: hl7('allergyintolerance-clinical', 'active'),
    });
    const chart = { reference: 'Patient/chart-1' };
    const seed = (text) => ({ ...snomed('1', 'Allergy to seed'), text });
    for (const held of [
      warfarin('2 mg daily', chart),
      allergy(snomed('762952008', 'Peanut'), chart),
      allergy(seed('Poppy'), chart),
    ])
      await (await ehr.store()).createResource(held);
    await review(
      bundle([
        patient,
        allergy(snomed('762952008', 'Groundnut'), subject),
        allergy({ text: 'Latex' }, subject),
        allergy(seed('Sesame'), subject),
        warfarin('5 mg daily', subject),
      ]),
    );
    const [peanut, latex, sesame, drug] = (await textsOf('.choice')).slice(2);
    assert.match(peanut, /^Groundnut.*Already in the chart Peanut/);
    assert.match(latex, /^Latex.*New$/);
    assert.match(sesame, /^Sesame.*The chart differs Poppy/);
    assert.match(drug, /^Warfarin.*5 mg daily.*The chart differs Warfarin.*2 mg daily/);
  });

  test('asks about a drug that only the chart has, keeps the ticks, and files what was confirmed', async (t) => {
    const drug = (text, who) => ({
      resourceType: 'MedicationRequest',
      status: 'active',
      intent: 'order',
      subject: who,
      medicationCodeableConcept: { text },
    });
    const chart = [drug('Digoxin', { reference: 'Patient/chart-1' })];
    const { page, ehr, all, sees, press, review } = await launched(t, { chart });
    await review(bundle([patient, drug('Warfarin', subject)]));
    await press('Health record (PDF copy)', 'Health record (original', 'Reconcile the lists');
    const item = `${all('.item')}.find((each) => each.textContent.includes('Digoxin'))`;
    await page.waitForFunction(item);
    await page.evaluate(
      `[...${item}.querySelectorAll('button')].find((each) => /Stop/.test(each.textContent)).click()`,
    );
    await sees('Digoxin is still active in the chart');
    await page.evaluate(`${all('button.next')}[0].click()`);
    await press('Save 2 items');
    await sees('Everything chosen is in the chart. Digoxin is still active');
    assert.deepEqual(
      ehr
        .filed()
        .map(({ medicationCodeableConcept, status }) => `${medicationCodeableConcept.text} ${status}`)
        .sort(),
      ['Digoxin stopped', 'Warfarin active'],
    );
    assert.deepEqual(
      ehr.filed('Provenance').map(({ agent }) => agent.at(-1).who),
      Array(2).fill({ display: 'Noor Invented RN' }),
    );
  });

  test('offers each attached document, also two with the same bytes, and lets the page have the last word', async (t) => {
    const { page, ehr, sees, press, review } = await launched(t, { attributes: 'recipient="Ward 4"' });
    const { content } = resourcesOf(patientShared).at(-1);
    const letter = (title) => ({
      resourceType: 'DocumentReference',
      status: 'current',
      subject,
      content: [{ attachment: { ...content[0].attachment, title } }],
    });
    const share = await stage.links.add(bundle([patient, letter('Referral'), letter('Discharge letter')]));
    await sees('Signed in');
    await page.$eval('shl-ehr', (element) => {
      element.allowLocal = true;
      element.prepare = (resource) => ({ ...resource, language: 'en-NZ' });
    });
    await review(share.link);
    await press('Save 4 items');
    await sees('Everything chosen');
    assert.deepEqual(
      ehr
        .filed()
        .slice(2)
        .map(({ description }) => description)
        .sort(),
      ['Discharge letter', 'Referral'],
    );
    assert.ok(ehr.created.every(({ language }) => language === 'en-NZ'));
    assert.equal(share.requests[0].body.recipient, 'Ward 4');
  });

  test('says “Not known” of a write whose answer is lost, until the chart shows it', async (t) => {
    const { ehr, sees, press, review } = await launched(t, { dialect: 'epic' });
    await review(summary);
    ehr.intercept = (request, forward) =>
      isCreate(request)
        ? FAULTS['a 504 after the EHR has acted'](forward)
        : ehr.created.length
          ? FAULTS['a 429']()
          : undefined;
    await press('Save 1 item');
    await sees('Not known:');
    ehr.intercept = undefined;
    await press('Try again');
    await sees('Saved:');
    assert.equal(ehr.created.length, 1);
  });

  for (const [where, attributes, more] of [
    ['inside it'],
    ['elsewhere', 'for="v"', '<shl-viewer id="v"></shl-viewer>'],
  ]) {
    test(`keeps the wrong-patient warning in view, above the banner of a viewer ${where}`, async (t) => {
      const { page, all, sees, show } = await launched(t, { launch: 'chart-2', attributes, more });
      await show(summary);
      await sees('does not match the open chart');
      await page.evaluate('scrollTo(0, 1100)');
      await sees('Check the patient. The open chart is that of Tobias Placeholder. Name: Differs');
      const box = (selector) => `${all(selector)}[0].getBoundingClientRect()`;
      await page.waitForFunction(
        `${box('.pinned')}.top === 0 && Math.abs(${box('.pinned')}.bottom - ${box('.banner')}.top) < 2`,
      );
      assert.equal(await page.evaluate('scrollY'), 1100);
    });
  }

  test('lists candidates where no chart is open, chooses none, and forgets the choice with the record', async (t) => {
    const { page, ehr, all, sees, press, show, textsOf } = await launched(t, FRONT_DESK);
    await show(summary);
    await sees('Compare each chart');
    const [own, twin] = await textsOf('.candidate');
    assert.deepEqual([/Differs/.test(own), /Name: Differs/.test(twin)], [false, true]);
    await press('Use this chart', 'Review and save', 'Save 2 items');
    await sees('Everything chosen');
    assert.equal(ehr.filed()[0].subject.reference, 'Patient/chart-1');

    await show(bundle([{ ...patient, identifier: undefined, name: [{ given: ['Wen'], family: 'Newcomer' }] }]));
    await sees('No chart is open');
    await sees('Create a new chart');
    const create = await page.evaluateHandle(
      `${all('button')}.find((each) => each.textContent.includes('Create a new'))`,
    );
    await create.click({ count: 2, delay: 30 });
    await sees('Yes, create a chart for Wen Newcomer');
    assert.equal(ehr.requests.filter((request) => isCreate(request, 'Patient')).length, 0);
    await press('Yes, create a chart');
    await sees('Open chart: Wen Newcomer');
    assert.equal(ehr.filed('Patient').length, 1);
  });

  test('says that a search was stopped, or could not list every document', async (t) => {
    const { page, ehr, sees, press } = await launched(t);
    ehr.intercept = ({ url }) => (url.includes('/Binary/') ? new Promise(() => {}) : undefined);
    await press('Find QR codes');
    await sees('Searched 0 of 2');
    await press('Cancel');
    await sees('The search was stopped after 0 of 2 documents');

    const elsewhere = `${stage.links.origin}/page-2`;
    ehr.intercept = () => Response.json({ resourceType: 'Bundle', link: [{ relation: 'next', url: elsewhere }] });
    await press('Find QR codes');
    await sees('Not all of the chart’s documents could be listed');
    assert.ok(!page.requested.includes(elsewhere));
  });

  for (const name of ['iss', 'fhirServiceUrl']) {
    test(`contacts no ${name} that the page has not allowed`, async (t) => {
      const { page, sees } = await launched(t, { query: `?${name}=${stage.links.origin}/fhir&launch=x` });
      await sees('may not be launched from');
      assert.ok(!page.requested.some((url) => url.startsWith(stage.links.origin)));
    });
  }

  test('signs in from a standalone page', async (t) => {
    const { page, sees, press } = await launched(t, { query: '' });
    await press('Sign in to');
    await (await page.waitForSelector('a[href$=chart-2]')).click();
    await sees('Open chart: Tobias Placeholder');
    assert.equal(new URL(page.url()).search, '');
  });
});
