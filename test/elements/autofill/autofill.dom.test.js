import { expect } from '@open-wc/testing';
import { createApp, nextTick, reactive } from 'vue/dist/vue.esm-browser.prod.js';
import { cvx, hl7, patient, quantity, snomed } from '../../../demo/records/fhir.js';
import { insurance } from '../../../demo/records/insurance.js';
import { summary } from '../../../demo/records/summary.js';
import { SMALL_CDA } from '../../support/cda.js';
import { allergy, chart, chartOf, medicine, someoneElse, subject } from '../../support/charts.js';
import { fakeIssuer } from '../../support/fake-issuer.js';
import { fakeLink } from '../../support/fake-link.js';
import { buttonIn, deepText, heard, mount, until, untilText } from '../../support/mount.js';

const INCOMPLETE = 'This list is not complete. See the record.';
const NAME = '<label>Name <input autocomplete="name"></label>';
const ALLERGIES = '<label>Allergies <textarea data-shl="allergies"></textarea></label>';
const MEDICINES = '<label>Medicines <textarea data-shl="medications"></textarea></label>';

const options = (...texts) => texts.map((text) => `<option>${text}</option>`).join('');
const radios = (attributes, ...values) =>
  values.map((value) => `<input type="radio" name="choice" value="${value}" ${attributes}>`).join('');

async function intake(fields, input, settings) {
  const markup = `<shl-autofill for="record"><form>${fields}</form></shl-autofill><shl-viewer id="record"></shl-viewer>`;
  const autofill = await mount(markup, settings);
  const [form, viewer] = [autofill.firstElementChild, autofill.nextElementSibling];
  const fills = heard(autofill, 'shl-fill');
  if (input) await viewer.open(input);
  return {
    autofill,
    form,
    viewer,
    fills,
    values: () =>
      [...form.elements].filter(({ type, checked }) => type !== 'radio' || checked).map(({ value }) => value),
    reasons: () => fills.at(-1).skipped.map(({ reason }) => reason),
  };
}

function type(field, value) {
  field.value = value;
  field.dispatchEvent(new Event('input', { bubbles: true }));
}

describe('<shl-autofill>', () => {
  describe('fills a field', () => {
    const resident = chartOf({
      name: [{ given: ['Marisol', 'Ada'], family: 'Okonkwo-Example' }],
      telecom: [{ system: 'phone', value: '555-0177' }],
      address: [{ line: ['18 Example Lane', 'Flat 2', 'Rear'], postalCode: '55001', country: 'Germany' }],
      communication: [{ language: { coding: [{ code: 'es-MX' }] } }],
    });
    const months = ['March', 'April', 'May'].map((name, at) => `<option value="${at + 2}">${name}</option>`).join('');
    for (const [field, wanted] of [
      ['<input autocomplete="given-name">', 'Marisol'],
      ['<input autocomplete="additional-name">', 'Ada'],
      ['<input type="date" autocomplete="bday">', '1968-04-17'],
      ['<input type="month" autocomplete="bday">', '1968-04'],
      [`<select autocomplete="bday-month">${months}</select>`, '3'],
      [`<select autocomplete="bday-month">${options('', '03', '04')}</select>`, '04'],
      [`<select autocomplete="sex">${options('Choose…', 'M', 'F')}</select>`, 'F'],
      ['<select autocomplete="sex"><option></option><option value="2">Female</option></select>', '2'],
      [radios('data-shl="patient.gender"', 'male', 'female'), 'female'],
      [`<select autocomplete="language">${options('English', 'Spanish')}</select>`, 'Spanish'],
      ['<input autocomplete="country">', 'DE'],
      ['<input autocomplete="address-line2">', 'Flat 2, Rear'],
      ['<textarea autocomplete="street-address"></textarea>', '18 Example Lane\nFlat 2\nRear'],
      ['<input autocomplete="section-a Shipping postal-code">', '55001'],
      ['<input autocomplete="billing home tel">', '555-0177'],
      ['<input data-shl="coverage.memberId" autocomplete="off" readonly>', 'EXM-204-118-01'],
      ['<input data-shl="patient.mrn">', '4471-0093'],
    ]) {
      it(field, async () => expect((await intake(field, [resident, insurance])).values()).to.eql([wanted]));
    }
  });

  describe('leaves a field alone', () => {
    const born1968 = chartOf({ birthDate: '1968', telecom: [{ system: 'phone', value: '555-0177' }] });
    for (const [field, value, reasons] of [
      ['<input autocomplete="name" value="Jo Page">', 'Jo Page', ['occupied']],
      [
        '<select autocomplete="sex"><option selected>male</option><option>female</option></select>',
        'male',
        ['occupied'],
      ],
      ['<input type="date" autocomplete="bday">', '', ['partial-date']],
      ['<input autocomplete="bday-day">', '', ['partial-date']],
      ['<input autocomplete="name" maxlength="8">', '', ['does-not-fit']],
      [`<select autocomplete="sex">${options('', 'Woman')}</select>`, '', ['does-not-fit']],
      ['<input autocomplete="email">', '', ['not-shared']],
      ['<input data-shl="coverage.memberid">', '', ['unknown-field']],
      ['<input autocomplete="section-guardian name">', '', []],
      ['<input autocomplete="work tel">', '', []],
      ['<input autocomplete="name" data-shl="off">', '', []],
      ['<input autocomplete="name" disabled>', '', []],
      ['<input autocomplete="name" type="hidden">', '', []],
    ]) {
      it(field, async () => {
        const page = await intake(field, born1968);
        expect([page.values(), page.reasons()]).to.eql([[value], reasons]);
      });
    }
  });

  describe('writes a list', () => {
    const noDrugAllergy = allergy(snomed('409137002', 'No known drug allergy'));
    const refuted = { verificationStatus: hl7('allergyintolerance-verification', 'refuted') };
    const unconfirmed = { verificationStatus: hl7('allergyintolerance-verification', 'unconfirmed') };
    const dosed = (text) => chart(medicine('Warfarin', { dosage: [{ text }] }));
    const untold = chart({
      resourceType: 'Composition',
      subject,
      section: [{ code: { coding: [{ code: '48765-2' }] }, title: 'Allergies', text: { div: '<div>Nuts</div>' } }],
    });
    for (const [what, field, input, value, reasons] of [
      ['with each dose', MEDICINES, dosed('5 mg daily'), 'Warfarin · 5 mg daily', []],
      [
        'with a coded dose under a plain label',
        MEDICINES,
        chart(medicine('Warfarin 1 mg', { dosage: [{ doseAndRate: [{ doseQuantity: quantity(5, 'mg') }] }] })),
        'Warfarin 1 mg · Dose: 5 mg',
        [],
      ],
      ['with a doubt beside its entry', ALLERGIES, chart(allergy('Nuts', unconfirmed)), 'Nuts [Unconfirmed]', []],
      [
        'with each allergy that a record has under one code',
        ALLERGIES,
        chart(allergy({ ...snomed('1'), text: 'Kiwi' }), allergy({ ...snomed('1'), text: 'Sesame' })),
        'Kiwi\nSesame',
        [],
      ],
      [
        'with the name that each record gives to one code',
        ALLERGIES,
        ['Sesame', 'Kiwi'].map((text) => chart(allergy({ ...snomed('1'), text }))),
        'Kiwi · Also listed as: Sesame',
        [],
      ],
      [
        'without a note’s markup',
        ALLERGIES,
        chart(allergy('A', { note: [{ text: '<p>Mild</p>' }] })),
        'A · Note: Mild',
        [],
      ],
      [
        'with what an allergy is coded as',
        ALLERGIES,
        chart(allergy({ ...snomed('1', 'Penicillin'), text: 'Pink syrup' })),
        'Pink syrup · Coded as: Penicillin',
        [],
      ],
      [
        'with a coded strength that differs',
        MEDICINES,
        chart(medicine({ ...snomed('1', 'X 5 mg'), text: 'X 1 mg' }, { dosage: [{ text: 'Daily' }] })),
        'X 1 mg · Daily · Coded as: X 5 mg',
        [],
      ],
      ['on one line in an input', '<input data-shl="allergies">', chart(allergy('A'), allergy('B')), 'A; B', []],
      ['as none known, where the sender says so', ALLERGIES, chart(allergy('NKA')), 'No known allergies', []],
      ['keeping the scope of none known', ALLERGIES, chart(noDrugAllergy), 'No known drug allergies', []],
      ['as nothing, where nothing was shared', ALLERGIES, chart(), '', ['not-shared']],
      [
        'as nothing, where all is ruled out',
        ALLERGIES,
        chart(allergy('Nuts', refuted)),
        '',
        ['not-current', 'unknown'],
      ],
      ['as incomplete, where there is only text', ALLERGIES, untold, `“Nuts”\n${INCOMPLETE}`, ['incomplete']],
      ['as incomplete, where an input failed', ALLERGIES, [chart(allergy('NKA')), '?'], INCOMPLETE, ['incomplete']],
      [
        'with an unclear medicine and its doubt',
        MEDICINES,
        chart(medicine('A'), medicine('B', { status: 'on-hold' })),
        'A · Dose not stated\nB [On hold]',
        [],
      ],
      [
        'with both of two doses',
        MEDICINES,
        [dosed('5 mg'), dosed('2 mg')],
        'Warfarin [Sources disagree] · 2 mg\nWarfarin [Sources disagree] · 5 mg',
        [],
      ],
      [
        'with the allergy that another record denies',
        ALLERGIES,
        [chart(allergy('NKA')), chart(allergy('Nuts'))],
        'Nuts [Sources disagree]',
        [],
      ],
    ]) {
      it(what, async () => {
        const page = await intake(field, input);
        expect([page.values(), page.reasons()]).to.eql([[value], reasons]);
      });
    }

    it('with the name of a code that came without one', async () => {
      const { values } = await intake(ALLERGIES, chart(allergy(cvx('03'))));
      await until(() => /MMR|measles/i.test(values()[0]));
    });
  });

  it('marks what it filled, tells the page once, and names what is in doubt', async () => {
    const { autofill, form, fills } = await intake(
      NAME + MEDICINES,
      chart(medicine('Warfarin', { status: 'unknown' })),
    );
    await untilText(autofill, 'Medicines: listed with a doubt, so ask the patient: Warfarin');
    expect([...form.elements].map(({ dataset }) => dataset.shlFilled)).to.eql(['complete', 'complete']);
    expect(getComputedStyle(form[0]).boxShadow).not.to.equal('none');
    expect(fills.map(({ filled }) => filled.map(({ field }) => field))).to.eql([['patient.name', 'medications']]);
    await expect(autofill).to.be.accessible();
  });

  describe('names the entries that a list’s field lacks, and marks it', () => {
    const LACKS = 'Allergies: in the record, but not in this field:';
    const allergic = chart(allergy('Penicillin'), allergy('Nuts'));

    it('where a person typed while the record was loading, until they have added each', async () => {
      const { autofill, viewer, form, values } = await intake(ALLERGIES);
      const opening = viewer.open(allergic);
      type(form[0], 'No penicillin');
      await opening;
      await untilText(autofill, `${LACKS} Nuts; Penicillin`);
      expect([values(), form[0].dataset.shlFilled]).to.eql([['No penicillin'], 'lacking']);
      expect(getComputedStyle(form[0]).boxShadow).to.include('3px');
      type(form[0], 'Pollen, nuts (hives)');
      await untilText(autofill, `${LACKS} Penicillin`);
      type(form[0], 'Pollen, nuts (hives)\nPenicillin');
      await until(() => !form[0].dataset.shlFilled);
      expect(deepText(autofill)).not.to.include(LACKS);
    });

    it('where a person emptied it before the record that has them came', async () => {
      const { autofill, viewer, form } = await intake(ALLERGIES, insurance);
      type(form[0], '');
      await viewer.add(allergic);
      await untilText(autofill, `${LACKS} Nuts; Penicillin`);
      expect(form[0].dataset.shlFilled).to.equal('lacking');
    });

    it('where they do not fit', async () => {
      const { autofill, form } = await intake(ALLERGIES.replace('<textarea', '<textarea maxlength="5"'), allergic);
      await untilText(autofill, `${LACKS} Nuts; Penicillin`);
      expect(form[0].dataset.shlFilled).to.equal('lacking');
    });

    for (const [typed, value, mark] of [
      ['', 'Nuts [Sources disagree]\nPenicillin [Sources disagree]', 'complete'],
      ['Pollen', 'Pollen', 'lacking'],
    ]) {
      it(`where another record says that there are none, and “${typed}” was typed`, async () => {
        const { autofill, viewer, form, values } = await intake(ALLERGIES);
        type(form[0], typed);
        await viewer.open([chart(allergy('NKA')), allergic]);
        await untilText(autofill, 'Nuts; Penicillin');
        expect([values(), form[0].dataset.shlFilled]).to.eql([[value], mark]);
      });
    }
  });

  it('takes everything back as soon as the record is closed', async () => {
    const choices = `<select autocomplete="sex">${options('-', 'F')}</select>${radios('autocomplete="sex"', 'f')}`;
    const { viewer, form, values, fills } = await intake(NAME + ALLERGIES + choices, summary);
    form[0].disabled = true;
    viewer.clear();
    expect(values()).to.eql(['', '', '-']);
    expect(form.querySelector('[data-shl-filled]')).to.equal(null);
    expect(fills.at(-1).cleared).to.have.length(4);
  });

  describe('empties a radio group', () => {
    const SEX = radios('autocomplete="sex"', 'male', 'female');

    it('in Vue’s state too, and leaves its buttons as they were', async () => {
      const { form, viewer } = await intake('');
      const state = reactive({ sex: '' });
      createApp({ setup: () => state, template: SEX.replaceAll('<input', '<input v-model="sex"') }).mount(form);
      await viewer.open(summary);
      expect(state.sex).to.equal('female');
      viewer.clear();
      await nextTick();
      expect([state.sex, form[1].checked, form[1].value]).to.eql(['', false, 'female']);
      form[1].click();
      expect(state.sex).to.equal('female');
    });

    it('or warns, where the page puts the choice back', async () => {
      const { autofill, form, viewer } = await intake(`<fieldset><legend>Sex</legend>${SEX}</fieldset>`, summary);
      form.addEventListener('click', ({ target }) => (target.checked = true));
      viewer.clear();
      await untilText(autofill, 'Check whose it is');
    });

    it('of Angular’s through its blank button, and fills none that lacks one', async () => {
      const angulars = (...values) => radios('autocomplete="sex" class="ng-pristine"', ...values);
      const without = await intake(angulars('female'), summary);
      expect([without.values(), without.reasons()]).to.eql([[], ['cannot-take-back']]);
      without.form.innerHTML = angulars('', 'female');
      await until(() => without.values()[0] === 'female');
      without.viewer.clear();
      expect(without.values()).to.eql(['']);
    });
  });

  it('fills from a record that an access grant fetched', async () => {
    const share = await fakeLink({ content: { access_token: 'T', aud: 'https://ehr.example.org', query: ['All'] } });
    const { viewer, values } = await intake(NAME + ALLERGIES);
    viewer.fetch = async (url, init) => (url.includes('ehr.') ? Response.json(summary) : share.fetch(url, init));
    await viewer.open(share.link);
    buttonIn(viewer, 'All').click();
    await until(() => values()[1].includes('Penicillin'));
    viewer.clear();
    expect(values()).to.eql(['', '']);
  });

  for (const [whose, person, expected] of [
    ['the patient’s', { name: [{ given: ['Zoë'], family: 'Quillfeather' }], birthDate: '1971-03-04' }, /^Penicillin/],
    ['somebody else’s', someoneElse, /^$/],
  ]) {
    it(`follows an attachment that is opened as a record, and is ${whose}`, async () => {
      const data = btoa(String.fromCharCode(...new TextEncoder().encode(SMALL_CDA)));
      const content = [{ attachment: { contentType: 'application/xml', data } }];
      const document = { resourceType: 'DocumentReference', status: 'current', subject, content };
      const { viewer, values } = await intake(ALLERGIES + NAME, chartOf(person, document));
      await untilText(viewer, 'Open as a record');
      buttonIn(viewer, 'Open as a record').click();
      await until(() => viewer.result.records.length === 2 && expected.test(values().join('')));
    });
  }

  it('does not call a list whole while a further link waits for its passcode, or after it is cancelled', async () => {
    const { link, fetch } = await fakeLink(chart(allergy('Penicillin')), { passcode: 'heron' });
    const { viewer, values } = await intake(ALLERGIES, chart(allergy('NKA')), { fetch });
    await until(() => values()[0] === 'No known allergies');
    await viewer.add(link);
    await until(() => values()[0] === INCOMPLETE);
    buttonIn(viewer, 'Cancel').click();
    await untilText(viewer, 'Input 2 could not be opened');
    expect(values()).to.eql([INCOMPLETE]);
    buttonIn(viewer, 'Remove it').click();
    await until(() => values()[0] === 'No known allergies');
  });

  it('shows, and does not fill, a "none known" that another source has refuted', async () => {
    const none = (more) => chart(allergy(snomed('716186003'), more));
    const { viewer, values, reasons } = await intake(ALLERGIES);
    await viewer.open([none(), none({ verificationStatus: hl7('v', 'refuted') })]);
    expect([values(), reasons()]).to.eql([[INCOMPLETE], ['incomplete']]);
    expect(deepText(viewer)).to.match(
      /Allergies Do not rely on “No known allergies”.* · 1.*“None known” was refuted: ask.* · 2/,
    );
  });

  it('has none of one patient’s values while the next is loading, or has failed to', async () => {
    const { viewer, values } = await intake(NAME + ALLERGIES, summary);
    await viewer.open('not a record');
    expect(values()).to.eql(['', '']);
    await viewer.open(chartOf(someoneElse));
    expect(values()).to.eql(['Tobias Sample', '']);
  });

  it('follows sources as they are added, but keeps what a person changed or emptied', async () => {
    const { viewer, form, values } = await intake(NAME + MEDICINES + ALLERGIES, chart(allergy('A'), medicine('M')));
    type(form[0], '');
    type(form[1], 'Aspirin');
    await viewer.add(chart(allergy('B'), medicine('N')));
    expect(values()).to.eql(['', 'Aspirin', 'A\nB']);
  });

  describe('with what was typed for a patient', () => {
    const OWN = `<input name="notes"><input type="checkbox"><input name="desk" value="North">
      <select><option></option><option>Bus</option></select><input data-shl="off">`;
    async function typedIn() {
      const page = await intake(ALLERGIES + OWN, chart(allergy('Nuts')));
      const [allergies, notes, box, desk, select, off] = page.form;
      for (const [field, text] of [
        [allergies, 'Nuts\nPollen'],
        [notes, 'Limps'],
        [desk, 'South'],
        [select, 'Bus'],
        [off, 'JD'],
      ])
        type(field, text);
      box.click();
      return { ...page, held: () => [...page.form].map((field) => (field === box ? box.checked : field.value)) };
    }

    for (const [when, leave] of [
      ['directly', () => undefined],
      ['after a close', (viewer) => viewer.clear()],
      ['after a failed scan', (viewer) => viewer.open('not a record')],
    ]) {
      it(`wipes it when another person’s record comes, ${when}`, async () => {
        const { viewer, held, autofill } = await typedIn();
        await leave(viewer);
        await viewer.open(chartOf(someoneElse, allergy('Eggs')));
        expect(held()).to.eql(['Eggs', '', false, 'North', '', 'JD']);
        await autofill.updateComplete;
        expect(deepText(autofill)).not.to.include('earlier record');
      });
    }

    it('keeps it when a record is added, whoever’s it is, or when the same person is scanned again', async () => {
      const { viewer, held } = await typedIn();
      const typed = ['Limps', true, 'South', 'Bus', 'JD'];
      await viewer.add(insurance);
      await viewer.add(chartOf(someoneElse));
      expect(held().slice(1)).to.eql(typed);
      await viewer.open(summary);
      expect(held().slice(1)).to.eql(typed);
      expect(held()[0]).to.include('Pollen');
    });

    it('points it out while nobody is open, and keeps what is typed over it for the next person', async () => {
      const { viewer, form, held, autofill } = await typedIn();
      viewer.clear();
      await untilText(autofill, 'Allergies: edited while an earlier record was open');
      await untilText(autofill, 'notes: edited while an earlier record was open');
      expect([...form].map(({ dataset }) => dataset.shlFilled)).to.eql([...Array(5).fill('stale'), undefined]);
      type(form[1], 'Early for her slot');
      await viewer.open(chartOf(someoneElse));
      expect(held().slice(0, 2)).to.eql(['', 'Early for her slot']);
    });
  });

  for (const [when, before, mark] of [
    ['a patient with no code', undefined, 'stale'],
    ['one whose code failed', 'not a record', 'lacking'],
  ]) {
    it(`warns of what was typed for ${when}, unless the next record says the same`, async () => {
      const { autofill, viewer, form, values } = await intake(NAME + ALLERGIES, before);
      await until(() => autofill.shadowRoot.querySelector('[role=status]'));
      type(form[0], 'Tobias Sample');
      type(form[1], 'Iodine');
      await viewer.add(chartOf(someoneElse));
      await untilText(autofill, 'Allergies: entered before this record was opened');
      expect(values()).to.eql(['Tobias Sample', 'Iodine']);
      expect([...form].map(({ dataset }) => dataset.shlFilled)).to.eql([undefined, mark]);
      form.reset();
      viewer.clear();
      expect(form[1].dataset.shlFilled).to.equal(undefined);
    });
  }

  describe('when a long-term link changes after a list was edited', () => {
    async function refreshedTo(content) {
      const share = await fakeLink(chart(allergy('Nuts'), medicine('Warfarin 1 mg')), { flag: 'L' });
      const page = await intake(ALLERGIES + MEDICINES, share.link, { fetch: share.fetch });
      await until(() => page.values()[0] === 'Nuts');
      for (const field of page.form) type(field, `${field.value}\nTyped`);
      await share.update(content);
      const opens = heard(page.viewer, 'shl-open');
      await until(() => buttonIn(page.viewer, 'Refresh').ariaDisabled === 'false');
      buttonIn(page.viewer, 'Refresh').click();
      await until(() => opens.length);
      return page;
    }

    it('keeps the list, and names what is new and what no longer holds', async () => {
      const { autofill, form, values } = await refreshedTo(chart(allergy('Nuts'), medicine('Warfarin 5 mg')));
      await untilText(autofill, 'Medicines: still in this field, but the record no longer confirms it: Warfarin 1 mg');
      expect(deepText(autofill)).to.include('not in this field: Warfarin 5 mg').and.not.include('Allergies:');
      expect(values()).to.eql(['Nuts\nTyped', 'Warfarin 1 mg · Dose not stated\nTyped']);
      expect([...form].map(({ dataset }) => dataset.shlFilled)).to.eql([undefined, 'lacking']);
    });

    it('marks a list whose entries have all gone', async () => {
      const { autofill, form } = await refreshedTo(chart(allergy('Nuts')));
      await untilText(autofill, 'no longer confirms it: Warfarin 1 mg');
      expect(form[1].dataset.shlFilled).to.equal('stale');
    });

    it('empties it if the link is now about someone else', async () => {
      const { values } = await refreshedTo(chartOf(someoneElse));
      await until(() => values().join('') === '');
    });
  });

  it('fills a form that the page resets at each scan, also where the scan fails', async () => {
    const { autofill, form, values } = await intake(NAME + '<input name="notes">', summary);
    const scanner = Object.assign(document.createElement('shl-scanner'), { for: 'record' });
    autofill.before(scanner);
    scanner.addEventListener('shl-scan', () => form.reset());
    for (const [content, name] of [
      [JSON.stringify(chartOf(someoneElse)), 'Tobias Sample'],
      ['shlink:/damaged', ''],
    ]) {
      type(form[1], 'Came by bus');
      await untilText(scanner, 'Choose a file');
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([content], 'record.txt'));
      scanner.dispatchEvent(new DragEvent('drop', { dataTransfer, cancelable: true }));
      await until(() => values().join() === `${name},`);
    }
  });

  it('keeps the form under its notices in a tall column', async () => {
    const { autofill, form } = await intake(NAME, summary);
    await untilText(autofill, 'Fields filled');
    autofill.style.height = '3000px';
    expect(form.getBoundingClientRect().top - autofill.getBoundingClientRect().top).to.be.below(300);
  });

  it('takes back a value that the page reformatted', async () => {
    const { viewer, form, values } = await intake(NAME, summary);
    form[0].value = form[0].value.toUpperCase();
    viewer.clear();
    expect(values()).to.eql(['']);
  });

  it('stays empty after a reset, until the next record', async () => {
    const { viewer, form, values } = await intake(NAME, summary);
    form.reset();
    await until(() => !form[0].dataset.shlFilled);
    expect(values()).to.eql(['']);
    await viewer.open(chartOf(someoneElse));
    expect(values()).to.eql(['Tobias Sample']);
  });

  it('fills a form that the page resets whenever a record opens', async () => {
    const { viewer, form, values } = await intake(NAME);
    viewer.addEventListener('shl-open', () => form.reset());
    await viewer.open(summary);
    await until(() => values()[0] === 'Marisol Okonkwo-Example');
  });

  it('fills nothing from two people’s records, and says why', async () => {
    const { autofill, viewer, values, reasons } = await intake(NAME, summary);
    await viewer.add(chartOf(someoneElse));
    expect([values(), reasons()]).to.eql([[''], ['several-people']]);
    await untilText(autofill, 'not known to be about one person');
  });

  it('takes nothing from a revoked card, alone or beside another record', async () => {
    const { card, fetch, trust, revoke } = await fakeIssuer();
    revoke(['gone']);
    const jws = await card({ rid: 'gone', content: chartOf({ telecom: [{ system: 'phone', value: '555-0100' }] }) });
    const { viewer, values, reasons } = await intake(`${NAME}<input autocomplete="tel">`, jws, { fetch, trust });
    expect([values(), reasons()[0]]).to.eql([['', ''], 'rejected-card']);
    await viewer.add(patient);
    expect(values()).to.eql(['Marisol Okonkwo-Example', '']);
  });

  it('says that an allergy was left out because its card is revoked', async () => {
    const { card, fetch, trust, revoke } = await fakeIssuer();
    revoke(['gone']);
    const jws = await card({ rid: 'gone', content: chart(allergy('Codeine')) });
    const { autofill, values } = await intake(ALLERGIES, [jws, chart(allergy('Nuts'))], { fetch, trust });
    await untilText(autofill, 'Allergies (Codeine): left out, because its card is invalid or revoked.');
    expect(values()).to.eql([`Nuts\n${INCOMPLETE}`]);
    expect(deepText(autofill)).to.not.include('Nothing was filled');
  });

  it('points to the sender’s text where that has more detail, as the combined view does', async () => {
    const drug = medicine('Warfarin', { id: 'drug' });
    const text = { status: 'additional', div: '<div>Warfarin with food</div>' };
    const section = [
      { code: { coding: [{ code: '10160-0' }] }, text, entry: [{ reference: 'MedicationStatement/drug' }] },
    ];
    const { autofill, viewer } = await intake(MEDICINES);
    await viewer.open([chart({ resourceType: 'Composition', subject, section }, drug), chart(allergy('Nuts'))]);
    await untilText(autofill, 'Medicines: the sender’s own text may say more.');
    await untilText(viewer, 'Combined view');
    await untilText(viewer, 'See sender’s text');
  });

  it('takes the primary of two coverages, and neither where there is none', async () => {
    const covered = (subscriberId, order) => ({
      resourceType: 'Coverage',
      status: 'active',
      beneficiary: subject,
      subscriberId,
      order,
    });
    const field = '<input data-shl="coverage.subscriberId">';
    const { viewer, values, reasons } = await intake(field, chart(covered('B', 2), covered('A', 1)));
    expect(values()).to.eql(['A']);
    await viewer.open(chart(covered('B'), covered('A')));
    expect([values(), reasons()]).to.eql([[''], ['several-coverages']]);
  });

  it('fills a field that is drawn later, and knows its value in one that is drawn again', async () => {
    const { autofill, viewer, form, values } = await intake('', summary);
    form.innerHTML = NAME;
    await until(() => values()[0] === 'Marisol Okonkwo-Example');
    form.innerHTML = '';
    viewer.clear();
    form.innerHTML = '<input autocomplete="name" value="Marisol Okonkwo-Example">';
    await until(() => values()[0] === '');
    expect(deepText(autofill)).to.equal('');
  });

  it('follows a viewer that is already open, that leaves, or that is defined later', async () => {
    const { autofill, viewer, values } = await intake(NAME, summary);
    const { result } = viewer;
    viewer.remove();
    await until(() => values()[0] === '');
    autofill.insertAdjacentHTML('afterend', '<late-viewer id="record"></late-viewer>');
    customElements.define('late-viewer', class extends viewer.constructor {});
    await autofill.nextElementSibling.open(result.records[0].fhir);
    expect(values()).to.eql(['Marisol Okonkwo-Example']);
    autofill.insertAdjacentHTML('beforebegin', `<shl-autofill for="record">${NAME}</shl-autofill>`);
    await until(() => autofill.previousElementSibling.querySelector('input').value === 'Marisol Okonkwo-Example');
  });
});
