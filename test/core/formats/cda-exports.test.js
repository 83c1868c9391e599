// The habits of real EHR exports, each on an invented patient.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { describeRecord, open } from 'shl-elements/core';
import { administration, allergy, cda, cdaWithBody, coded, concern, linked } from '../../support/cda.js';
import { observation, PATIENT, problem, section, stated, table } from '../../support/cda.js';
import { extracted, now } from '../../support/clinical.js';
import { linesOf } from '../../support/view.js';

const CODES = {
  allergies: '48765-2',
  medications: '10160-0',
  problems: '11450-4',
  immunizations: '11369-6',
  results: '30954-2',
};
const documentOf = (list, ...parts) => cda(section(CODES[list], ...parts));
const entriesOf = async (list, ...parts) => (await extracted(documentOf(list, ...parts)))[list].entries;
const standingsOf = async (...parts) => (await entriesOf(...parts)).map(({ name, standing }) => `${name}: ${standing}`);
const overviewOf = async (document) => describeRecord((await open(document)).records[0], { now }).overview;

const during = (low, high) => ({ more: `<effectiveTime><low value="${low}"/><high value="${high}"/></effectiveTime>` });
const list = (...items) => `<list>${items.map((item) => `<item>${item}</item>`).join('')}</list>`;
const unknownWhether = (entry) => entry.replace(' ', ' nullFlavor="UNK" ');
const withWords = (entry, words) =>
  entry.replace(/(displayName="[^"]+")\/>/, `$1><originalText>${words}</originalText></code>`);
const unnamed = (entry) => entry.replace(/ displayName="x"/, '');

describe('the evidence of a status', () => {
  const under = (heading, ...items) => `<paragraph>${heading}</paragraph>${list(...items)}`;
  for (const [what, name, text, entry, standing] of [
    ['a completed concern', 'allergies', list('Latex'), concern('completed', allergy('Latex')), 'current'],
    [
      'an end on the day of onset',
      'allergies',
      list('Latex'),
      concern('completed', allergy('Latex', during(20200101, 20200101))),
      'current',
    ],
    [
      'a completed concern and an end',
      'allergies',
      list('Latex'),
      concern('completed', allergy('Latex', during(20200101, 20210101))),
      'past',
    ],
    [
      'two rows that agree',
      'allergies',
      table(['Substance', 'Status'], ['Latex', 'Active'], ['Latex', 'Active']),
      concern('completed', allergy('Latex')),
      'current',
    ],
    [
      'a row alone',
      'allergies',
      table(['Substance', 'Status'], ['Latex', 'Inactive']),
      concern('active', allergy('Latex')),
      'unclear',
    ],
    ['a heading', 'problems', under('Active concerns', 'Gout'), concern('completed', problem('Gout')), 'current'],
    [
      'a heading over numbered items',
      'problems',
      under('Active concerns', `Problem #1 ${list('Gout')}`),
      concern('completed', problem('Gout')),
      'current',
    ],
    [
      'a heading and an end',
      'problems',
      under('Resolved concerns', 'Gout'),
      concern('active', problem('Gout', during(20200101, 20210101))),
      'past',
    ],
    [
      'the year 1',
      'problems',
      list('Gout'),
      concern('active', problem('Gout', during(20200101, '00010101'))),
      'current',
    ],
    [
      'the year 1',
      'medications',
      list('Examplin'),
      administration('Examplin', during(20200101, '00010101000000')),
      'current',
    ],
    [
      'a stated "ruled out"',
      'problems',
      list('Gout'),
      concern('active', problem('Gout', { more: stated('410516002') })),
      'negated',
    ],
    [
      'a status that we cannot read',
      'problems',
      list('Gout'),
      concern('active', problem('Gout', { more: stated('99999') })),
      'unclear',
    ],
    ['a nullFlavor', 'problems', list('Gout'), concern('active', unknownWhether(problem('Gout'))), 'unclear'],
    ['a nullFlavor', 'medications', list('Examplin'), unknownWhether(administration('Examplin')), 'unclear'],
    [
      'a single dose',
      'medications',
      list('Examplin'),
      administration('Examplin', { more: '<effectiveTime value="20240301"/>' }),
      'unclear',
    ],
    [
      'a start and a frequency',
      'medications',
      list('Examplin daily'),
      administration('Examplin', { more: '<effectiveTime value="20240301"/>' }),
      'current',
    ],
    [
      'a width that has run',
      'medications',
      list('Examplin'),
      administration('Examplin', {
        more: '<effectiveTime><low value="20240301"/><width value="10" unit="d"/></effectiveTime>',
      }),
      'unclear',
    ],
    [
      'adherence',
      'medications',
      list('Examplin'),
      administration('Examplin', {
        more: linked(
          'REFR',
          observation(
            coded('code', 'loinc', '71799-1') + coded('value', 'snomed', '715036001', 'Does not take medication'),
          ),
        ),
      }),
      'unclear',
    ],
    [
      'a refusal in the row',
      'immunizations',
      table(['Vaccine', 'Status'], ['Zoster', 'Refused']),
      unnamed(administration('x', { system: 'cvx', status: 'completed' })),
      'unclear',
    ],
  ]) {
    test(`${what} makes one of the ${name} ${standing}`, async () =>
      assert.deepEqual(
        (await entriesOf(name, text, entry)).map((each) => each.standing),
        [standing],
      ));
  }

  test('is neither a heading of medical history nor the status of the item above', async () => {
    for (const text of [under('Past medical history', 'Gout'), list('Asthma', 'Status: Resolved', 'Gout')]) {
      assert.deepEqual(await standingsOf('problems', text, concern('active', problem('Gout'))), ['Gout: current']);
    }
  });

  test('is not a habit of completing every concern', async () => {
    const entries = [problem('Gout'), problem('Asthma', { code: '1', ...during(20200101, 20210101) })];
    const concerns = entries.map((each) => concern('completed', each));
    assert.deepEqual(await standingsOf('problems', list('Gout', 'Asthma'), ...concerns), [
      'Gout: current',
      'Asthma: past',
    ]);
  });

  test('gives no vaccine and no pregnancy where nobody knows whether there is one', async () => {
    const vaccine = unknownWhether(administration('Tdap', { system: 'cvx', status: 'completed' }));
    const pregnant = unknownWhether(
      observation('<code code="ASSERTION"/>' + coded('value', 'snomed', '77386006', 'Pregnant')),
    );
    const { immunizations, alerts } = await extracted(
      cda(section('11369-6', 'Tdap?', vaccine), section('29762-2', 'Pregnant?', pregnant)),
    );
    assert.deepEqual([immunizations.entries, alerts.entries], [[], []]);
  });
});

describe('a name', () => {
  const rows = table(
    ['System', 'Medication', 'Directions'],
    ['<content ID="a">RxNorm</content>', 'Examplin', 'with supper'],
  );
  for (const [what, entry] of [
    ['a reference to the wrong cell', withWords(administration('Examplin'), '<reference value="#a"/>')],
    ['directions in its place', withWords(administration('Examplin'), 'with supper')],
    ['its code in its place', withWords(administration('Examplin'), '141')],
    ['only a code', unnamed(administration('x'))],
    [
      'only a code, and directions as the entry’s text',
      unnamed(administration('x', { more: '<text>Two times daily</text>' })),
    ],
  ]) {
    test(`survives ${what}`, async () =>
      assert.equal((await entriesOf('medications', rows, entry))[0].name, 'Examplin'));
  }

  test('is not taken from a row that every entry points at', async () => {
    const text = table(
      ['Medication', 'Directions'],
      ['<content ID="a">Examplin</content>', 'daily'],
      ['Otherol tablet', 'weekly'],
    );
    const entries = ['Examplin', 'Otherol 5 mg'].map((name) =>
      withWords(administration(name), '<reference value="#a"/>'),
    );
    const read = await entriesOf('medications', text, ...entries);
    assert.deepEqual(
      read.map(({ name, dosages }) => `${name} ${dosages[0].text}`),
      ['Examplin daily', 'Otherol 5 mg weekly'],
    );
  });

  test('is not made of a placeholder', async () => {
    for (const words of ['#nomeds', 'Not available', 'No information about medications']) {
      const entry = administration('').replace('"NA"/>', `"NI"><originalText>${words}</originalText></code>`);
      assert.deepEqual(await entriesOf('medications', 'No information', entry), []);
    }
  });

  test('keeps its side and its doubt', async () => {
    const qualified = (code) =>
      problem('Kidney stone').replace('/>', `><qualifier><value code="${code}"/></qualifier></value>`);
    const entries = await entriesOf(
      'problems',
      '',
      ...['7771000', '415684004'].map((code) => concern('active', qualified(code))),
    );
    assert.deepEqual(
      entries.map(({ name, cautions }) => [name, ...cautions]),
      [['Kidney stone, left'], ['Kidney stone, suspected', 'provisional']],
    );
  });
});

describe('directions', () => {
  const dosageOf = async (text, options) =>
    (await entriesOf('medications', text, administration('Examplin', options)))[0].dosages[0];
  const dose = { more: '<doseQuantity value="15" unit="mg"/>' };

  for (const [what, text, expected] of [
    ['under any title', table(['Medicine', 'How often'], ['Examplin', 'Once a week']), 'Once a week'],
    ['from two columns', table(['Medicine', 'Sig', 'Frequency'], ['Examplin', 'By mouth', 'PRN']), 'By mouth; PRN'],
    [
      'from rows that agree',
      table(['Medicine', 'When'], ['Examplin', 'Every six hours'], ['Examplin', 'Every six hours']),
      'Every six hours',
    ],
    ['after the name', list('Examplin, weekly as needed'), 'weekly as needed'],
    ['never from a placeholder', table(['Medicine', 'Directions'], ['Examplin', 'Not available']), undefined],
    ['never from another drug’s words', 'Takes Otherol daily and Examplin', undefined],
  ]) {
    test(`come ${what}`, async () => assert.equal((await dosageOf(text, dose)).text, expected));
  }

  test('keep a limit on the number of doses, which a number of refills is not', async () => {
    const options = { mood: 'INT', more: '<repeatNumber value="3"/>' };
    assert.deepEqual((await dosageOf(list('Examplin'), options)).timing.count, { most: 3 });
    assert.equal((await dosageOf(list('Examplin daily. Refills: 3'), options)).timing?.count, undefined);
  });

  test('keep a dose whose value holds its unit', async () => {
    const { value, unit } = (await dosageOf('', { more: '<doseQuantity value="500 mg"/>' })).amounts[0].value;
    assert.deepEqual([value, unit], [500, 'mg']);
  });
});

describe('the overview', () => {
  const statementsOf = async (document) =>
    (await overviewOf(document)).flatMap(({ statements }) =>
      statements.filter(({ code }) => code !== 'not-shared').map(({ text }) => text),
    );

  test('takes no heading, caption or empty discharge list for something missing', async () => {
    const document = cda(
      section('11450-4', `<paragraph>Active Concerns</paragraph>${list('Gout')}`, concern('active', problem('Gout'))),
      section(
        '10160-0',
        table(['Drug'], ['Examplin']).replace('<thead>', '<caption>AT HOME</caption><thead>'),
        administration('Examplin'),
      ),
      section('10183-2', 'No information').replace('<section>', '<section nullFlavor="NI">'),
    );
    assert.deepEqual(await statementsOf(document), []);
  });

  test('quotes a row that has no entry', async () => {
    const document = documentOf(
      'medications',
      list('Examplin 5 mg tablet', 'Otherol 5 mg tablet'),
      administration('Examplin 5 mg tablet'),
    );
    assert.deepEqual(await statementsOf(document), ['See sender’s text (Otherol 5 mg tablet)']);
  });

  test('points to an item that lists more than its entry', async () => {
    const document = documentOf('allergies', list('Penicillin, latex'), concern('active', allergy('Penicillin')));
    assert.match((await statementsOf(document)).join(), /^See sender’s text/);
  });

  test('has an uncoded reaction, and marks a row that says still more', async () => {
    const text = table(['Substance', 'Reaction', 'Comment'], ['Latex', 'Anaphylaxis', 'Carries adrenaline']);
    const [{ items }] = await overviewOf(documentOf('allergies', text, concern('active', allergy('Latex'))));
    assert.deepEqual([items[0].detail, items[0].hasNote], ['Anaphylaxis', true]);
    assert.match(items[0].entry.row.narrative.xhtml, /Comment: Carries adrenaline/);
  });

  test('lets "none" stand beside a drug that is only planned', async () => {
    const document = cda(
      section('10160-0', 'No known medications', administration('', { negated: true })),
      section('18776-5', 'May start Examplin', administration('Examplin', { mood: 'INT' })),
    );
    assert.deepEqual(await statementsOf(document), ['No known medications']);
  });
});

describe('a result', () => {
  const result = (inside) =>
    observation(`${coded('code', 'loinc', '4548-4', 'Test')}<statusCode code="completed"/>${inside}`);
  const ranged = (range) =>
    result(
      `<value xsi:type="PQ" value="5.7" unit="%"/><referenceRange><observationRange>${range}</observationRange></referenceRange>`,
    );

  for (const [what, text, entry, expected] of [
    [
      'is outside a range that excludes its limit',
      '',
      ranged('<value><high value="5.7" unit="%" inclusive="false"/></value>'),
      'Test [Outside range] | 5.7 % | < 5.7 %',
    ],
    [
      'is not normal for lying in a toxic range',
      '',
      ranged('<value><low value="2" unit="%"/></value><interpretationCode code="HH" displayName="Toxic"/>'),
      'Test | 5.7 % | ≥ 2 % (Toxic)',
    ],
    [
      'has a unit that is in the text',
      '<content ID="u">K/uL</content>',
      result(
        '<value xsi:type="PQ"><translation value="45"><originalText><reference value="#u"/></originalText></translation></value>',
      ),
      'Test | 45 K/µL',
    ],
    [
      'has a value that is only in its row',
      table(['Name', 'Result'], ['Test', 'Positive']),
      result('<value xsi:type="ST"/>'),
      'Test | Positive',
    ],
  ]) {
    test(what, async () => {
      const [line] = await linesOf(documentOf('results', text, entry));
      assert.equal(line.replace(/\s/g, ' '), expected);
    });
  }
});

test('a vaccine keeps its reaction', async () => {
  const fever = linked(
    'CAUS',
    observation('<templateId root="2.16.840.1.113883.10.20.22.4.9"/>' + coded('value', 'snomed', '386661006', 'Fever')),
  );
  const [{ reactions }] = await entriesOf(
    'immunizations',
    '',
    administration('Tdap', { system: 'cvx', status: 'completed', more: fever }),
  );
  assert.equal(reactions[0].what.text, 'Fever');
});

test('a patient is reached where they live now, and a nickname is no middle name', async () => {
  const contacts = `<addr use="HP BAD"><city>Tarn</city></addr><addr use="PST"><city>Marlow</city></addr>
    <telecom value="tel:555-0101"><useablePeriod><high value="2015"/></useablePeriod></telecom><telecom value="tel:555-0102"/>`;
  const header = PATIENT.replace('<patient>', `${contacts}<patient>`).replace(
    '</given>',
    '</given><given qualifier="CL">Zo</given>',
  );
  const { patient } = await extracted(cdaWithBody('<structuredBody/>', header));
  assert.deepEqual([patient.name, patient.address.city, patient.phone], ['Zoë Quillfeather', 'Marlow', '555-0102']);
});
