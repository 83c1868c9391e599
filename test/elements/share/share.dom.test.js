import { expect } from '@open-wc/testing';
import { bundle, loinc, narrative, patient, reference } from '../../../demo/records/fhir.js';
import { buttonIn, deepAll, deepText, heard, mount, until, untilText } from '../../support/mount.js';

const subject = reference(patient);
const condition = {
  resourceType: 'Condition',
  id: 'c',
  subject,
  code: { text: 'Secret diagnosis' },
  asserter: { reference: 'Practitioner/p' },
};
const specialist = { resourceType: 'Practitioner', id: 'p', name: [{ text: 'Dr Secret' }] };
const drug = { resourceType: 'Medication', id: 'd', code: { text: 'Tablets' } };
const medication = {
  resourceType: 'MedicationStatement',
  id: 'm',
  subject,
  text: narrative('Tablets for a secret diagnosis'),
  medicationReference: reference(drug),
  reasonReference: [{ ...reference(condition), display: 'Secret diagnosis' }],
};
const rendered = {
  resourceType: 'DocumentReference',
  id: 'r',
  type: loinc('60591-5'),
  content: [{ attachment: { contentType: 'application/pdf', title: 'Secret and all', data: btoa('%PDF-1.4') } }],
};
const dueDate = { resourceType: 'Observation', id: 'due', subject, code: { text: 'Secret due date' } };
const pregnancy = { resourceType: 'Observation', id: 'pregnant', subject, hasMember: [reference(dueDate)] };
const composition = {
  resourceType: 'Composition',
  id: 'doc',
  subject,
  text: narrative('Has a secret diagnosis'),
  section: [
    { title: 'Problems', code: loinc('11450-4'), text: narrative('Secret diagnosis'), entry: [reference(condition)] },
    { title: 'Medications', code: loinc('10160-0'), entry: [reference(medication)] },
    { title: 'Pregnancy', code: loinc('10162-6'), entry: [reference(pregnancy)] },
    { title: 'Secret clinic notes', text: narrative('Secret words') },
  ],
};
const record = bundle(
  [composition, patient, condition, specialist, medication, drug, rendered, pregnancy, dueDate],
  'document',
);

/** A stand-in for the management API, which keeps what it was sent. */
function fakeApi() {
  const api = { links: [], uploads: [], failing: undefined };
  api.fetch = async (url, { method, body }) => {
    if (api.failing?.test(url)) return new Response('', { status: 503 });
    const [, id, action] = /links(?:\/(\w+))?(?:\/(\w+))?/.exec(url);
    const link = api.links.find((each) => each.id === id);
    if (action === 'audit') return Response.json({ entries: [] });
    if (action === 'revoke') return Response.json(Object.assign(link, { status: 'revoked' }));
    if (method !== 'POST') return Response.json({ links: api.links });
    const { files, expiresAt, passcode } = JSON.parse(body);
    const made = {
      id: `${api.uploads.push(files[0])}`.padStart(32, '0'),
      status: 'active',
      createdAt: new Date(),
      expiresAt,
    };
    api.links.push({ ...made, flags: passcode ? 'P' : '', files: [{ name: files[0].name }] });
    return Response.json({ ...made, url: 'https://links.example.org/l/a' });
  };
  return api;
}

async function mountShare(api, properties) {
  const share = await mount('<shl-share server="/shl"></shl-share>', { fetch: api.fetch });
  await Object.assign(share, { bundle: record, ...properties }).updateComplete;
  return share;
}

async function press(share, ...labels) {
  for (const label of labels) {
    const find = () => deepAll(share, 'label').find((each) => deepText(each).includes(label)) ?? buttonIn(share, label);
    await until(find, label);
    find().click();
    await share.updateComplete;
  }
}

/** Makes a link, and gives what a recipient then gets. */
async function createAndOpen(share, api) {
  const made = heard(share, 'shl-share');
  await press(share, 'Create link');
  await until(() => made.length);
  const viewer = await mount('<shl-viewer></shl-viewer>', {
    fetch: async () => Response.json({ files: [{ embedded: api.uploads.at(-1).jwe }] }),
  });
  await viewer.open(made[0].link);
  return { link: made[0].link, fhir: viewer.result.records[0].fhir };
}

async function sharedWithout(...labels) {
  const api = fakeApi();
  const share = await mountShare(api);
  await press(share, ...labels);
  return { api, share, ...(await createAndOpen(share, api)) };
}

describe('<shl-share>', () => {
  it('shares the record unchanged when nothing is left out', async () => {
    expect((await sharedWithout()).fhir).to.deep.equal(record);
  });

  it('leaves no trace of what was left out, and says that it was withheld', async () => {
    const { fhir } = await sharedWithout('Problems', 'Pregnancy', 'Secret clinic notes');
    expect(JSON.stringify(fhir)).not.to.match(/secret/i);
    expect(fhir.entry.map(({ resource }) => resource.id)).to.deep.equal(['doc', 'marisol', 'm', 'd']);
    expect(fhir.entry[0].resource.section[0].emptyReason.coding[0].code).to.equal('withheld');
  });

  it('keeps what a shared entry leads to, though no section lists it', async () => {
    const { fhir } = await sharedWithout('Medications');
    expect(fhir.entry.map(({ resource }) => resource.id)).to.deep.equal([
      'doc',
      'marisol',
      'c',
      'p',
      'pregnant',
      'due',
    ]);
  });

  it('drops the code when it is given another patient’s record', async () => {
    const { share } = await sharedWithout();
    await until(() => deepAll(share, 'shl-qr').length);
    await Object.assign(share, { bundle: bundle([{ ...patient, id: 'next' }]) }).updateComplete;
    expect(deepAll(share, 'shl-qr')).to.have.length(0);
  });

  it('leaves out one entry, points out what still mentions it, and previews the very bundle that it sends', async () => {
    const drugs = ['Secretazole', 'Aspirin'].map((text) => ({
      resourceType: 'MedicationStatement',
      id: text,
      status: 'active',
      subject,
      medicationCodeableConcept: { text },
    }));
    const visit = {
      resourceType: 'Procedure',
      id: 'v',
      subject,
      code: { text: 'Biopsy' },
      note: [{ text: 'Pause secretazole' }],
    };
    const api = fakeApi();
    const share = await mountShare(api, { bundle: bundle([patient, ...drugs, visit]) });
    await press(share, 'Preview', 'Choose entries: Medications', 'Secretazole');
    expect(deepText(deepAll(share, '.mentions')[0])).to.match(/Biopsy.*Secretazole/);
    await press(share, 'Leave out Biopsy');
    const previewed = () => deepAll(share, 'shl-viewer')[0]?.result?.records[0].fhir;
    await until(() => previewed() && !/Biopsy/.test(JSON.stringify(previewed())));
    const preview = previewed();
    const { fhir } = await createAndOpen(share, api);
    expect(fhir).to.deep.equal(preview);
    expect(JSON.stringify(fhir))
      .to.contain('Aspirin')
      .and.not.to.match(/secret/i);
  });

  it('tells links apart on a later visit, by a file name that tells the host nothing', async () => {
    const { api, share } = await sharedWithout('Problems');
    await press(share, 'Share again', 'Problems');
    await createAndOpen(share, api);
    const later = await mountShare(api);
    await untilText(later, 'The whole record');
    expect(deepText(deepAll(later, '.about')[1]))
      .to.contain('Medications')
      .and.not.to.contain('Problems');
    expect(api.uploads[0].name).to.match(/^n1\.[\w-]{50}$/);
    expect(buttonIn(later, 'Show code')).to.equal(undefined);
    expect(Object.values(localStorage).join()).to.match(/^[\w-]{43}$/);
  });

  it('takes a portal’s download, and sends a note only once it is ticked beside what it names', async () => {
    const note = `<entry><act><templateId root="2.16.840.1.113883.10.20.22.4.202"/><code code="34109-9"/>
      <text mediaType="text/plain" representation="B64">${btoa('Takes Secretazole')}</text></act></entry>`;
    const download = `<ClinicalDocument xmlns="urn:hl7-org:v3"><title>Visit</title>
      <recordTarget><patientRole><patient><name><given>Noor</given></name></patient></patientRole></recordTarget>
      <component><structuredBody><component><section><title>Notes</title>${note}</section></component>
      </structuredBody></component></ClinicalDocument>`;
    const medicines = bundle([patient, dueDate, medication, { ...drug, code: { text: 'Secretazole' } }]);
    const api = fakeApi();
    const share = await mountShare(api, { bundle: [new File([download], 'visit.xml'), medicines] });
    await press(share, 'Medications');
    await untilText(share, 'Mentions: Secretazole');
    expect(JSON.stringify((await createAndOpen(share, api)).fhir))
      .to.contain('Noor')
      .and.not.to.contain('"data"');
    await press(share, 'Share again', 'Mentions: Secretazole');
    expect(JSON.stringify((await createAndOpen(share, api)).fhir)).to.contain(btoa('Takes Secretazole'));
  });

  it('says why a record did not open, or only in part', async () => {
    await untilText(await mountShare(fakeApi(), { bundle: 'not a record' }), 'Try again');
    const api = fakeApi();
    const share = await mountShare(api, { bundle: [bundle([patient, drug]), 'not a record'] });
    await untilText(share, 'Part of your record did not open');
    expect(JSON.stringify((await createAndOpen(share, api)).fhir))
      .to.contain('48765-2')
      .and.to.contain('withheld');
  });

  it('keeps a link’s name for a later visit, and from the host and the recipient', async () => {
    const api = fakeApi();
    const share = await mountShare(api);
    await press(share, 'Name for this link');
    const [field] = deepAll(share, '#name');
    field.value = 'Dr 陈 in March';
    field.dispatchEvent(new Event('input'));
    const { link } = await createAndOpen(share, api);
    await untilText(await mountShare(api), 'Dr 陈 in March');
    expect(JSON.stringify(api) + atob(link.slice(8).replace(/-/g, '+').replace(/_/g, '/'))).not.to.contain('March');
  });

  it('shows a code again from the page’s linkStore', async () => {
    const [api, linkStore] = [fakeApi(), new Map()];
    const { link } = await createAndOpen(await mountShare(api, { linkStore }), api);
    localStorage.clear();
    const later = await mountShare(api, { linkStore });
    await press(later, 'Show code');
    expect(deepAll(later, 'shl-qr')[0].value).to.equal(link);
    expect(deepText(later)).to.contain('The whole record');
  });

  it('still shows the code where the linkStore fails, and says that it was not saved', async () => {
    const api = fakeApi();
    const fail = () => Promise.reject(new Error('offline'));
    const share = await mountShare(api, { linkStore: { get: fail, set: fail } });
    await createAndOpen(share, api);
    await untilText(share, 'could not be saved');
    expect(deepAll(share, 'shl-qr')).to.have.length(1);
  });

  it('shows a failed revocation beside its link, and keeps the list in place when it succeeds', async () => {
    const { api, share } = await sharedWithout();
    await press(share, 'Share again');
    await createAndOpen(share, api);
    const rows = () => deepAll(share, '[data-link]');
    await until(() => rows().length === 2);
    const before = rows();
    api.failing = /revoke/;
    await press(share, 'Revoke', 'Yes, revoke');
    await until(() => before[0].querySelector('[role=alert]'));
    api.failing = undefined;
    await press(share, 'Yes, revoke');
    await untilText(share, 'no longer opens');
    await press(share, 'Refresh');
    expect(rows()).to.have.ordered.members(before);
    expect(api.links.map(({ status }) => status)).to.deep.equal(['active', 'revoked']);
  });

  it('stops calling a code ready when it expires, with no word from the host', async () => {
    const { api, share } = await sharedWithout();
    await untilText(share, 'Works until');
    api.links[0].expiresAt = new Date(Date.now() + 300);
    await press(share, 'Refresh');
    await untilText(share, 'This link no longer opens');
    expect(deepAll(share, 'shl-qr')).to.have.length(0);
  });
});
