import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { sandboxEhr } from '../../../demo/ehr/sandbox.js';
import { bundle, hl7, narrative, patient, reference } from '../../../demo/records/fhir.js';
import { patientShared } from '../../../demo/records/patient-shared.js';
import { summary } from '../../../demo/records/summary.js';
import { startStage, textOf, waitForText } from '../../support/browser.js';
import { deepAll, deepText } from '../../support/deep-dom.js';
import { serve } from '../../support/server.js';

describe('<shl-ehr>', () => {
  let stage;
  before(async () => (stage = await startStage()));
  after(() => stage.close());

  /** A fresh EHR, and a page that is launched from the chart of `launch`. `intercept` may answer in the EHR's place. */
  async function launched(t, launch, { intercept, query } = {}) {
    const share = await stage.links.add(patientShared, { label: 'From my phone' });

    const server = await serve(
      async (request) => (await intercept?.(request)) ?? ehr.handle(request) ?? new Response(null, { status: 404 }),
    );
    const base = `${server.origin}/fhir`;
    const ehr = sandboxEhr({ base, redirectOrigin: stage.site.origin, link: share.link });
    const events = `<script>var events = []; for (const type of ['shl-saved', 'shl-error']) addEventListener(type, ({ detail }) => events.push(detail.code ?? 'saved'))</script>`;
    const hash = query ?? `?${new URLSearchParams({ iss: base, launch })}`;
    const page = await stage.visit(`<shl-ehr client-id="demo" issuers="${base}"></shl-ehr>${events}`, { hash });
    t.after(() => (server.close(), page.close()));
    const sees = (text) => waitForText(page, text, 'shl-ehr');
    async function press(label) {
      await sees(label);
      await page.evaluate(
        `(${deepAll})(document.body, 'button, label').find((each) => (${deepText})(each).startsWith(${JSON.stringify(label)})).click()`,
      );
    }
    async function show(fhir) {
      await sees('Open chart');
      await page.evaluate(`(${deepAll})(document.body, 'shl-viewer')[0].open(${JSON.stringify(fhir)})`);
    }
    async function stored(type) {
      ehr.tokens.set('test', launch);
      const found = [];
      for (let url = `${base}/${type}?_tag=patient-shared`; url;) {
        const { entry = [], link } = await (
          await ehr.handle(new Request(url, { headers: { authorization: 'Bearer test' } }))
        ).json();
        found.push(...entry.map(({ resource }) => resource));
        url = link?.[0].url;
      }
      return found;
    }
    return { page, share, ehr, sees, press, show, stored };
  }

  test('goes from launch, through a code in a scanned PDF, to a save, and files nothing twice', async (t) => {
    const { page, share, sees, press, show, stored } = await launched(t, 'chart-1');
    await press('Find QR codes');
    await sees('Searched 2 of 2 documents. Codes found: 1.');
    await sees('From my phone');
    assert.match(await textOf(page, 'shl-ehr'), /Not searched: Outside X-ray/);
    assert.deepEqual([share.requests, page.requested.filter((url) => url.includes('example.org'))], [[], []]);

    await page.evaluate(`(${deepAll})(document.body, '[aria-describedby=found-0]')[0].click()`);
    for (const label of ['Review and save', 'Penicillin', 'Metformin', 'Save 6 items']) await press(label);
    await sees('Everything chosen is in the chart');
    assert.equal(share.requests[0].body.recipient, 'Noor Invented RN');
    const documents = await stored('DocumentReference');
    const contents = documents.map(({ content }) => Buffer.from(content[0].attachment.data, 'base64').toString());
    assert.deepEqual(
      contents.map((content) => content.slice(0, 4)),
      ['%PDF', '{"re', '%PDF', '%PDF'],
    );
    assert.deepEqual(JSON.parse(contents[1]), patientShared);
    assert.deepEqual(
      documents.map(({ type }) => type.coding[0].code),
      ['60591-5', '60591-5', '51855-5', '60591-5'],
    );
    const [[allergy], [medication]] = [await stored('AllergyIntolerance'), await stored('MedicationRequest')];
    assert.deepEqual(
      [allergy.patient.reference, medication.intent, medication.reportedBoolean],
      ['Patient/chart-1', 'plan', true],
    );
    assert.deepEqual(await page.evaluate('events'), ['saved']);

    await page.reload();
    await show(patientShared);
    for (const label of ['Review and save', 'Penicillin', 'Save 5 items']) await press(label);
    await sees('Already in the chart: Penicillin');
    assert.deepEqual([(await stored('DocumentReference')).length, (await stored('Provenance')).length], [4, 6]);
    assert.deepEqual(page.errors, []);
  });

  test('warns of the wrong patient, and saves only after a confirmation', async (t) => {
    const { sees, press, show, stored } = await launched(t, 'chart-2');
    await show(summary);
    await sees('does not match the open chart');
    for (const label of ['Review and save', 'Save 2 items']) await press(label);
    await sees('Confirm the patient before saving');
    assert.deepEqual(await stored('DocumentReference'), []);
    for (const label of ['I have checked', 'Save 2 items']) await press(label);
    await sees('Everything chosen');
    assert.deepEqual(
      (await stored('DocumentReference')).map(({ subject }) => subject.reference),
      ['Patient/chart-2', 'Patient/chart-2'],
    );
  });

  test('says what a refused write left out, retries it, and rewrites references', async (t) => {
    let refuses = true;
    const refusal = { resourceType: 'OperationOutcome', issue: [{ diagnostics: 'No write scope' }] };
    const intercept = ({ method, url }) =>
      refuses && method === 'POST' && url.endsWith('MedicationStatement')
        ? Response.json(refusal, { status: 403 })
        : undefined;
    const { page, sees, press, show, stored } = await launched(t, 'chart-1', { intercept });
    const drug = { resourceType: 'Medication', id: 'm', code: { text: 'Warfarin' } };
    const doctor = { resourceType: 'Practitioner', id: 'nurse', name: [{ text: 'Dr Elsewhere' }] };
    await show(
      bundle([
        patient,
        drug,
        doctor,
        {
          resourceType: 'MedicationStatement',
          status: 'stopped',
          subject: reference(patient),
          medicationReference: reference(drug),
          informationSource: reference(doctor),
        },
      ]),
    );
    for (const label of ['Review and save', 'Warfarin', 'Save 3 items']) await press(label);
    await sees('2 of 3 items');
    await sees('Not saved: Warfarin The EHR refused this (HTTP 403). No write scope');
    refuses = false;
    await press('Try again');
    await sees('Saved: Warfarin');
    const [{ contained, informationSource, status }] = await stored('MedicationStatement');
    assert.deepEqual(
      [contained[0].code.text, informationSource, status],
      ['Warfarin', { display: 'Dr Elsewhere' }, 'stopped'],
    );
    assert.equal((await stored('DocumentReference')).length, 2);
    assert.deepEqual(await page.evaluate('events'), ['ehr-refused', 'saved']);
  });

  test('files no entry without what the record says of it', async (t) => {
    const { page, sees, press, show, stored } = await launched(t, 'chart-1');
    const drug = (id, more) => ({
      resourceType: 'MedicationRequest',
      id,
      status: 'active',
      subject: reference(patient),
      medicationCodeableConcept: { text: id },
      ...more,
    });
    const offered = () => page.evaluate(`(${deepAll})(document.body, 'fieldset label').map(${deepText}).join()`);
    const ceased = { resourceType: 'List', entry: [{ item: reference(drug('Warfarin')), flag: { text: 'Ceased' } }] };
    const allergy = {
      resourceType: 'AllergyIntolerance',
      patient: reference(patient),
      clinicalStatus: hl7('allergyintolerance-clinical', 'active'),
      text: narrative('<b>Latex</b>'),
    };
    await show(bundle([patient, drug('Warfarin'), ceased, drug('Statin', { intent: 'proposal' }), allergy]));
    for (const label of ['Review and save', 'Statin', 'Not named', 'Save 4 items']) await press(label);
    await sees('Everything chosen');
    assert.doesNotMatch(await offered(), /Warfarin/);
    assert.equal((await stored('MedicationRequest'))[0].intent, 'proposal');
    assert.deepEqual((await stored('AllergyIntolerance'))[0].note, [{ text: 'Latex' }]);

    const mistaken = { resourceType: 'Composition', status: 'entered-in-error', subject: reference(patient) };
    await show(bundle([mistaken, patient, drug('Digoxin')], 'document'));
    await press('Review and save');
    await sees('Save 2 items');
    assert.doesNotMatch(await offered(), /Digoxin/);
  });

  test('says that the session has ended when the token has expired', async (t) => {
    const { page, ehr, sees, press, show } = await launched(t, 'chart-1');
    await show(summary);
    ehr.tokens.clear();
    for (const label of ['Review and save', 'Save 2 items']) await press(label);
    await sees('0 of 2 items');
    assert.deepEqual(await page.evaluate('events'), ['session-expired']);
  });

  test('follows no paging link out of the EHR', async (t) => {
    const elsewhere = `${stage.links.origin}/page-2`;
    const intercept = ({ url }) =>
      url.includes('DocumentReference?')
        ? Response.json({ resourceType: 'Bundle', link: [{ relation: 'next', url: elsewhere }] })
        : undefined;
    const { page, sees, press } = await launched(t, 'chart-1', { intercept });
    await press('Find QR codes');
    await sees('Not all of the chart’s documents could be listed');
    assert.ok(!page.requested.includes(elsewhere));
  });

  test('contacts no issuer that the page has not allowed', async (t) => {
    for (const name of ['iss', 'fhirServiceUrl']) {
      const { page, sees } = await launched(t, '', { query: `?${name}=${stage.links.origin}/fhir&launch=x` });
      await sees('may not be launched from');
      assert.deepEqual(
        page.requested.filter((url) => url.startsWith(stage.links.origin)),
        [],
      );
    }
  });

  test('signs in from a standalone page', async (t) => {
    const { page, sees, press } = await launched(t, '', { query: '' });
    await press('Sign in to');
    await (await page.waitForSelector('a[href$=chart-2]')).click();
    await sees('Open chart: Tobias Placeholder');
    assert.equal(new URL(page.url()).search, '');
  });
});
