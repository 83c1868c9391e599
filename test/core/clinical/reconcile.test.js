import fc from 'fast-check';
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { extractRecord, open, reconcileRecords } from 'shl-elements/core';
import { hl7, quantity, snomed } from '../../../demo/records/fhir.js';
import { allergy, chart, local, medicine, now, problem, reconciled, result, vaccine } from '../../support/clinical.js';
import { check } from '../../support/property.js';

const LISTS = ['allergies', 'alerts', 'medications', 'problems', 'immunizations', 'results', 'coverages'];
const entriesOf = (record) => LISTS.flatMap((list) => record[list].entries);
const coded = (code, text) => ({ ...snomed(code), text });
const icd = (code, text) => ({ coding: [{ system: 'http://hl7.org/fhir/sid/icd-10-cm', code }], text });
const TREE_NUT = '48821000119104';
const dosed = (value, frequency = 1, text) => ({
  dosage: [
    {
      text,
      doseAndRate: [{ doseQuantity: quantity(value, 'mg') }],
      timing: { repeat: { frequency, period: 1, periodUnit: 'd' } },
    },
  ],
});
const identified = { identifier: [{ system: 'https://hospital.example.org/id', value: '7' }] };
const flag = (text) => ({ resourceType: 'Flag', status: 'active', code: { text } });

/** Each entry as the records that hold it, with "!" where they disagree with another. */
const outline = (record) =>
  entriesOf(record)
    .map(
      ({ sources, cautions }) =>
        sources.map((source) => source.record).join('+') + (cautions.includes('sources-disagree') ? '!' : ''),
    )
    .sort();

const CASES = {
  'one thing shows once': [
    ['a shared code', allergy(coded('1', 'Penicillin')), allergy(coded('1', 'PCN')), ['0+1']],
    [
      'a class in other words',
      allergy(coded(TREE_NUT, 'Tree nuts')),
      allergy(coded(TREE_NUT, 'Allergy to tree nut')),
      ['0+1'],
    ],
    ['a diagnosis by its ICD code', problem(icd('I10', 'Hypertension')), problem(icd('I10', 'HTN')), ['0+1']],
    ['identical text', problem('Gout'), problem('gout '), ['0+1']],
    ['a shared identifier', problem('Gout', identified), problem('Podagra', identified), ['0+1']],
    [
      'one vaccine on one day',
      vaccine(coded('1', 'Td'), '2020-01-02'),
      vaccine(coded('1', 'Tetanus'), '2020-01-02T10:00:00Z'),
      ['0+1'],
    ],
    ['one dose, once with no dosage', medicine('X', dosed(5)), medicine('X'), ['0+1']],
    ['one result', result('1-1', 5, '2020-01-02T10:00:00Z'), result('1-1', 5, '2020-01-02T11:00:00+01:00'), ['0+1']],
    ['a source that does not know the status', medicine('X'), medicine('X', { status: 'unknown' }), ['0+1']],
  ],
  'two things show twice': [
    ['a likeness of names', medicine('Hydroxyzine'), medicine('Hydralazine'), ['0', '1']],
    ['a name within a name', allergy('Penicillin'), allergy('Penicillin V'), ['0', '1']],
    [
      'a code that any drug allergy has',
      allergy(coded('416098002', 'Aspirin')),
      allergy(coded('416098002', 'Codeine')),
      ['0', '1'],
    ],
    ['two allergens of one class', allergy(coded(TREE_NUT, 'Cashew')), allergy(coded(TREE_NUT, 'Walnut')), ['0', '1']],
    [
      'two allergens under one ICD code',
      allergy(icd('Z91.018', 'Kiwi')),
      allergy(icd('Z91.018', 'Sesame')),
      ['0', '1'],
    ],
    ...['-', '?', 'OTHER', 'unk', '0', '99999', 'N/A'].map((code) => [
      `the placeholder ${code}`,
      medicine(local(code, 'Warfarin')),
      medicine(local(code, 'Digoxin')),
      ['0', '1'],
    ]),
    ['one name for two codes', medicine(coded('1', 'Insulin')), medicine(coded('2', 'Insulin')), ['0', '1']],
    ['one resuscitation status in other words', flag('DNR'), flag('Do not resuscitate'), ['0', '1']],
    ['one vaccine on two days', vaccine('Td', '2020-01-02'), vaccine('Td', '2020-01-03'), ['0', '1']],
    [
      'a dispense beside its course',
      medicine('X'),
      medicine('X', { resourceType: 'MedicationDispense', status: 'completed' }),
      ['0', '1'],
    ],
    [
      'a food allergy beside no known drug allergy',
      allergy('Nuts', { category: ['food'] }),
      allergy(snomed('409137002')),
      ['0'],
    ],
  ],
  'disagreement is the finding': [
    ['active and stopped', medicine('X'), medicine('X', { status: 'stopped' }), ['0!', '1!']],
    ['active and on hold', medicine('X'), medicine('X', { status: 'on-hold' }), ['0!', '1!']],
    ['active and refuted', allergy('X'), allergy('X', { verificationStatus: hl7('v', 'refuted') }), ['0!', '1!']],
    ['high and low risk', allergy('X', { criticality: 'high' }), allergy('X', { criticality: 'low' }), ['0!', '1!']],
    ['two strengths under one code', medicine(coded('1', 'X 5 mg')), medicine(coded('1', 'X 10 mg')), ['0!', '1!']],
    ['two doses', medicine('X', dosed(5)), medicine('X', dosed(10)), ['0!', '1!']],
    ['two frequencies', medicine('X', dosed(5)), medicine('X', dosed(5, 2)), ['0!', '1!']],
    [
      'two dosages in words',
      medicine('X', { dosage: [{ text: 'One daily' }] }),
      medicine('X', { dosage: [{ text: 'Two daily' }] }),
      ['0!', '1!'],
    ],
    [
      'given and not given',
      vaccine('Td', '2020-01-02'),
      vaccine('Td', '2020-01-02', { status: 'not-done' }),
      ['0!', '1!'],
    ],
    ['none known beside an allergy', allergy('Nuts'), allergy(snomed('716186003')), ['0!']],
    ['two resuscitation statuses', flag('Full code'), flag('Do not resuscitate'), ['0!', '1!']],
  ],
};

for (const [name, cases] of Object.entries(CASES)) {
  describe(name, () => {
    for (const [title, one, other, expected] of cases) {
      test(title, async () => assert.deepEqual(outline((await reconciled(chart(one), chart(other)))[0]), expected));
    }
  });
}

for (const [list, entry] of Object.entries({ allergies: allergy, medications: medicine, problems: problem })) {
  test(`${list} that one record names differently stay apart, whatever code they share`, async () => {
    const [one, other] = ['A', 'B'].map((name) => entry(local('G7', name)));
    const [person] = await reconciled(chart(one, other), chart(other));
    assert.deepEqual(
      person[list].entries.map(({ name, sources, cautions }) => [name, sources.length, cautions]),
      [
        ['A', 1, []],
        ['B', 2, []],
      ],
    );
  });
}

test('a drug that one record has under two names still disagrees with a record that has stopped it', async () => {
  const [person] = await reconciled(
    chart(medicine(coded('1', 'Warfarin')), medicine(coded('1', 'Coumadin'))),
    chart(medicine(coded('1', 'Warfarin sodium'), { status: 'stopped' })),
  );
  assert.deepEqual(outline(person), ['0+0!', '1!']);
});

test('gives another name only where it adds a word', async () => {
  const [{ allergies }] = await reconciled(
    chart(allergy(coded('1', 'Peanuts'), { criticality: 'high' })),
    ...['Allergy to peanut (finding)', 'Peanut oil'].map((name) => chart(allergy(coded('1', name)))),
  );
  assert.deepEqual(allergies.entries[0].otherNames, ['Peanut oil']);
});

test('an old course beside a current one in the same record is no disagreement', async () => {
  const [person] = await reconciled(chart(medicine('X'), medicine('X', { status: 'stopped' })), chart(medicine('X')));
  assert.deepEqual(outline(person), ['0', '0+1']);
});

test('puts disagreements first, and leaves no "none" standing beside an allergy', async () => {
  const [{ medications, allergies }] = await reconciled(
    chart(medicine('A'), medicine('Z'), allergy('Nuts')),
    chart(medicine('Z', { status: 'stopped' }), allergy(snomed('716186003'))),
  );
  assert.deepEqual(
    medications.entries.map(({ name, standing }) => `${name} ${standing}`),
    ['Z current', 'Z past', 'A current'],
  );
  assert.deepEqual([allergies.absence, allergies.statements[0].cautions], [undefined, ['sources-disagree']]);
});

describe('a refuted "none known"', () => {
  const [ANY, DRUG, FOOD] = ['716186003', '409137002', '429625007'].map((code) => snomed(code));
  const refuted = (code) => allergy(code, { verificationStatus: hl7('v', 'refuted') });

  for (const [title, denied, stated, isDisputed] of [
    ['disagrees with the same statement', ANY, ANY, true],
    ['of drugs disagrees with none at all', DRUG, ANY, true],
    ['does not disagree with none to drugs', ANY, DRUG, false],
    ['of foods does not disagree with none to drugs', FOOD, DRUG, false],
  ]) {
    test(`${title}, and leaves the list unknown`, async () => {
      const [{ allergies }] = await reconciled(chart(refuted(denied)), chart(allergy(stated)));
      assert.equal(allergies.absence, 'unknown');
      assert.deepEqual(
        allergies.statements.map(({ cautions }) => cautions.includes('sources-disagree')),
        [isDisputed, isDisputed],
      );
    });
  }

  test('adds nothing where its record names the allergy', async () => {
    const [{ allergies }] = await reconciled(chart(refuted(ANY), allergy('Nuts')));
    assert.deepEqual([allergies.entries.length, allergies.statements], [1, []]);
  });

  test('is not a "no known medicines" that is marked as not taken', async () => {
    const none = (more) => chart(medicine(snomed('787481004'), more));
    const [{ medications }] = await reconciled(none({ status: 'not-taken' }), none());
    assert.equal(medications.absence, 'none');
  });
});

test('keeps what each source adds: a reaction, a name, a doubt, and a warning in its instructions', async () => {
  const reaction = (text) => ({ reaction: [{ manifestation: [{ text }] }] });
  const [{ allergies, medications }] = await reconciled(
    chart(
      allergy(coded('1', 'Penicillin'), { criticality: 'high', ...reaction('Shock') }),
      medicine('X', dosed(5, 1, 'Take in the morning, before food')),
    ),
    chart(
      allergy(coded('1', 'PCN'), { verificationStatus: hl7('v', 'unconfirmed'), ...reaction('Hives') }),
      medicine('X', dosed(5, 1, 'Hold if dizzy')),
    ),
  );
  const [{ name, otherNames, criticality, cautions, reactions }] = allergies.entries;
  assert.deepEqual(
    [name, otherNames, criticality, cautions, reactions.length],
    ['Penicillin', ['PCN'], 'high', ['unconfirmed'], 2],
  );
  assert.deepEqual(medications.entries[0].notes, [{ text: 'Hold if dizzy' }]);
});

test('lets no good source cover an invalid card’s entry, nor the other way round', async () => {
  const [good, forged] = (await open([chart(vaccine('Td', '2020-01-02')), chart(vaccine('Td', '2020-01-02'))])).records;
  const [{ immunizations }] = reconcileRecords([good, { ...forged, signature: { status: 'invalid' } }], { now });
  assert.deepEqual(
    immunizations.entries.map(({ standing, cautions }) => [standing, cautions]),
    [
      ['current', []],
      ['unclear', ['invalid-card']],
    ],
  );
});

describe('for any records of one person', () => {
  const name = fc.oneof(
    fc.constantFrom('A', 'B', 'A 5 mg', 'A 10 mg'),
    fc
      .tuple(fc.constantFrom('1', '2', '716186003'), fc.constantFrom('A', 'B', undefined))
      .map(([code, text]) => coded(code, text)),
  );
  const day = fc.constantFrom('2020-01-02', '2020-01-03T10:00:00Z', undefined);
  const status = fc.constantFrom('active', 'stopped', 'unknown', 'on-hold', 'entered-in-error');
  const extras = fc.constantFrom(
    {},
    identified,
    { note: [{ text: 'A note' }] },
    { criticality: 'high' },
    dosed(5),
    dosed(10),
    dosed(5, 2, 'Twice'),
  );
  const resource = fc.oneof(
    fc.tuple(name, status, extras).map(([what, code, more]) => medicine(what, { status: code, ...more })),
    fc
      .tuple(name, fc.constantFrom('active', 'resolved'), extras)
      .map(([what, code, more]) => allergy(what, { clinicalStatus: hl7('c', code), ...more })),
    fc.tuple(name, day).map(([what, when]) => vaccine(what, when)),
    fc.tuple(fc.constantFrom('1-1', '2-2'), fc.nat(2), day).map((parts) => result(...parts)),
  );
  const charts = fc.array(
    fc.array(resource, { maxLength: 8 }).map((resources) => chart(...resources)),
    { minLength: 2, maxLength: 4 },
  );

  test('no entry is lost, and none is counted twice', () =>
    check(
      fc.asyncProperty(charts, async (inputs) => {
        const { records } = await open(inputs);
        const given = records.flatMap((record, at) =>
          entriesOf(extractRecord(record, { now })).flatMap(({ sources }) =>
            sources.map(({ path }) => `${at} ${path}`),
          ),
        );
        const kept = entriesOf(reconcileRecords(records, { now })[0]).flatMap(({ sources }) =>
          sources.map(({ record, path }) => `${record} ${path}`),
        );
        assert.deepEqual(kept.sort(), given.sort());
      }),
      150,
    ));

  test('their order makes no difference', () =>
    check(
      fc.asyncProperty(charts, async (inputs) => {
        const withoutPlaces = (people) =>
          JSON.stringify(people, (key, value) => (key === 'sources' ? value.length : value));
        assert.equal(
          withoutPlaces(await reconciled(...inputs.toReversed())),
          withoutPlaces(await reconciled(...inputs)),
        );
      }),
      150,
    ));
});
