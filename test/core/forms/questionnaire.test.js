import { indexStructureDefinitionBundle, validateResource } from '@medplum/core';
import { readJson } from '@medplum/definitions';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { answerQuestionnaire, extractRecord, open } from 'shl-elements/core';
import { loinc, quantity, snomed } from '../../../demo/records/fhir.js';
import { allergy, chart, problem, result, taking } from '../../support/charts.js';

const record = chart(
  taking('Aspirin 81 mg', '1 tablet daily'),
  taking('Zinc'),
  allergy('Latex'),
  allergy('Nuts'),
  problem(snomed('46635009', 'Type 1 diabetes')),
  result('29463-7', 0, '2024', { valueQuantity: quantity(88, 'kg') }),
);
const personIn = async (input) => extractRecord((await open(input)).records[0]);
const questionnaire = (...item) => ({
  resourceType: 'Questionnaire',
  status: 'active',
  url: 'https://example.org/q',
  item,
});
const coded = (concept) => ({ code: concept.coding });
const options = (...concepts) => ({ answerOption: concepts.map(({ coding }) => ({ valueCoding: coding[0] })) });
const brief = ({ item = [] }) =>
  item.map((each) => [each.linkId, ...(each.answer?.map((answer) => Object.values(answer)[0]) ?? brief(each))]);
const medicines = {
  linkId: 'meds',
  type: 'group',
  repeats: true,
  item: ['drug', 'strength'].map((linkId) => ({ linkId, type: 'string' })),
};
const MEDICINES = { meds: 'medications', drug: 'name', strength: 'strength' };

test('answers by a map of linkIds and by the items’ own codes, and the response is valid', async () => {
  const pounds = {
    url: 'http://hl7.org/fhir/StructureDefinition/questionnaire-unit',
    valueCoding: { code: '[lb_av]' },
  };
  const [diabetes, asthma] = [snomed('73211009', 'Diabetes'), snomed('195967001', 'Asthma')];
  const response = answerQuestionnaire(
    questionnaire(
      { linkId: 'born', type: 'date', ...coded(loinc('21112-8')) },
      { linkId: 'sex', type: 'choice', answerValueSet: 'http://hl7.org/fhir/ValueSet/administrative-gender' },
      { linkId: 'weight', type: 'decimal', ...coded(loinc('29463-7')), extension: [pounds] },
      { linkId: 'unitless', type: 'decimal', ...coded(loinc('29463-7')) },
      { linkId: 'diabetes', type: 'boolean', ...coded(diabetes) },
      { linkId: 'type-2', type: 'boolean', ...coded(snomed('44054006')) },
      { linkId: 'had', type: 'choice', repeats: true, ...options(asthma, diabetes) },
      { linkId: 'allergies', type: 'string', repeats: true },
      { linkId: 'unknown', type: 'string' },
      medicines,
    ),
    await personIn(record),
    { sex: 'patient.gender', had: 'problems', allergies: 'allergies', ...MEDICINES },
  );
  assert.deepEqual(brief(response), [
    ['born', '1968-04-17'],
    ['sex', { system: 'http://hl7.org/fhir/administrative-gender', code: 'female' }],
    ['weight', 194],
    ['diabetes', true],
    ['had', diabetes.coding[0]],
    ['allergies', 'Latex', 'Nuts'],
    ['meds', ['drug', 'Aspirin 81 mg'], ['strength', '81 mg']],
    ['meds', ['drug', 'Zinc']],
  ]);
  assert.deepEqual([response.status, response.questionnaire], ['in-progress', 'https://example.org/q']);
  for (const kind of ['types', 'resources']) indexStructureDefinitionBundle(readJson(`fhir/r4/profiles-${kind}.json`));
  validateResource(response);
});

test('gives no answer to a question that is not enabled', async () => {
  const after = (answerBoolean) => ({
    type: 'string',
    enableWhen: [{ question: 'has', operator: '=', answerBoolean }],
  });
  const items = [
    { linkId: 'has', type: 'boolean' },
    { linkId: 'yes', ...after(true) },
    { linkId: 'no', ...after(false) },
  ];
  const fields = { has: 'problems.has:diabetes', yes: 'patient.given', no: 'patient.given' };
  assert.deepEqual(brief(answerQuestionnaire(questionnaire(...items), await personIn(record), fields)), [
    ['has', true],
    ['yes', 'Marisol'],
  ]);
});

test('says where a list is not whole', async () => {
  const response = answerQuestionnaire(questionnaire(medicines), await personIn([record, 'not a record']), MEDICINES);
  assert.deepEqual(brief(response).at(-1), ['meds', ['drug', 'This list is not complete. See the record.']]);
});

test('refuses an unknown name, and says which is nearest', async () => {
  const person = await personIn(record);
  const answer = () => answerQuestionnaire(questionnaire({ linkId: 'a', type: 'date' }), person, { a: 'birthDate' });
  assert.throws(answer, /“birthDate”.*“patient\.birthDate”/);
});

test('gives a list whole or not at all', async () => {
  const choice = (type, ...names) => ({ type, answerOption: names.map((valueString) => ({ valueString })) });
  const list = (item) => [{ linkId: 'list', repeats: true, ...item }];
  const group = (name) => list({ type: 'group', item: [{ linkId: 'name', ...name }] });
  const numbered = (count) => Array.from({ length: count }, (_, at) => ({ linkId: `row${at}`, type: 'string' }));
  const fields = { list: 'allergies', name: 'name', had: 'problems' };
  for (const at of [0, 1]) fields[`row${at}`] = `allergies.${at}.name`;
  const had = (...names) => list({ linkId: 'had', ...choice('choice', ...names) });
  const entries = chart(allergy('Latex'), allergy('Penicillin G'), problem('Asthma'), problem('Gallstones'));
  const [whole, part] = [await personIn(entries), await personIn([entries, 'not a record'])];
  const both = ['Latex', 'Penicillin G'];
  for (const [items, person, wanted] of [
    [list(choice('choice', 'Latex', 'Penicillin')), whole, []],
    [list(choice('open-choice', 'Latex', 'Penicillin')), whole, both],
    [list(choice('choice', ...both)), whole, both],
    [list(choice('choice', ...both)), part, []],
    [list({ type: 'string', maxLength: 8 }), whole, []],
    [group(choice('choice', 'Latex')), whole, []],
    [group(choice('choice', ...both)), whole, both],
    [group(choice('choice', ...both)), part, []],
    [group({ type: 'string', maxLength: 8 }), whole, []],
    [numbered(1), whole, []],
    [numbered(2), whole, both],
    [numbered(2), part, []],
    [had('Asthma', 'Gout'), whole, ['Asthma']],
    [had('Asthma', 'Gout', 'Gallstones'), whole, ['Asthma', 'Gallstones']],
  ]) {
    const response = JSON.stringify(answerQuestionnaire(questionnaire(...items), person, fields));
    const given = [...response.matchAll(/"valueString":"(.*?)"/g)].map(([, text]) => text);
    assert.deepEqual(given, wanted, JSON.stringify(items));
  }
});
