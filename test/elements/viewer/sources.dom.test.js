import { expect } from '@open-wc/testing';
import { discharge } from '../../../demo/records/discharge.js';
import { loinc } from '../../../demo/records/fhir.js';
import { insurance } from '../../../demo/records/insurance.js';
import { summary } from '../../../demo/records/summary.js';
import { allergy, chart, chartOf, medicine, someoneElse } from '../../support/charts.js';
import { fakeIssuer } from '../../support/fake-issuer.js';
import { fakeLink } from '../../support/fake-link.js';
import { buttonIn, deepAll, deepText, heard, mount, until, untilText, viewing } from '../../support/mount.js';

const rowsOf = (viewer, name) => deepAll(viewer, 'section [part~=row]').filter((row) => deepText(row).includes(name));
const fetchOf = (shares) => (url, init) => shares.find((share) => url.startsWith(share.url)).fetch(url, init);
const passcodeField = (viewer) => deepAll(viewer, 'input[type=password]')[0];

function sourcesOf(viewer, name) {
  let [line] = rowsOf(viewer, name);
  while (!line.querySelector('[part=source]')) line = line.nextElementSibling;
  return deepText(line);
}

function enterPasscode(viewer, passcode) {
  const field = passcodeField(viewer);
  field.value = passcode;
  field.dispatchEvent(new Event('input', { bubbles: true }));
  field.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }));
}

describe('several sources in <shl-viewer>', () => {
  it('shows the same thing once, with its sources, and both sides of a disagreement together', async () => {
    const viewer = await viewing([discharge, summary], {}, 'combined');
    expect(rowsOf(viewer, 'Penicillin')).to.have.length(1);
    expect(sourcesOf(viewer, 'Penicillin')).to.match(/Example Hospital · Feb 2, 2026/);
    expect(deepText(deepAll(viewer, '[data-block=medications]')[0])).to.match(
      /Lisinopril.*Status differs.*Active.*Stopped/,
    );
    await expect(viewer).to.be.accessible();
  });

  describe('a "none known" that may be untrue', () => {
    const [none, penicillin] = [allergy('No known allergies'), allergy('Penicillin')];
    const DOUBTED = 'Do not rely on “No known allergies”';
    const placesOf = (viewer) => deepAll(viewer, '[data-block=allergies], section[data-topic=allergies]');

    for (const [what, input, count] of [
      ['another record', [chart(none), chart(penicillin)], 2],
      ['its own record', chart(none, penicillin), 2],
    ]) {
      it(`stands beneath the allergy in ${what}, and is smaller`, async () => {
        const places = placesOf(await viewing(input, {}, 'combined'));
        expect(places).to.have.length(count);
        for (const place of places) {
          expect(deepText(place).split('Penicillin')[0]).not.to.include('No known');
          expect(deepText(place)).to.include(DOUBTED);
        }
        const [name, statement] = ['.name', '.statement'].map((part) =>
          getComputedStyle(places[0].querySelector(part)),
        );
        expect(parseFloat(statement.fontSize)).to.be.below(parseFloat(name.fontSize));
        expect(Number(statement.fontWeight)).to.be.below(Number(name.fontWeight));
      });
    }

    for (const [what, opened] of [
      ['one record', [chart(none)]],
      ['a combined view', [chart(none), insurance]],
    ]) {
      it(`says in ${what} that an input did not open`, async () => {
        const places = placesOf(await viewing([...opened, 'not a record'], {}, 'combined'));
        expect(places).to.have.length(2);
        for (const place of places) expect(deepText(place)).to.include(`${DOUBTED} (not everything could be opened)`);
      });
    }

    it('is hidden together with the allergy, where the page shows only medicines', async () => {
      const records = [chart(none, medicine('Aspirin')), chart(penicillin, medicine('Aspirin', { status: 'stopped' }))];
      const viewer = await viewing(records, {}, 'combined sections="medications"');
      expect(deepText(viewer)).to.include('Aspirin Status differs').and.not.include('No known allergies');
    });
  });

  it('says that merged records give different names, but not where only the spelling differs', async () => {
    const named = (family) => chartOf({ name: [{ given: ['Ada'], family }] });
    const viewer = await viewing([named('Testwood'), named('Testwood-Smith')], {}, 'combined');
    expect(deepText(viewer)).to.match(/Ada Testwood \(.*\); Ada Testwood-Smith \(/);
    await viewer.open([named('TESTWOOD SMITH'), named('Testwood-Smith')]);
    expect(deepText(viewer)).to.include('Combined view').and.not.include('); Ada');
  });

  it('adds a source, and removes one again with all that it said', async () => {
    const viewer = await viewing(discharge, {}, 'combined');
    const opened = heard(viewer, 'shl-open');
    await viewer.add(summary);
    expect(deepText(viewer)).to.include('Iodinated contrast').and.include('Shellfish');
    buttonIn(viewer, 'Remove 1.').click();
    await until(() => opened.length === 2);
    expect(opened.map(({ records }) => records.length)).to.eql([2, 1]);
    expect(deepText(viewer)).to.include('Shellfish').and.not.include('Iodinated contrast');
    expect((await viewer.extract())[0].records).to.eql([0]);
  });

  it('takes a code that is scanned twice as one source', async () => {
    const { link, fetch, requests } = await fakeLink(summary);
    const viewer = await viewing(link, { fetch });
    await viewer.add(link);
    expect([viewer.result.records.length, requests.length]).to.eql([1, 1]);
  });

  it('drops an addition that the next patient’s record has overtaken', async () => {
    const viewer = await viewing(discharge);
    await Promise.all([viewer.add(summary), viewer.open(chartOf(someoneElse))]);
    expect((await viewer.extract()).map(({ patient }) => patient.name)).to.eql(['Tobias Sample']);
  });

  it('says whose text to see, and takes two phone numbers for no disagreement', async () => {
    const text = { status: 'additional', div: '<div>Rash after an antibiotic</div>' };
    const section = [{ code: loinc('48765-2'), text }];
    const phone = (value) => ({ telecom: [{ system: 'phone', value }] });
    const worded = chartOf(phone('555-0101'), { resourceType: 'Composition', title: 'Letter', section });
    const viewer = await viewing([chartOf(phone('555-0102'), allergy('Eggs')), worded], {}, 'combined');
    expect(deepText(viewer)).to.include('See sender’s text · Letter').and.not.include('disagree');
  });

  it('keeps the good inputs open beside one that fails, which can be tried again', async () => {
    const share = await fakeLink(summary);
    let isDown = true;
    const fetch = (url, init) => (isDown ? Promise.reject(new TypeError('Offline')) : share.fetch(url, init));
    const viewer = await viewing([discharge, share.link], { fetch }, 'combined');
    expect([viewer.state, viewer.result.problems.map(({ code }) => code)]).to.eql(['ready', ['network']]);
    expect(deepText(viewer)).to.include('Input 2 could not be opened').and.include('Iodinated contrast');
    expect(deepText(viewer)).to.include('Part of what was given could not be opened');
    isDown = false;
    buttonIn(viewer, 'Try again').click();
    await untilText(viewer, 'Shellfish');
    expect(viewer.result.problems).to.eql([]);
  });

  it('asks for passcodes one link at a time, says which, and sends each only to its own host', async () => {
    const shares = [await fakeLink(discharge, { passcode: 'heron' }), await fakeLink(summary, { passcode: 'egret' })];
    const viewer = await viewing(
      shares.map(({ link }) => link),
      { fetch: fetchOf(shares) },
    );
    for (const [at, passcode] of ['heron', 'egret'].entries()) {
      await untilText(viewer, `Input ${at + 1} is a link with a passcode`);
      await until(() => passcodeField(viewer));
      expect(deepAll(viewer, 'shl-passcode-prompt')).to.have.length(1);
      enterPasscode(viewer, passcode);
    }
    await until(() => viewer.state === 'ready' && viewer.result.records.length === 2);
    expect(shares.map(({ requests }) => requests.map(({ body }) => body.passcode))).to.eql([['heron'], ['egret']]);
  });

  it('does not carry a half-typed passcode over to the next link', async () => {
    const shares = [await fakeLink(discharge, { passcode: 'heron' }), await fakeLink(summary, { passcode: 'egret' })];
    const viewer = await viewing([insurance, ...shares.map(({ link }) => link)], { fetch: fetchOf(shares) });
    const first = passcodeField(viewer);
    first.value = 'her';
    buttonIn(viewer, 'Cancel').click();
    await until(() => passcodeField(viewer) && passcodeField(viewer) !== first);
    expect([passcodeField(viewer).value, viewer.result.records.length]).to.eql(['', 1]);
  });

  describe('a link that is passed over at its passcode', () => {
    const DOUBTED = 'Do not rely on “No known allergies”';
    const none = chart(allergy('No known allergies'));
    const codesOf = (viewer) => viewer.result.problems.map(({ code }) => code);
    let locked, viewer;

    beforeEach(async () => {
      locked = await fakeLink(chart(allergy('Penicillin')), { passcode: 'heron' });
      viewer = await mount('<shl-viewer combined></shl-viewer>', { fetch: locked.fetch });
    });

    it('counts as failed, until it is tried again or removed', async () => {
      await viewer.add(none);
      await viewer.add(locked.link);
      expect(viewer.hasAttribute('adding')).to.equal(true);
      enterPasscode(viewer, 'wrong');
      await untilText(viewer, '2 attempts');
      buttonIn(viewer, 'Cancel').click();
      await untilText(viewer, DOUBTED);
      expect([viewer.state, viewer.hasAttribute('adding')]).to.eql(['ready', false]);
      expect(codesOf(viewer)).to.eql(['passcode-required']);

      buttonIn(viewer, 'Try again').click();
      await until(() => passcodeField(viewer));
      enterPasscode(viewer, 'heron');
      await untilText(viewer, 'Penicillin');
      expect([codesOf(viewer), locked.requests.length]).to.eql([[], 2]);
    });

    it('counts as failed where it came first, and does not clear the viewer', async () => {
      const clears = heard(viewer, 'shl-clear');
      await viewer.add(locked.link);
      buttonIn(viewer, 'Cancel').click();
      await untilText(viewer, 'This link needs a passcode');
      await viewer.add(none);
      expect(deepText(viewer)).to.include(DOUBTED);
      expect(clears).to.eql([]);

      buttonIn(viewer, 'Remove it').click();
      await until(() => !codesOf(viewer).length);
    });

    it('is forgotten where it was opened on its own', async () => {
      await viewer.add(none);
      await viewer.open(locked.link);
      buttonIn(viewer, 'Cancel').click();
      expect(viewer.state).to.equal('idle');
    });

    it('keeps waiting when the next code is scanned into its prompt', async () => {
      const next = await fakeLink(none);
      viewer.fetch = fetchOf([locked, next]);
      await viewer.add(locked.link);
      enterPasscode(viewer, next.link);
      await untilText(viewer, 'No known allergies');
      expect(deepText(viewer)).to.include('Input 1 is a link with a passcode');
      expect([passcodeField(viewer).value, locked.requests]).to.eql(['', []]);
    });
  });

  it('keeps another person apart, under a warning', async () => {
    const viewer = await viewing([discharge, summary], {}, 'combined');
    await viewer.add(chartOf(someoneElse, allergy('Eggs')));
    expect(deepText(viewer)).to.include('These records are about different people').and.not.include('Eggs');
    buttonIn(viewer, 'Tobias').click();
    await untilText(viewer, 'Eggs');
    expect(deepText(viewer)).not.to.include('Penicillin');
  });

  it('warns that an allergy with no patient is kept apart', async () => {
    const nameless = { resourceType: 'AllergyIntolerance', code: { text: 'Peanuts' } };
    const viewer = await viewing([summary, nameless], {}, 'combined');
    expect(deepText(viewer)).to.include('could not be matched to one person');
  });

  it('keeps a card’s verdict on its own rows', async () => {
    const { card, fetch, trust } = await fakeIssuer();
    const viewer = await viewing(
      [await card({ content: chart(allergy('Eggs')) }), discharge],
      { fetch, trust },
      'combined',
    );
    expect(sourcesOf(viewer, 'Eggs')).to.include('Verified');
    expect(sourcesOf(viewer, 'Penicillin')).to.include('Discharge').and.not.include('Verified');
    expect(deepAll(viewer, '[part=signature]')).to.eql([]);
  });

  it('exports the view that is shown: combined, or one record', async () => {
    const viewer = await viewing([discharge, summary], {}, 'combined');
    const utf16 = (text) => [...text].map((each) => each.charCodeAt(0).toString(16).padStart(4, '0')).join('');
    const { size } = await viewer.export('pdf', viewer.result.records[1]);
    const combined = await viewer.export('pdf');
    expect(combined.size).to.be.above(size);
    expect(await objectsIn(combined)).to.include(utf16('Combined view'));
  });
});

/** The text of a PDF's compressed objects, among which is its title. */
async function objectsIn(pdf) {
  const text = Array.from(new Uint8Array(await pdf.arrayBuffer()), (byte) => String.fromCharCode(byte)).join('');
  const streams = [...text.matchAll(/\/ObjStm[^]*?\/Length (\d+)[^]*?stream\n/g)].map(({ 0: head, 1: length, index }) =>
    pdf.slice(index + head.length, index + head.length + Number(length)).stream(),
  );
  const inflated = streams.map((stream) => new Response(stream.pipeThrough(new DecompressionStream('deflate'))).text());
  return (await Promise.all(inflated)).join('').toLowerCase();
}
