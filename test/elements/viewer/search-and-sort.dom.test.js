import { expect } from '@open-wc/testing';
import { bundle, loinc, patient, quantity } from '../../../demo/records/fhir.js';
import { summary } from '../../../demo/records/summary.js';
import { deepAll, deepText, until, untilText, viewing } from '../../support/mount.js';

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
