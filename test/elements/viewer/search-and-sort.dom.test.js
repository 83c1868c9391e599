import { expect } from '@open-wc/testing';
import { bundle, loinc, patient, quantity } from '../../../demo/records/fhir.js';
import { summary } from '../../../demo/records/summary.js';
import { buttonIn, deepAll, deepText, until, untilText, viewing } from '../../support/mount.js';

const rowsOf = (viewer) => deepAll(viewer, '[part~=row]').map(deepText);

async function search(viewer, value, status = 'match') {
  Object.assign(deepAll(viewer, '[type=search]')[0], { value }).dispatchEvent(new Event('input'));
  await until(() => deepAll(viewer, '.found').some((each) => each.textContent.includes(status)));
}

const members = [
  ['2951-2', 'Sodium', 140],
  ['2823-3', 'Potassium', 4.1],
  ['2075-0', 'Chloride', 99],
].map(([code, name, value]) => ({
  resourceType: 'Observation',
  id: name,
  status: 'final',
  code: loinc(code, name),
  valueQuantity: quantity(value, 'mmol/L'),
  effectiveDateTime: '2026-03-02',
}));
const panel = bundle([
  patient,
  {
    resourceType: 'DiagnosticReport',
    status: 'final',
    code: { text: 'Electrolytes' },
    effectiveDateTime: '2026-03-02',
    result: members.map(({ id }) => ({ reference: `Observation/${id}` })),
  },
  ...members,
]);
const namesOf = (viewer) => rowsOf(viewer).map((row) => row.split(' ')[0]);

describe('search', () => {
  it('finds a section by its name', async () => {
    const viewer = await viewing(summary);
    await search(viewer, 'allergy');
    expect(namesOf(viewer)).to.include.members(['Penicillin', 'Shellfish']).and.not.include('Metformin');
  });

  it('finds a test by its common short name', async () => {
    const viewer = await viewing(summary);
    await search(viewer, 'hba1c');
    expect(new Set(namesOf(viewer))).to.eql(new Set(['Hemoglobin']));
  });

  it('shows only the member of a panel that matches, and marks what matched', async () => {
    const viewer = await viewing(panel);
    await search(viewer, 'potass');
    expect(namesOf(viewer)).to.eql(['Electrolytes', 'Potassium']);
    expect(deepAll(viewer, '[part=match]').map(deepText)).to.eql(['Potass']);
  });

  it('reads the text of attached notes', async () => {
    const note = (title, text) => ({
      resourceType: 'DocumentReference',
      status: 'current',
      description: title,
      content: [{ attachment: { contentType: 'text/plain', data: btoa(text) } }],
    });
    const viewer = await viewing(bundle([patient, note('Letter', 'Takes warfarin.'), note('Memo', 'No change.')]));
    await search(viewer, 'warfarin', '1 match');
    expect(deepText(viewer)).to.include('Letter').and.not.include('Memo');
  });
});

describe('sorting', () => {
  it('orders the members of a panel by their values', async () => {
    const viewer = await viewing(panel);
    await untilText(viewer, 'Chloride');
    for (const order of [
      ['Potassium', 'Chloride', 'Sodium'],
      ['Sodium', 'Chloride', 'Potassium'],
    ]) {
      deepAll(viewer, 'th.detail button')[0].click();
      await until(() => `${namesOf(viewer)}` === `Electrolytes,${order}`);
    }
  });
});

const uncoded = (text, value, year, fields) => ({
  resourceType: 'Observation',
  status: 'final',
  code: { text },
  valueQuantity: quantity(value, '%'),
  referenceRange: [{ high: quantity(7, '%') }],
  effectiveDateTime: `${year}-03-02`,
  ...fields,
});
const series = bundle([
  { ...patient, identifier: [{ system: 'http://hl7.org/fhir/sid/us-ssn', value: '999-12-3456' }] },
  { resourceType: 'Condition', code: { text: 'Asthma' } },
  ...[9, 8, 6.5].map((value, at) => uncoded('Zinc', value, 2022 + at, { identifier: [{ value: 'x5551' }] })),
  ...[1, 2, 3].map((value, at) => uncoded('Iron', value, 2021 + at)),
]);
const testsOf = (viewer) => namesOf(viewer).filter((name) => /Zinc|Iron/.test(name));

describe('tests with several values', () => {
  it('keep their one row and their trend when sorted and searched, and a third press undoes the sort', async () => {
    const viewer = await viewing(series);
    for (const order of ['Iron,Zinc', 'Zinc,Iron', 'Zinc,Iron']) {
      const heading = () => deepAll(viewer, '[data-topic=results] th.name')[0];
      const before = heading().ariaSort;
      heading().querySelector('button').click();
      await until(() => heading().ariaSort !== before && `${testsOf(viewer)}` === order);
    }
    expect(deepAll(viewer, '[aria-sort]')).to.have.length(0);
    await search(viewer, 'zinc');
    await until(() => deepAll(viewer, '.trend').length === 1);
    expect(testsOf(viewer)).to.eql(['Zinc']);
  });

  it('show an earlier value that a search finds, and are not found by a hidden identifier', async () => {
    const viewer = await viewing(series);
    await search(viewer, '2022', '2 matches');
    expect(testsOf(viewer)).to.eql(['Zinc', 'Iron']);
    for (const hidden of ['5551', '3456']) {
      await search(viewer, 'iron', '3 matches');
      await search(viewer, hidden, 'Nothing');
    }
  });

  it('are reached from the overview’s count of them, and left again', async () => {
    const viewer = await viewing(series);
    buttonIn(viewer, '2 earlier values flagged').click();
    await until(() => `${namesOf(viewer)}` === 'Zinc,Zinc');
    buttonIn(viewer, 'Show the whole record').click();
    await until(() => namesOf(viewer).includes('Asthma'));
  });
});

it('a Social Security number is only in the details, and masked there until it is asked for', async () => {
  const viewer = await viewing(series);
  deepAll(viewer, '.banner .opens')[0].click();
  await untilText(viewer, '•••');
  expect(deepText(viewer)).not.to.include('3456');
  buttonIn(viewer, 'Show hidden numbers').click();
  await untilText(viewer, '999-12-3456');
  expect(deepText(deepAll(viewer, '.banner')[0])).not.to.include('3456');
});
