// One person's lists, beside a chart and into it.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { open, reconcileRecords, reviewRecords } from 'shl-elements/core';
import { bundle, hl7, patient, quantity, reference, snomed } from '../../demo/records/fhir.js';
import { namesFor } from '../../dist/lib/core/codes/names-for.js';
import { Formatter } from '../../dist/lib/core/display/format/formatter.js';
import { DOCUMENT_TYPES, documentOffer } from '../../dist/lib/ehr/documents.js';
import { findCandidates } from '../../dist/lib/ehr/find-chart.js';
import { connect, offersFor } from '../support/ehr-save.js';

const subject = reference(patient);
const allergy = (reaction, more) => ({
  resourceType: 'AllergyIntolerance',
  patient: subject,
  clinicalStatus: hl7('allergyintolerance-clinical', 'active'),
  code: { text: 'Penicillin' },
  reaction: [{ manifestation: [{ text: reaction }], ...more }],
});
const problem = (category, more) => ({
  resourceType: 'Condition',
  subject,
  clinicalStatus: hl7('condition-clinical', 'active'),
  category: [hl7('condition-category', category)],
  code: snomed('233604007', 'Pneumonia'),
  ...more,
});
const order = (name, dosage) => ({
  resourceType: 'MedicationRequest',
  status: 'active',
  intent: 'order',
  subject,
  medicationCodeableConcept: { text: name },
  dosageInstruction: [typeof dosage === 'string' ? { text: dosage } : dosage],
});
const statement = (name, dosage, more) => ({
  resourceType: 'MedicationStatement',
  status: 'active',
  subject,
  medicationCodeableConcept: { text: name },
  dosage: [dosage],
  ...more,
});
const vaccine = (more) => ({
  resourceType: 'Immunization',
  status: 'completed',
  patient: subject,
  vaccineCode: { coding: [{ system: 'http://hl7.org/fhir/sid/cvx', code: '208' }] },
  occurrenceDateTime: '2021-03-04',
  ...more,
});
const recordsOf = async (...lists) => (await open(lists.map((list) => bundle([patient, ...list])))).records;

/** A chart that holds `held`, and the ways to compare records with it and to file them. */
async function chartWith(t, dialect, held = []) {
  const { ehr, context, saver, save } = await connect(t, dialect);
  const store = await ehr.store();
  for (const resource of held)
    await store.createResource({
      ...resource,
      [resource.patient ? 'patient' : 'subject']: { reference: context.patient },
    });
  const offers = (records, options) => offersFor(records, context, options);
  const filings = (...given) => offers(...given).entries.flatMap(({ filing }) => filing ?? []);
  return {
    ehr,
    context,
    offers,
    save,
    lookup: () => saver.lookup(),
    states: (...given) => Promise.all(filings(...given).map(async (each) => (await saver.lookup().find(each)).state)),
    file: async (...given) => {
      const all = filings(...given);
      return (await save(all, dialect === 'epic' ? all : [])).map(({ status }) => status);
    },
    stored: () => Promise.all(ehr.filed().map(({ resourceType, id }) => store.readResource(resourceType, id))),
  };
}

describe('“already in the chart” means that the chart says everything that the entry does', () => {
  const left = { bodySite: [{ text: 'Left lung' }] };
  const cases = {
    'another reaction': [[allergy('Hives')], allergy('Anaphylaxis'), 'differs'],
    'the same reaction': [[allergy('Hives', { severity: 'mild' })], allergy('hives'), 'present'],
    'an account of the reaction': [
      [allergy('Hives')],
      allergy('Hives', { description: 'Needed adrenaline' }),
      'differs',
    ],
    'a note': [[allergy('Hives')], { ...allergy('Hives'), note: [{ text: 'Tolerates cefalexin' }] }, 'differs'],
    'two reactions, in two entries': [
      [allergy('Hives'), allergy('Wheeze')],
      { ...allergy(), reaction: [...allergy('Hives').reaction, ...allergy('Wheeze').reaction] },
      'present',
    ],
    'only a visit’s diagnosis': [[problem('encounter-diagnosis')], problem('problem-list-item'), 'differs'],
    'a problem that is listed': [[problem('problem-list-item')], problem('encounter-diagnosis'), 'present'],
    'a site': [[problem('problem-list-item')], problem('problem-list-item', left), 'differs'],
    'a dose in other words': [[order('Warfarin', '5 mg once a day')], order('Warfarin', '5 mg daily'), 'present'],
    'another product': [[order('Lantus', '20 units qhs')], order('Toujeo', '20 units qhs'), 'differs'],
    'a warning': [[order('Warfarin', '5 mg daily')], order('Warfarin', '5 mg daily, avoid cranberry'), 'differs'],
    'a vaccine’s reaction': [[vaccine()], vaccine({ reaction: [{ detail: { display: 'Anaphylaxis' } }] }), 'differs'],
  };
  for (const [name, [held, entry, state]] of Object.entries(cases)) {
    test(name, async (t) => {
      const { states, file } = await chartWith(t, 'us-core', held);
      const records = await recordsOf([entry]);
      assert.deepEqual(await states(records), [state]);
      assert.deepEqual(await file(records), [state === 'present' ? 'existing' : 'saved']);
      assert.deepEqual(await states(records), ['present']);
    });
  }
});

for (const dialect of ['us-core', 'oracle', 'epic']) {
  test(`${dialect}: files one allergy of two records once with both reactions, and a diagnosis as the listed problem`, async (t) => {
    const { ehr, file, states, stored } = await chartWith(t, dialect);
    const records = await recordsOf(
      [allergy('Hives'), problem('encounter-diagnosis')],
      [allergy('Anaphylaxis'), problem('problem-list-item')],
    );
    assert.deepEqual(await file(records), ['saved', 'saved']);
    const [penicillin, pneumonia] = await stored();
    assert.deepEqual(penicillin.reaction.map(({ manifestation }) => manifestation[0].text).sort(), [
      'Anaphylaxis',
      'Hives',
    ]);
    assert.equal(pneumonia.category[0].coding[0].code, 'problem-list-item');
    ehr.acceptHeld();
    assert.deepEqual([await states(records), await states(records.slice(1))], Array(2).fill(['present', 'present']));
  });
}

describe('what Oracle would forget', () => {
  const every = (period, periodUnit, more) => ({ repeat: { frequency: 1, period, periodUnit, ...more } });
  const weekly = {
    timing: every(1, 'wk', { dayOfWeek: ['mon'] }),
    route: { text: 'Oral' },
    doseAndRate: [{ doseQuantity: quantity(15, 'mg') }],
  };
  const ranged = {
    patientInstruction: 'Not with alcohol',
    asNeededBoolean: true,
    timing: every(6, 'h'),
    doseAndRate: [{ doseRange: { low: quantity(5, 'mg'), high: quantity(10, 'mg') } }],
    maxDosePerPeriod: { numerator: quantity(30, 'mg'), denominator: quantity(1, 'd') },
  };
  const inWords = {
    'a weekly schedule': [statement('Methotrexate', weekly), /15 mg.*Oral.*week.*Monday/],
    'a schedule that the text leaves out': [
      statement('Methotrexate', { ...weekly, text: 'With food' }),
      /week.*Monday/,
    ],
    'a range and a limit': [statement('Oxycodone', ranged), /5 – 10 mg.*6 hours.*30 mg.*Not with alcohol/],
    'a start': [
      statement('Warfarin', { text: '5 mg daily' }, { effectiveDateTime: '2024-02-03' }),
      /"start":"2024-02-03"/,
    ],
    'an end with no start': [
      statement('Warfarin', { text: '5 mg daily' }, { effectivePeriod: { end: '2999-02-03' } }),
      /2999/,
    ],
    'a site, a stage and an age': [
      problem('problem-list-item', {
        bodySite: [{ text: 'Left lung' }],
        stage: [{ summary: { text: 'Stage III' } }],
        onsetString: 'As a child',
      }),
      /Left lung, Stage III.*As a child/,
    ],
    'an account of a reaction': [
      allergy('Rash', { description: 'Admitted to a burns unit' }),
      /Rash: Admitted to a burns unit/,
    ],
    'a vaccine’s reaction': [vaccine({ reaction: [{ detail: { display: 'Anaphylaxis' } }] }), /Reaction: Anaphylaxis/],
  };
  for (const [name, [entry, words]] of Object.entries(inWords)) {
    test(`${name} is kept`, async (t) => {
      const { file, states, stored } = await chartWith(t, 'oracle');
      const records = await recordsOf([entry]);
      assert.deepEqual([await file(records), await states(records)], [['saved'], ['present']]);
      assert.match(JSON.stringify(await stored()), words);
    });
  }

  test('is not offered where words would not do', async (t) => {
    const { offers } = await chartWith(t, 'oracle');
    const concern = { category: [{ coding: [{ code: 'health-concern' }] }] };
    const undated = { occurrenceDateTime: undefined, occurrenceString: 'As a child' };
    const { entries } = offers(
      await recordsOf([problem('', concern), vaccine({ isSubpotent: true }), vaccine(undated)]),
    );
    assert.deepEqual(
      entries.map(({ obstacle }) => obstacle),
      ['meaning', 'meaning', 'meaning'],
    );
  });
});

describe('a review', () => {
  const held = [order('Warfarin', '2 mg daily'), order('Digoxin', '125 mcg daily')];
  async function reviewed() {
    const records = await recordsOf(
      [order('Warfarin', '5 mg daily'), allergy('Hives'), problem('problem-list-item')],
      held,
    );
    const [{ medications, allergies }] = reconcileRecords(records);
    const itemOf = (name) => medications.items.find((item) => item.name === name).id;
    const entry = medications.entries.findIndex(({ dosages }) => dosages[0].text === '5 mg daily');
    const decisions = [
      { action: 'keep', item: itemOf('Warfarin'), entry },
      { action: 'stop', item: itemOf('Digoxin'), note: 'Ran out' },
      { action: 'remove', item: allergies.items[0].id, note: 'Passed a challenge' },
      { action: 'add', list: 'allergies', name: 'Latex', note: 'Rash' },
    ];
    return [records, { review: reviewRecords(records, decisions, { by: 'Noor Invented' }) }];
  }

  for (const [dialect, filed] of Object.entries({
    'us-core': ['Digoxin', 'Latex', 'Warfarin'],
    oracle: ['Latex', 'Warfarin'],
    epic: ['Latex'],
  })) {
    test(`${dialect}: is filed under its reviewer’s name, and says which orders are still active`, async (t) => {
      const { offers, save, stored, lookup } = await chartWith(t, dialect, held);
      const { entries, endings } = offers(...(await reviewed()));
      assert.deepEqual(entries.map(({ entry }) => entry.name).sort(), ['Digoxin', 'Latex', 'Pneumonia', 'Warfarin']);
      const confirmed = entries.flatMap(({ filing, decision }) => (decision && filing) || []);
      const outcomes = await save(confirmed, confirmed);
      assert.deepEqual(
        outcomes.map(({ name, status }) => `${status} ${name}`).sort(),
        filed.map((name) => `saved ${name}`),
      );
      for (const { note } of await stored()) assert.match(note.at(-1).text, /Reviewed by Noor Invented$/);
      const active = await Promise.all(endings.map((ending) => lookup().stillActive(ending)));
      assert.deepEqual(
        active
          .flat()
          .map(({ dosages }) => dosages[0].text)
          .sort(),
        ['125 mcg daily', '2 mg daily'],
      );
    });
  }
});

describe('beside the chart’s own entries', () => {
  /** What is offered once each item is decided on, with the chart as the last record. */
  async function offered(t, action, ...lists) {
    const { offers } = await chartWith(t, 'us-core');
    const records = await recordsOf(...lists);
    const decisions = reconcileRecords(records)[0].medications.items.map(({ id }) => ({ action, item: id }));
    const review = reviewRecords(records, decisions, { by: 'A. Nurse' });
    return offers(records, { review, chartAt: lists.length - 1 }).entries;
  }

  test('only the record’s words are offered, and a remark alone is not ticked', async (t) => {
    const [{ entry, isSuggested }] = await offered(
      t,
      'keep',
      [order('Warfarin', '5 mg daily, avoid cranberry')],
      [order('Warfarin', '5 mg daily at bedtime')],
    );
    assert.deepEqual([entry.dosages[0].text, isSuggested], ['5 mg daily, avoid cranberry', false]);
  });

  test('a course that is stopped again is not filed in another record’s words', async (t) => {
    const course = (name, more) =>
      statement(name, { text: 'bid' }, { effectivePeriod: { start: '2015-06-22', end: '2015-06-30' }, ...more });
    const filed = course('Ceftriaxone 100 g', { status: 'stopped' });
    const entries = await offered(t, 'stop', [course('Ceftriaxone 10 g')], [course('Ceftriaxone 100 g')], [filed]);
    assert.deepEqual(
      entries.map(({ entry }) => [entry.name, entry.standing]),
      [['Ceftriaxone 100 g', 'past']],
    );
  });

  test('what was filed does not read back as the patient’s word', async (t) => {
    const { file, stored } = await chartWith(t, 'us-core');
    await file(await recordsOf([order('Warfarin', '5 mg daily')]));
    const [{ medications }] = reconcileRecords((await open(await stored())).records);
    assert.equal(medications.entries[0].isReported, false);
  });
});

test('only what a reviewer saw and kept bears their name, and an old course or a plan of it is not offered', async (t) => {
  const { offers } = await chartWith(t, 'us-core');
  const warfarin = (text, more) => statement('Warfarin', { text }, more);
  const records = await recordsOf(
    [warfarin('1 daily'), warfarin('1 daily', { effectivePeriod: { start: '2015-01-01', end: '2015-02-01' } })],
    [warfarin('1 daily', { status: 'intended' }), warfarin('2 daily', { status: 'intended' })],
  );
  const [{ id }] = reconcileRecords(records)[0].medications.items;
  const review = reviewRecords(records, [{ action: 'keep', item: id }], { by: 'A. Nurse' });
  assert.deepEqual(
    offers(records, { review }).entries.map(({ entry, decision }) => [entry.dosages[0].text, decision?.by]),
    [
      ['1 daily', 'A. Nurse'],
      ['2 daily', undefined],
    ],
  );
});

test('a blank that an earlier release filed under a catch-all code is not new', async (t) => {
  const blank = (code) => problem('problem-list-item', { code: { ...code, text: 'Unlisted problem' } });
  const { states } = await chartWith(t, 'us-core', [blank(snomed('55607006'))]);
  assert.deepEqual(await states(await recordsOf([blank()])), ['present']);
});

test('one dose of a vaccine is offered once, whatever lot each record gives', async (t) => {
  const { states } = await chartWith(t, 'us-core', [vaccine()]);
  assert.deepEqual(await states(await recordsOf([vaccine({ lotNumber: '1' })], [vaccine({ lotNumber: '2' })])), [
    'present',
  ]);
});

test('what an earlier release filed without the directions of its text is known under a key that has moved', async (t) => {
  const coded = {
    doseAndRate: [{ doseQuantity: quantity(5, 'mg') }],
    timing: { repeat: { frequency: 1, period: 1, periodUnit: 'd' } },
  };
  const identifier = [{ system: 'urn:shl-elements:filed:2', value: 'from-another-reading' }];
  const amountOnly = { doseAndRate: coded.doseAndRate };
  const held = [statement('Warfarin', coded, { identifier }), statement('Ramipril', amountOnly, { identifier })];
  const { states } = await chartWith(t, 'us-core', held);
  assert.deepEqual(await states(await recordsOf([statement('Ramipril', { ...amountOnly, text: 'Twice a day' })])), [
    'differs',
  ]);
  const stateOf = async (dosage) => states(await recordsOf([statement('Warfarin', dosage)]));
  assert.deepEqual(await stateOf({ ...coded, text: 'Warfarin: 5 mg per day (oral use)' }), ['present']);
  assert.deepEqual(await stateOf({ text: '2 mg per day' }), ['differs']);
});

test('a vaccine with a bare code is named, on screen and in the chart', async (t) => {
  const { offers } = await chartWith(t, 'us-core');
  const records = await recordsOf([vaccine()]);
  const [{ filing }] = offers(records, { format: new Formatter({ nameOf: await namesFor(records) }) }).entries;
  assert.match(filing.name, /COVID-19/);
  assert.equal(filing.resource().vaccineCode.text, filing.name);
});

describe('a server with only what US Core requires', () => {
  test('finds a chart', async (t) => {
    const { context } = await chartWith(t, 'us-core');
    const [{ patient: wanted }] = reconcileRecords(await recordsOf([]));
    const found = await findCandidates(context.session, wanted, new AbortController().signal);
    assert.deepEqual(
      found.map(({ id }) => id),
      ['chart-1', 'chart-3'],
    );
  });

  test('takes an original whole as plain text, and says that it takes no picture', async (t) => {
    const { ehr, context, save } = await chartWith(t, 'us-core');
    const files = { 'application/fhir+json': '{"a":"é"}', 'application/cda+xml': '<a>é</a>', 'image/png': 'x' };
    const filings = Object.entries(files).map(([contentType, text]) => {
      const bytes = () => Buffer.from(text);
      return documentOffer({ title: 'File', type: DOCUMENT_TYPES.other, contentType, source: bytes, bytes }, context)
        .filing;
    });
    const [json, xml, picture] = await save(filings);
    assert.deepEqual([json.status, json.asText, xml.status, picture.status], ['saved', true, 'saved', 'failed']);
    assert.equal(picture.error.message, 'This EHR does not take files of this type.');
    const texts = ehr.filed().map(({ content }) => Buffer.from(content[0].attachment.data, 'base64').toString());
    assert.deepEqual(texts, Object.values(files).slice(0, 2));
  });
});
