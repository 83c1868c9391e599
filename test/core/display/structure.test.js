import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { describeEntry } from 'shl-elements/core';
import { bundle, hl7, loinc, narrative, patient, quantity, reference, snomed } from '../../../demo/records/fhir.js';
import { laboratory } from '../../../demo/records/laboratory.js';
import { summary } from '../../../demo/records/summary.js';
import { allEntries, entriesOf, line, linesOf, sectionOn, viewOf } from '../../support/view.js';

const subject = reference(patient);
const allergy = (id, fields) => ({
  resourceType: 'AllergyIntolerance',
  id,
  patient: subject,
  code: { text: id },
  ...fields,
});
const document = (section, ...resources) =>
  bundle([{ resourceType: 'Composition', subject, section }, patient, ...resources], 'document');
const allergies = (fields) => ({ code: loinc('48765-2'), ...fields });
const linesOn = (view, topic) => entriesOf(sectionOn(view, topic)).map(line);

describe('a reference is resolved in each spelling, and never guessed', () => {
  const drug = (fullUrl, id, text) => ({ fullUrl, resource: { resourceType: 'Medication', id, code: { text } } });
  const drugs = [
    drug('urn:uuid:u', 'a', 'A'),
    drug('https://x.org/Medication/b', 'b', 'B'),
    drug('https://y.org/Medication/b', 'b', 'Other B'),
    drug('https://y.org/Medication/c', 'c', 'C'),
    drug('https://z.org/Medication/c', 'c', 'Other C'),
  ];
  const NOT_FOUND = 'Not named [Its medicine is not included]';
  const names = {
    'urn:uuid:u': 'A',
    'Medication/a': 'A',
    'Medication/u': 'A',
    a: 'A',
    'Medication/b/_history/2': 'B',
    'https://y.org/Medication/b': 'Other B',
    'Medication/c': NOT_FOUND,
    'Substance/a': NOT_FOUND,
  };
  for (const [address, name] of Object.entries(names)) {
    test(address, async () => {
      const resource = {
        resourceType: 'MedicationRequest',
        status: 'active',
        medicationReference: { reference: address },
      };
      const entry = [{ fullUrl: 'https://x.org/MedicationRequest/1', resource }, ...drugs];
      assert.deepEqual(linesOn(await viewOf({ resourceType: 'Bundle', entry }), 'medications'), [
        `${name} | Dose not stated`,
      ]);
    });
  }
});

test('puts allergies first, and what is not current under its own heading', async () => {
  const view = await viewOf(summary);
  assert.deepEqual(
    view.sections.slice(0, 3).map(({ topic }) => topic),
    ['allergies', 'medications', 'problems'],
  );
  assert.deepEqual(
    view.sections[0].groups.map(({ title, entries }) => [title, entries.length]),
    [
      [undefined, 2],
      ['Not current', 1],
    ],
  );
});

test('keeps errors out of a list and its count, and says how many there are', async () => {
  const { count, groups } = sectionOn(
    await viewOf(bundle([patient, allergy('a', { verificationStatus: 'entered-in-error' }), allergy('b')])),
    'allergies',
  );
  assert.deepEqual([count, groups[1].title], [1, '1 entry entered in error']);
});

test('keeps "none known", "no information" and "not shared" apart', async () => {
  const absence = async (sections) => sectionOn(await viewOf(document(sections)), 'allergies').empty.text;
  const because = (code) => [allergies({ emptyReason: hl7('list-empty-reason', code) })];
  const texts = await Promise.all(
    [because('nilknown'), because('unavailable'), because('withheld'), [allergies({ entry: [] })], []].map(absence),
  );
  assert.deepEqual(texts, ['None known', 'No information', 'Not shared: withheld', 'Not shared', 'Not shared']);
});

test('lets no statement of absence hide an allergy', async () => {
  const view = await viewOf(
    document(
      [allergies({ emptyReason: hl7('list-empty-reason', 'nilknown') })],
      allergy('none', { code: snomed('716186003') }),
      allergy('Nuts'),
    ),
  );
  assert.equal(sectionOn(view, 'allergies').count, 1);
  assert.deepEqual(linesOn(view, 'allergies'), [
    'Nuts',
    'Do not rely on “No known allergies” (other entries may contradict it)',
  ]);
});

test('shows unlisted, missing and broken entries', async () => {
  const fhir = document(
    [
      allergies({ entry: [reference(allergy('a')), { reference: 'AllergyIntolerance/gone', display: 'Bees' }] }),
      { title: 'Odd', section: [{ title: 'Inner', text: narrative('Hello') }] },
    ],
    allergy('a'),
    allergy('b'),
  );
  fhir.entry.push({ fullUrl: 'urn:uuid:empty' }, null);
  const view = await viewOf(fhir);
  assert.deepEqual(linesOn(view, 'allergies'), [
    'a',
    'Bees [Listed, but not included]',
    'b [Not listed in the sender’s sections]',
  ]);
  assert.equal(allEntries(view).filter((entry) => line(entry).includes('[Unreadable entry]')).length, 2);
  assert.equal(view.sections.find(({ title }) => title === 'Odd › Inner').narrative.needed, true);
  assert.match(view.notices[0].text, /1 entry that it does not include/);
});

test('needs narrative where it is alone or says more', async () => {
  const needed = async (status) =>
    sectionOn(
      await viewOf(
        document(
          [allergies({ entry: [reference(allergy('a'))], text: { ...narrative('More'), status } })],
          allergy('a'),
        ),
      ),
      'allergies',
    ).narrative.needed;
  assert.deepEqual(await Promise.all(['generated', 'additional', 'extensions'].map(needed)), [false, true, true]);
});

test('gives each entry to its own patient, whoever comes first', async () => {
  const child = {
    resourceType: 'Patient',
    id: 'child',
    name: [{ family: ['Old', 'Style'], given: ['Tam'] }],
    birthDate: '2015',
  };
  const fhir = document(
    [allergies({ entry: [reference(allergy('Eggs'))] })],
    allergy('Eggs', { patient: reference(child) }),
  );
  fhir.entry.unshift(bundle([child]).entry[0]);
  const view = await viewOf(fhir);
  assert.equal(view.patient.name, 'Marisol Okonkwo-Example');
  assert.deepEqual(linesOn(view, 'allergies'), []);
  assert.deepEqual(entriesOf(view.sections.find(({ about }) => about)).map(line), [
    'Eggs [About Tam Old Style (2015)]',
  ]);
  assert.match(view.notices[0].text, /entries about Tam/);
});

test('says when a finding is about something other than the patient', async () => {
  const fetal = {
    resourceType: 'Observation',
    code: { text: 'Heart rate' },
    valueInteger: 150,
    subject,
    focus: [{ display: 'Fetus' }],
  };
  assert.deepEqual(await linesOf(bundle([patient, fetal])), ['Heart rate [About Fetus] | 150']);
});

test('gives a listed drug no row beside the stopped prescription that names it', async () => {
  const drug = { resourceType: 'Medication', id: 'm', code: { text: 'Warfarin' } };
  const use = { resourceType: 'MedicationStatement', id: 's', status: 'stopped', medicationReference: reference(drug) };
  const view = await viewOf(document([{ code: loinc('10160-0'), entry: [use, drug].map(reference) }], use, drug));
  assert.deepEqual(linesOn(view, 'medications'), ['Warfarin [Stopped]']);
});

describe('a subject that is given by name, by identifier or on another server', () => {
  const [{ system, value }] = patient.identifier;
  const CASES = [
    [{ display: 'OKONKWO-EXAMPLE, Marisol' }, 'a'],
    [{ identifier: { system, value } }, 'a'],
    [{ ...subject, display: 'M?r?sol Okonkwo' }, 'a'],
    [{ ...subject, display: 'The patient' }, 'a'],
    [{ display: 'Robert Jones' }, 'a [About Robert Jones]'],
    [{ ...subject, display: 'Robert Jones' }, 'a [About Robert Jones]'],
    [{ identifier: { system, value: '999' } }, 'a [Its patient is not in this record: 999]'],
    [{ reference: 'https://other.example/Patient/marisol', display: 'Robert Jones' }, 'a [About Robert Jones]'],
  ];
  for (const [named, expected] of CASES) {
    test(JSON.stringify(named), async () =>
      assert.deepEqual(await linesOf(bundle([patient, allergy('a', { patient: named })])), [expected]),
    );
  }
});

test('says what a list says of its items', async () => {
  const use = {
    resourceType: 'MedicationStatement',
    id: 's',
    status: 'active',
    medicationCodeableConcept: { text: 'Ramipril' },
  };
  const list = {
    resourceType: 'List',
    id: 'l',
    entry: [{ item: reference(use), deleted: true, flag: { text: 'Ceased' } }],
  };
  const view = await viewOf(document([{ title: 'Discontinued', entry: [reference(list)] }], list, use));
  assert.ok(
    entriesOf(view.sections.find(({ title }) => title === 'Discontinued'))
      .map(line)
      .includes('Ramipril [Removed from its list: Ceased]'),
  );
  assert.deepEqual(linesOn(view, 'medications'), []);
});

test('counts an age by the calendar', async () => {
  const age = async (day) =>
    (await viewOf(patient, { now: () => new Date(2026, 3, day, 12).getTime() })).patient.facts[1].text;
  assert.deepEqual([await age(16), await age(17)], ['57 years', '58 years']);
});

test('nests members once, even in a cycle', async () => {
  const panel = (id, ...members) => ({
    resourceType: 'Observation',
    id,
    code: { text: id },
    hasMember: members.map((member) => ({ reference: `Observation/${member}` })),
  });
  assert.deepEqual(await linesOf(bundle([panel('a', 'b'), panel('b', 'c', 'a'), panel('c')])), [
    'a',
    'b | Also includes: a',
    'c',
  ]);
});

test('charts a test across reports, in one unit and without its errors', async () => {
  const stray = (fields) => ({
    resource: {
      resourceType: 'Observation',
      code: loinc('2160-0'),
      effectiveDateTime: '2020',
      valueQuantity: quantity(9, 'mg/dL'),
      ...fields,
    },
  });
  const view = await viewOf({
    ...laboratory,
    entry: [
      ...laboratory.entry,
      stray({ valueQuantity: quantity(90, 'umol/L') }),
      stray({ status: 'entered-in-error' }),
    ],
  });
  const trends = allEntries(view)
    .flatMap(({ trends = [] }) => trends)
    .filter(({ name }) => name === 'Creatinine');
  assert.deepEqual(
    trends.map(({ points, low, high }) => [points.map(({ value }) => value), low, high]),
    [[[1, 1.4, 1.3], 0.6, 1.1]],
  );
});

test('finds a contained result by its type and id, under its report and with that report’s date', async () => {
  const potassium = {
    resourceType: 'Observation',
    id: 'k',
    code: { text: 'Potassium' },
    valueQuantity: quantity(6.9, 'mmol/L'),
  };
  const report = {
    resourceType: 'DiagnosticReport',
    code: { text: 'Salts' },
    effectiveDateTime: '2025',
    contained: [potassium],
    result: [reference(potassium)],
  };
  assert.deepEqual(await linesOf(report), ['Salts | 2025', 'Potassium | 6.9 mmol/L | 2025']);
});

test('counts the results that a report lacks and does not name', async () => {
  const result = [
    { reference: 'Observation/1' },
    { reference: 'Observation/2' },
    { reference: 'Observation/3', display: 'Urea' },
  ];
  assert.deepEqual(await linesOf({ resourceType: 'DiagnosticReport', code: { text: 'Salts' }, result }), [
    'Salts | Listed, but not included: 2 results',
    'Urea [Listed, but not included]',
  ]);
});

test('reads an entry as its own type, whatever section lists it', async () => {
  const gout = { resourceType: 'Condition', id: 'g', subject, code: { text: 'Gout' } };
  const view = await viewOf(document([allergies({ entry: [reference(gout)] })], gout));
  assert.deepEqual([linesOn(view, 'allergies'), linesOn(view, 'problems')], [[], ['Gout']]);
  assert.equal(sectionOn(view, 'allergies').empty.absence, 'unknown');
});

test('takes an allergy that a List contains for an entry like any other', async () => {
  const ended = allergy('Naproxen', { clinicalStatus: 'resolved' });
  const list = { resourceType: 'List', contained: [ended], entry: [{ item: { reference: '#Naproxen' } }] };
  assert.deepEqual(linesOn(await viewOf(bundle([patient, list])), 'allergies'), ['Naproxen [Resolved]']);
});

test('lets an empty List say why its topic is empty', async () => {
  const list = { resourceType: 'List', code: loinc('10160-0'), emptyReason: hl7('list-empty-reason', 'withheld') };
  const view = await viewOf(bundle([patient, list, allergy('a')]));
  assert.deepEqual(
    [sectionOn(view, 'medications').empty.text, sectionOn(view, 'other')],
    ['Not shared: withheld', undefined],
  );
});

test('keeps software, privacy consents and provenance out of the patient’s sections', async () => {
  const software = { resourceType: 'Device', id: 'd', deviceName: [{ name: 'Summary writer' }] };
  const privacy = { resourceType: 'Consent', scope: hl7('consentscope', 'patient-privacy') };
  const provenance = {
    resourceType: 'Provenance',
    target: [reference(allergy('a'))],
    agent: [{ who: { display: 'Loader' } }],
  };
  const composition = { resourceType: 'Composition', subject, author: [reference(software)] };
  const view = await viewOf(bundle([composition, patient, allergy('a'), software, privacy, provenance]));
  assert.deepEqual(
    view.sections.filter(({ count }) => count).map(({ topic, count }) => [topic, count]),
    [
      ['allergies', 1],
      ['other', 1],
      ['people', 1],
    ],
  );
  assert.match(JSON.stringify(describeEntry(allEntries(view)[0]).provenance), /Loader/);
});

test('says at the top that the sender’s search failed', async () => {
  const view = await viewOf(bundle([patient, { resourceType: 'OperationOutcome', issue: [{ severity: 'error' }] }]));
  assert.deepEqual(
    view.notices.map(({ code }) => code),
    ['searchFailed'],
  );
});

test('shows identical entries once, and two that differ in anything twice', async () => {
  const nuts = (id, fields) => allergy(id, { code: { text: 'Nuts' }, ...fields });
  assert.deepEqual(await linesOf(bundle([patient, nuts('a'), nuts('b'), nuts('c', { criticality: 'high' })])), [
    'Nuts [Recorded 2 times]',
    'Nuts [High risk]',
  ]);
});

test('folds a request into the statement that is based on it only where their dosages agree', async () => {
  const common = { status: 'active', medicationCodeableConcept: { text: 'Aspirin' } };
  const linesWith = (text) => {
    const request = { resourceType: 'MedicationRequest', id: 'r', ...common, dosageInstruction: [{ text }] };
    const statement = {
      resourceType: 'MedicationStatement',
      ...common,
      basedOn: [reference(request)],
      dosage: [{ text: 'One daily' }],
    };
    return linesOf(bundle([statement, request]));
  };
  assert.deepEqual(await linesWith('One daily'), ['Aspirin | One daily']);
  assert.deepEqual(await linesWith('Three daily'), ['Aspirin | One daily', 'Aspirin | Three daily']);
});

test('translates a coded heading by a language’s tag, and keeps the sender’s title where it says more', async () => {
  const titlesOf = async (title) => {
    const { title: ours, subtitle } = sectionOn(
      await viewOf(document([{ title, code: loinc('10160-0') }]), { language: 'de-AT' }),
      'medications',
    );
    return [ours, subtitle];
  };
  const [[german, none], [, kept]] = await Promise.all(
    ['Medication Summary', 'Medications on discharge'].map(titlesOf),
  );
  assert.match(german, /^Medika/);
  assert.deepEqual([none, kept], [undefined, 'Medications on discharge']);
});

test('gives a view that survives JSON, with its rows and trends', async () => {
  const view = await viewOf(laboratory);
  const copy = JSON.parse(JSON.stringify(view));
  assert.deepEqual(allEntries(copy).map(line), allEntries(view).map(line));
  assert.ok(allEntries(copy).some(({ trends }) => trends?.[0].points[0].text.includes('mg/dL')));
});

test('puts the current name and at most two identifiers in the banner, and the rest in its details', async () => {
  const identifier = [
    ['SSN', '900-00-0001'],
    ['Login', 'ov'],
    ['MRN', '4455'],
  ].map(([text, value]) => ({ type: { text }, value }));
  const name = [
    { given: ['Ottla'], family: 'Before', period: { end: '1990' } },
    { given: ['Ottla'], family: 'After' },
  ];
  const banner = (await viewOf({ resourceType: 'Patient', name, identifier })).patient;
  assert.deepEqual([banner.name, banner.identifiers], ['Ottla After', [{ key: 'mrn', label: 'MRN', text: '4455' }]]);
  assert.ok(describeEntry(banner.entry).fields.some(({ text }) => text === '900-00-0001'));
});
