import { expect } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import { discharge } from '../../../demo/records/discharge.js';
import { patient } from '../../../demo/records/fhir.js';
import { insurance } from '../../../demo/records/insurance.js';
import { summary } from '../../../demo/records/summary.js';
import { reconcileRecords, serializeResult } from '../../../dist/core.js';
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
  kiosk.addEventListener('shl-checkin', (event) => event.waitUntil(Promise.resolve()));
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
    await untilText(kiosk, 'Marisol Okonkwo-Example is checked in');
    expect(events.checkin.map(({ records }) => records.length)).to.eql([2]);
    buttonIn(kiosk, 'Back to the start').click();
    expect(everything(kiosk)).to.not.include('Marisol');
  });

  it('tells the desk of a file that was still being read when the patient went on', async () => {
    const { kiosk, events } = await kioskFor({}, 'multiple modes="file"');
    await kiosk.open(summary);
    await until(() => deepAll(kiosk, '[type=file]')[0]);
    const transfer = new DataTransfer();
    transfer.items.add(new File([JSON.stringify(discharge)], 'discharge.json'));
    Object.assign(deepAll(kiosk, '[type=file]')[0], { files: transfer.files }).dispatchEvent(new Event('change'));
    buttonIn(kiosk, 'Yes').click();
    await untilText(kiosk, 'is checked in');
    expect(events.checkin[0].problems).to.have.length(1);
  });

  it('tells the desk of a file that could not be read, and tells the patient plainly until they go on', async () => {
    const { kiosk, events } = await kioskFor({}, 'multiple modes="file"');
    kiosk.innerHTML = '<p slot="step">Please sit down afterwards.</p>';
    await kiosk.open(summary);
    await until(() => deepAll(kiosk, '[type=file]')[0]);
    const transfer = new DataTransfer();
    transfer.items.add(new File(['<ClinicalDocument xmlns="urn:hl7-org:v3"><title>Cut'], 'cut.xml'));
    Object.assign(deepAll(kiosk, '[type=file]')[0], { files: transfer.files }).dispatchEvent(new Event('change'));
    await untilText(kiosk, 'could not be read. The front desk can help.');
    expect(deepText(kiosk)).to.not.match(/XML|check me in/i);
    buttonIn(kiosk, 'Yes, continue').click();
    await untilText(kiosk, 'One more step');
    await until(() => !deepText(kiosk).includes('could not be read'));
    buttonIn(kiosk, 'Check me in').click();
    await untilText(kiosk, 'is checked in');
    expect(deepText(kiosk)).to.include('front desk');
    expect(events.checkin[0].problems.map(({ code }) => code)).to.eql(['invalid-content']);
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
    await untilText(kiosk, 'is checked in');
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
      await untilText(kiosk, 'is checked in');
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
    await kiosk.open({ ...patient, ...someoneElse });
    finish();
    await untilText(kiosk, 'Marisol Okonkwo-Example is checked in');
    expect(deepText(kiosk)).to.include('scan it again').and.not.include('You are checked in');
  });

  describe('around a save', () => {
    const other = { ...patient, ...someoneElse };
    async function saving(attributes, share = {}) {
      const kiosk = await mount(`<shl-kiosk ${attributes}></shl-kiosk>`, { fetch: share.fetch });
      const saves = [];
      kiosk.addEventListener('shl-checkin', (event) =>
        event.waitUntil(
          new Promise((resolve, reject) => saves.push({ resolve, reject, id: event.id, ...event.detail })),
        ),
      );
      await kiosk.open(summary);
      buttonIn(kiosk, 'Yes').click();
      const handed = () => saves.map(({ records, problems }) => [records.length, ...problems.map(({ code }) => code)]);
      return { kiosk, saves, handed };
    }

    it('names the patient after a retry by someone who was turned away, whose link it opens only once', async () => {
      const share = await fakeLink(other);
      const { kiosk, saves, handed } = await saving('', share);
      await kiosk.open(share.link);
      saves[0].reject();
      await untilText(kiosk, 'could not be saved');
      await until(() => share.requests.length);
      buttonIn(kiosk, 'Retry').click();
      saves[1].resolve();
      await untilText(kiosk, 'Marisol Okonkwo-Example is checked in');
      expect(deepText(kiosk)).to.include('scan it again').and.not.include('Tobias');
      await new Promise((resolve) => setTimeout(resolve, 200));
      await kiosk.open(share.link);
      expect(deepText(kiosk)).to.include('Is this you? Tobias');
      expect([handed(), saves[1].id, share.requests.length]).to.eql([[[1], [1]], saves[0].id, 1]);
    });

    for (const [what, options, second] of [
      ['hands over the patient’s own late code', {}, [2]],
      ['tells the desk of a late code that it cannot open', { passcode: 'heron' }, [1, 'not-added']],
    ]) {
      it(what, async () => {
        const share = await fakeLink(discharge, options);
        const { kiosk, saves, handed } = await saving('', share);
        await kiosk.open(share.link);
        saves[0].resolve();
        await until(() => saves[1]);
        expect(handed()).to.eql([[1], second]);
        expect(saves[1].id).not.to.equal(saves[0].id);
      });
    }

    for (const [who, next, attributes, second] of [
      ['another person', other, 'multiple', [1]],
      ['the same person', discharge, 'multiple', [2]],
      ['the same person, one code at a time', discharge, '', [1, 'not-added']],
    ]) {
      it(`accounts for a check-in that failed, when ${who} scans`, async () => {
        const { kiosk, saves, handed } = await saving(attributes);
        saves[0].reject();
        await untilText(kiosk, 'could not be saved');
        await kiosk.open(next);
        buttonIn(kiosk, 'Yes').click();
        expect(handed()).to.eql([[1], second]);
      });
    }

    it('claims no check-in that it has not seen saved, and sends the patient to the desk after a web page', async () => {
      const { kiosk, saves } = await saving('');
      saves[0].resolve(new Response('<p>Sign in', { headers: { 'content-type': 'text/html' } }));
      await untilText(kiosk, 'Please go to the front desk');
      expect(deepText(kiosk)).not.to.include('checked in');
      const unwatched = await mount('<shl-kiosk></shl-kiosk>');
      await unwatched.open(summary);
      buttonIn(unwatched, 'Yes').click();
      await untilText(unwatched, 'Thank you. Marisol');
      expect(deepText(unwatched)).not.to.match(/checked in|front desk/);
    });
  });

  it('keeps the language for a rescan after an error, which mends it', async () => {
    const share = await fakeLink(summary);
    const { kiosk, events } = await kioskFor(share);
    deepAll(kiosk, 'button[lang=es]')[0].click();
    await untilText(kiosk, 'Letra grande');
    for (const text of [share.link.slice(0, -12), share.link]) await kiosk.open(text);
    expect(deepText(kiosk)).to.include('Letra grande');
    deepAll(kiosk, '[part~=confirm]')[0].click();
    expect(events.checkin[0].problems).to.eql([]);
  });

  describe('with no code', () => {
    async function typeDetails(kiosk, values) {
      await untilText(kiosk, 'Date of birth');
      for (const [part, value] of Object.entries(values)) deepAll(kiosk, `[data-part=${part}]`)[0].value = value;
      buttonIn(kiosk, 'Continue').click();
    }
    const ADA = { given: 'Ada Ines', family: 'Example', day: '9', month: '3', year: '1961' };

    it('is not offered unless the page accepts it', async () => {
      expect(deepText((await kioskFor({})).kiosk)).not.to.match(/no code|photo|help|license/i);
    });

    it('takes a name and a real birth date', async () => {
      const { kiosk, events } = await kioskFor({}, 'accept="no-code"');
      buttonIn(kiosk, 'I have no code').click();
      for (const wrong of [{ day: '30', month: '2' }, { year: '61' }, { year: '2999' }]) {
        await typeDetails(kiosk, { ...ADA, ...wrong });
        await untilText(kiosk, 'with all four digits');
      }
      await expect(kiosk).to.be.accessible();
      await typeDetails(kiosk, ADA);
      await untilText(kiosk, 'Is this you? Ada Ines Example What will be shared Your name and date of birth');
      buttonIn(kiosk, 'Yes').click();
      const [person] = reconcileRecords(events.checkin[0].records);
      expect([person.patient.birthDate, person.allergies.absence]).to.eql(['1961-03-09', 'not-shared']);
    });

    async function givePhoto(kiosk, width, choice) {
      await untilText(kiosk, 'Choose a picture');
      const picture = await new Promise((resolve) =>
        Object.assign(document.createElement('canvas'), { width }).toBlob(resolve),
      );
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([picture], 'card.png', { type: 'image/png' }));
      Object.assign(deepAll(kiosk, '[accept="image/*"]')[0], { files: dataTransfer.files }).dispatchEvent(
        new Event('change'),
      );
      await untilText(kiosk, 'Can you read all of it?');
      buttonIn(kiosk, choice).click();
      await until(() => !deepText(kiosk).includes('Can you read'));
    }

    it('asks whoever scans a code about the photos that were there before them', async () => {
      const { kiosk, events } = await kioskFor({}, 'accept="card-photo" modes="file"');
      buttonIn(kiosk, 'Add a photo').click();
      for (const width of [100, 200]) await givePhoto(kiosk, width, 'Use this photo');
      await kiosk.open(summary);
      await untilText(kiosk, 'If you did not take them, remove them.');
      buttonIn(kiosk, 'Remove the photos').click();
      await until(() => !deepText(kiosk).includes('did not take'));
      buttonIn(kiosk, 'Yes').click();
      expect(events.checkin[0].records).to.have.length(1);
    });

    it('keeps photos of an insurance card as that person’s documents, after a retake', async () => {
      const { kiosk } = await kioskFor({}, 'accept="card-photo" modes="file" expect="insurance"');
      let event;
      kiosk.addEventListener('shl-checkin', (given) => (event = given));
      buttonIn(kiosk, 'Add a photo').click();
      for (const [width, choice] of [
        [100, 'Retake'],
        [3200, 'Use this photo'],
        [300, 'Use this photo'],
      ])
        await givePhoto(kiosk, width, choice);
      await typeDetails(kiosk, ADA);
      await untilText(kiosk, 'Is this you?');
      expect(deepText(kiosk))
        .to.include('Photos of your insurance card')
        .and.not.match(/Still wanted|did not take/);
      buttonIn(kiosk, 'Yes').click();
      const pictures = await Promise.all(event.cardPhotos.map((photo) => createImageBitmap(photo)));
      expect(pictures.map(({ width }) => width)).to.eql([1600, 300]);
      const viewer = await mount('<shl-viewer></shl-viewer>');
      await viewer.open(serializeResult(event.detail));
      expect(deepText(viewer))
        .to.include('Ada Ines Example')
        .and.include('Insurance card, front')
        .and.include('Insurance card, back');
    });
  });

  it('puts the page’s own form before the save, fills it, and wipes it with the visit', async () => {
    const kiosk = await mount(`<shl-kiosk><shl-autofill slot="step"><form>
      <input autocomplete="name"><input name="why"><input type="checkbox" required></form></shl-autofill></shl-kiosk>`);
    const form = kiosk.querySelector('form');
    const held = () => [form[0].value, form[1].value, form[2].checked];
    const sent = [];
    kiosk.addEventListener('shl-checkin', (event) => event.waitUntil(Promise.resolve(sent.push(held()))));
    await kiosk.querySelector('shl-autofill').updateComplete;
    await kiosk.open(summary);
    expect(held()).to.eql(['', '', false]);
    buttonIn(kiosk, 'Yes').click();
    await until(() => kiosk.state === 'step' && form[0].value);
    form[1].focus();
    await sendKeys({ type: 'Cough' });
    buttonIn(kiosk, 'Check me in').click();
    expect(kiosk.state).to.equal('step');
    form[2].click();
    form.requestSubmit();
    await untilText(kiosk, 'is checked in');
    expect(sent).to.eql([['Marisol Okonkwo-Example', 'Cough', true]]);
    await kiosk.open({ ...patient, ...someoneElse });
    expect(held()).to.eql(['', '', false]);
    buttonIn(kiosk, 'Yes').click();
    await until(() => form[0].value === 'Tobias Sample');
  });

  it('tells the page to wipe its step when the next person scans in the middle of it', async () => {
    const { kiosk, events } = await kioskFor({});
    kiosk.innerHTML = '<canvas slot="step"></canvas>';
    await kiosk.open(summary);
    buttonIn(kiosk, 'Yes').click();
    await kiosk.open({ ...patient, ...someoneElse });
    expect(deepText(kiosk)).to.include('Is this you? Tobias');
    expect(events.clear).to.have.length(1);
  });

  it('offers help and large text on every screen, for one visit', async () => {
    const { kiosk } = await kioskFor({}, 'help');
    const calls = heard(kiosk, 'shl-help');
    const size = () => parseFloat(getComputedStyle(deepAll(kiosk, '.step p')[0]).fontSize);
    const usual = size();
    buttonIn(kiosk, 'Large text').click();
    await until(() => size() > usual * 1.3);
    await kiosk.open('not a link');
    buttonIn(kiosk, 'I need help').click();
    await untilText(kiosk, 'You have asked for help');
    kiosk.clear();
    expect([calls.length, size(), deepText(kiosk).includes('asked for help')]).to.eql([1, usual, false]);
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
