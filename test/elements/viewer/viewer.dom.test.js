import { expect } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import { patient } from '../../../demo/records/fhir.js';
import { summary } from '../../../demo/records/summary.js';
import { fakeLink } from '../../support/fake-link.js';
import { buttonIn, deepAll, deepText, heard, mount, until, untilText, viewing } from '../../support/mount.js';

const other = { ...patient, name: [{ text: 'Tobias Placeholder' }] };

async function enter(passcode) {
  if (passcode) await sendKeys({ type: passcode });
  await sendKeys({ press: 'Enter' });
}

describe('<shl-viewer>', () => {
  it('opens its src, and announces the record once it is on screen', async () => {
    const share = await fakeLink({ content: summary, compress: 'deflate-raw' });
    const viewer = await mount('<shl-viewer recipient="Ward 4"></shl-viewer>', {
      fetch: share.fetch,
      recipient: 'Hospital',
    });
    expect(viewer.getAttribute('state')).to.equal('idle');
    const shown = new Promise((resolve) => viewer.addEventListener('shl-open', () => resolve(deepText(viewer))));
    viewer.src = share.link;
    expect(await shown)
      .to.include('Penicillin')
      .and.include('Eye examination is due');
    expect(viewer.getAttributeNames()).to.have.members(['recipient', 'state']);
    expect(share.requests.map(({ body }) => body.recipient)).to.eql(['Ward 4']);
  });

  it('says that the time of a link’s last change is not the record’s date', async () => {
    const share = await fakeLink(patient);
    const fetch = async (url, init) =>
      Response.json({ ...(await (await share.fetch(url, init)).json()), lastUpdated: '2026-03-12T12:00:00Z' });
    const text = deepText(await viewing(share.link, { fetch }));
    expect(text).to.match(/Updated .*2026.* \(the link’s date, not the record’s\)/);
  });

  it('drops the previous patient at once, and never shows a slow answer over a newer one', async () => {
    const share = await fakeLink(summary);
    let answer;
    const fetch = (url, init) =>
      new Promise((resolve) => (answer = () => resolve(share.fetch(url, { ...init, signal: null }))));
    const viewer = await viewing(patient, { fetch });
    const opened = heard(viewer, 'shl-open');
    const slow = viewer.open(share.link);
    await viewer.updateComplete;
    expect([viewer.state, deepText(viewer).includes('Marisol')]).to.eql(['loading', false]);
    await until(() => answer);
    await Promise.all([viewer.open(other), slow]);
    answer();
    await until(() => share.requests.length);
    expect(deepText(viewer)).to.include('Tobias').and.not.include('Marisol');
    expect(opened).to.have.length(1);
  });

  it('asks for a passcode, keeps it from the page, and spends no attempt on an empty one', async () => {
    const share = await fakeLink(summary, { passcode: 'heron' });
    const viewer = await viewing(share.link, { fetch: share.fetch });
    const passcodes = heard(viewer, 'shl-passcode');
    await enter('');
    await enter('egret');
    await untilText(viewer, '2 attempts remain');
    expect(deepAll(viewer, 'input')[0].value).to.equal('');
    await enter('heron');
    await untilText(viewer, 'Penicillin');
    expect([share.requests.length, passcodes.length]).to.eql([2, 0]);
  });

  it('opens a link that a scanner types into its prompt or its search, and sends it nowhere else', async () => {
    const [locked, next, last] = await Promise.all([
      fakeLink(patient, { passcode: 'heron' }),
      fakeLink(summary),
      fakeLink(other),
    ]);
    const fetch = (url, init) => [locked, next, last].find((share) => share.url === url).fetch(url, init);
    const viewer = await viewing(locked.link, { fetch });
    deepAll(viewer, 'input')[0].value = next.link;
    await enter('');
    await untilText(viewer, 'Penicillin');
    Object.assign(deepAll(viewer, '[type=search]')[0], { value: last.link }).focus();
    await enter('');
    await untilText(viewer, 'Tobias');
    expect(locked.requests).to.eql([]);
  });

  it('takes a scan at its prompt that has no Enter, and sends none as a passcode that lost its start', async () => {
    const [locked, next] = await Promise.all([fakeLink(patient, { passcode: 'heron' }), fakeLink(summary)]);
    const fetch = (url, init) => (url === next.url ? next : locked).fetch(url, init);
    for (const [value, shown] of [
      [next.link, 'Penicillin'],
      [next.link.slice(12), 'not a SMART Health Link'],
    ]) {
      const viewer = await viewing(locked.link, { fetch });
      Object.assign(deepAll(viewer, 'input')[0], { value }).dispatchEvent(new Event('input'));
      await untilText(viewer, shown);
    }
    expect(locked.requests).to.eql([]);
  });

  it('lets no file that is still being read replace a newer input', async () => {
    const viewer = await mount('<shl-viewer id="v"></shl-viewer><shl-scanner for="v"></shl-scanner>');
    const scanner = viewer.nextElementSibling;
    await scanner.updateComplete;
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([JSON.stringify(summary)], 'older.json'));
    const picker = Object.assign(deepAll(scanner, '[type=file]')[0], { files: dataTransfer.files });
    const scans = heard(scanner, 'shl-scan');
    picker.dispatchEvent(new Event('change'));
    await viewer.open(other);
    await until(() => !deepText(scanner).includes('Looking for QR codes'));
    expect([scans, deepText(viewer).includes('Tobias')]).to.eql([[], true]);
  });

  it('stops asking once no attempt remains', async () => {
    const share = await fakeLink(summary, { passcode: 'heron', attempts: 1 });
    const viewer = await viewing(share.link, { fetch: share.fetch });
    await enter('egret');
    await untilText(viewer, 'no attempts remain');
    expect(viewer.state).to.equal('error');
  });

  it('explains an expired link, and tries it anyway when asked', async () => {
    const share = await fakeLink(summary, { exp: 1000 });
    const viewer = await mount('<shl-viewer></shl-viewer>', { fetch: share.fetch });
    const errors = heard(viewer.parentElement, 'shl-error');
    await viewer.open(share.link);
    expect(errors.map(({ code }) => code)).to.eql(['expired']);
    buttonIn(viewer, 'Try anyway').click();
    await untilText(viewer, 'its host still answered');
  });

  it('takes a link out of the address', async () => {
    const share = await fakeLink(summary);
    history.replaceState(null, '', `#${share.link}`);
    await untilText(await mount('<shl-viewer from-hash></shl-viewer>', { fetch: share.fetch }), 'Penicillin');
    expect(location.href).to.not.include('#');
  });

  it('forgets everything on clear()', async () => {
    const viewer = await viewing(summary);
    const cleared = heard(viewer, 'shl-clear');
    viewer.clear();
    expect([viewer.state, viewer.result, cleared.length]).to.eql(['idle', undefined, 1]);
    expect(viewer.shadowRoot.innerHTML).to.not.include('Marisol');
  });
});
