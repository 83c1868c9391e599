import { expect } from '@open-wc/testing';
import { patient } from '../../../demo/records/fhir.js';
import { fakeIssuer, numeric, vaccination } from '../../support/fake-issuer.js';
import { base64url, fakeLink } from '../../support/fake-link.js';
import { buttonIn, deepAll, deepText, heard, mount, viewing } from '../../support/mount.js';

const bannerOf = (viewer) => viewer.shadowRoot.querySelector('[part=signature]');

describe('health cards in <shl-viewer>', () => {
  it('says who signed a trusted card, and what that does not prove', async () => {
    const { card, fetch, urls } = await fakeIssuer();
    const viewer = await viewing(await card(), { fetch }, `trust="${urls.directory}"`);
    expect(deepText(bannerOf(viewer))).to.match(/^Verified: signed by Lakeside Health .*does not prove who/);
    await expect(viewer).to.be.accessible();
  });

  it('does not let a good signature from an unlisted issuer look verified', async () => {
    const { card, fetch } = await fakeIssuer();
    const viewer = await viewing(await card(), { fetch });
    expect(deepText(bannerOf(viewer))).to.match(/^Not verified.*cards\.example\.org.*Anyone can/);
    expect(deepAll(viewer, '.good')).to.eql([]);
  });

  it('stamps the patient and every section of a revoked card', async () => {
    const { card, fetch, trust, revoke } = await fakeIssuer();
    revoke(['abc']);
    const viewer = await viewing(await card({ rid: 'abc' }), { fetch, trust });
    const headings = deepAll(viewer, 'article h2, article h3');
    expect(headings.length).to.be.above(1);
    for (const heading of headings) expect(deepText(heading)).to.include('Revoked card');
    await expect(viewer).to.be.accessible();
  });

  it('keeps a card’s verdict off the unsigned record beside it', async () => {
    const issuer = await fakeIssuer();
    const share = await fakeLink([{ content: { verifiableCredential: [await issuer.card()] } }, patient]);
    const fetch = (url, init) => (url.startsWith(share.url) ? share : issuer).fetch(url, init);
    const viewer = await viewing(share.link, { fetch, trust: issuer.trust });
    buttonIn(viewer, 'Not signed').click();
    await viewer.updateComplete;
    expect(bannerOf(viewer)).to.equal(null);
    expect(deepText(viewer.shadowRoot.querySelector('article'))).to.include('signature does not cover it');
  });

  it('shows a listed app as “made with”, and not as a signature', async () => {
    const { iss, key, fetch } = await fakeIssuer('https://app.example.org');
    const valueString = await key.sign({ iss, iat: 1_700_000_000, jti: crypto.randomUUID() });
    const extension = [{ url: 'https://cms.gov/fhir/StructureDefinition/app-attestation', valueString }];
    const viewer = await viewing({ ...vaccination, meta: { extension } }, { fetch }, `apps="${iss}"`);
    expect(deepText(viewer)).to.include('Made with app.example.org');
    expect(bannerOf(viewer)).to.equal(null);
  });
});

describe('health cards in <shl-qr>', () => {
  async function drawing(value) {
    const qr = Object.assign(await mount('<shl-qr></shl-qr><shl-scanner></shl-scanner>'), { value });
    await qr.updateComplete;
    return qr;
  }

  it('draws a card’s file as a code that scans', async () => {
    const jws = await (await fakeIssuer()).card();
    const qr = await drawing(JSON.stringify({ verifiableCredential: [jws] }));
    expect(await qr.nextElementSibling.read(await qr.toBlob())).to.eql([`shc:/${numeric(jws)}`]);
  });

  it('draws every card of a file that holds them in both forms', async () => {
    const issuer = await fakeIssuer();
    const verifiableCredential = [await issuer.card(), `shc:/${numeric(await issuer.card({ rid: 'other' }))}`];
    expect(deepText(await drawing(JSON.stringify({ verifiableCredential })))).to.include('2 of 2');
  });

  it('splits a large card into codes of version 22 at most', async () => {
    const jws = await (await fakeIssuer()).card({ padding: base64url(crypto.getRandomValues(new Uint8Array(1500))) });
    const qr = await drawing(jws);
    const sides = deepAll(qr, 'svg').map(({ viewBox }) => viewBox.baseVal.width - 8);
    expect(sides).to.have.length(3);
    expect(Math.max(...sides)).to.be.at.most(17 + 4 * 22);
    expect(deepText(qr)).to.include('Part 3 of 3');
    const texts = await qr.nextElementSibling.read(await qr.toBlob());
    expect(
      texts
        .sort()
        .map((text) => text.slice(9))
        .join(''),
    ).to.equal(numeric(jws));
  });

  it('reports a card that lacks a part', async () => {
    const qr = await drawing('');
    const errors = heard(qr, 'shl-error');
    qr.value = 'shc:/1/2/5676';
    await qr.updateComplete;
    expect(errors.map(({ code }) => code)).to.eql(['incomplete-card']);
  });
});
