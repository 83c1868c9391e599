import bidiFactory from 'bidi-js';
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { hl7, quantity } from '../../../demo/records/fhir.js';
import { allEntries, line, viewOf } from '../../support/view.js';

const request = (fields) => ({
  resourceType: 'MedicationRequest',
  status: 'active',
  medicationCodeableConcept: { text: 'X' },
  ...fields,
});
const entryOf = async (resource, options) => allEntries(await viewOf(resource, options))[0];
const dose = (value, unit) => ({ doseAndRate: [{ doseQuantity: quantity(value, unit) }] });
const repeat = (fields) => ({ timing: { repeat: fields } });
const daily = (frequency, fields) => repeat({ frequency, period: 1, periodUnit: 'd', ...fields });
const typed = (text, value, unit) => ({ type: { text }, doseQuantity: quantity(value, unit) });

const CASES = {
  'the coded line leads where it is whole': [
    [{ ...dose(5, 'mg'), route: { text: 'oral' }, ...daily(2) }, 'DOSE 5 mg — oral — 2 times every day'],
    [{ ...dose(5, 'mg'), text: 'Take 5 MG.' }, 'DOSE 5 mg\nTake 5 MG.'],
    [
      {
        doseAndRate: [typed('calculated', 850, 'mg'), typed('admin', 1, 'tablet'), typed('ordered', 850, 'mg')],
        ...repeat({ timeOfDay: ['08:00:00', '18:00:00'] }),
      },
      'DOSE 850 mg (1 tablet) — 08:00 and 18:00',
    ],
    [
      { doseAndRate: [typed('calculated', 47, 'mg'), typed('ordered', 50, 'mg')] },
      'DOSE calculated 47 mg (ordered 50 mg)',
    ],
    [{ doseAndRate: [{ doseQuantity: { value: 10000, code: 'U' } }] }, 'DOSE 10,000 units'],
    [{ doseAndRate: [{ doseQuantity: { value: 0.5, code: 'ug' } }] }, 'DOSE 0.5 micrograms'],
    [dose(0.123456789, 'mg'), 'DOSE 0.123456789 mg'],
    [{ ...dose(1, 'g'), timing: { code: hl7('v3-GTSAbbreviation', 'BID') } }, 'DOSE 1 g — 2 times every day'],
    [
      { ...dose(1, 'g'), ...repeat({ when: ['ACM', 'HS'], offset: 30 }) },
      'DOSE 1 g — 30 minutes before breakfast, 30 minutes before sleep',
    ],
    [{ ...dose(1, 'g'), ...repeat({ when: ['CV'], offset: 15 }) }, 'DOSE 1 g — with dinner + 15 minutes'],
    [
      { ...dose(1, 'g'), ...repeat({ when: ['MORN', 'IC'], dayOfWeek: ['mon', 'sun'] }) },
      'DOSE 1 g — in the morning, IC, Monday, Sunday',
    ],
    [
      { ...dose(1, 'g'), ...daily(1, { when: ['MORN', 'ACM'] }) },
      'DOSE 1 g — once every day, in the morning, before breakfast',
    ],
    [{ ...dose(1, 'g'), ...daily(undefined, { frequencyMax: 4 }) }, 'DOSE 1 g — ≤ 4 times every day'],
    [{ ...dose(1, 'g'), ...repeat({ periodMax: 6, periodUnit: 'h' }) }, 'DOSE 1 g — every ≤ 6 hours'],
    [
      { ...dose(1, 'g'), maxDosePerPeriod: { numerator: quantity(4, 'g'), denominator: quantity(24, 'h') } },
      'DOSE 1 g — at most 4 g / 24 h',
    ],
    [
      { ...dose(1, 'mg'), maxDosePerAdministration: quantity(60, 'mg'), maxDosePerLifetime: quantity(450, 'mg') },
      'DOSE 1 mg — at most 60 mg per dose, at most 450 mg in a lifetime',
    ],
    [
      { ...dose(1, 'g'), ...daily(1, { extension: [{ url: 'x/dayOfMonth', valueInteger: 8 }] }) },
      'DOSE 1 g — once every day — Day of month: 8',
    ],
    [{ ...dose(1, 'g'), asNeededCodeableConcept: { text: 'as needed for pain' } }, 'DOSE 1 g — as needed for pain'],
  ],
  'says what is missing': [
    [daily(2), 'Dose not stated — 2 times every day'],
    [
      {
        doseAndRate: [{ doseQuantity: { value: 1 } }],
        ...repeat({ frequency: 2, periodUnit: 'd', boundsDuration: { value: 14, unit: 'Day(s)' } }),
      },
      'DOSE 1 (unit not stated) — 2 times, interval incomplete (unit: day) — for 14 days',
    ],
    [
      { ...dose(1, 'g'), ...repeat({ frequency: 1, period: 8 }) },
      'DOSE 1 g — once, interval incomplete (8, unit not stated)',
    ],
  ],
  'the sender’s words lead where the codes are in doubt or say little': [
    [{ text: '15 mg', timing: { code: { text: 'weekly' } } }, '15 mg\nweekly'],
    [{ text: '15 mg', ...repeat({ period: 1, periodUnit: 'wk' }) }, '15 mg\nCoded as: every week'],
    [{ text: 'Give 1 g', route: { text: 'IV' } }, 'Give 1 g\nIV'],
    [{ text: '1 at night', asNeededBoolean: true }, '1 at night\nas needed'],
    [
      { text: 'Morning and evening', ...daily(1, { when: ['MORN', 'EVE'] }) },
      'Morning and evening\nCoded frequency and times disagree',
    ],
    [
      { text: '1 g four times daily for 1 week', ...dose(1, 'g'), ...repeat({ period: 1, periodUnit: 'week' }) },
      '1 g four times daily for 1 week\nThe coded timing disagrees with this text',
    ],
    [
      { text: '15 mg once a week', ...dose(15, 'mg'), ...daily(1) },
      '15 mg once a week\nThe coded timing disagrees with this text',
    ],
    ...['15 mg', '0.5 mg', '2,5 mg', '.5 mg', '5 mg/kg'].map((text) => [
      { text, ...dose(5, 'mg') },
      `${text}\nThe coded dose differs from this text\nCoded as: 5 mg`,
    ]),
  ],
};

for (const [name, cases] of Object.entries(CASES)) {
  describe(name, () => {
    for (const [dosage, expected] of cases) {
      test(JSON.stringify(expected), async () =>
        assert.equal((await entryOf(request({ dosageInstruction: [dosage] }))).row.detail, expected),
      );
    }
  });
}

describe('a whole medicine', () => {
  const WHOLE = [
    [
      {
        dosageInstruction: [
          { sequence: 2, text: '20 mg' },
          { sequence: 1, text: '40 mg' },
        ],
      },
      'X | 1) 40 mg\n2) 20 mg',
    ],
    [
      { renderedDosageInstruction: 'Hold if dizzy', dosageInstruction: [{ doseQuantity: quantity(1, 'g') }] },
      'X | DOSE 1 g\nHold if dizzy',
    ],
    [
      { dosageInstruction: [{ text: '1 g', ...repeat({ boundsPeriod: { end: '2018' } }) }] },
      'X [End date passed] | 1 g\nuntil 2018',
    ],
    [
      { extension: [{ url: 'x/ext-RenderedDosageInstruction', valueString: 'From May 2012 for 5 days' }] },
      'X [May have ended: see its dates in the text] | From May 2012 for 5 days',
    ],
    [{ dosageInstruction: [{ text: '2000 mg for 5 days' }] }, 'X | 2000 mg for 5 days'],
    [{ priority: 'stat' }, 'X [STAT] | Dose not stated'],
    [{ effectivePeriod: { start: '2999' } }, 'X [Its start date is still to come] | since 2999'],
  ];
  for (const [fields, expected] of WHOLE) {
    test(JSON.stringify(expected), async () => assert.equal(line(await entryOf(request(fields))), expected));
  }
});

describe('in Arabic, as it is drawn', () => {
  const bidi = bidiFactory();
  /** The numbers of a line from its right end, which is where its reader starts. */
  function numbersFromTheRight(text) {
    const drawn = bidi.getReorderedString(text, bidi.getEmbeddingLevels(text));
    return drawn.match(/[<>]?\d+([./–]\d+)?( [a-z]+)?/g).reverse();
  }
  const PHRASES = [
    [
      'a dose, then how often',
      { ...dose(5, 'mg'), ...repeat({ frequency: 3, period: 2, periodUnit: 'wk' }) },
      ['5 mg', '3'],
    ],
    [
      'a dose, then its maximum',
      { ...dose(500, 'mg'), maxDosePerAdministration: quantity(1000, 'mg') },
      ['500 mg', '1000 mg'],
    ],
    [
      'a dose in two ways',
      { doseAndRate: [typed('a', 850, 'mg'), typed('b', 1, 'tablet')], ...daily(4) },
      ['850 mg', '1 tablet', '4'],
    ],
    ['a range of times', { ...dose(5, 'mg'), ...daily(3, { frequencyMax: 4 }) }, ['5 mg', '3–4']],
    ['a Latin route between two numbers', { ...dose(5, 'mg'), route: { text: 'IV' }, ...daily(3) }, ['5 mg', '3']],
  ];
  for (const [name, dosage, expected] of PHRASES) {
    test(name, async () => {
      const { row } = await entryOf(request({ dosageInstruction: [dosage] }), { language: 'ar' });
      assert.deepEqual(numbersFromTheRight(row.detail), expected);
    });
  }

  test('twice a day has no number that could join the day', async () => {
    const { row } = await entryOf(request({ dosageInstruction: [{ ...dose(5, 'mg'), ...daily(2) }] }), {
      language: 'ar',
    });
    assert.deepEqual(numbersFromTheRight(row.detail), ['5 mg']);
    assert.match(row.detail, /مرتان كل يوم/);
  });
});
