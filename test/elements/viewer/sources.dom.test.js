import { expect } from '@open-wc/testing';
import { discharge } from '../../../demo/records/discharge.js';
import { loinc } from '../../../demo/records/fhir.js';
import { insurance } from '../../../demo/records/insurance.js';
import { summary } from '../../../demo/records/summary.js';
import { allergy, chart, chartOf, medicine, someoneElse, subject } from '../../support/charts.js';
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
    const viewer = await viewing([discharge, summary]);
    expect(rowsOf(viewer, 'Penicillin')).to.have.length(1);
    expect(sourcesOf(viewer, 'Penicillin')).to.match(/Example Hospital · Feb 2, 2026/);
    expect(deepText(deepAll(viewer, '[data-block=medications]')[0])).to.match(
      /Lisinopril.*Status differs.*Active.*Stopped/,
    );
    await expect(viewer).to.be.accessible();
  });

  it('shows what no list holds under its own topic, with what reads the same once', async () => {
    const visit = (text) => ({ resourceType: 'Encounter', status: 'finished', subject, type: [{ text }] });
    const scan = { resourceType: 'ImagingStudy', status: 'available', subject, description: 'MRI of the knee' };
    const mother = { resourceType: 'FamilyMemberHistory', patient: subject, relationship: { text: 'Mother' } };
    const viewer = await viewing([
      chart(visit('Yearly check'), visit('Sprain'), mother),
      chart(visit('Yearly check'), scan, mother),
    ]);
    const namesOn = (topic) => deepAll(viewer, `section[data-topic=${topic}] .opens`).map(deepText);
    expect(['encounters', 'results', 'family'].map(namesOn)).to.deep.equal([
      ['Yearly check', 'Sprain'],
      ['MRI of the knee'],
      ['Mother'],
    ]);
    expect(['Yearly check', 'Sprain'].map((name) => sourcesOf(viewer, name).match(/\d\. /g))).to.deep.equal([
      ['1. ', '2. '],
      ['1. '],
    ]);
  });

  it('shows the text of a section that has no entries, unless that names nothing', async () => {
    const written = (texts) => {
      const section = Object.entries(texts).map(([code, text]) => ({
        code: loinc(code),
        text: { status: 'generated', div: `<div xmlns="http://www.w3.org/1999/xhtml">${text}</div>` },
      }));
      return chart({ resourceType: 'Composition', status: 'final', subject, section });
    };
    const viewer = await viewing([
      written({ '48765-2': 'Wasp stings: collapse <!--', '18776-5': 'No information available' }),
      written({ '48765-2': 'Latex: rash', '47420-5': 'Walks with a frame' }),
    ]);
    const textsOn = (topic) => deepAll(viewer, `section[data-topic=${topic}] [part=narrative]`).map(deepText);
    expect(['allergies', 'function', 'plan'].map(textsOn)).to.deep.equal([
      ['Wasp stings: collapse', 'Latex: rash'],
      ['Walks with a frame'],
      [],
    ]);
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
        const places = placesOf(await viewing(input));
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
        const places = placesOf(await viewing([...opened, 'not a record']));
        expect(places).to.have.length(2);
        for (const place of places) expect(deepText(place)).to.include(`${DOUBTED} (not everything could be opened)`);
      });
    }

    it('is hidden together with the allergy, where the page shows only medicines', async () => {
      const records = [chart(none, medicine('Aspirin')), chart(penicillin, medicine('Aspirin', { status: 'stopped' }))];
      const viewer = await viewing(records, {}, 'sections="medications"');
      expect(deepText(viewer)).to.include('Aspirin Status differs').and.not.include('No known allergies');
    });
  });

  it('says that merged records give different names, but not where only the spelling differs', async () => {
    const named = (family) => chartOf({ name: [{ given: ['Ada'], family }] });
    const viewer = await viewing([named('Testwood'), named('Testwood-Smith')]);
    expect(deepText(viewer)).to.match(/Ada Testwood \(.*\); Ada Testwood-Smith \(/);
    await viewer.open([named('TESTWOOD SMITH'), named('Testwood-Smith')]);
    expect(deepText(viewer)).to.include('Combined view').and.not.include('); Ada');
  });

  it('adds a source, and removes one again with all that it said', async () => {
    const viewer = await viewing(discharge);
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
    const viewer = await viewing([chartOf(phone('555-0102'), allergy('Eggs')), worded]);
    expect(deepText(viewer))
      .to.include('See sender’s text (Rash after an antibiotic) · Letter')
      .and.not.include('disagree');
  });

  it('keeps the good inputs open beside one that fails, which can be tried again', async () => {
    const share = await fakeLink(summary);
    let isDown = true;
    const fetch = (url, init) => (isDown ? Promise.reject(new TypeError('Offline')) : share.fetch(url, init));
    const viewer = await viewing([discharge, share.link], { fetch });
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
      viewer = await mount('<shl-viewer></shl-viewer>', { fetch: locked.fetch });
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

  it('has a gap from the moment that a further input is seen, and tells the page once it has opened', async () => {
    const viewer = await viewing(chart(allergy('No known allergies')));
    const opened = heard(viewer, 'shl-open');
    let answer;
    const adding = viewer.add(new Promise((resolve) => (answer = resolve)));
    expect(viewer.result.problems.map(({ code }) => code)).to.eql(['not-opened']);
    expect((await viewer.extract())[0]).to.include({ incomplete: true });
    expect(deepText(viewer)).to.include('Do not rely on “No known allergies”');
    answer(Response.json(insurance));
    await adding;
    expect(deepText(viewer)).to.include('No known allergies').and.not.include('Do not rely');
    expect(opened.map(({ records, problems }) => [records.length, problems.length])).to.eql([[2, 0]]);
  });

  it('never lets a slow request replace a later patient, nor a sign-in page pass for a record', async () => {
    const viewer = await mount('<shl-viewer></shl-viewer>');
    let answer;
    const slow = viewer.open(new Promise((resolve) => (answer = resolve)));
    await viewer.open(chartOf(someoneElse));
    answer(summary);
    await slow;
    expect(deepText(viewer)).to.include('Tobias').and.not.include('Marisol');
    await viewer.open(new Response('<p>Sign in', { headers: { 'content-type': 'text/html' } }));
    expect([viewer.state, viewer.error.code]).to.eql(['error', 'not-found']);
  });

  it('tells the page when the person on screen changes or leaves, and not of their further records', async () => {
    const viewer = await mount('<shl-viewer></shl-viewer>');
    const patients = heard(viewer, 'shl-patient');
    await viewer.open(summary);
    await viewer.add(insurance);
    await viewer.open(discharge);
    await viewer.open(chartOf(someoneElse));
    viewer.clear();
    viewer.clear();
    expect(patients.map((patient) => patient && patient.given[0])).to.eql(['Marisol', 'Tobias', null]);
  });

  it('keeps what is open in a record while a further input comes and goes', async () => {
    const viewer = await viewing(summary);
    deepAll(rowsOf(viewer, 'Penicillin')[0], '[aria-expanded]')[0].click();
    await until(() => deepAll(viewer, '[part=details]').length);
    await viewer.add('not a record');
    expect(deepAll(viewer, '[part=details]')).to.have.length(1);
  });

  it('takes a link out of the page once it has read it, and closes it when a framework unbinds it', async () => {
    const { link, fetch } = await fakeLink(summary);
    const viewer = await mount(`<shl-viewer src="${link}"></shl-viewer><shl-qr value="${link}"></shl-qr>`, { fetch });
    await untilText(viewer, 'Penicillin');
    expect(viewer.parentElement.innerHTML).not.to.include('shlink');
    expect(viewer.nextElementSibling.value).to.equal(link);
    viewer.removeAttribute('src');
    await until(() => viewer.state === 'idle');
  });

  it('keeps another person apart, under a warning', async () => {
    const viewer = await viewing([discharge, summary]);
    await viewer.add(chartOf(someoneElse, allergy('Eggs')));
    expect(deepText(viewer)).to.include('These records are about different people').and.not.include('Eggs');
    buttonIn(viewer, 'Tobias').click();
    await untilText(viewer, 'Eggs');
    expect(deepText(viewer)).not.to.include('Penicillin');
  });

  it('warns that an allergy with no patient is kept apart', async () => {
    const nameless = { resourceType: 'AllergyIntolerance', code: { text: 'Peanuts' } };
    const viewer = await viewing([summary, nameless]);
    expect(deepText(viewer)).to.include('could not be matched to one person');
  });

  it('keeps a card’s verdict on its own rows', async () => {
    const { card, fetch, trust } = await fakeIssuer();
    const viewer = await viewing([await card({ content: chart(allergy('Eggs')) }), discharge], { fetch, trust });
    expect(sourcesOf(viewer, 'Eggs')).to.include('Verified');
    expect(sourcesOf(viewer, 'Penicillin')).to.include('Lakeside').and.not.include('Verified');
    expect(deepAll(viewer, '[part=signature]')).to.eql([]);
  });

  it('exports the view that is shown: combined, or one record', async () => {
    const viewer = await viewing([discharge, summary]);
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
