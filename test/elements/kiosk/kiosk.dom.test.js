import { expect } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import { discharge } from '../../../demo/records/discharge.js';
import { patient } from '../../../demo/records/fhir.js';
import { insurance } from '../../../demo/records/insurance.js';
import { summary } from '../../../demo/records/summary.js';
import { serializeResult } from '../../../dist/core.js';
import { someoneElse } from '../../support/charts.js';
import { fakeClock } from '../../support/fake-clock.js';
import { fakeIssuer } from '../../support/fake-issuer.js';
import { fakeLink } from '../../support/fake-link.js';
import { buttonIn, deepAll, deepText, heard, mount, until, untilText } from '../../support/mount.js';

const everything = (kiosk) => [kiosk, ...deepAll(kiosk, '*')].map((element) => element.shadowRoot?.innerHTML).join();

async function kioskFor(share, attributes = '') {
  const kiosk = await mount(`<shl-kiosk ${attributes}></shl-kiosk>`, { fetch: share.fetch });
  const events = Object.fromEntries(
    ['checkin', 'clear', 'scan', 'passcode', 'open'].map((name) => [name, heard(kiosk, `shl-${name}`)]),
  );
  return { kiosk, events };
}

describe('<shl-kiosk>', () => {
  it('goes from a passcode to a check-in, and tells the page nothing before the person confirms', async () => {
    const share = await fakeLink([summary, insurance], { passcode: 'heron', label: 'Diabetes notes' });
    const { kiosk, events } = await kioskFor(share);
    await kiosk.open(share.link);
    await sendKeys({ type: 'heron' });
    await sendKeys({ press: 'Enter' });
    await untilText(kiosk, 'Is this you? Marisol Okonkwo-Example');
    expect(deepText(kiosk)).to.include('Patient summary Insurance card');
    expect(everything(kiosk)).to.not.match(/Penicillin|Diabetes|1968|4471/);
    expect(Object.values(events).flat()).to.eql([]);

    buttonIn(kiosk, 'Yes').click();
    await untilText(kiosk, 'You are checked in. Marisol');
    expect(events.checkin.map(({ records }) => records.length)).to.eql([2]);
    buttonIn(kiosk, 'Back to the start').click();
    expect(everything(kiosk)).to.not.include('Marisol');
  });

  it('waits for the page’s save, and shows its failure without its words', async () => {
    const { kiosk } = await kioskFor({});
    let fail;
    kiosk.addEventListener('shl-checkin', (event) => event.waitUntil(new Promise((_, reject) => (fail = reject))));
    await kiosk.open(summary);
    buttonIn(kiosk, 'Yes').click();
    await untilText(kiosk, 'Checking you in');
    fail(new Error('Penicillin is a duplicate'));
    await untilText(kiosk, 'could not be saved');
    expect(everything(kiosk)).to.not.include('Penicillin');
  });

  it('warns of a revoked card, and still hands it over', async () => {
    const issuer = await fakeIssuer();
    issuer.revoke(['gone']);
    const { kiosk, events } = await kioskFor(issuer);
    await kiosk.open(await issuer.card({ rid: 'kept' }));
    expect(deepText(kiosk)).to.include('Is this you?').and.not.include('not valid');
    await kiosk.open(await issuer.card({ rid: 'gone' }));
    expect(deepText(kiosk)).to.include('A card in it is not valid');
    buttonIn(kiosk, 'Yes').click();
    expect(events.checkin[0].records[0].signature.status).to.equal('revoked');
    await untilText(kiosk, 'You are checked in');
    expect(deepText(kiosk)).to.include('A card in it is not valid');
  });

  it('wipes on cancel, and goes back to the page’s language', async () => {
    const { kiosk, events } = await kioskFor({});
    kiosk.translations = { cy: { kiosk: { idle: 'Croeso', no: 'Na' } } };
    await until(() => deepAll(kiosk, 'button[lang=cy]').length);
    deepAll(kiosk, 'button[lang=cy]')[0].click();
    await untilText(kiosk, 'Croeso');
    await kiosk.open(summary);
    buttonIn(kiosk, 'Na').click();
    expect([kiosk.state, events.clear.length, events.checkin.length]).to.eql(['idle', 1, 0]);
    expect(everything(kiosk)).to.not.include('Marisol');
    await untilText(kiosk, 'Welcome');
  });

  it('warns and then wipes when left alone, and leaves an error by itself', async () => {
    const { kiosk, events } = await kioskFor({}, 'idle-timeout="1"');
    await kiosk.open(summary);
    await untilText(kiosk, 'Are you still there?');
    await until(() => events.clear.length === 1);
    await kiosk.open('not a link');
    expect(kiosk.state).to.equal('error');
    await until(() => kiosk.state === 'idle');
    expect(events.checkin).to.eql([]);
  });

  it('asks for what is expected, adds only the same person’s codes, and hands all over at once', async () => {
    const { kiosk, events } = await kioskFor({}, 'multiple expect="summary insurance"');
    await kiosk.open(summary);
    expect(deepText(kiosk)).to.include('Still wanted Insurance card').and.include('skip the rest');
    const refused = [
      [{ ...patient, name: [{ given: ['Lucia'], family: 'Okonkwo-Example' }] }, 'about someone else'],
      [{ resourceType: 'Patient', name: patient.name }, 'not certain'],
      [{ resourceType: 'Coverage' }, 'not certain'],
      ['shlink:/cut', 'not added. This link is incomplete'],
    ];
    for (const [input, answer] of refused) {
      await kiosk.open(input);
      expect(deepText(kiosk)).to.include(answer).and.not.include('Lucia');
    }
    await kiosk.open(insurance);
    expect(deepText(kiosk)).to.include('Patient summary Insurance card').and.not.include('Still wanted');
    buttonIn(kiosk, 'Yes').click();
    expect(events.checkin.map(({ records }) => records.map(({ kind }) => kind))).to.eql([['summary', 'insurance']]);
    expect(events.checkin[0].files).to.have.length(2);
  });

  describe('with a further code that was not read', () => {
    async function afterSummary(options) {
      const share = await fakeLink(discharge, options);
      const network = { isDown: false };
      const fetch = (url, init) => (network.isDown ? Promise.reject(new TypeError('Offline')) : share.fetch(url, init));
      const { kiosk, events } = await kioskFor({ fetch }, 'multiple');
      await kiosk.open(summary);
      function checkIn() {
        buttonIn(kiosk, 'Yes').click();
        return events.checkin[0].problems.map(({ code }) => code);
      }
      return { kiosk, events, link: share.link, network, checkIn };
    }

    it('goes on saying so, and names it in the check-in', async () => {
      const { kiosk, link, network, checkIn } = await afterSummary();
      network.isDown = true;
      await kiosk.open(link);
      await kiosk.open(insurance);
      expect(deepText(kiosk)).to.include('That code was added').and.include('A code that you scanned was not added');
      expect(checkIn()).to.eql(['network']);
      await untilText(kiosk, 'Not everything that you scanned could be added');
    });

    it('forgets that once it has been read, and counts the records of a kind', async () => {
      const { kiosk, link, network, checkIn } = await afterSummary();
      network.isDown = true;
      await kiosk.open(link);
      network.isDown = false;
      await kiosk.open(link);
      expect(deepText(kiosk)).to.include('Patient summary (2)').and.not.include('not added');
      expect(checkIn()).to.eql([]);
      await untilText(kiosk, 'You are checked in');
      expect(deepText(kiosk)).not.to.include('Not everything');
    });

    it('names one whose passcode was given up on', async () => {
      const { kiosk, link, checkIn } = await afterSummary({ passcode: 'heron' });
      await kiosk.open(link);
      buttonIn(kiosk, 'Cancel').click();
      await untilText(kiosk, 'A code that you scanned was not added');
      expect(checkIn()).to.eql(['passcode-required']);
    });

    it('names one that may be the same person’s, but not one that is somebody else’s', async () => {
      const { kiosk, checkIn } = await afterSummary();
      await kiosk.open({ resourceType: 'Coverage' });
      await kiosk.open({ ...patient, identifier: [], name: [{ given: ['Marisol'], family: 'Maiden' }] });
      await kiosk.open({ ...patient, ...someoneElse });
      expect(checkIn()).to.eql(['not-added', 'not-added']);
    });

    for (const [what, begin] of Object.entries({
      'waited for its passcode': async (kiosk, share) => kiosk.open(share.link),
      'failed to open': (kiosk) => kiosk.open('shlink:/cut'),
      async 'was cancelled at its passcode'(kiosk, share) {
        await kiosk.open(share.link);
        buttonIn(kiosk, 'Cancel').click();
        await untilText(kiosk, 'If you have another code, scan it now');
      },
      async 'failed, and was left for another code'(kiosk) {
        await kiosk.open('shlink:/cut');
        buttonIn(kiosk, 'Go on with another code').click();
        await untilText(kiosk, 'If you have another code, scan it now');
      },
      async 'could not be saved'(kiosk) {
        kiosk.addEventListener('shl-checkin', (event) => event.waitUntil(Promise.reject(new Error())), { once: true });
        await kiosk.open(discharge);
        buttonIn(kiosk, 'Yes').click();
        await untilText(kiosk, 'could not be saved');
      },
    })) {
      it(`names an earlier one that ${what}, and nothing of what it holds`, async () => {
        const share = await fakeLink(discharge, { passcode: 'heron' });
        const { kiosk, events } = await kioskFor(share, 'multiple');
        await begin(kiosk, share);
        await kiosk.open(summary);
        buttonIn(kiosk, 'Yes').click();
        const { records, problems } = events.checkin.at(-1);
        expect([records.length, problems.map(({ code }) => code)]).to.eql([1, ['not-added']]);
      });
    }

    it('waits for another code after an error has timed out, and forgets the first once the visit ends', async () => {
      const { kiosk, events } = await kioskFor({}, 'multiple');
      const clock = fakeClock();
      try {
        await kiosk.open('shlink:/cut');
        await clock.tick(16_000);
        expect([kiosk.state, events.clear.length]).to.eql(['idle', 0]);
        expect(deepText(kiosk)).to.include('That code was not added');
        await clock.tick(60_000);
        expect(events.clear).to.have.length(1);
      } finally {
        clock.restore();
      }
      await kiosk.open(summary);
      buttonIn(kiosk, 'Yes').click();
      expect(events.checkin[0].problems).to.eql([]);
    });

    it('lets the next person disown an earlier code, but not one of their own', async () => {
      const { kiosk, events } = await kioskFor({}, 'multiple');
      for (const input of ['shlink:/cut', summary, 'shlink:/torn']) await kiosk.open(input);
      buttonIn(kiosk, 'The earlier code was not mine').click();
      await untilText(kiosk, 'A code that you scanned was not added');
      expect(deepText(kiosk)).not.to.include('just before this one');
      buttonIn(kiosk, 'Yes').click();
      expect(events.checkin[0].problems.map(({ code }) => code)).to.eql(['invalid-link']);
    });

    it('tells the desk in its own language, and does not blame the link that opened', async () => {
      const share = await fakeLink(summary);
      const { kiosk, events } = await kioskFor(share, 'multiple');
      for (const input of ['shlink:/cut', share.link]) await kiosk.open(input);
      buttonIn(kiosk, 'Yes').click();
      const viewer = await mount('<shl-viewer lang="es"></shl-viewer>');
      await viewer.open(serializeResult(events.checkin[0]));
      await untilText(viewer, 'parte de lo recibido. En el quiosco se escaneó un código justo antes de este');
    });

    it('hands over the same object on a retry', async () => {
      const { kiosk, events, checkIn } = await afterSummary();
      kiosk.addEventListener('shl-checkin', (event) => event.waitUntil(Promise.reject(new Error('Down'))));
      await kiosk.open('shlink:/cut');
      checkIn();
      await untilText(kiosk, 'could not be saved');
      buttonIn(kiosk, 'Retry').click();
      expect(events.checkin[1]).to.equal(events.checkin[0]);
    });
  });

  it('does not join two people through a shorter name that fits both', async () => {
    const { kiosk } = await kioskFor({}, 'multiple');
    const named = (...given) => ({
      resourceType: 'Patient',
      birthDate: '2001-02-03',
      name: [{ given, family: 'Example' }],
    });
    for (const each of [named('Maria', 'Ines'), named('Maria'), named('Maria', 'Luisa')]) await kiosk.open(each);
    expect(deepText(kiosk)).to.include('about someone else');
  });

  it('says that a second code replaces the first, without multiple', async () => {
    const { kiosk } = await kioskFor({});
    await kiosk.open(summary);
    await kiosk.open(insurance);
    expect(deepText(kiosk)).to.include('replaces the one scanned before').and.not.include('Patient summary');
  });

  it('never tells someone who scanned during a save that they are checked in', async () => {
    const { kiosk } = await kioskFor({});
    let finish;
    kiosk.addEventListener('shl-checkin', (event) => event.waitUntil(new Promise((resolve) => (finish = resolve))));
    await kiosk.open(summary);
    buttonIn(kiosk, 'Yes').click();
    await kiosk.open({ resourceType: 'Patient', name: [{ text: 'Bo Second' }] });
    finish();
    await untilText(kiosk, 'Marisol Okonkwo-Example is checked in');
    expect(deepText(kiosk)).to.include('scan it again').and.not.include('You are checked in');
  });

  it('takes a passcode from its keypad', async () => {
    const share = await fakeLink(summary, { passcode: '7h Q!' });
    const { kiosk } = await kioskFor(share);
    await kiosk.open(share.link);
    for (const label of ['7', 'h', 'x', 'Delete', 'Space', 'Capitals', 'Q', 'Symbols', '!', 'Open']) {
      const key = () => deepAll(kiosk, 'button').find((button) => (button.ariaLabel ?? deepText(button)) === label);
      await until(key, label);
      key().click();
    }
    await untilText(kiosk, 'Is this you?');
  });

  it('starts the idle clock again on typing that has no key events', async () => {
    const share = await fakeLink(summary, { passcode: 'heron' });
    const { kiosk } = await kioskFor(share);
    const clock = fakeClock();
    try {
      await kiosk.open(share.link);
      await clock.tick(50_000);
      deepAll(kiosk, '[type=password]')[0].dispatchEvent(new InputEvent('input', { bubbles: true, composed: true }));
      await clock.tick(50_000);
      expect(kiosk.state).to.equal('passcode');
      await clock.tick(11_000);
      expect(kiosk.state).to.equal('idle');
    } finally {
      clock.restore();
    }
  });
});
