// Codes that a scanner has read and not delivered must not go unnoticed where several are gathered.
import { expect } from '@open-wc/testing';
import { allergy, chart } from '../../support/charts.js';
import { fakeClock } from '../../support/fake-clock.js';
import { fakeIssuer, numeric } from '../../support/fake-issuer.js';
import { fakeLink } from '../../support/fake-link.js';
import { buttonIn, deepAll, deepText, heard, mount, until, untilText } from '../../support/mount.js';

const INCOMPLETE = 'This list is not complete. See the record.';
const issuer = await fakeIssuer();
const none = JSON.stringify(chart(allergy('No known allergies')));
const allergic = JSON.stringify(chart(allergy('Penicillin')));
const [first, second] = await partsOf(chart(allergy('Penicillin')));

const shares = [await fakeLink(none), await fakeLink(allergic)];
const [gp, hospital] = shares.map(({ link }) => link);
const fetch = (url, init) => (shares.find((share) => url.startsWith(share.url)) ?? issuer).fetch(url, init);

async function partsOf(content) {
  const digits = numeric(await issuer.card({ content }));
  const half = 2 * Math.ceil(digits.length / 4);
  return [`shc:/1/2/${digits.slice(0, half)}`, `shc:/2/2/${digits.slice(half)}`];
}

/** Drops them on the scanner as files. */
async function give(root, ...contents) {
  const scanner = root.localName === 'shl-scanner' ? root : deepAll(root, 'shl-scanner')[0];
  await until(() => deepAll(scanner, '[type=file]').length);
  const dataTransfer = new DataTransfer();
  for (const content of contents) dataTransfer.items.add(new File([content], 'file'));
  scanner.dispatchEvent(new DragEvent('drop', { dataTransfer, cancelable: true }));
}

describe('a kiosk that takes several codes', () => {
  let kiosk, checkins;
  const STEPS = {
    none: [none, 'Is this you?'],
    first: [first, 'Still needed: 2'],
    torn: [first.slice(0, -1), 'do not make one card'],
    second: [second, 'That code was added'],
  };

  beforeEach(async () => {
    kiosk = await mount('<shl-kiosk multiple modes="file"></shl-kiosk>', { fetch });
    checkins = heard(kiosk, 'shl-checkin');
    await untilText(kiosk, 'Choose a file');
  });

  function checkIn() {
    buttonIn(kiosk, 'Yes').click();
    const { records, problems } = checkins.at(-1);
    return [records.length, ...problems.map(({ code }) => code)];
  }

  for (const [order, outcome] of [
    ['none first', [1, 'not-added']],
    ['none torn', [1, 'not-added']],
    ['first none', [1, 'not-added']],
    ['none first second', [2]],
    ['first none second', [2]],
  ]) {
    it(`accounts for the parts of a card, in the order ${order}`, async () => {
      for (const [content, answer] of order.split(' ').map((name) => STEPS[name])) {
        await give(kiosk, content);
        await untilText(kiosk, answer);
      }
      expect(deepText(kiosk).includes('was not added')).to.equal(outcome.length > 1);
      expect(checkIn()).to.eql(outcome);
    });
  }

  it('asks which link of an email to open, and does not let the other be disowned', async () => {
    await give(kiosk, `From my GP: ${gp}\nFrom the hospital: ${hospital}\nThanks`);
    await untilText(kiosk, 'Choose the one to open');
    buttonIn(kiosk, '1.').click();
    await untilText(kiosk, 'A code that you scanned was not added');
    expect(deepText(kiosk)).not.to.include('not mine');
    expect(checkIn()).to.eql([1, 'not-added']);
  });

  it('does not charge the next visit with a part', async () => {
    await give(kiosk, first);
    await untilText(kiosk, 'Still needed: 2');
    kiosk.clear();
    await kiosk.open(none);
    expect(checkIn()).to.eql([1]);
  });

  for (const [choices, outcome] of [
    [['1.'], [1, 'not-added']],
    [['1.', '2.'], [2]],
  ]) {
    it(`accounts for two codes that came together, of which ${choices.length} were chosen`, async () => {
      for (const choice of choices) {
        await give(kiosk, none, allergic);
        await untilText(kiosk, 'Choose the one to open');
        buttonIn(kiosk, choice).click();
        await untilText(kiosk, choice === '1.' ? 'Is this you?' : 'That code was added');
      }
      expect(checkIn()).to.eql(outcome);
    });
  }
});

describe('a scanner that adds to a viewer', () => {
  let scanner, viewer, field;

  beforeEach(async () => {
    scanner = await mount(
      `<shl-scanner for="record" multiple></shl-scanner><shl-viewer id="record"></shl-viewer>
      <shl-autofill for="record"><textarea data-shl="allergies"></textarea></shl-autofill>`,
      { fetch },
    );
    viewer = scanner.nextElementSibling;
    field = viewer.nextElementSibling.firstElementChild;
    await viewer.open(none);
    await until(() => field.value === 'No known allergies');
  });

  it('keeps a list from being called whole while a card is half scanned, until the person starts over', async () => {
    await give(scanner, first);
    await untilText(scanner, 'Still needed: 2');
    await until(() => field.value === INCOMPLETE);
    expect(viewer.result.problems.map(({ code }) => code)).to.eql(['incomplete-card']);
    await untilText(viewer, 'Do not rely on “No known allergies”');
    buttonIn(scanner, 'Start over').click();
    await until(() => field.value === 'No known allergies');
  });

  it('counts a half-scanned card as failed once another takes its place', async () => {
    await give(scanner, first);
    await untilText(scanner, 'Still needed: 2');
    await give(scanner, (await partsOf(chart(allergy('Latex'))))[0]);
    await untilText(viewer, 'Input 2 could not be opened');
    await untilText(viewer, 'Input 3 is still being scanned');
    await give(scanner, first, second);
    await untilText(viewer, 'Penicillin');
    expect(viewer.result.problems.map(({ code }) => code)).to.eql(['incomplete-card']);
  });

  it('counts a half-scanned card as failed once it has timed out', async () => {
    await until(() => deepAll(scanner, '[type=text]').length);
    const clock = fakeClock();
    try {
      deepAll(scanner, '[type=text]')[0].value = first;
      buttonIn(scanner, 'Open').click();
      await clock.tick(121_000);
    } finally {
      clock.restore();
    }
    await untilText(viewer, 'Input 2 could not be opened');
  });

  for (const [what, more, count, outcome] of [
    ['another link', hospital, 2, [2]],
    ['an encoded link', `https://mail.example/?u=${encodeURIComponent(hospital)}`, 2, [2]],
    ['the parts of a card', `${second}\n${first}`, 2, [2]],
    ['a damaged link', hospital.slice(0, -20), 2, [1, 'invalid-link']],
    ['copies of itself', `${gp.slice(0, 60)}… <${gp}>`, 1, [1]],
  ]) {
    it(`takes an email with a link and ${what}`, async () => {
      viewer.clear();
      const scans = heard(scanner, 'shl-scan');
      await give(scanner, `From my GP: ${gp}\nAnd: ${more}\nThanks`);
      await until(() => scans.length === count && viewer.result && !viewer.adding);
      const { records, problems } = viewer.result;
      expect([records.length, ...problems.map(({ code }) => code)]).to.eql(outcome);
    });
  }

  it('counts a file that it cannot read', async () => {
    await give(scanner, allergic.slice(0, -9).replace('resourceType', 'resource'));
    await untilText(viewer, 'Input 2 could not be opened');
    expect(field.value).to.equal(INCOMPLETE);
  });

  it('goes on reading a file when the next one comes', async () => {
    await Promise.all([give(scanner, allergic), give(scanner, JSON.stringify(chart(allergy('Latex'))))]);
    await until(() => viewer.result?.records.length === 3);
  });

  it('drops a file that it is reading when the viewer is closed', async () => {
    const scans = heard(scanner, 'shl-scan');
    await give(scanner, allergic);
    viewer.clear();
    await give(scanner, none);
    await until(() => viewer.result);
    expect(scans.map(({ text }) => text)).to.eql([none]);
  });

  it('drops a half-scanned card when the viewer is closed', async () => {
    await give(scanner, first);
    await untilText(scanner, 'Still needed: 2');
    viewer.clear();
    await scanner.updateComplete;
    expect([deepText(scanner).includes('Still needed'), viewer.state]).to.eql([false, 'idle']);
  });
});
