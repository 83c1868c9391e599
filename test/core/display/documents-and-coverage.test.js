import assert from 'node:assert/strict';
import { test } from 'node:test';
import { describeEntry, describeRecord, open } from 'shl-elements/core';
import { claims } from '../../../demo/records/claims.js';
import { documents } from '../../../demo/records/documents.js';
import { bundle, hl7, patient } from '../../../demo/records/fhir.js';
import { immunizations } from '../../../demo/records/immunizations.js';
import { insurance } from '../../../demo/records/insurance.js';
import { laboratory } from '../../../demo/records/laboratory.js';
import { patientShared } from '../../../demo/records/patient-shared.js';
import { summary } from '../../../demo/records/summary.js';
import { fakeLink } from '../../support/fake-link.js';
import { allEntries, entriesOf, line, linesOf, sectionOn, viewOf } from '../../support/view.js';

async function fileOf(attachment, ...others) {
  const entries = allEntries(
    await viewOf(bundle([{ resourceType: 'DocumentReference', content: [{ attachment }] }, ...others])),
  );
  assert.equal(entries.length, 1);
  return entries[0].row.attachments[0];
}

test('tells the kinds of record apart', async () => {
  const kinds = await Promise.all(
    [summary, patientShared, insurance, immunizations, laboratory, claims, documents, patient].map(
      async (fhir) => (await viewOf(fhir)).kind,
    ),
  );
  assert.deepEqual(kinds, [
    'summary',
    'patient-shared',
    'insurance',
    'immunization',
    'laboratory',
    'claims',
    'document',
    'other',
  ]);
});

test('keeps a patient’s story apart from the rendered summary, and reports departures', async () => {
  const view = await viewOf(patientShared);
  assert.deepEqual(
    ['story', 'rendered'].map((topic) => entriesOf(sectionOn(view, topic))[0].row.name),
    ['In my own words', 'My health summary'],
  );
  assert.deepEqual(
    [view.facts[0], view.departures],
    [{ key: 'sharedBy', label: 'Shared by', text: 'Marisol Okonkwo-Example' }, []],
  );
  const departing = { ...structuredClone(patientShared), type: 'document' };
  delete departing.entry.at(-1).resource.date;
  assert.match((await viewOf(departing)).departures.join(' '), /not of type “collection”.*asks for date/);
});

test('takes a collection in a direct, expiring link as patient-shared', async () => {
  const discrete = { ...patientShared, entry: patientShared.entry.slice(0, 3) };
  const shares = await Promise.all([{ direct: true, exp: 4e9 }, {}].map((options) => fakeLink(discrete, options)));
  const results = await Promise.all(shares.map(({ link, fetch }) => open(link, { fetch })));
  assert.deepEqual(
    results.map(({ records }) => records[0].kind),
    ['patient-shared', 'other'],
  );
});

test('says what a document replaces, in R4 and in R5', async () => {
  assert.match(
    (await linesOf(documents)).join('\n'),
    /Replaces: Consult note, Mar 2.*Security labels: Restricted\nConsult note \[Preliminary\] \[Superseded\]/,
  );
  const r5 = {
    resourceType: 'DocumentReference',
    context: [{}],
    period: { start: '2020' },
    attester: [{ party: { display: 'Dr A' } }],
    relatesTo: [{ code: { coding: [{ code: 'replaces' }] }, target: { display: 'Old' } }],
  };
  assert.deepEqual(await linesOf(r5), ['Document | Replaces: Old | Period covered: since 2020 | Attested by: Dr A']);
});

test('finds an attachment’s bytes in the bundle only, and trusts them over their label', async () => {
  const data = btoa('%PDF-1.4 and more').replace(/.{8}/g, '$&\r\n');
  for (const content of [{ data }, { content: data }]) {
    const file = await fileOf(
      { url: 'Binary/b' },
      { resourceType: 'Binary', id: 'b', contentType: 'application/pdf', ...content },
    );
    assert.equal(new TextDecoder().decode(file.bytes()), '%PDF-1.4 and more');
  }
  assert.match((await fileOf({ url: 'https://example.org/a.pdf' })).problem, /Not included/);
  const disguised = await fileOf({ contentType: 'image/png', title: '../<b>run\u202e.exe', data: btoa('<script>') });
  assert.deepEqual([disguised.contentType, disguised.fileName], ['application/octet-stream', 'b-run-exe.bin']);
  assert.match(disguised.problem, /declared as image\/png/);
});

test('reads an insurance card, at readable contrast, and says when it is not active', async () => {
  const changed = JSON.parse(
    JSON.stringify(insurance).replace('#0e5a54', '#ffee00').replace('"start":"2026-01-01"', '"end":"2020"'),
  );
  const [entry] = allEntries(await viewOf(changed));
  assert.match(line(entry), /^Example Mutual Health \[Not active: coverage has ended\] \|/);
  assert.equal(entry.row.card.colors.foreground, '#000000');
  assert.deepEqual(entry.row.card.numbers[0], { key: 'memberId', label: 'Member ID', text: 'EXM-204-118-01' });
  assert.deepEqual(
    entry.row.card.costs.map(({ text }) => text),
    ['$25.00', '$1,500.00', '$10 / $35 / 30%'],
  );
});

test('lists a claim’s services and diagnoses', async () => {
  const [services, diagnoses] = allEntries(await viewOf(claims))[0].row.tables;
  assert.deepEqual(services.rows[0], ['Office visit', 'Mar 2, 2026', 'Submitted: $180.00\nPaid by plan: $112.40']);
  assert.deepEqual(diagnoses.rows, [['Type 2 diabetes mellitus without complications (E11.9)']]);
});

test('keeps an access token out of the result, and sends it to its own server only', async () => {
  const share = await fakeLink({
    content: { access_token: 'SECRET', aud: 'https://ehr.example.org/fhir', query: ['Patient'] },
  });
  const result = await open(share.link, { fetch: share.fetch });
  assert.deepEqual([result.files, JSON.stringify(result).includes('SECRET')], [[], false]);
  const calls = [];
  const fetch = async (url, { headers }) => (calls.push([url, headers.authorization]), Response.json(patient));
  assert.deepEqual((await result.access[0].run('Patient', { fetch })).fhir, patient);
  for (const query of ['https://other.example.org/fhir/x', '//other.example.org/x', '../x'])
    await assert.rejects(result.access[0].run(query, { fetch }), { code: 'blocked-url' });
  assert.deepEqual(calls, [['https://ehr.example.org/fhir/Patient', 'Bearer SECRET']]);
});

for (const [content, kind] of [
  [immunizations, 'immunization'],
  [laboratory, 'laboratory'],
  [insurance, 'insurance'],
]) {
  test(`says that the patient shared ${kind} data in a direct link, and notes a missing expiry`, async () => {
    const collection = { ...content, type: 'collection' };
    const viewThrough = async (options) => {
      const { link, fetch } = await fakeLink(collection, options);
      return describeRecord((await open(link, { fetch })).records[0]);
    };
    const [expiring, lasting, manifest] = await Promise.all(
      [{ direct: true, exp: 4e9 }, { direct: true }, {}].map(viewThrough),
    );
    const isShared = ({ notices }) => notices.some(({ code }) => code === 'patient-shared');
    const lacksExpiry = ({ departures }) => departures.some((text) => text.includes('(exp)'));
    assert.deepEqual([expiring, lasting, manifest].map(isShared), [true, true, false]);
    assert.deepEqual([expiring, lasting].map(lacksExpiry), [false, true]);
    assert.equal(expiring.kind, kind);
  });
}

test('shows numbers that look like dates as they were written, in the row and in its details', async () => {
  const coverage = {
    resourceType: 'Coverage',
    subscriberId: '4471-11',
    identifier: [{ type: hl7('v2-0203', 'MB'), value: '2024-05' }],
    class: [{ type: hl7('coverage-class', 'group'), value: '1999-12-31' }],
  };
  const [card, device] = allEntries(
    await viewOf(bundle([coverage, { resourceType: 'Device', modelNumber: '4471-11' }])),
  );
  assert.deepEqual(
    card.row.card.numbers.map(({ text }) => text),
    ['2024-05', '4471-11', '1999-12-31'],
  );
  assert.equal(device.row.notes[0].text, '4471-11');
  assert.doesNotMatch(JSON.stringify([card, device].map((entry) => describeEntry(entry).fields)), /Nov|May|Dec/);
});

test('gives each of a Medicare claim’s amounts its own name, and says what is out of network', async () => {
  const amount = (value, ...coding) => ({ category: { coding }, amount: { value, currency: 'USD' } });
  const own = (name, display) => ({ code: `https://bluebutton.cms.gov/resources/variables/${name}`, display });
  const adjudication = [
    amount(1, { code: 'submitted' }, own('rate', 'Rate Amount')),
    amount(2, { code: 'submitted' }, own('charge', 'Total Charge')),
    amount(3, { code: 'outofnetwork' }),
  ];
  const [{ row }] = allEntries(await viewOf({ resourceType: 'ExplanationOfBenefit', item: [{ adjudication }] }));
  assert.equal(row.tables[0].rows[0].at(-1), 'Rate Amount: $1.00\nTotal Charge: $2.00\nOut of network: $3.00');
});
