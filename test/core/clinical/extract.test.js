import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { extractRecord, open } from 'shl-elements/core';
import { bundle, hl7, loinc, narrative, patient, quantity, reference, snomed } from '../../../demo/records/fhir.js';
import { insurance } from '../../../demo/records/insurance.js';
import { summary } from '../../../demo/records/summary.js';
import { allergy, chart, extracted, medicine, now, problem, result, subject, vaccine } from '../../support/clinical.js';

const LISTS = ['allergies', 'alerts', 'medications', 'problems', 'immunizations', 'results', 'coverages'];
const entriesOf = (record) => LISTS.flatMap((list) => record[list].entries);
const sectioned = (section, ...resources) =>
  bundle(
    [
      { resourceType: 'Composition', subject, section: [{ code: loinc('48765-2'), ...section }] },
      patient,
      ...resources,
    ],
    'document',
  );

describe('an entry’s standing', () => {
  const CASES = [
    ['an allergy with no status', allergy('X'), 'current', []],
    [
      'an unconfirmed allergy',
      allergy('X', { verificationStatus: hl7('v', 'unconfirmed') }),
      'current',
      ['unconfirmed'],
    ],
    [
      'a refuted allergy',
      allergy('X', { clinicalStatus: hl7('c', 'active'), verificationStatus: hl7('v', 'refuted') }),
      'negated',
      [],
    ],
    ['an allergy in error', allergy('X', { verificationStatus: hl7('v', 'entered-in-error') }), 'error', []],
    ['an unknown modifier', allergy('X', { modifierExtension: [{ url: 'urn:x' }] }), 'unclear', ['unknown-modifier']],
    ['an order not to give', medicine('X', { resourceType: 'MedicationRequest', doNotPerform: true }), 'negated', []],
    ['a medicine that STU3 says is not taken', medicine('X', { taken: 'n' }), 'negated', []],
    ['a stopped medicine', medicine('X', { status: 'stopped' }), 'past', []],
    ['a medicine on hold', medicine('X', { status: 'on-hold' }), 'unclear', ['on-hold']],
    ['a status that we do not know', medicine('X', { status: 'paused-maybe' }), 'unclear', ['status-unknown']],
    ['a passed end date', medicine('X', { effectivePeriod: { end: '2026-04' } }), 'unclear', ['end-date-passed']],
    ['an end date in this year', medicine('X', { effectivePeriod: { end: '2026' } }), 'current', []],
    [
      'a course that has run',
      medicine('X', {
        effectiveDateTime: '2026-01-01',
        dosage: [{ timing: { repeat: { boundsDuration: quantity(7, 'd') } } }],
      }),
      'unclear',
      ['end-date-passed'],
    ],
    ['a completed dispense', medicine('X', { resourceType: 'MedicationDispense', status: 'completed' }), 'past', []],
    ['a problem with an end and no status', problem('X', { abatementDateTime: '2020' }), 'past', []],
    [
      'an active problem with an end',
      problem('X', { clinicalStatus: hl7('c', 'active'), abatementDateTime: '2020' }),
      'unclear',
      ['abated'],
    ],
    [
      'a visit’s diagnosis with no status',
      problem('X', { category: [hl7('c', 'encounter-diagnosis')] }),
      'unclear',
      ['status-unknown'],
    ],
    ['a vaccine that STU3 says was not given', vaccine('X', '2020', { notGiven: true }), 'negated', []],
    ['a subpotent dose', vaccine('X', '2020', { isSubpotent: true }), 'unclear', ['subpotent']],
    [
      'a coverage that has ended',
      { resourceType: 'Coverage', status: 'active', period: { end: '2020' } },
      'past',
      ['end-date-passed'],
    ],
  ];
  for (const [name, resource, standing, cautions] of CASES) {
    test(name, async () => {
      const entries = entriesOf(await extracted(chart(resource)));
      assert.deepEqual(
        entries.map((entry) => [entry.standing, entry.cautions]),
        [[standing, cautions]],
      );
    });
  }

  for (const status of ['invalid', 'revoked', 'expired']) {
    test(`nothing from an ${status} card is current, nor is its "none known" believed`, async () => {
      const [record] = (await open(chart(vaccine('X', '2020'), allergy(snomed('716186003'))))).records;
      const { immunizations, allergies } = extractRecord({ ...record, signature: { status } }, { now });
      assert.deepEqual(
        [immunizations.entries[0].standing, immunizations.entries[0].cautions, allergies.absence],
        ['unclear', [`${status}-card`], 'unknown'],
      );
    });
  }

  test('a result is withdrawn with its report', async () => {
    const member = result('1-1', 5, '2020', { id: 'm' });
    const report = { resourceType: 'DiagnosticReport', status: 'entered-in-error', result: [reference(member)] };
    assert.equal((await extracted(chart(report, member))).results.entries[0].standing, 'error');
  });
});

describe('absence', () => {
  const because = (code) => ({ emptyReason: hl7('list-empty-reason', code) });
  const CASES = [
    ['no section', chart(problem('X')), 'not-shared'],
    ['nil known', sectioned(because('nilknown')), 'none'],
    ['unavailable', sectioned(because('unavailable')), 'unknown'],
    ['withheld', sectioned(because('withheld')), 'not-shared'],
    ['only narrative', sectioned({ text: narrative('Penicillin') }), 'unknown'],
    [
      'references to nothing',
      sectioned({ ...because('nilknown'), entry: [{ reference: 'AllergyIntolerance/gone' }] }),
      'unknown',
    ],
    ['a code for none', chart(allergy(snomed('716186003'))), 'none'],
    [
      'a code for none, in German words',
      chart(allergy({ ...snomed('716186003'), text: 'Keine Allergien bekannt' })),
      'none',
    ],
    ['a code for none, as a condition', chart(problem(snomed('716186003'))), 'none'],
    ['no known drug allergies', chart(allergy(snomed('409137002'))), 'none', ['drug']],
    ['words alone', chart(allergy('No known latex allergy')), 'none', ['latex']],
    ['not asked', chart(allergy({ ...snomed('1631000175102'), text: 'Not on File' })), 'unknown'],
    [
      'words and a code of different scope',
      chart(allergy({ ...snomed('429625007'), text: 'No known drug allergies' })),
      'unknown',
    ],
    [
      'a statement that has ended',
      chart(allergy(snomed('716186003'), { clinicalStatus: hl7('c', 'inactive') })),
      'not-shared',
    ],
  ];
  for (const [name, fhir, absence, scope] of CASES) {
    test(name, async () => {
      const { allergies, problems } = await extracted(fhir);
      assert.deepEqual([allergies.entries, allergies.absence, allergies.absenceScope], [[], absence, scope]);
      assert.ok(problems.entries.every((entry) => entry.name === 'X'));
    });
  }

  const REAL = [
    'No known allergies except penicillin',
    'Nonoxynol',
    'No known reaction to peanuts yet',
    'NKA pollen mix',
    { ...snomed('716186003'), text: 'Penicillin' },
    { ...snomed('716186003'), text: 'Non-steroidal anti-inflammatory drugs' },
    { ...snomed('764146007', 'Penicillin'), text: 'No known allergies' },
  ];
  for (const name of REAL) {
    test(`${JSON.stringify(name)} stays an entry`, async () => {
      const { allergies } = await extracted(chart(allergy(name)));
      assert.deepEqual([allergies.entries.length, allergies.absence], [1, undefined]);
    });
  }

  test('is never set beside an allergy, though the statement is kept', async () => {
    const { allergies } = await extracted(chart(allergy(snomed('716186003')), allergy('Nuts')));
    assert.deepEqual([allergies.absence, allergies.statements.length, allergies.entries.length], [undefined, 1, 1]);
  });
});

test('holds only the patient’s own entries', async () => {
  const child = { resourceType: 'Patient', id: 'child', name: [{ text: 'Tam Sample' }] };
  const relatives = problem('A relative’s', { id: 'r' });
  const fhir = bundle([
    { resourceType: 'Composition', subject, section: [{ code: loinc('10157-6'), entry: [reference(relatives)] }] },
    patient,
    child,
    relatives,
    allergy('Own'),
    allergy('The child’s', { patient: reference(child) }),
    allergy('Named otherwise', { patient: { ...subject, display: 'Ellen Nobody' } }),
    result('1-1', 150, '2020', { focus: [{ display: 'Fetus' }] }),
  ]);
  assert.deepEqual(
    entriesOf(await extracted(fhir)).map(({ name }) => name),
    ['Own'],
  );
});

test('finds a resuscitation status wherever it is filed, and takes no privacy consent for a directive', async () => {
  const { alerts } = await extracted(
    chart(
      {
        resourceType: 'Procedure',
        status: 'completed',
        subject,
        code: { text: 'Full code status' },
        performedDateTime: '2024',
      },
      {
        resourceType: 'Procedure',
        status: 'completed',
        subject,
        code: snomed('89666000', 'Cardiopulmonary resuscitation'),
      },
      {
        resourceType: 'Consent',
        status: 'active',
        patient: subject,
        category: [hl7('c', 'dnr', 'Do Not Resuscitate')],
      },
      { resourceType: 'Consent', status: 'active', patient: subject, scope: hl7('consentscope', 'patient-privacy') },
    ),
  );
  assert.deepEqual(
    alerts.entries.map(({ topic, name }) => [topic, name]),
    [
      ['resuscitation', 'Do Not Resuscitate'],
      ['resuscitation', 'Full code status'],
    ],
  );
});

test('gives a coverage’s numbers as written, in R4 and STU3', async () => {
  const [card] = (await extracted(insurance)).coverages.entries;
  assert.deepEqual([card.payer, card.memberId, card.standing], ['Example Mutual Health', 'EXM-204-118-01', 'current']);
  const [old] = (await extracted({ resourceType: 'Coverage', subscriberId: '4471-11', grouping: { group: '2020-01' } }))
    .coverages.entries;
  assert.deepEqual([old.subscriberId, old.groupNumber, old.memberId], ['4471-11', '2020-01', undefined]);
});

test('gives the patient’s current name, address and telephone', async () => {
  const { patient: found } = await extracted({
    resourceType: 'Patient',
    name: [
      { use: 'maiden', family: 'Before' },
      { given: ['Ottla', 'M'], family: 'After' },
    ],
    telecom: [
      { system: 'fax', value: '1' },
      { system: 'phone', value: '2', use: 'old' },
      { system: 'phone', value: '3' },
    ],
    address: [
      { city: 'Gone', period: { end: '2001' } },
      { line: ['1 Example Way'], city: 'Here' },
    ],
  });
  assert.deepEqual(
    [found.name, found.given, found.family, found.phone, found.address],
    ['Ottla M After', ['Ottla', 'M'], 'After', '3', { lines: ['1 Example Way'], city: 'Here' }],
  );
});

test('is plain data, and says where each entry stands in its record', async () => {
  const record = await extracted(summary);
  assert.deepEqual(JSON.parse(JSON.stringify(record)), record);
  assert.deepEqual(structuredClone(record), record);
  const [{ name, sources }] = record.allergies.entries;
  const at = /^Bundle\.entry\[(\d+)\]\.resource$/.exec(sources[0].path)[1];
  assert.match(JSON.stringify(summary.entry[at].resource.code), new RegExp(name));
});
