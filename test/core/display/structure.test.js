import assert from 'node:assert/strict';
import { test } from 'node:test';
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

test('resolves a reference in each spelling, and never guesses', async () => {
  const drug = (fullUrl, id, text) => ({ fullUrl, resource: { resourceType: 'Medication', id, code: { text } } });
  const drugs = [
    drug('urn:uuid:u', 'a', 'A'),
    drug('https://x.org/Medication/b', 'b', 'B'),
    drug('https://y.org/Medication/b', 'b', 'Other B'),
    drug('https://y.org/Medication/c', 'c', 'C'),
    drug('https://z.org/Medication/c', 'c', 'Other C'),
  ];
  const names = {
    'urn:uuid:u': 'A',
    'Medication/a': 'A',
    'Medication/u': 'A',
    a: 'A',
    'Medication/b/_history/2': 'B',
    'https://y.org/Medication/b': 'Other B',
    'Medication/c': 'Medication/c (not included)',
    'Substance/a': 'Substance/a (not included)',
  };
  for (const [address, name] of Object.entries(names)) {
    const use = {
      fullUrl: 'https://x.org/MedicationRequest/1',
      resource: { resourceType: 'MedicationRequest', medicationReference: { reference: address } },
    };
    assert.deepEqual(
      linesOn(await viewOf({ resourceType: 'Bundle', entry: [use, ...drugs] }), 'medications'),
      [name],
      address,
    );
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
  assert.deepEqual([sectionOn(view, 'allergies').empty, sectionOn(view, 'allergies').count], [undefined, 1]);
  assert.deepEqual(linesOn(view, 'allergies'), ['No known allergies', 'Nuts']);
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

test('checks a subject that is given by name, by identifier or on another server', async () => {
  const [{ system, value }] = patient.identifier;
  const cases = [
    [{ display: 'OKONKWO-EXAMPLE, Marisol' }, 'a'],
    [{ identifier: { system, value } }, 'a'],
    [{ display: 'Robert Jones' }, 'a [Its patient is not in this record: Robert Jones]'],
    [{ identifier: { system, value: '999' } }, 'a [Its patient is not in this record: 999]'],
    [
      { reference: 'https://other.example/Patient/marisol', display: 'Robert Jones' },
      'a [Its patient is not in this record: Robert Jones]',
    ],
  ];
  for (const [named, expected] of cases)
    assert.deepEqual(await linesOf(bundle([patient, allergy('a', { patient: named })])), [expected]);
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
