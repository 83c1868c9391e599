import { expect, fixture } from '@open-wc/testing';
import { snomed } from '../../../demo/records/fhir.js';
import { allergy, chart, chartOf, dated, medicine, problem, someoneElse, taking } from '../../support/charts.js';
import { buttonIn, deepAll, deepText, heard, until, untilText } from '../../support/mount.js';

const TWO_DOSES = [10, 20].map((strength) =>
  chart(allergy('Latex'), taking(`Lisinopril ${strength} mg`, '1 daily'), problem('Gout')),
);
const married = chartOf({ identifier: [], name: [{ given: ['Marisol'], family: 'Wed' }] }, allergy('Penicillin'));

async function desk(inputs, { review, reviewer = 'A. Nurse' } = {}) {
  const page = await fixture(`<div>
    <shl-reconcile for="record" reviewer="${reviewer}"></shl-reconcile>
    <shl-viewer id="record"></shl-viewer>
    <shl-autofill for="record">
      <textarea aria-label="Medicines" data-shl="medications"></textarea>
      <textarea aria-label="Allergies" data-shl="allergies"></textarea>
    </shl-autofill>
  </div>`);
  const [element, viewer] = page.children;
  const [reviews, errors] = [heard(page, 'shl-review'), heard(page, 'shl-error')];
  viewer.review = review;
  await viewer.open(inputs);
  await untilText(element, 'Review ');
  const drawn = () => Promise.all([element.updateComplete, viewer.updateComplete]);
  const itemNamed = (name) =>
    deepAll(element, '[part=item]').find((item) => deepText(item.firstElementChild).includes(name));
  const press = (label, root = element) => (buttonIn(root, label).click(), drawn());
  const type = (name, value, root = element) => (deepAll(root, `[name=${name}]`)[0].value = value);
  const [medicines, allergies] = page.querySelectorAll('textarea');
  return { element, viewer, reviews, errors, itemNamed, press, type, medicines, allergies };
}

const block = (viewer, key) => deepText(deepAll(viewer, `[data-block=${key}]`)[0]);

describe('<shl-reconcile>', () => {
  it('puts a dispute first, and ends with one list on screen, in the form and in the data', async () => {
    const { element, viewer, reviews, press, medicines } = await desk(TWO_DOSES);
    expect(deepText(element)).to.match(
      /Left to review: 3.*Needs a decision.*Lisinopril.*Strength differs.*Latex.*Gout/,
    );
    await expect(element).to.be.accessible();
    await press('Keep this one: Lisinopril 20');
    expect(deepText(element.shadowRoot.activeElement)).to.equal('Confirm all 2');
    await press('Confirm all');
    expect(deepText(element)).to.include('Everything has been reviewed');
    expect([reviews.length, reviews[1].by, reviews[1]]).to.eql([2, 'A. Nurse', viewer.review]);
    await until(
      () => block(viewer, 'medications').includes('20 mg') && !block(viewer, 'medications').includes('10 mg'),
    );
    await until(() => /^Lisinopril 20 mg.*1 daily$/.test(medicines.value));
    const [{ medications }] = await viewer.extract();
    expect(medications.items.map(({ name, review }) => [name, review])).to.eql([['Lisinopril 20 mg', 'confirmed']]);
    await expect(element).to.be.accessible();
  });

  it('does not end before what only the sender’s text names is added or left off', async () => {
    const rows = '<tr><td>Sulfa</td><td>Hives</td></tr><tr><td>Reviewed with her son</td></tr>';
    const section = [
      {
        code: { coding: [{ system: 'http://loinc.org', code: '48765-2' }] },
        text: { status: 'additional', div: `<div><table>${rows}</table></div>` },
      },
    ];
    const record = chart({ resourceType: 'Composition', status: 'final', section }, problem('Gout'));
    const { element, viewer, press, itemNamed } = await desk(record);
    await press('Confirm all');
    expect(deepText(element)).to.match(/Left to review: 2.*Needs a decision.*Sulfa.*Only in the sender’s text/);
    await expect(element).to.be.accessible();
    await press('Add', itemNamed('Sulfa'));
    await press('Leave off the list: Reviewed');
    expect(deepText(element)).to.include('Everything has been reviewed');
    const [{ allergies }] = await viewer.extract();
    expect(allergies.entries.map(({ name, reactions }) => [name, reactions[0].manifestations[0].text])).to.eql([
      ['Sulfa', 'Hives'],
    ]);
  });

  it('shows a coded dose unless the text gives it', async () => {
    const dosage = (value) => [{ text: 'Take 300mg three times a day', doseAndRate: [{ doseQuantity: { value } }] }];
    const { itemNamed } = await desk(
      chart(
        medicine('Clindamycin 300 mg', { dosage: dosage(30) }),
        medicine('Gabapentin 300 mg', { dosage: dosage(1) }),
      ),
    );
    expect(deepText(itemNamed('Clindamycin'))).to.match(/dose 30\b/i);
    expect(deepText(itemNamed('Gabapentin'))).not.to.match(/dose/i);
  });

  it('keeps several doses, and can change to the one that was passed over', async () => {
    const { viewer, press } = await desk([...TWO_DOSES, chart(taking('Lisinopril 40 mg', '1 daily'))]);
    const current = async () =>
      (await viewer.extract())[0].medications.entries
        .filter(({ standing }) => standing === 'current')
        .map(({ name }) => name);
    for (const box of deepAll(viewer.previousElementSibling, '[type=checkbox]').slice(0, 2)) box.click();
    await press('Keep the ticked');
    expect(await current()).to.eql(['Lisinopril 10 mg', 'Lisinopril 20 mg']);
    await press('Keep this one: Lisinopril 40');
    expect(await current()).to.eql(['Lisinopril 40 mg']);
  });

  it('stops a medicine of a lone record, says who did, and undoes it', async () => {
    const { element, viewer, press, medicines } = await desk(chart(medicine('Aspirin'), medicine('Digoxin')));
    await press('Stop: Aspirin');
    expect(deepText(element)).to.match(/Stopped or removed \(1\).*Aspirin.*Stopped by A\. Nurse/);
    await untilText(viewer, 'Stopped by A. Nurse');
    await until(() => medicines.value.startsWith('Digoxin') && !medicines.value.includes('Aspirin'));
    await press('Undo');
    await until(() => medicines.value.includes('Aspirin'));
    expect(deepText(element)).not.to.include('Undo');
  });

  it('shows a doubt that only one record has, and asks nothing for an old course that it does not show', async () => {
    const over = taking('Digoxin', '1 daily', { effectivePeriod: { start: '2015-01-01', end: '2015-02-01' } });
    const notTaken = {
      url: 'http://hl7.org/fhir/us/core/StructureDefinition/us-core-medication-adherence',
      extension: [{ url: 'medicationAdherence', valueCodeableConcept: { text: 'Not taking' } }],
    };
    const { element } = await desk([
      dated('2019-01-01', over, taking('Digoxin', '1 daily')),
      chart(taking('Aspirin', '1 daily', { extension: [notTaken] })),
      dated('2026-01-01', ...['Digoxin', 'Aspirin'].map((name) => taking(name, '1 daily'))),
    ]);
    expect(deepText(element)).to.match(/Needs a decision.*Aspirin.*Not taking.*Nothing in dispute.*Digoxin/);
  });

  it('shows an entry that is at odds with its text, though another record bears it out', async () => {
    const extension = [{ url: 'urn:shl-elements:at-odds-with-text', valueBoolean: true }];
    const { element } = await desk([{}, { extension }].map((more) => chart(taking('Digoxin', '1 daily', more))));
    expect(deepText(element)).to.match(/Nothing in dispute.*Digoxin.*At odds with the sender’s text/);
  });

  it('says that directions could not be compared', async () => {
    const { itemNamed } = await desk(
      ['4 daily, then 2 daily', '1 daily'].map((text) => chart(taking('Prednisone', text))),
    );
    expect(deepText(itemNamed('Prednisone'))).to.include('Could not be compared');
  });

  it('shows how a medicine was taken by the side that says that it has ended', async () => {
    const { itemNamed } = await desk([
      chart(taking('Warfarin 5 mg', '1 daily')),
      chart(taking('Warfarin 2 mg', '3 at night', { status: 'stopped' })),
    ]);
    expect(deepText(itemNamed('Warfarin'))).to.match(/Status differs.*1 daily.*Warfarin 2 mg · Stopped · 3 at night/);
  });

  it('takes no second decision from a double click', async () => {
    const { element, reviews, press } = await desk(
      chart(...['A', 'B'].map((name) => medicine(name, { status: 'unknown' }))),
    );
    await press('Stop');
    buttonIn(element, 'Stop').dispatchEvent(new MouseEvent('click', { detail: 2 }));
    expect(reviews).to.have.length(1);
  });

  it('removes an allergy only with a reason', async () => {
    const { element, reviews, press, type } = await desk(chart(allergy('Latex')));
    await press('Remove: Latex');
    await press('Remove the allergy');
    expect(reviews).to.eql([]);
    type('reason', 'Her sister’s');
    await press('Remove the allergy');
    expect(deepText(element)).to.match(/Stopped or removed.*Her sister’s/);
  });

  it('adds what the patient tells, as text, in place of a "none known"', async () => {
    const { viewer, press, type, allergies } = await desk(chart(allergy(snomed('716186003'))));
    type('name', '<b>Shrimp</b>');
    type('note', 'Hives');
    await press('Add');
    await until(() => block(viewer, 'allergies') === 'Allergies <b>Shrimp</b> Hives');
    await until(() => allergies.value.includes('Shrimp') && !allergies.value.includes('No known'));
  });

  it('joins two items, and separates them', async () => {
    const { element, itemNamed, press, type } = await desk([chart(problem('Sugar')), chart(problem('Diabetes'))]);
    itemNamed('Sugar').querySelector('select').dispatchEvent(new Event('focus'));
    type('other', '0', itemNamed('Sugar'));
    await press('Join', itemNamed('Sugar'));
    expect(deepAll(element, '[part=item]')).to.have.length(1);
    await press('Separate');
    expect(deepAll(element, '[part=item]')).to.have.length(2);
  });

  it('asks for a name where the page gives none', async () => {
    const { element, reviews, press, type } = await desk(chart(medicine('Aspirin')), { reviewer: '' });
    await press('Confirm all');
    expect([reviews, element.shadowRoot.activeElement.name]).to.eql([[], 'reviewer']);
    type('reviewer', 'B. Clerk');
    await press('Confirm all');
    expect(reviews[0].by).to.equal('B. Clerk');
  });

  describe('with a record under another name', () => {
    const inputs = [chart(allergy(snomed('716186003'))), married];

    it('shows the facts side by side, and merges on "Same person"', async () => {
      const { element, viewer, press } = await desk(inputs);
      expect(deepText(deepAll(element, '[part=person]')[0])).to.match(/Name.*Okonkwo-Example Marisol Wed Born/);
      expect(deepText(viewer)).to.include('Name: Marisol Okonkwo-Example / Marisol Wed');
      await expect(element).to.be.accessible();
      await press('Same person');
      await until(() => block(viewer, 'allergies').includes('Penicillin'));
      expect(deepText(viewer)).not.to.include('different people');
      expect(deepAll(element, '[part=person]')).to.eql([]);
    });

    it('lets the form be filled on "Not the same"', async () => {
      const { element, press, allergies } = await desk(inputs);
      expect(allergies.value).to.equal('');
      await press('Not the same');
      await until(() => allergies.value === 'No known allergies');
      expect(deepAll(element, '[part=person]')).to.eql([]);
    });
  });

  it('names the fact that keeps people apart, though the first record fits them both', async () => {
    const named = (...given) => chartOf({ identifier: [], name: [{ given, family: 'Example' }] }, allergy('Latex'));
    const { viewer } = await desk([named('Maria'), named('Maria', 'Sofia'), named('Maria', 'Elena')]);
    await untilText(viewer, 'Maria Sofia Example / Maria Elena Example');
  });

  describe('with a review that the page stores', () => {
    const noAllergies = chart(allergy(snomed('716186003')));
    async function storedLatex() {
      const { viewer, press } = await desk(chart(allergy('Latex')));
      await press('Confirm all');
      viewer.parentElement.remove();
      return JSON.stringify(viewer.review);
    }
    function request() {
      const answer = {};
      return Object.assign(new Promise((resolve) => (answer.resolve = resolve)), answer);
    }

    it('says no "none" and takes no decision until it has come', async () => {
      const [stored, slow] = [await storedLatex(), request()];
      const { element, viewer, allergies } = await desk(TWO_DOSES[0]);
      viewer.review = slow;
      await viewer.open(noAllergies);
      await untilText(element, 'The earlier review is still loading.');
      expect(deepAll(element, 'button')).to.eql([]);
      expect((await viewer.extract())[0].allergies.absence).to.not.equal('none');
      expect(allergies.value).to.not.include('No known');
      slow.resolve(new Response(stored));
      await until(() => allergies.value.includes('Latex'));
      expect(viewer.result.problems).to.eql([]);
    });

    it('drops an answer that comes after a later request', async () => {
      const [stored, slow] = [await storedLatex(), request()];
      const { viewer, errors } = await desk(noAllergies);
      viewer.review = slow;
      viewer.review = new Response(null, { status: 404 });
      await until(() => !viewer.result.problems.length);
      slow.resolve(JSON.parse(stored));
      await new Promise((resolve) => setTimeout(resolve));
      expect([viewer.review, errors]).to.eql([undefined, []]);
    });

    it('says that it could not be loaded, but not to the next patient', async () => {
      const { element, viewer, errors } = await desk(noAllergies);
      viewer.review = new Response('', { status: 500 });
      await untilText(element, 'The earlier review could not be loaded.');
      await untilText(viewer, 'The earlier review could not be loaded.');
      expect(errors.map(({ code }) => code)).to.eql(['not-found']);
      await viewer.open(married);
      await untilText(element, 'Confirm all');
      expect(viewer.result.problems).to.eql([]);
    });

    it('says that it was not saved, until a retry is', async () => {
      const { element, press, reviews } = await desk(TWO_DOSES[0]);
      const statuses = [503, 204];
      element.addEventListener('shl-review', (event) =>
        event.waitUntil(new Response(null, { status: statuses.shift() })),
      );
      await press('Confirm all');
      await untilText(element, 'The review was not saved.');
      await press('Retry');
      await new Promise((resolve) => setTimeout(resolve));
      expect(deepText(element)).to.not.include('not saved');
      expect(reviews[1]).to.equal(reviews[0]);
    });
  });

  it('reopens only what a later input changes', async () => {
    const { element, viewer, press } = await desk(TWO_DOSES[0]);
    await press('Confirm all');
    await viewer.add(TWO_DOSES[1]);
    await untilText(element, 'Left to review: 1');
    expect(deepText(element)).to.match(/Lisinopril.*Changed since review.*Confirmed.*Latex/);
  });

  it('does not say that everything is reviewed while an input has not opened', async () => {
    const { element, press } = await desk([TWO_DOSES[0], 'not a record']);
    await press('Confirm all');
    expect(deepText(element)).to.include('Not everything could be opened').and.not.include('Everything has been');
  });

  describe('a stored review', () => {
    let review;
    before(async () => {
      const first = await desk(TWO_DOSES[0]);
      await first.press('Confirm all');
      review = JSON.parse(JSON.stringify(first.reviews[0]));
      first.element.parentElement.remove();
    });

    it('leaves only the changes for the next visit', async () => {
      const { element, viewer } = await desk(chart(allergy('Latex'), medicine('Losartan'), problem('Gout')), {
        review,
      });
      expect(deepText(element)).to.match(/Left to review: 2.*Lisinopril.*No longer listed.*Losartan.*Confirmed/);
      expect(block(viewer, 'medications')).to.match(/Lisinopril 10 mg No longer listed.*Losartan Not reviewed/);
    });

    it('is refused for another person, whose lists it leaves alone', async () => {
      const { viewer, errors } = await desk(chartOf(someoneElse, allergy('Eggs')), { review });
      expect(errors.map(({ code }) => code)).to.eql(['invalid-review']);
      expect(deepText(viewer)).to.include('about another person').and.not.include('Latex');
      expect((await viewer.extract())[0].allergies.items.map(({ name, review }) => [name, review])).to.eql([
        ['Eggs', undefined],
      ]);
    });

    it('leaves with its patient', async () => {
      const { element, viewer, errors } = await desk(TWO_DOSES[0], { review });
      await viewer.open(chartOf(someoneElse));
      expect([viewer.review, errors]).to.eql([undefined, []]);
      await viewer.open(TWO_DOSES[0]);
      viewer.review = review;
      viewer.clear();
      expect([viewer.review, deepText(element)]).to.eql([undefined, 'Open a patient’s records to review them.']);
    });
  });
});
