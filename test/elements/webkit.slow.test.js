import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { patientShared } from '../../demo/records/patient-shared.js';
import { summary } from '../../demo/records/summary.js';
import { scratchFile } from '../support/cli.js';
import { deepAll, deepText } from '../support/deep-dom.js';
import { needsPoppler, pdfPages } from '../support/pdf-text.js';
import { picture, png } from '../support/qr-pictures.js';
import { readmeSnippet } from '../support/readme.js';
import { distFile, serve, serveLinks } from '../support/server.js';
import { startWebKit } from '../support/webkit.js';

const [cdn, links] = await Promise.all([serve(distFile), serveLinks()]);
const site = await serve(() => new Response(readmeSnippet(cdn.origin), { headers: { 'content-type': 'text/html' } }));
after(() => [cdn, links, site].forEach((server) => server.close()));
const webkit = await startWebKit();
after(webkit.close);

const find = (selector) => `(${deepAll})(document.body, '${selector}')[0]`;
const sees = (text) => webkit.until(`(${deepText})(document.body).includes('${text}')`);

async function scan({ link }) {
  await webkit.goto(site.origin);
  await webkit.type(find('input[type=file]'), scratchFile('code.png', png(picture(400, 400, [{ text: link }]))));
}

test('WebKit goes from a picture, through a wrong and a right passcode, to the record', async () => {
  const share = await links.add({ content: summary, compress: 'deflate-raw' }, { passcode: 'heron' });
  await scan(share);
  await webkit.type(find('shl-passcode-prompt') + `.shadowRoot.querySelector('input')`, 'egret\uE007');
  await sees('2 attempts remain');
  await webkit.type(find('shl-passcode-prompt') + `.shadowRoot.querySelector('input')`, 'heron\uE007');
  await sees('Penicillin');
  assert.deepEqual(
    share.requests.map(({ body }) => body.passcode),
    ['egret', 'heron'],
  );
});

test('WebKit shows a PDF', async () => {
  await scan(await links.add(patientShared));
  await webkit.evaluate(`${find('shl-viewer')}.expanded = true`);
  assert.match(await webkit.until(`${find('.sheet canvas + .text')}.textContent`), /invented/i);
});

test('WebKit exports a PDF', needsPoppler, async () => {
  await scan(await links.add(summary));
  await sees('Penicillin');
  const bytes = await webkit.evaluate(
    `${find('shl-viewer')}.export('pdf').then((blob) => blob.arrayBuffer()).then((data) => [...new Uint8Array(data)])`,
  );
  assert.match(pdfPages(Buffer.from(bytes)).join(' '), /Marisol.*Penicillin/);
});

test('WebKit draws a code that it can read back', async () => {
  const { link } = await links.add(summary);
  await webkit.goto(site.origin);
  const qr = `document.body.appendChild(Object.assign(document.createElement('shl-qr'), { value: '${link}' }))`;
  assert.deepEqual(await webkit.evaluate(`${qr}.toBlob().then((blob) => ${find('shl-scanner')}.read(blob))`), [link]);
});
