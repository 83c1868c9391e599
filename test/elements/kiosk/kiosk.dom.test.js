import { expect } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import { insurance } from '../../../demo/records/insurance.js';
import { summary } from '../../../demo/records/summary.js';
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
});
