import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { open, reconcileRecords, reviewRecords } from 'shl-elements/core';
import { hl7, snomed } from '../../../demo/records/fhir.js';
import {
  allergy,
  chart,
  chartOf,
  dated,
  local,
  medicine,
  now,
  problem,
  someoneElse,
  taking,
} from '../../support/clinical.js';
import { needsSamples, sampleBytes, sampleFiles } from '../../support/samples.js';

const LISTS = ['allergies', 'medications', 'problems'];
const by = 'A. Nurse';
const recordsOf = async (...inputs) => (await open(inputs)).records;
const itemsOf = (person) => LISTS.flatMap((list) => person[list].items);
const keepAll = (person) => itemsOf(person).map(({ id }) => ({ action: 'keep', item: id }));

/** One visit's records, on which decisions are made one after another. */
async function visit(inputs, earlier, clock = now) {
  const records = await recordsOf(...inputs);
  let review = earlier;
  const people = () => reconcileRecords(records, { now: clock, review });
  const item = (name) => itemsOf(people()[0]).find((each) => each.name.includes(name));
  return {
    records,
    people,
    item,
    id: (name) => item(name).id,
    // As it comes back from storage.
    decide: (...decisions) =>
      (review = JSON.parse(JSON.stringify(reviewRecords(records, decisions, { by, now: clock, review })))),
    states: () =>
      itemsOf(people()[0])
        .map(({ name, standing, review }) => `${name}: ${standing} ${review}`)
        .sort(),
  };
}

const TWO_DOSES = [chart(taking('Lisinopril 10 mg', '1 daily')), chart(taking('Lisinopril 20 mg', '1 daily'))];
const lines = ({ entries }) => entries.map(({ name, standing, cautions }) => [name, standing, ...cautions].join(' '));

test('decides nothing by itself', async () => {
  const today = await visit([chart(medicine('Aspirin'), allergy('Latex'))]);
  const { format, version, at } = today.decide({ action: 'keep', item: today.id('Latex') });
  assert.deepEqual([format, version, at], ['shl-review', 1, '2026-06-01T00:00:00.000Z']);
  assert.deepEqual(today.states(), ['Aspirin: current new', 'Latex: current confirmed']);
});

test('one dose is chosen, and the other stays, off the list', async () => {
  const today = await visit(TWO_DOSES);
  const entry = today.people()[0].medications.entries.findIndex(({ name }) => name.includes('20'));
  today.decide({ action: 'keep', item: today.id('Lisinopril'), entry });
  assert.deepEqual(lines(today.people()[0].medications), [
    'Lisinopril 20 mg current',
    'Lisinopril 10 mg past removed-from-list',
  ]);
  assert.deepEqual([today.item('Lisinopril').name, today.item('Lisinopril').differs], ['Lisinopril 20 mg', []]);
});

describe('at the next visit', () => {
  async function after(first, second) {
    const earlier = await visit([chart(first)]);
    return (await visit([chart(second)], earlier.decide(...keepAll(earlier.people()[0])))).people()[0];
  }

  for (const pair of [
    ['Vytorin 10-40 mg', 'Vytorin 10-10 mg'],
    ['Lantus', 'Toujeo'],
    ['Bactrim', 'Bactrim DS'],
    ['Tylenol #3', 'Tylenol #4'],
    ['Depakote ER 500 mg', 'Depakote 500 mg'],
    ['Ozempic', 'Wegovy'],
  ]) {
    test(`${pair.join(' and ')} are a change, and both are shown`, async () => {
      for (const names of [pair, pair.toReversed()]) {
        const { items, entries } = (await after(...names.map((name) => medicine(name)))).medications;
        assert.deepEqual(
          [items.map(({ review }) => review), entries.map(({ name }) => name).sort()],
          [['changed'], pair.toSorted()],
        );
      }
    });
  }

  test('an allergy that has gained a reaction is changed, and one line', async () => {
    const reaction = [{ manifestation: [{ text: 'Anaphylaxis' }] }];
    const { allergies } = await after(allergy('Penicillin'), allergy('Penicillin', { reaction }));
    assert.deepEqual([allergies.items[0].review, lines(allergies)], ['changed', ['Penicillin current']]);
  });
});

test('several doses are kept', async () => {
  const today = await visit(TWO_DOSES);
  today.decide({ action: 'keep', item: today.id('Lisinopril'), entry: [0, 1] });
  assert.deepEqual(lines(today.people()[0].medications), ['Lisinopril 10 mg current', 'Lisinopril 20 mg current']);
});

test('a stop says who and when, and can be taken back', async () => {
  const today = await visit([chart(medicine('Aspirin'))]);
  today.decide({ action: 'stop', item: today.id('Aspirin'), note: 'Bleeding' });
  assert.deepEqual(today.item('Aspirin').decision, {
    action: 'stop',
    by,
    at: '2026-06-01T00:00:00.000Z',
    note: 'Bleeding',
  });
  assert.deepEqual([today.states(), today.people()[0].medications.absence], [['Aspirin: past confirmed'], undefined]);
  today.decide({ action: 'keep', item: today.id('Aspirin') });
  assert.deepEqual(today.states(), ['Aspirin: current confirmed']);
});

test('keeping settles a dispute, an unknown status and a passed end, but lifts no hold', async () => {
  const today = await visit([
    chart(
      medicine('Aspirin'),
      medicine('Digoxin', { status: 'unknown' }),
      medicine('Iron', { effectivePeriod: { end: '2020-01-01' } }),
      medicine('Warfarin', { status: 'on-hold' }),
    ),
    chart(medicine('Aspirin', { status: 'stopped' })),
  ]);
  today.decide(...keepAll(today.people()[0]));
  assert.deepEqual(today.states(), [
    'Aspirin: current confirmed',
    'Digoxin: current confirmed',
    'Iron: current confirmed',
    'Warfarin: unclear confirmed',
  ]);
});

test('removing an allergy takes a reason, and leaves no "none" of its own', async () => {
  const today = await visit([chart(allergy('Latex'))]);
  const remove = { action: 'remove', item: today.id('Latex') };
  assert.throws(() => today.decide({ ...remove, note: ' ' }), { code: 'invalid-decision', message: /reason/ });
  today.decide({ ...remove, note: 'Her sister’s' });
  assert.deepEqual([today.states(), today.people()[0].allergies.absence], [['Latex: past confirmed'], undefined]);
});

test('what the patient tells of is added, and ends a "none known"', async () => {
  const today = await visit([chart(allergy(snomed('716186003')))]);
  today.decide(
    { action: 'add', list: 'allergies', name: 'Shrimp', note: 'Hives' },
    { action: 'add', list: 'medications', name: 'Fish oil', note: '1 daily' },
  );
  const [{ allergies, medications }] = today.people();
  assert.deepEqual(today.states(), ['Fish oil: current confirmed', 'Shrimp: current confirmed']);
  assert.deepEqual([allergies.absence, medications.entries[0].dosageText], [undefined, '1 daily']);
});

test('items are joined, and separated again', async () => {
  const today = await visit([chart(problem('Sugar')), chart(problem('Diabetes'))]);
  today.decide(
    { action: 'join', items: [today.id('Sugar'), today.id('Diabetes')] },
    { action: 'keep', item: today.id('Sugar') },
  );
  assert.deepEqual(today.states(), ['Sugar: current confirmed']);
  today.decide({ action: 'separate', items: [today.id('Sugar')] });
  assert.deepEqual(today.states(), ['Diabetes: current new', 'Sugar: current new']);
});

test('what a broad code joined is separated, and stays so at the next visit', async () => {
  const inputs = (more) => ['Kiwi', 'Sesame'].map((name) => chart(allergy(local('G7', name), more)));
  const today = await visit(inputs());
  today.decide({ action: 'separate', items: [today.id('Kiwi')] });
  const next = await visit(
    inputs({ recordedDate: '2026-01-01' }),
    today.decide({ action: 'keep', item: today.id('Sesame') }),
  );
  assert.deepEqual(next.states(), ['Kiwi: current new', 'Sesame: current confirmed']);
});

describe('who is who', () => {
  const married = chartOf({ identifier: [], name: [{ given: ['Marisol'], family: 'Wed' }] }, allergy('Latex'));
  const recordsIn = (today) => today.people().map(({ records }) => records);

  test('a new surname is taken for the same person, and that can be taken back', async () => {
    const today = await visit([chart(allergy(snomed('716186003'))), married]);
    today.decide({ action: 'same-person', records: [0, 1] });
    assert.deepEqual([recordsIn(today), today.people()[0].allergies.absence], [[[0, 1]], undefined]);
    today.decide({ action: 'other-person', records: [0, 1] });
    assert.deepEqual(recordsIn(today), [[0], [1]]);
  });

  test('holds in any order of the records', async () => {
    const today = await visit([chart(), married]);
    const next = await visit(
      [chartOf(someoneElse), married, chart()],
      today.decide({ action: 'same-person', records: [0, 1] }),
    );
    assert.deepEqual(recordsIn(next), [[0], [1, 2]]);
  });

  test('a namesake’s record is set apart, and the review stays with the others', async () => {
    const today = await visit([chart(medicine('A')), chart(medicine('B')), chart(medicine('C'))]);
    today.decide({ action: 'other-person', records: [0] }, { action: 'keep', item: today.id('B') });
    assert.deepEqual(
      today.people().map(({ medications }) => medications.items.map(({ review }) => review)),
      [[undefined], ['confirmed', 'new']],
    );
  });
});

describe('the next visit', () => {
  const hives = { reaction: [{ manifestation: [{ text: 'Hives' }] }] };
  const lastYear = [
    allergy('Penicillin', hives),
    taking('Lisinopril 10 mg', '1 daily'),
    taking('Warfarin 5 mg', '1 daily'),
    medicine('Aspirin'),
    problem('Gout'),
  ];
  async function statesAfter(...resources) {
    const before = await visit([dated('2026-05-01', ...lastYear)]);
    const review = before.decide(...keepAll(before.people()[0]), { action: 'stop', item: before.id('Aspirin') });
    const next = await visit([dated('2027-05-01', ...resources)], review, () => Date.UTC(2027, 5, 1));
    return { next, changes: next.states().filter((state) => !state.endsWith('confirmed')) };
  }
  const but = (at, ...resources) => lastYear.toSpliced(at, 1, ...resources);

  for (const [title, resources, expected] of [
    ['the same again', lastYear, []],
    ['the same in other words', but(1, taking('Zestril 10 MG Oral Tablet', 'Take one tablet every day')), []],
    ['less', but(1, medicine('Lisinopril')), []],
    ['a stopped drug that is gone', but(3), []],
    ['a new dose', but(1, taking('Lisinopril 10 mg', '2 daily')), ['Lisinopril 10 mg: current changed']],
    [
      'a new warning',
      but(1, taking('Lisinopril 10 mg', '1 daily. Hold if dizzy')),
      ['Lisinopril 10 mg: current changed'],
    ],
    [
      'a worse reaction',
      but(0, allergy('Penicillin', { reaction: [{ manifestation: [{ text: 'Anaphylaxis' }] }] })),
      ['Penicillin: current changed'],
    ],
    [
      'a problem that has resolved',
      but(4, problem('Gout', { clinicalStatus: hl7('c', 'resolved') })),
      ['Gout: unclear changed'],
    ],
    [
      'a stopped drug that has begun again',
      but(3, medicine('Aspirin', { effectivePeriod: { start: '2027-01-01' } })),
      ['Aspirin: current changed'],
    ],
    [
      'one drug for another',
      but(2, medicine('Apixaban')),
      ['Apixaban: current new', 'Warfarin 5 mg: current no-longer-listed'],
    ],
  ]) {
    test(`shows only the changes in ${title}`, async () =>
      assert.deepEqual((await statesAfter(...resources)).changes, expected));
  }

  test('what is no longer listed stays, marked, until a person stops it', async () => {
    const { next } = await statesAfter(allergy(snomed('716186003')));
    const [{ allergies }] = next.people();
    assert.deepEqual([lines(allergies), allergies.absence], [['Penicillin current no-longer-listed'], undefined]);
    next.decide({ action: 'stop', item: next.id('Warfarin') }, { action: 'keep', item: next.id('Gout') });
    assert.deepEqual(next.states(), [
      'Aspirin: past confirmed',
      'Gout: current confirmed',
      'Lisinopril 10 mg: current no-longer-listed',
      'Penicillin: current no-longer-listed',
      'Warfarin 5 mg: past confirmed',
    ]);
  });
});

describe('is refused with a coded error', () => {
  const stored = async () => {
    const today = await visit(TWO_DOSES);
    return { ...today, review: today.decide(...keepAll(today.people()[0])) };
  };

  for (const [title, change, code] of [
    ['where it is newer', (review) => ({ ...review, version: 2 }), 'unsupported-version'],
    ['where it is text', JSON.stringify, 'invalid-review'],
    ['where it has lost its items', (review) => ({ ...review, items: undefined }), 'invalid-review'],
    [
      'where a dose has changed',
      (review) => JSON.parse(JSON.stringify(review).replace('20 mg', '2 mg')),
      'invalid-review',
    ],
  ]) {
    test(title, async () => {
      const { records, review } = await stored();
      assert.throws(() => reconcileRecords(records, { review: change(review) }), { code });
      assert.throws(() => reviewRecords(records, [], { by, review: change(review) }), { code });
    });
  }

  test('where it is about another person', async () => {
    const [{ review }, others] = [await stored(), await recordsOf(chartOf(someoneElse))];
    assert.throws(() => reconcileRecords(others, { review }), { code: 'invalid-review', message: /another person/ });
  });

  test('where it comes as an input', async () => assert.rejects(open(JSON.stringify((await stored()).review))));

  test('where a decision names what is not there, or nobody made it', async () => {
    const { records, id } = await stored();
    for (const decision of [
      null,
      { action: 'forget' },
      { action: 'keep', item: 'nothing' },
      { action: 'keep', item: id('Lisinopril'), entry: 7 },
      { action: 'join', items: [id('Lisinopril')] },
      { action: 'add', list: 'results', name: 'X' },
      { action: 'same-person', records: [0, 9] },
    ]) {
      assert.throws(() => reviewRecords(records, [decision], { by }), { code: 'invalid-decision' });
    }
    assert.throws(() => reviewRecords(records, [], {}), { code: 'invalid-decision' });
  });

  test('but not where a database has put its keys in another order', async () => {
    const { records, review } = await stored();
    const reversed = JSON.parse(JSON.stringify(review), (_, value) =>
      value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value,
    );
    assert.deepEqual(reconcileRecords(records, { now, review: reversed }), reconcileRecords(records, { now, review }));
  });
});

test('a review of real exports confirms all of them, in any order', needsSamples, async () => {
  const files = sampleFiles('exports/rebecca-larson', /(allscripts|magic|paragon).*xml$/);
  const today = await visit(files.map(sampleBytes));
  const next = await visit(files.reverse().map(sampleBytes), today.decide(...keepAll(today.people()[0])));
  assert.deepEqual([...new Set(itemsOf(next.people()[0]).map(({ review }) => review))], ['confirmed']);
});
