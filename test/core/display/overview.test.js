import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { hl7, loinc, quantity, snomed } from '../../../demo/records/fhir.js';
import { insurance } from '../../../demo/records/insurance.js';
import {
  allergy,
  chart,
  flagged,
  local,
  medicine,
  now,
  problem,
  result,
  subject,
  vaccine,
} from '../../support/clinical.js';
import { allEntries, line, viewOf } from '../../support/view.js';

async function blocksOf(...resources) {
  const { overview } = await viewOf(chart(problem('Any'), ...resources), { now });
  const itemText = ({ name, flags }) => [name, ...flags.map(({ text }) => `[${text}]`)].join(' ');
  return Object.fromEntries(
    overview.map(({ key, statements, items, footnotes }) => [
      key,
      [...items.map(itemText), ...statements.map(({ text }) => text), ...footnotes],
    ]),
  );
}

test('lists every unresolved allergy, the dangerous first, each as unsure as its row', async () => {
  const { allergies } = await blocksOf(
    allergy('Dust', { category: ['environment'], verificationStatus: hl7('v', 'unconfirmed') }),
    allergy('Bees', { category: ['environment'], reaction: [{ severity: 'severe' }] }),
    allergy('Eggs', { verificationStatus: hl7('v', 'refuted') }),
    allergy('Oops', { verificationStatus: hl7('v', 'entered-in-error') }),
    allergy(snomed('409137002')),
  );
  assert.deepEqual(allergies, ['Bees', 'Dust [Unconfirmed]', 'No known drug allergies', '1 not current']);
});

describe('warns against a "none known" that its own record may contradict', () => {
  const doubted = (statement) => `Do not rely on “${statement}” (other entries may contradict it)`;
  for (const [what, list, resources, expected] of [
    [
      'by an allergy within its scope',
      'allergies',
      [allergy('NKDA'), allergy('Penicillin', { category: ['medication'] })],
      ['Penicillin', doubted('No known drug allergies')],
    ],
    [
      'by an allergy that is under "Check"',
      'allergies',
      [allergy('NKA'), allergy('Odd', { modifierExtension: [{ url: 'urn:x' }] })],
      [doubted('No known allergies'), '1 under “Check”'],
    ],
    [
      'by a medicine whose status is unknown',
      'medications',
      [medicine('No known medications'), medicine('Warfarin', { status: 'unknown' })],
      ['Warfarin [Status unknown]', doubted('No known medications')],
    ],
    ['by a problem', 'problems', [problem('No known problems')], ['Any', doubted('No known problems')]],
    [
      'but not by an allergy that was ruled out',
      'allergies',
      [allergy('NKA'), allergy('Eggs', { verificationStatus: hl7('v', 'refuted') })],
      ['No known allergies', '1 not current'],
    ],
  ]) {
    test(what, async () => assert.deepEqual((await blocksOf(...resources))[list], expected));
  }
});

test('lists current and held medicines by name, then the doubtful, and makes an alert of a forbidden one', async () => {
  const { medications, alerts } = await blocksOf(
    medicine('zinc'),
    medicine('Warfarin', { status: 'on-hold' }),
    medicine('Ibuprofen', { doNotPerform: true }),
    medicine('Ended', { effectivePeriod: { end: '2020' } }),
    medicine('Unsure', { status: 'unknown' }),
    medicine('Stopped', { status: 'stopped' }),
  );
  assert.deepEqual(alerts, ['Ibuprofen [Do not give]']);
  assert.deepEqual(medications, [
    'Warfarin [On hold]',
    'zinc',
    'Unsure [Status unknown]',
    'Ended [End date passed]',
    '2 not current',
  ]);
});

test('puts resuscitation first among the alerts, and what may not be the patient’s under "Check"', async () => {
  const dnr = { resourceType: 'Consent', status: 'active', patient: subject, category: [hl7('c', 'dnr', 'DNR')] };
  const { alerts, check, allergies } = await blocksOf(
    { resourceType: 'Flag', status: 'active', subject, code: { text: 'Falls' } },
    { resourceType: 'Flag', status: 'inactive', subject, code: { text: 'Over' } },
    dnr,
    { ...dnr, patient: { reference: 'Patient/gone' } },
    allergy('Odd', { modifierExtension: [{ url: 'urn:x' }] }),
  );
  assert.deepEqual(alerts, ['DNR', 'Falls']);
  assert.deepEqual(check, [
    'Odd [Has a modifier that may change its meaning: urn:x]',
    'DNR [Its patient is not in this record: Patient/gone]',
  ]);
  assert.deepEqual(allergies, ['1 under “Check”']);
});

test('lists tests whose latest value is flagged, critical first, and counts the rest', async () => {
  const { results } = await blocksOf(
    result('1-1', 9, '2025', flagged('H')),
    result('2-2', 9, '2020', flagged('HH')),
    result('3-3', 9, '2020', flagged('H')),
    result('3-3', 1, '2021', flagged('N')),
    result('4-4', 1, '2021'),
    result('5-5', 9, '2021', { ...flagged('H'), status: 'entered-in-error' }),
  );
  assert.deepEqual(results, [
    'Test 2-2 [Critically high]',
    'Test 1-1 [High]',
    '1 earlier value flagged',
    '1 with no flag or range to judge by',
  ]);
});

test('says "not shared" of a list that is missing, and gives an insurance card no overview', async () => {
  assert.deepEqual((await blocksOf()).allergies, ['Not shared']);
  assert.deepEqual((await viewOf(insurance)).overview, []);
});

describe('a row of the flowsheet', () => {
  /** Each row that stands for itself, with the values that it stands for. */
  async function rowsOf(...resources) {
    const rows = allEntries(await viewOf(chart(...resources))).filter(({ isEarlier }) => !isEarlier);
    return rows.map((entry) => [entry, ...(entry.earlier ?? [])].map(({ row }) => row.detail || row.date).join(' < '));
  }
  const newer = result('1-1', 2, '2021');
  const CASES = [
    ['holds the values of one test, newest first', [result('1-1', 1, '2020'), newer], ['2 mg < 1 mg']],
    [
      'is not shared by two units',
      [result('1-1', 1, '2020', { valueQuantity: quantity(1, 'g') }), newer],
      ['2 mg', '1 g'],
    ],
    ['is not shared by two sites', [result('1-1', 1, '2020', { bodySite: { text: 'Left' } }), newer], ['2 mg', '1 mg']],
    [
      'holds the values of one name and unit that have no code',
      [1, 2].map((value) => result('', value, `202${value}`, { code: { text: 'Same' } })),
      ['2 mg < 1 mg'],
    ],
    [
      'holds those of the one coded test of that name and unit too',
      [{ text: 'Same' }, { ...local('G7', 'A'), text: 'Same' }].map((code, at) =>
        result('', at + 1, `202${at}`, { code }),
      ),
      ['2 mg < 1 mg'],
    ],
    [
      'holds the values of one local code and name',
      [1, 2].map((value) => result('', value, `202${value}`, { code: local('G7', 'A') })),
      ['2 mg < 1 mg'],
    ],
    [
      'is not shared by two tests under one local code',
      [1, 2].map((value) => result('', value, `202${value}`, { code: local('G7', `T${value}`) })),
      ['2 mg', '1 mg'],
    ],
    [
      'is not shared by two vaccines under one local code',
      [vaccine(local('G7', 'Td'), '2021'), vaccine(local('G7', 'MMR'), '2011')],
      ['2021', '2011'],
    ],
    ['shows ties together', [result('1-1', 1, '2021'), newer], ['1 mg', '2 mg']],
    ['is never led by a cancelled value', [result('1-1', 9, '2022', { status: 'cancelled' }), newer], ['2 mg', '9 mg']],
    ['is never led by an undated value', [result('1-1', 9), newer], ['2 mg', '9 mg']],
    [
      'is never led by a dose that was not given',
      [vaccine('Td', '2022', { status: 'not-done' }), vaccine('Td', '2021'), vaccine('Td', '2011')],
      ['2021 < 2011', '2022'],
    ],
  ];
  for (const [name, resources, expected] of CASES)
    test(name, async () => assert.deepEqual(await rowsOf(...resources), expected));

  test('says when a newer test has no value', async () => {
    const lines = allEntries(await viewOf(chart(newer, result('1-1', undefined, '2022')))).map(line);
    assert.ok(lines.includes('Test 1-1 | 2 mg | 2021 | A newer test has no value: 2022'), lines.join('\n'));
  });

  test('has seconds only where they tell two values apart', async () => {
    const times = ['10:00:40', '10:00:20', '09:00:20'].map((time, at) => result('1-1', at, `2021-01-01T${time}+01:00`));
    assert.deepEqual(
      allEntries(await viewOf(chart(...times))).map(({ row }) => row.date.split(' ')[3]),
      ['10:00:40', '10:00:20', '09:00'],
    );
  });

  test('pairs separate pressures only at one time, and orders the vital signs', async () => {
    const vital = (code, value, time) =>
      result(code, value, time, {
        code: loinc(code),
        category: [hl7('c', 'vital-signs')],
        valueQuantity: quantity(value, 'mm[Hg]'),
      });
    assert.deepEqual(
      await rowsOf(vital('8462-4', 70, '2022'), vital('8462-4', 80, '2021'), vital('8480-6', 120, '2021')),
      ['120/80 mmHg', '70 mmHg'],
    );
  });
});
