import { expect } from '@open-wc/testing';
import { bundle, loinc, narrative, patient, reference } from '../../../demo/records/fhir.js';
import { buttonIn, deepAll, deepText, heard, mount, until } from '../../support/mount.js';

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

/** Shares the record without these choices, and gives what a recipient then gets. */
async function sharedWithout(...labels) {
  let jwe;
  const fetch = async (url, { method, body }) => {
    if (method === 'POST')
      return (
        ([{ jwe }] = JSON.parse(body).files) &&
        Response.json({ id: 'a'.repeat(32), url: 'https://links.example.org/l/a' })
      );
    return Response.json(url.includes('/api/') ? { links: [] } : {});
  };
  const share = await mount('<shl-share server="/shl"></shl-share>', { fetch });
  await Object.assign(share, { bundle: record }).updateComplete;
  const made = heard(share, 'shl-share');
  for (const label of labels)
    deepAll(share, 'label')
      .find((each) => deepText(each).includes(label))
      .click();
  buttonIn(share, 'Create link').click();
  await until(() => made.length);
  const viewer = await mount('<shl-viewer></shl-viewer>', {
    fetch: async () => Response.json({ files: [{ embedded: jwe }] }),
  });
  await viewer.open(made[0].link);
  return { share, fhir: viewer.result.records[0].fhir };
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
});
