import assert from 'node:assert/strict';
import { test } from 'node:test';
import { reconciled } from '../../support/clinical.js';

const person = (given, family, fields) => ({
  resourceType: 'Patient',
  name: [{ given: given.split(' '), family }],
  birthDate: '1990-02-03',
  ...fields,
});
const anna = person('Anna', 'Sample');
const named = (...name) => ({ ...anna, name });
const id = (value, system = 'https://hospital.example.org/mrn') => ({ identifier: [{ system, value }] });

const [SSN, POLICY] = ['http://hl7.org/fhir/sid/us-ssn', 'https://insurer.example.org/policy'];
const home = (line) => ({ address: [{ line: [line] }] });

const SAME = {
  'case and accents': [anna, person('ANNA', 'Sämple')],
  'a middle name that is left out': [anna, person('Anna Maria', 'Sample')],
  'a middle initial': [person('Anna M', 'Sample'), person('Anna Maria', 'Sample')],
  'a name as text': [anna, named({ text: 'SAMPLE, Anna' })],
  'a name without spaces': [person('小明', '王'), named({ text: '王小明' })],
  'a maiden name that both know': [
    anna,
    named({ given: ['Anna'], family: 'Wed' }, { use: 'maiden', given: ['Anna'], family: 'Sample' }),
  ],
  'record numbers of two hospitals': [
    { ...anna, ...id('1') },
    { ...anna, ...id('2', 'https://doctor.example.org/mrn') },
  ],
  'a double first name without its hyphen': [person('Marie-Claire', 'Sample'), person('Marie Claire', 'Sample')],
  'a chart number filed as a Social Security number': [
    { ...anna, ...id('K-204', SSN) },
    { ...anna, ...id('212-45-6781', SSN) },
  ],
  'two policies': [
    { ...anna, ...id('1', POLICY) },
    { ...anna, ...id('2', POLICY) },
  ],
  'two charts at one home': [
    { ...anna, ...id('1'), ...home('4 Elm Drive') },
    { ...anna, ...id('2'), ...home('4 ELM DR.') },
  ],
  'a marriage, under one record number': [{ ...anna, ...id('1') }, person('Anna', 'Wed', id('1'))],
};
const APART = {
  twins: [anna, person('Berta', 'Sample')],
  'twins on one policy number': [{ ...anna, ...id('1') }, person('Berta', 'Sample', id('1'))],
  'twins with one first name': [person('Maria Sofia', 'Sample'), person('Maria Elena', 'Sample')],
  'half of a double first name': [person('Marie', 'Sample', id('1')), person('Marie-Claire', 'Sample', id('1'))],
  'half of a double first name, as text': [named({ text: 'Marie-Claire Sample' }), person('Marie', 'Sample')],
  'an initial': [person('Mia', 'Sample', id('1')), person('M', 'Sample', id('1'))],
  'a father and son on one number': [
    { ...anna, ...id('1') },
    { ...anna, birthDate: '1950-02-03', ...id('1') },
  ],
  'a policy number in place of a birth date': [
    { ...anna, ...id('1', POLICY) },
    { ...anna, birthDate: undefined, ...id('1', POLICY) },
  ],
  'two Social Security numbers': [
    { ...anna, ...id('212-45-6781', SSN) },
    { ...anna, ...id('313-45-6782', SSN) },
  ],
  'a stand-in name': [person('Unknown', 'Unknown'), person('UNKNOWN', 'UNKNOWN')],
  'a stand-in birth date': [
    { ...anna, birthDate: '1900-01-01' },
    { ...anna, birthDate: '1900-01-01' },
  ],
  'unnamed babies': [person('Baby Girl', 'Sample'), person('Baby Girl', 'Sample')],
  'newborn twins': [
    { ...anna, multipleBirthInteger: 1 },
    { ...anna, multipleBirthInteger: 2 },
  ],
  'a twin whose maiden name is the other’s': [
    person('Anna', 'Van Dam'),
    named({ given: ['Berta'], family: 'Wed' }, { use: 'maiden', family: 'Van Dam' }),
  ],
  'a two-word surname alone': [person('Anna', 'Garcia Lopez'), named({ family: 'Garcia Lopez' })],
  'a parent of the same name': [anna, { ...anna, birthDate: '1960-02-03' }],
  'another gender': [
    { ...anna, gender: 'female' },
    { ...anna, gender: 'male' },
  ],
  'two numbers from one hospital': [
    { ...anna, ...id('1') },
    { ...anna, ...id('2') },
  ],
  'no birth date': [anna, { ...anna, birthDate: undefined }],
  'a shared placeholder for a number': [
    { ...anna, ...id('000-00-0000') },
    { ...anna, birthDate: undefined, ...id('000-00-0000') },
  ],
};

for (const [cases, people] of [
  [SAME, 1],
  [APART, 2],
]) {
  for (const [name, pair] of Object.entries(cases)) {
    test(`${people === 1 ? 'one person' : 'two people'}: ${name}`, async () => {
      assert.equal((await reconciled(...pair)).length, people);
      assert.equal((await reconciled(...pair.toReversed())).length, people);
    });
  }
}

test('a record that fits both twins joins neither', async () => {
  const people = await reconciled(
    person('Maria Sofia', 'Sample'),
    person('Maria', 'Sample'),
    person('Maria Elena', 'Sample'),
  );
  assert.deepEqual(
    people.map(({ records }) => records),
    [[0], [1], [2]],
  );
});

test('one conflicting pair leaves the records that agree together', async () => {
  const people = await reconciled(
    anna,
    { ...anna, ...id('1') },
    person('ANNA', 'Sample'),
    { ...anna, ...id('2') },
    anna,
  );
  assert.deepEqual(
    people.map(({ records }) => records),
    [[0, 2, 4], [1], [3]],
  );
});

const GROUPED = {
  'a nickname without the middle name fits no twin': [
    [
      person('Maria Sofia', 'Sample'),
      named({ given: ['Maria', 'Sofia'], family: 'Sample' }, { use: 'nickname', given: ['Maria'], family: 'Sample' }),
      person('Maria Elena', 'Sample'),
    ],
    [[0, 1], [2]],
  ],
  'half of a family name pulls no record away from its whole one': [
    [person('Anna Maria', 'Sample'), anna, person('Anna Lucia', 'Sample Lopez')],
    [[0, 1], [2]],
  ],
  'two numbers are one person’s where a record has one number and the other’s home': [
    [
      { ...anna, ...id('1'), ...home('4 Elm Dr') },
      { ...anna, ...id('2'), ...home('9 Oak St') },
      { ...anna, ...id('2'), ...home('4 Elm Dr') },
      anna,
    ],
    [[0, 1, 2, 3]],
  ],
  'of two namesakes, a record joins the one whose home it has': [
    [
      { ...anna, ...id('1'), ...home('4 Elm Dr') },
      { ...anna, ...id('2'), ...home('9 Oak St') },
      { ...anna, ...home('4 Elm Dr') },
      anna,
    ],
    [[0, 2], [1], [3]],
  ],
};
for (const [name, [patients, expected]] of Object.entries(GROUPED)) {
  test(name, async () =>
    assert.deepEqual(
      (await reconciled(...patients)).map(({ records }) => records),
      expected,
    ),
  );
}

test('a mistyped birth date pulls no record away from those that it agrees with', async () => {
  const people = await reconciled(anna, { ...anna, ...id('1') }, { ...anna, birthDate: '1990-03-02', ...id('1') });
  assert.deepEqual(
    people.map(({ records }) => records),
    [[0, 1], [2]],
  );
});

test('phones are a set, and a street is the same however it is shortened', async () => {
  const phone = (value, use) => ({ system: 'phone', value, use });
  const [{ patient }] = await reconciled(
    { ...anna, ...home('4 Elm Dr'), telecom: [phone('+1 555-010-0101', 'home')] },
    { ...anna, ...home('4 Elm Drive'), telecom: [phone('(555) 010-0102', 'mobile'), phone('555 010 0101', 'home')] },
  );
  assert.deepEqual([patient.phones.map(({ use }) => use), patient.disagreements], [['mobile', 'home'], []]);
});

test('a number that one record calls a mobile is one, though a fuller record does not say so', async () => {
  const using = (use) => ({ ...anna, telecom: [{ system: 'phone', value: '555-010-0101', use }] });
  for (const other of ['home', undefined]) {
    const [{ patient }] = await reconciled(using('mobile'), { ...using(other), ...home('4 Elm Drive') });
    assert.deepEqual(
      patient.phones.map(({ use }) => use),
      ['mobile'],
    );
  }
});

test('two birth dates under one number are both given, and neither wins', async () => {
  const [{ patient }] = await reconciled({ ...anna, ...id('1') }, { ...anna, birthDate: '1990-03-02', ...id('1') });
  assert.deepEqual([patient.birthDate, patient.cautions], [undefined, ['sources-disagree']]);
  assert.deepEqual(patient.disagreements, [
    {
      field: 'birthDate',
      values: [
        { value: '1990-02-03', record: 0 },
        { value: '1990-03-02', record: 1 },
      ],
    },
  ]);
});
