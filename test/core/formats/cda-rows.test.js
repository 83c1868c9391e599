// A section's rows against its entries, in the layouts that products use.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { extractRecord, open } from 'shl-elements/core';
import { administration, allergy, cda, concern, problem, section, table } from '../../support/cda.js';

const LISTS = {
  allergies: ['48765-2', (name, more, status = 'active') => concern(status, allergy(name, { more }))],
  medications: ['10160-0', (name, more, status = 'active') => administration(name, { more, status })],
  problems: ['11450-4', (name, more, status = 'active') => concern(status, problem(name, { more }))],
};
const POINTER = '<text><reference value="#row"/></text>';

async function read(list, text, name, { more = '', status, born = '19710304' } = {}) {
  const [code, entry] = LISTS[list];
  const document = cda(section(code, text, ...(name ? [entry(name, more, status)] : []))).replace('19710304', born);
  const [record] = (await open(document)).records;
  const { entries, statements, ...rest } = extractRecord(record)[list];
  const quoted = statements.find(({ reason }) => reason === 'only-text')?.text;
  const isTextShown = record.fhir.entry[0].resource.section[0].text.status === 'additional';
  return { ...rest, entry: entries[0], quoted, isTextShown };
}

const named = (...names) => table(['Name', 'Status'], ...names.map((name) => [name, 'Active']));
const items = (...texts) => `<list>${texts.map((text) => `<item>${text}</item>`).join('')}</list>`;
const untitled = (...rows) => table([], ...rows).replace(/<thead>.*<\/thead>/, '');
const METFORMIN = 'Metformin 500 MG Oral Tablet';

describe('what only the text names is quoted', () => {
  const mention = ['Cephalexin', 'Hives, same as penicillin G'];
  for (const [list, name, text, missing] of [
    ['allergies', 'Penicillin G', table(['Substance', 'Reaction'], ['Penicillin G', 'Hives'], mention), 'Cephalexin'],
    ['allergies', 'Penicillin G', untitled(['Penicillin G', 'Hives'], mention), 'Cephalexin'],
    [
      'allergies',
      'Penicillin',
      table(['Reaction', 'Agent'], ['Rash', 'Penicillin'], ['Penicillin-like', 'Cefaclor']),
      'Cefaclor',
    ],
    ['allergies', 'Penicillin', items('Penicillin', 'Cephalexin (cross-reacts with penicillin)'), 'Cephalexin'],
    ['allergies', 'Penicillin', named('Penicillin', 'Amoxicillin (Penicillins)'), 'Amoxicillin'],
    ['allergies', 'Penicillin G', named('Penicillin G, Sulfa, Codeine'), 'Codeine'],
    ['allergies', 'Penicillin G', named('Penicillin G/Sulfa'), 'Sulfa'],
    ['allergies', 'Penicillin G', named('Penicillin G<br/>Latex'), 'Latex'],
    ['allergies', 'Penicillin G', named(items('Penicillin G', 'Ragweed')), 'Ragweed'],
    ['allergies', 'Penicillin G', named('Penicillin G, Tylenol #3'), 'Tylenol'],
    ['allergies', 'Penicillin G', named('Penicillin G, ASA'), 'ASA'],
    ['allergies', 'Penicillin', items('Penicillin: hives; Sulfa: rash'), 'Sulfa'],
    ['allergies', 'Penicillin', items('Penicillin (hives), eggs (rash)'), 'eggs'],
    ['allergies', 'Penicillin', 'The patient is allergic to penicillin and shellfish.', 'shellfish'],
    ['allergies', 'Penicillin', 'Penicillin. Also reacts to latex.', 'latex'],
    ['allergies', 'Penicillin', 'Allergic to penicillin as well as latex.', 'latex'],
    ['allergies', 'Penicillin', items('Penicillin or sulfa'), 'sulfa'],
    ['allergies', 'Penicillin', untitled(['Substance', 'Penicillin', 'Sulfa']), 'Sulfa'],
    ['allergies', 'Latex', table(['Allergen', 'Comment'], ['Latex', 'Also allergic to sulfa']), 'sulfa'],
    ['allergies', 'Tree pollen', named('Tree pollen', 'Tree nuts'), 'nuts'],
    [
      'medications',
      METFORMIN,
      table(['Drug', 'Sig'], [METFORMIN, 'Daily'], ['Glipizide', 'With metformin']),
      'Glipizide',
    ],
    ['medications', METFORMIN, named(`${METFORMIN}, Glipizide 5 mg tablet`), 'Glipizide'],
    ['medications', METFORMIN, named(`${METFORMIN}<br/>Aspirin 81 mg`), 'Aspirin'],
    ['medications', METFORMIN, items(`${METFORMIN} daily; Aspirin 81 mg daily`), 'Aspirin'],
    ['medications', METFORMIN, named(METFORMIN, 'Metformin 1000 MG Oral Tablet'), '1000'],
    ['medications', 'Insulin glargine', named('Insulin glargine', 'Insulin lispro'), 'lispro'],
    ['medications', 'Vitamin D', named('Vitamin D', 'Vitamin B12'), 'B12'],
    ['problems', 'Hypertension', named('Hypertension', 'Pulmonary hypertension'), 'Pulmonary'],
    ['problems', 'Hypertension', named('Hypertension (I10), Type 2 diabetes (E11.9)'), 'diabetes'],
    ['problems', 'Hypertension', named('Hypertension; COPD'), 'COPD'],
    [
      'problems',
      'Diabetes',
      table(['Problem', 'Comment'], ['Diabetes', ''], ['Neuropathy', 'From diabetes']),
      'Neuropathy',
    ],
  ]) {
    test(`${missing} beside ${name}, in ${text.slice(-90)}`, async () => {
      const { entry, quoted } = await read(list, text, name);
      assert.deepEqual([entry.name, entry.standing], [name, 'current']);
      assert.match(quoted ?? '', new RegExp(missing));
    });
  }

  test('and lends its reaction to no entry that it mentions', async () => {
    const text = table(['Substance', 'Reaction'], ['Penicillin', 'Rash'], mention);
    const { entry, quoted } = await read('allergies', text, 'Penicillin G');
    assert.deepEqual([entry.reactions[0].manifestations[0].text, quoted], ['Rash', mention.join(' · ')]);
  });
});

describe('one thing, however it is described, gives no warning', () => {
  for (const [list, name, ...cells] of [
    [
      'allergies',
      'Penicillin G',
      'Penicillin G, oral',
      'Penicillin G, procaine',
      'PENICILLINS',
      'Penicillin G<br/>Drug allergy',
    ],
    ['allergies', 'Ampicillin', 'Ampicillin (Principen)', 'Principen (ampicillin)', 'Ampicillin, [RxNorm: 733]'],
    [
      'allergies',
      'Ampicillin',
      'Ampicillin and derivatives',
      'Ampicillin, verified 2019',
      'Ampicillin<br/>Reaction: Hives',
    ],
    ['allergies', 'Sulfamethoxazole / Trimethoprim', 'Sulfamethoxazole/Trimethoprim', 'Bactrim DS'],
    ['allergies', 'Latex', 'Latex, natural rubber'],
    ['allergies', 'Bee venom', 'Bee stings'],
    [
      'medications',
      METFORMIN,
      'Glucophage 500 mg',
      'Examplex 500 mg',
      'metFORMIN (GLUCOPHAGE) 500 mg tablet',
      'Metformin, film coated',
    ],
    [
      'medications',
      METFORMIN,
      `${METFORMIN}<br/>Take 1 tablet (500 mg) daily, swallow whole`,
      `${METFORMIN}<br/>Dr Heron`,
    ],
    [
      'medications',
      METFORMIN,
      `${METFORMIN}, max 2000 mg a day`,
      `${METFORMIN}<br/>Glucophage 500 mg`,
      'Metformin 0.5 g',
    ],
    [
      'medications',
      'Acetaminophen 325 MG / Hydrocodone 5 MG',
      'Hydrocodone/APAP 5-325 mg',
      'Hydrocodone 5 mg-acetaminophen 325 mg',
    ],
    ['medications', 'Amoxicillin 80 MG/ML Oral Suspension', 'Amoxicillin 400 mg/5 mL'],
    ['medications', 'Albuterol 0.09 MG/ACTUAT Inhaler', 'Albuterol 108 mcg/act'],
    ['medications', 'Cholecalciferol 1.25 MG Oral Capsule', 'Cholecalciferol 50,000 units'],
    [
      'problems',
      'Asthma',
      'Asthma, mild persistent, uncomplicated',
      'Asthma<br/>Overview: seen by Dr Heron, spirometry due',
    ],
    ['medications', METFORMIN, `${METFORMIN}<br/>Indications: diabetes, obesity`],
    ['medications', 'Cholecalciferol 0.05 MG Oral Capsule', 'Vitamin D3 50 mcg'],
    ['problems', 'Mixed anxiety and depressive disorder', 'Anxiety and depression'],
    ['problems', 'Depression', 'Major depression, single episode, in remission'],
    ['problems', 'Chronic kidney disease', 'Chronic kidney disease, stage 3 (moderate)'],
    ['problems', 'Fracture of tibia', 'Fracture of tibia, left, initial encounter for closed fracture'],
    ['problems', 'Gastroesophageal reflux disease', 'GERD (gastroesophageal reflux disease)'],
    ['problems', 'Diabetes mellitus', 'Diabetes mellitus, type II, without complication'],
    ['problems', 'Hyperlipidemia', 'Other and unspecified hyperlipidemia'],
    ['problems', 'Hypertension', 'Hypertension, benign essential', 'Hypertension, well controlled'],
  ]) {
    for (const cell of cells) {
      test(`${cell} for ${name}`, async () => {
        const text = named(`<content ID="row">${cell}</content>`);
        const { entry, quoted, isTextShown } = await read(list, text, name, { more: POINTER });
        assert.deepEqual([entry.cautions, quoted, isTextShown], [[], undefined, false]);
      });
    }
  }
});

test('a remark in a row of its own belongs to the problem above it', async () => {
  const text = table(['Problem', 'Noted'], ['Asthma', '2020'], ['Overview: worse in spring, sees Dr Heron']);
  const { quoted, isTextShown } = await read('problems', text, 'Asthma');
  assert.deepEqual([quoted, isTextShown], [undefined, false]);
});

describe('a medicine’s columns', () => {
  const dose = (value, unit = '1') => `<doseQuantity value="${value}" unit="${unit}"/>`;
  const medicine = async (cells, more, name = METFORMIN) => {
    const row = { Medication: name, ...cells };
    return (await read('medications', table(Object.keys(row), Object.values(row)), name, { more })).entry;
  };

  for (const [cells, more, text, isAtOdds, name] of [
    [{ Dose: '2 tablets', Frequency: 'BID' }, dose(1), '2 tablets; BID', true],
    [{ Dose: '2', Unit: 'tab', Frequency: 'BID' }, dose(1), '2 tab; BID', true],
    [{ Dosage: '2', Sig: 'At bedtime' }, dose(1), '2; At bedtime', true],
    [{ 'Dose / Route': 'Half a tablet, oral' }, dose(1), 'Half a tablet, oral', true],
    [{ Dose: '1000 mg', Frequency: 'BID' }, dose(1), '1000 mg; BID', true],
    [{ Dose: '1,000 mg', Frequency: 'BID' }, dose(1), '1,000 mg; BID', true],
    [{ Dose: '1000 mg', Frequency: 'BID' }, dose(500, 'mg'), '1000 mg; BID', true],
    [{ Sig: 'Take 1000 mg daily' }, dose(1), 'Take 1000 mg daily', true],
    [{ Dose: '10 mL' }, dose(5, 'mL'), '10 mL', true, 'Examplin syrup'],
    [{ Dose: '24 units' }, dose(20, '[iU]'), '24 units', true, 'Insulin glargine'],
    [{ Dose: '2 tablets', Frequency: 'With meals' }, '', '2 tablets; With meals', false],
    [{ Dose: '500 mg', Frequency: 'BID' }, dose(1), 'BID', false],
    [{ Dose: '500 mg', Frequency: 'BID' }, dose(2), 'BID', false],
    [{ Dose: '1000 mg', Frequency: 'BID' }, dose(2), 'BID', false],
    [{ Dose: '1-2 tablets', Frequency: 'BID' }, dose(1), '1-2 tablets; BID', false],
    [{ Dose: '500 mg', Sig: '2 tablets daily' }, dose(2), '2 tablets daily', false],
  ]) {
    test(`${JSON.stringify(cells)} beside ${more} reads "${text}"`, async () => {
      const { dosages, cautions } = await medicine(cells, more, name);
      assert.deepEqual([dosages[0].text, cautions], [text, isAtOdds ? ['at-odds-with-text'] : []]);
      if (isAtOdds) assert.deepEqual(dosages[0].amounts, []);
    });
  }

  for (const [cells, said] of [
    [{ PRN: 'Yes, pain' }, '; PRN pain'],
    [{ 'PRN?': 'Y' }, '; PRN'],
    [{ PRN: '✓' }, '; PRN'],
    [{ 'As Needed': 'true' }, '; As Needed'],
    [{ 'PRN Reason': 'Nausea' }, '; PRN Nausea'],
    [{ PRN: 'Yes', 'PRN Reason': 'Pain' }, '; PRN'],
    [{ PRN: 'No' }, ''],
    [{ PRN: 'N' }, ''],
    [{ 'PRN Reason': 'N/A' }, ''],
  ]) {
    test(`${JSON.stringify(cells)} is ${said ? '' : 'not '}as needed`, async () => {
      const [{ text, asNeeded }] = (await medicine({ Sig: 'Every 4 hours', ...cells })).dosages;
      assert.deepEqual([text, !!asNeeded], [`Every 4 hours${said}`, !!said]);
    });
  }

  for (const [standing, ...statuses] of [
    [
      'unclear',
      'D/C',
      'DC’d',
      'D/C 03/04/2023',
      'Stopped by patient',
      'Discontinued due to cough',
      'Patient not taking',
      'Not-Taking',
    ],
    ['current', 'Active', 'Discharge', 'Not taking as prescribed', 'Do not stop'],
  ]) {
    for (const Status of statuses) {
      test(`the status "${Status}" leaves it ${standing}`, async () => {
        assert.equal((await medicine({ Status })).standing, standing);
      });
    }
  }

  for (const [text, name] of [
    [named('Metformin 1000 MG Oral Tablet'), 'Metformin 1000 MG Oral Tablet'],
    [table(['Drug', 'Strength'], ['Metformin', '850 mg']), 'Metformin 850 mg'],
    [items('Metformin 1000 mg tablet, 1 daily'), 'Metformin 1000 mg tablet'],
  ]) {
    test(`${name} is not filed under the code of another strength`, async () => {
      const { entry } = await read('medications', text, METFORMIN);
      assert.deepEqual([entry.name, entry.codes, entry.cautions], [name, [], ['at-odds-with-text']]);
    });
  }

  test('a name may have the dose of two tablets', async () => {
    const { entry } = await read('medications', named('Metformin 1000 mg'), METFORMIN, { more: dose(2) });
    assert.deepEqual([entry.name, entry.cautions], [METFORMIN, []]);
  });
});

describe('the end of a completed concern', () => {
  const span = (low, high) => `<effectiveTime><low value="${low}"/><high value="${high}"/></effectiveTime>`;
  for (const [born, low, high, standing] of [
    ['19600102', '', '19700101000000', 'current'],
    ['19600102', '', '19691231190000-0500', 'current'],
    ['19600102', '19000101', '19700101', 'current'],
    ['19600102', '2010', '19000101', 'current'],
    ['19600102', '20100505', '20090101', 'current'],
    ['19800102', '', '19750606', 'current'],
    ['', '', '19000101', 'current'],
    ['19600102', '1965', '19700101', 'past'],
    ['19600102', '', '19700315', 'past'],
    ['19600102', '20100505', '2010', 'past'],
  ]) {
    test(`from "${low}" to ${high} leaves an allergy ${standing}, for a birth on "${born}"`, async () => {
      const options = { more: span(low, high), status: 'completed', born };
      assert.equal((await read('allergies', items('Latex'), 'Latex', options)).entry.standing, standing);
    });
  }

  test('holds before a medicine’s start, where its row has that day', async () => {
    const text = table(['Drug', 'End date'], [METFORMIN, '6/30/2015']);
    const { entry } = await read('medications', text, METFORMIN, { more: span('20170728', '20150630') });
    assert.deepEqual(entry.cautions, ['end-date-passed']);
  });
});

describe('a problem whose row frames its coded name', () => {
  for (const cell of [
    'Family history of colon cancer',
    'FHx: colon cancer',
    'Colon cancer (father)',
    'Colon cancer in mother',
    'Screening for colon cancer',
    'Colon cancer screening',
    'At risk for colon cancer',
    'No history of colon cancer',
  ]) {
    test(`"${cell}" is not the disease`, async () => {
      const { entry } = await read('problems', named(cell), 'Colon cancer');
      assert.deepEqual([entry.name, entry.codes, entry.cautions], [cell, [], ['at-odds-with-text']]);
    });
  }

  test('so does its type or its heading', async () => {
    const captioned = items('Colon cancer').replace('<list>', '<list><caption>Family history</caption>');
    for (const text of [captioned, table(['Problem', 'Type'], ['Colon cancer', 'Family history'])]) {
      assert.equal((await read('problems', text, 'Colon cancer')).entry.name, 'Family history: Colon cancer');
    }
  });

  for (const [cell, coded, name, cautions] of [
    ['Rule out colon cancer', 'Colon cancer', 'Colon cancer', ['provisional']],
    ['Colon cancer, suspected', 'Colon cancer', 'Colon cancer', ['provisional']],
    ['History of colon cancer', 'Colon cancer', 'History of colon cancer', []],
    ['Family history of colon cancer', 'FH: Colon cancer', 'FH: Colon cancer', []],
    ['Colon cancer, found at screening', 'Colon cancer', 'Colon cancer', []],
    ['Prostate cancer, high risk', 'Prostate cancer', 'Prostate cancer', []],
    ['Diabetes with family history', 'Diabetes', 'Diabetes', []],
    ['Gestational diabetes in mother', 'Diabetes in mother', 'Diabetes in mother', []],
    ['Dermatitis due to sun exposure', 'Dermatitis', 'Dermatitis', []],
    ['Familial hypercholesterolemia', 'Hypercholesterolemia', 'Hypercholesterolemia', []],
  ]) {
    test(`"${cell}" keeps its code`, async () => {
      const { entry } = await read('problems', named(cell), coded);
      assert.deepEqual([entry.name, entry.codes.length, entry.cautions], [name, 1, cautions]);
    });
  }
});

for (const [text, expected] of [
  ['Patient is allergic to [No known] No known allergies [Drug]', 'none drug'],
  ['Patient is allergic to: NKDA', 'none drug'],
  ['No known allergies (Food)', 'none food'],
  ['No known drug allergies (food)', 'unknown '],
  ['No known allergies (latex)', 'unknown '],
  ['Patient is allergic to no known drugs but latex', 'unknown '],
]) {
  test(`"${text}" is ${expected}`, async () => {
    const { absence, absenceScope = [] } = await read('allergies', text);
    assert.equal(`${absence} ${absenceScope}`, expected);
  });
}
