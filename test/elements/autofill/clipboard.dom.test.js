import { expect } from '@open-wc/testing';
import { cvx, hl7, loinc, quantity, snomed } from '../../../demo/records/fhir.js';
import {
  allergy,
  chart,
  chartOf,
  problem,
  result,
  someoneElse,
  subject,
  taking,
  vaccine,
} from '../../support/charts.js';
import { buttonIn, deepAll, deepText, heard, mount, until, untilText } from '../../support/mount.js';

async function intake(fields, input) {
  const markup = `<shl-autofill for="record"><form>${fields}</form></shl-autofill><shl-viewer id="record"></shl-viewer>`;
  const autofill = await mount(markup);
  const [form, viewer] = [autofill.firstElementChild, autofill.nextElementSibling];
  const fills = heard(autofill, 'shl-fill');
  await viewer.open(input);
  await until(() => fills.length);
  const shown = ({ type, checked, value }) => (type === 'checkbox' || type === 'radio' ? checked : value);
  return { autofill, form, viewer, fills, values: () => [...form.elements].map(shown) };
}

function type(field, value) {
  field.value = value;
  field.dispatchEvent(new Event('input', { bubbles: true }));
}

const inputs = (...names) => names.map((name) => `<input data-shl="${name}">`).join('');
const rows = (list, count, ...columns) =>
  Array.from({ length: count }, (_, at) => inputs(...columns.map((column) => `${list}.${at}.${column}`))).join('');
const status = (code) => ({ clinicalStatus: hl7('condition-clinical', code) });
const verified = (code) => ({ verificationStatus: hl7('condition-ver-status', code) });

describe('a field’s own format', () => {
  const measured = (code, value, unit, date) => result(code, 0, date, { valueQuantity: quantity(value, unit) });
  const person = chartOf(
    {
      name: [
        { use: 'official', given: ['Marisol'], family: 'Example' },
        { use: 'nickname', given: ['Mari'] },
        { use: 'maiden', given: ['Marisol'], family: 'Before' },
      ],
      telecom: [
        { system: 'phone', use: 'home', value: '+1-617-555-0142' },
        { system: 'phone', use: 'mobile', value: '617.555.0199' },
      ],
      address: [{ state: 'Oregon', postalCode: '97006-1234' }],
      maritalStatus: hl7('v3-MaritalStatus', 'W'),
      generalPractitioner: [{ display: 'Dr Invented' }, { display: 'Corner Pharmacy' }],
      contact: [
        { relationship: [hl7('v2-0131', 'N')], name: { text: 'Next of Kin' } },
        { relationship: [hl7('v2-0131', 'C'), { text: 'Sister' }], name: { text: 'Ana Example' } },
      ],
    },
    measured('29463-7', 90, 'kg', '2020-01-01'),
    measured('29463-7', 88, 'kg', '2024-02-03'),
    measured('8302-2', 177, 'cm', '2024-02-03'),
    result('72166-2', undefined, '2024', { valueCodeableConcept: snomed('8517006', 'Ex-smoker') }),
    vaccine(cvx('141'), '2023-10-02'),
    vaccine(cvx('141'), '2024-10-02', { status: 'not-done' }),
    vaccine(cvx('48', 'Haemophilus influenzae type b'), '2025-01-01'),
    {
      resourceType: 'FamilyMemberHistory',
      status: 'completed',
      patient: subject,
      relationship: { text: 'Mother' },
      condition: [{ code: { text: 'Diabetes' } }],
    },
  );
  for (const [field, wanted] of [
    ['<input autocomplete="bday" placeholder="TT.MM.JJJJ">', '17.04.1968'],
    ['<label>Born (M/D/YYYY) <input autocomplete="bday"></label>', '4/17/1968'],
    ['<input autocomplete="bday" pattern="(0[1-9]|1[0-2])/\\d\\d/\\d{4}">', '04/17/1968'],
    ['<input autocomplete="bday" pattern="\\d\\d/\\d\\d/\\d{4}">', ''],
    ['<input autocomplete="bday" type="date" placeholder="MM/DD/YYYY">', '1968-04-17'],
    ['<input autocomplete="home tel" data-shl-format="national">', '(617) 555-0142'],
    ['<input autocomplete="mobile tel" data-shl-format="E.164">', '+16175550199'],
    ['<input autocomplete="home tel" pattern="\\d{10}">', '6175550142'],
    ['<input autocomplete="postal-code" maxlength="5">', '97006'],
    ['<select autocomplete="address-level1"><option></option><option>OR</option></select>', 'OR'],
    ['<input autocomplete="nickname">', 'Mari'],
    ['<input autocomplete="section-emergency name">', 'Ana Example'],
    ['<input data-shl="patient.weight" data-shl-format="lb">', '194'],
    ['<label>Height in cm <input data-shl="patient.height"></label>', '177'],
    ['<input data-shl="patient.height" data-shl-format="ft in">', '5\' 10"'],
    ['<input data-shl="patient.height" data-shl-format="in" type="number">', '70'],
    ['<input data-shl="patient.weight" type="number">', ''],
    ['<select data-shl="patient.smoking"><option></option><option>Former</option></select>', 'Former'],
    ...Object.entries({
      'patient.weight': '88 kg',
      'patient.weightDate': '2024-02-03',
      'patient.previousName': 'Marisol Before',
      'patient.maritalStatus': 'Widowed',
      'patient.emergencyContact.relationship': 'Sister',
      'patient.primaryDoctor': 'Dr Invented',
      'patient.pharmacy': 'Corner Pharmacy',
      'immunizations.last:flu': '2023-10-02',
      'familyHistory.0.name': 'Mother: Diabetes',
      'problems.has:diabetes': '',
    }).map(([name, value]) => [inputs(name), value]),
  ]) {
    it(field, async () => {
      const { values } = await intake(field, person);
      await until(() => values()[0] === wanted).catch(() => undefined);
      expect(values()).to.eql([wanted]);
    });
  }

  it('takes out a value that the page changes a moment later', async () => {
    const { autofill, form, viewer, values } = await intake(
      '<input autocomplete="bday">',
      chartOf({ birthDate: undefined }),
    );
    form.addEventListener('input', ({ target }) => queueMicrotask(() => (target.value &&= '19/68/0417')));
    await viewer.open(person);
    await untilText(autofill, 'taken out again');
    expect(values()).to.eql(['']);
  });
});

describe('rows', () => {
  const [aspirin, zinc] = [taking('Aspirin 81 mg', '1 tablet daily'), taking('Zinc 50 mg', '2 tablets at night')];

  it('have one item each, with its doubt, and name the items that are left over', async () => {
    const held = taking('Warfarin 5 mg', undefined, { status: 'on-hold' });
    const { autofill, form, values } = await intake(
      rows('medications', 1, 'name', 'strength', 'dose', 'frequency'),
      chart(aspirin, held),
    );
    expect(values()).to.eql(['Aspirin 81 mg', '81 mg', '1 tablet', '1 tablet daily']);
    await untilText(autofill, 'no row left for: Warfarin 5 mg');
    const [name] = form.elements;
    expect(document.getElementById(name.getAttribute('aria-describedby')).textContent).to.include('Warfarin');
    deepAll(autofill, '[part=notice] button')[0].click();
    expect(document.activeElement).to.equal(name);
    form.insertAdjacentHTML('beforeend', inputs('medications.1.name'));
    await until(() => values()[4] === 'Warfarin 5 mg [On hold]');
  });

  it('keep their item when a record is added, and pass over one that a person has filled', async () => {
    const { form, viewer, values } = await intake(rows('medications', 3, 'name', 'dose', 'frequency'), chart(zinc));
    type(form.elements[1], '3 tablets');
    type(form.elements[3], 'Fish oil');
    await viewer.add(chart(aspirin));
    await until(() => values()[6]);
    expect(values().filter((_, at) => at % 3 < 2)).to.eql([
      'Zinc 50 mg',
      '3 tablets',
      'Fish oil',
      '',
      'Aspirin 81 mg',
      '1 tablet',
    ]);
  });

  it('give no dose on which the records differ', async () => {
    const twice = [aspirin, taking('Aspirin 81 mg', '2 tablets daily')].map((each) => chart(each));
    const { values } = await intake(rows('medications', 2, 'name', 'dose', 'frequency'), twice);
    expect(values()).to.eql(['Aspirin 81 mg [Sources disagree]', '', '', '', '', '']);
  });

  it('are made from a template, are counted for a framework, and go with the record', async () => {
    const template = `<template data-shl-each="allergies"><label for="a">Allergy {number}</label>
      <input id="a" name="allergy{index}" data-shl="name">${inputs('reaction', 'severity')}</template>`;
    const reaction = [{ manifestation: [{ text: 'Hives' }], severity: 'severe' }];
    const { autofill, form, viewer, fills, values } = await intake(
      template,
      chart(allergy('Latex', { reaction }), allergy('Nuts'), zinc),
    );
    expect(values()).to.eql(['Latex', 'Hives', 'severe', 'Nuts', '', '']);
    expect(form.elements.allergy1.labels[0].textContent).to.equal('Allergy 2');
    expect(fills.at(-1).rows).to.include({ allergies: 2, medications: 1, problems: 0 });
    await viewer.open(chartOf(someoneElse, allergy(snomed('716186003'))));
    await untilText(autofill, 'The record says: No known allergies');
    expect([values(), fills.at(-1).rows.allergies]).to.eql([[], 0]);
    viewer.clear();
    await until(() => !deepText(autofill).includes('No known'));
  });

  it('stay empty for a stated "none", which ticks only a box that claims no more', async () => {
    const boxes = ['medications.none', 'allergies.none', 'allergies.none:drug', 'problems.none'];
    const { autofill, values } = await intake(
      rows('medications', 1, 'name') +
        rows('allergies', 1, 'name') +
        boxes.map((name) => `<input type="checkbox" data-shl="${name}">`).join(''),
      chart(taking(snomed('787481004', 'No known medications')), allergy(snomed('409137002'))),
    );
    expect(values()).to.eql(['', '', true, false, true, false]);
    await untilText(autofill, 'The record says: No known drug allergies');
    expect(deepText(autofill)).to.not.include('No known medications');
  });

  it('take a "none" back from the list’s other fields once a person adds to it', async () => {
    const { form, values } = await intake(
      `${inputs('allergies.0.name', 'allergies')}<input type="checkbox" data-shl="allergies.none">${inputs('medications')}`,
      chart(taking(snomed('787481004', 'No known medications')), allergy(snomed('716186003'))),
    );
    for (const [typed, ...wanted] of [
      ['Latex', '', false],
      ['NKA', 'No known allergies', true],
    ]) {
      type(form.elements[0], typed);
      await until(() => values()[2] === wanted[1]);
      expect(values()).to.eql([typed, ...wanted, 'No known medications']);
    }
  });
});

describe('a condition', () => {
  const icd10 = (code) => ({ coding: [{ system: 'http://hl7.org/fhir/sid/icd-10-cm', code }] });
  for (const [what, name, entry, wanted] of [
    ['by its SNOMED code', 'has:diabetes', problem(snomed('44054006')), true],
    ['by its ICD-10 code', 'has:cancer', problem(icd10('C50.911')), true],
    ['by its exact name', 'has:hypertension', problem('Essential hypertension (disorder)'), true],
    ['as a kind of another', 'has:heart-disease', problem('Heart attack'), true],
    ['that is over', 'has:asthma', problem('Asthma', status('resolved')), true],
    ['that is over, where only today counts', 'active:asthma', problem('Asthma', status('resolved'))],
    ['that only sounds alike', 'has:hypertension', problem('Pulmonary hypertension')],
    ['that is a relative’s', 'has:diabetes', problem({ ...snomed('73211009'), text: 'Mother has diabetes' })],
    ['that is only suspected', 'has:asthma', problem('Asthma', verified('provisional'))],
    ['that was ruled out', 'has:asthma', problem('Asthma', verified('refuted')), false],
    ['of which one kind was ruled out', 'has:diabetes', problem('Type 1 diabetes', verified('refuted'))],
    ['beside "no known problems"', 'has:stroke', problem('No known problems')],
  ]) {
    it(`${what} is answered ${wanted ?? 'with nothing'}`, async () => {
      const choices = ['checkbox', 'radio" name="a" value="yes', 'radio" name="a" value="no'];
      const fields = choices.map((kind) => `<input type="${kind}" data-shl="problems.${name}">`).join('');
      const { viewer, values } = await intake(fields, chart(entry));
      expect(values()).to.eql([wanted === true, wanted === true, wanted === false]);
      viewer.clear();
      await until(() => !values().includes(true));
    });
  }
});

it('a list’s box grows to show every line once it is in view, and goes back with the record', async () => {
  const { form, viewer } = await intake(
    '<textarea data-shl="allergies" style="height: 30px" hidden></textarea>',
    chart(...['Latex', 'Nuts', 'Eggs', 'Penicillin'].map((name) => allergy(name))),
  );
  const [box] = form.elements;
  box.hidden = false;
  await until(() => box.clientHeight > 40 && box.scrollHeight <= box.clientHeight);
  viewer.clear();
  await until(() => box.style.height === '30px');
});

it('two policies with no order are offered to the clerk, for this patient only', async () => {
  const policy = (display) => ({
    resourceType: 'Coverage',
    status: 'active',
    beneficiary: subject,
    payor: [{ display }],
  });
  const policies = [policy('Acme'), policy('Zenith')];
  const { autofill, viewer, values } = await intake(
    inputs('coverage.payer', 'coverage.secondary.payer'),
    chart(...policies),
  );
  await untilText(autofill, 'which insurance');
  expect(values()).to.eql(['', '']);
  buttonIn(autofill, 'Zenith').click();
  expect(values()).to.eql(['Zenith', 'Acme']);
  await viewer.open(chartOf(someoneElse, ...policies));
  expect(values()).to.eql(['', '']);
});

it('the page’s own values are marked and taken back, and an unknown name is reported with the nearest', async () => {
  const fields = `${inputs('count', 'broken', 'patient.birthdate')}<input data-shl="seen" placeholder="MM/DD/YYYY">`;
  const { autofill, form, viewer, fills, values } = await intake(
    fields,
    chart(allergy('Latex'), result('1-1', 1, '2020', { code: loinc('1-1') })),
  );
  autofill.fields = {
    count: ({ allergies }) => allergies.items.length,
    broken: ({ nothing }) => nothing.here,
    seen: () => '2024-02-03',
  };
  await until(() => values()[0]);
  expect([values(), form.elements[0].dataset.shlFilled]).to.eql([['1', '', '', '02/03/2024'], 'complete']);
  expect(fills.at(-1).skipped.map(({ reason, nearest }) => nearest ?? reason)).to.eql(['failed', 'patient.birthDate']);
  viewer.clear();
  await until(() => !values().join('') && !deepText(autofill) && !form.elements[0].hasAttribute('aria-describedby'));
});
