import { expect } from '@open-wc/testing';
import { patient } from '../../../demo/records/fhir.js';
import { fakeLink } from '../../support/fake-link.js';
import { deepText, heard, mount } from '../../support/mount.js';

describe('<shl-qr>', () => {
  it('draws a link that scans, with its label and expiry and without its key', async () => {
    const { link } = await fakeLink(patient, { label: '<b>Mine</b>', exp: 4118000000 });
    const qr = Object.assign(await mount('<shl-qr></shl-qr><shl-scanner></shl-scanner>'), { value: link });
    await qr.updateComplete;
    expect(deepText(qr)).to.match(/<b>Mine<\/b> Expires .*2100/);
    expect(qr.shadowRoot.innerHTML).to.not.include(link.slice(-30));
    expect(await qr.nextElementSibling.read(await qr.toBlob('image/png'))).to.eql([link]);
  });

  it('reports a value that it cannot draw', async () => {
    const qr = await mount('<shl-qr></shl-qr>');
    const errors = heard(qr, 'shl-error');
    qr.value = (await fakeLink(patient, { label: 'x'.repeat(4000) })).link;
    await qr.updateComplete;
    expect(errors.map(({ code }) => code)).to.eql(['too-large']);
  });
});
