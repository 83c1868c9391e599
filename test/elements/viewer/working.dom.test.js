import { expect } from '@open-wc/testing';
import { documents } from '../../../demo/records/documents.js';
import { bundle, loinc, narrative, patient, quantity } from '../../../demo/records/fhir.js';
import { insurance } from '../../../demo/records/insurance.js';
import { summary } from '../../../demo/records/summary.js';
import { chart, result } from '../../support/charts.js';
import { fakeLink } from '../../support/fake-link.js';
import { buttonIn, deepAll, deepText, until, untilText, viewing } from '../../support/mount.js';

const rowsOf = (viewer) => deepAll(viewer, '[part~=row]').map(deepText);
const results = (count, testOf) =>
  bundle(
    Array.from({ length: count }, (_, at) => ({
      resourceType: 'Observation',
      code: loinc(`${testOf(at)}`, `Test ${testOf(at)}`),
      valueQuantity: quantity(at, 'g'),
      effectiveDateTime: `${2000 - at}`,
    })),
  );
const withFile = (contentType, text) => ({
  resourceType: 'DocumentReference',
  content: [{ attachment: { contentType, data: btoa(text) } }],
});

function search(viewer, value) {
  Object.assign(deepAll(viewer, '[type=search]')[0], { value }).dispatchEvent(new Event('input'));
}

describe('working with a record', () => {
  it('shows a long section’s first rows, the rest on demand, and all of it in print', async () => {
    const viewer = await viewing(results(120, (at) => at));
    expect(rowsOf(viewer)).to.have.length(25);
    dispatchEvent(new Event('beforeprint'));
    expect(rowsOf(viewer)).to.have.length(120);
    dispatchEvent(new Event('afterprint'));
    for (const count of [75, 120]) {
      buttonIn(viewer, 'more').click();
      await until(() => rowsOf(viewer).length === count);
    }
  });

  it('gives a test with no code one row across two records', async () => {
    const records = [1, 2].map((value) => chart(result('', value, `202${value}`, { code: { text: 'Ferritin' } })));
    const rows = rowsOf(await viewing(records));
    expect(rows).to.have.length(1);
    expect(rows[0]).to.match(/Ferritin.*2 mg.*1 mg/);
  });

  it('lets no frequent test bury another, and charts it', async () => {
    const viewer = await viewing(results(61, (at) => (at < 60 ? 'often' : 'once')));
    expect(rowsOf(viewer).map((row) => row.split(' ')[1])).to.eql(['often', 'once']);
    await until(() => deepAll(viewer, 'svg[role=img]').length);
    expect(deepAll(viewer, 'svg[role=img]')[0].getAttribute('aria-label')).to.include('30 values, from 29 g to 0 g');
    buttonIn(viewer, '56 more').click();
    await until(() => rowsOf(viewer).length === 52);
  });

  it('searches rows that are not on the page, and narrative', async () => {
    const viewer = await viewing(results(120, (at) => at));
    search(viewer, 'TÉST 1881');
    await untilText(viewer, '1 match');
    expect(rowsOf(viewer)).to.eql(['Test 119 119 g 1881']);
    await viewer.open(summary);
    search(viewer, 'eye examination');
    await untilText(viewer, '1 match');
    expect(deepText(viewer)).to.include('Eye examination').and.include('Marisol').and.not.include('Penicillin');
  });

  it('searches the patient, the drug behind a prescription, and narrative as it reads', async () => {
    const drug = { resourceType: 'Medication', id: 'm', code: { text: 'Coumadin', coding: [{ display: 'warfarin' }] } };
    const use = { resourceType: 'MedicationStatement', medicationReference: { reference: 'Medication/m' } };
    const problem = { resourceType: 'Condition', code: { text: 'Vertigo' }, text: narrative('M&eacute;ni&egrave;re') };
    for (const [query, rows] of [
      ['warfarin', ['Coumadin Status unknown']],
      ['ménière', ['Vertigo']],
      ['4471-0093', []],
    ]) {
      const viewer = await viewing(bundle([patient, drug, use, problem]));
      search(viewer, query);
      await untilText(viewer, '1 match');
      expect(rowsOf(viewer)).to.eql(rows);
    }
  });

  it('keeps what narrative strikes out, and what only XHTML can say', async () => {
    const markup =
      '<p class="strikethrough banner">old</p><p>INR <![CDATA[> 4 <b>]]> <math><mn>1</mn><mn>2</mn></math></p>';
    const viewer = await viewing({ resourceType: 'Composition', section: [{ text: narrative(markup) }] });
    const [shown] = deepAll(viewer, '[part=narrative]');
    expect(deepText(shown)).to.equal('old INR > 4 <b> [1 2]');
    expect(shown.querySelector('p').className).to.equal('struck');
  });

  it('never says that nothing matches before a long record has been searched to its end', async () => {
    const record = results(20_000, (at) => at % 40);
    record.entry.at(-1).resource.interpretation = { coding: [{ code: 'HH' }] };
    const viewer = await viewing(record);
    const status = () => deepAll(viewer, '.found')[0]?.textContent.trim();
    const said = new Set();
    // The word is only in the row: the record has a code.
    search(viewer, 'critically');
    await until(() => said.add(status()) && /match/.test(status()));
    expect([...said].filter(Boolean)).to.eql(['Still searching…', '1 match']);
  });

  it('draws part of a search after “show all”, and all of it when asked again', async () => {
    const viewer = await viewing(results(300, (at) => at));
    for (const [act, count] of [
      [() => buttonIn(viewer, 'Show all').click(), 300],
      [() => search(viewer, 'test g'), 200],
      [() => buttonIn(viewer, 'Show all').click(), 300],
    ]) {
      act();
      await until(() => deepAll(viewer, '[part~=row]').length === count);
    }
  });

  it('sorts values as numbers', async () => {
    const viewer = await viewing(results(12, (at) => at));
    for (const first of ['Test 0 ', 'Test 11 ']) {
      deepAll(viewer, 'th.detail button')[0].click();
      await until(() => deepAll(viewer, '[aria-sort]').length && rowsOf(viewer)[0].startsWith(first));
    }
  });

  it('has an entry’s provenance and source one step away', async () => {
    const viewer = await viewing(summary);
    deepAll(viewer, '[role=button]')
      .find((name) => deepText(name) === 'Ibuprofen')
      .click();
    await untilText(viewer, '"doNotPerform": true');
    expect(deepText(viewer)).to.include('Requester Dr Ingrid Sample');
  });

  it('offers a chooser, and warns of different people', async () => {
    const same = await fakeLink([summary, insurance]);
    const viewer = await viewing(same.link, { fetch: same.fetch });
    expect(deepText(viewer)).to.include('Combined view').and.not.include('different people');
    buttonIn(viewer, 'Insurance card').click();
    await until(() => !deepText(viewer).includes('Penicillin'));
    expect(deepText(viewer)).to.include('RxBIN 009999');
    const mixed = await fakeLink([summary, { ...patient, birthDate: '1968-04-18' }]);
    expect(deepText(await viewing(mixed.link, { fetch: mixed.fetch }))).to.include('different people');
  });

  it('keeps only the harmless part of narrative and HTML', async () => {
    const markup = `<title/><p style="position:fixed" onclick="x()">Kept</p><script>x()</script><img src="https://example.org/i" alt="Chart"/>
      <form><input/></form><a href="javascript:x()">text</a><svg onload="x()"/><span style="text-decoration:line-through">old</span>`;
    for (const fhir of [
      { resourceType: 'Composition', section: [{ text: narrative(markup) }] },
      withFile('text/html', markup),
    ]) {
      const [shown] = deepAll(await viewing(fhir), '[part=narrative]');
      expect(deepText(shown)).to.equal('Kept [Chart] textold');
      const parts = [...shown.querySelectorAll('*')].map((element) =>
        [element.localName, ...element.getAttributeNames()].join(' '),
      );
      expect(parts).to.eql(['div', 'p', 'span class'].slice(-parts.length));
    }
  });

  it('draws a PDF with selectable text, and says when one is damaged', async () => {
    const viewer = await viewing(documents, {}, 'expanded');
    await untilText(viewer, 'Avoid ibuprofen.');
    expect(deepAll(viewer, 'canvas')).to.have.length(2);
    expect(deepText(viewer)).to.include('Kidney tests are pending').and.include('Not included');
    await viewer.open(withFile('application/pdf', '%PDF-1.4\n'));
    await untilText(viewer, 'damaged');
  });

  it('says of a summary’s outside document that it was not included', async () => {
    const viewer = await viewing({ ...summary, entry: [...summary.entry, documents.entry.at(-1)] });
    expect(deepText(viewer)).to.match(/Ultrasound images.*not included/i);
  });

  it('shows a PDF that came as a file of the link', async () => {
    const share = await fakeLink({
      content: atob(documents.entry[1].resource.content[0].attachment.data),
      contentType: 'application/pdf',
    });
    await untilText(await viewing(share.link, { fetch: share.fetch }), 'Kidney function is stable.');
  });

  it('uses a page’s renderers, and survives one that throws', async () => {
    const renderers = {
      AllergyIntolerance: ({ entry }) => `<i>${entry.resource.id}</i>`,
      Condition: () => null.fail,
      insurance: ({ view }) => new Text(`Our ${view.title}`),
    };
    const viewer = await viewing(summary, { renderers });
    expect(deepText(viewer)).to.include('<i>allergy-0</i>').and.include('own view failed').and.include('Asthma');
    await viewer.open(insurance);
    expect(deepText(viewer)).to.include('Our Insurance card').and.not.include('RxBIN');
  });

  it('refreshes a long-term link when its host allows, and keeps the record when that fails', async () => {
    const share = await fakeLink(patient, { flag: 'L' });
    let isGone = false;
    async function fetch(url, init) {
      const response = isGone ? new Response(null, { status: 404 }) : await share.fetch(url, init);
      response.headers.set('retry-after', '1');
      return response;
    }
    const viewer = await viewing(share.link, { fetch });
    expect(buttonIn(viewer, 'Refresh').ariaDisabled).to.equal('true');
    await share.update(summary);
    await untilText(viewer, 'Penicillin');
    isGone = true;
    await untilText(viewer, 'no longer active');
    expect([viewer.state, deepText(viewer).includes('Penicillin')]).to.eql(['ready', true]);
  });

  it('runs an access grant’s query when asked, and never shows the token', async () => {
    const share = await fakeLink({
      content: { access_token: 'SECRET', aud: 'https://ehr.example.org', scope: 'patient/*.rs', query: ['Coverage'] },
    });
    const fetch = async (url, init) => (url.includes('ehr.') ? Response.json(insurance) : share.fetch(url, init));
    const viewer = await viewing(share.link, { fetch });
    expect(deepText(viewer)).to.include('patient/*.rs');
    buttonIn(viewer, 'Coverage').click();
    await untilText(viewer, 'RxBIN');
    expect(viewer.shadowRoot.innerHTML).to.not.include('SECRET');
  });
});
