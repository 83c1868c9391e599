// What an integrator's unit tests do. Vitest runs this against the installed package, under jsdom and under happy-dom.
import { createServer } from 'node:http';
import 'shl-elements';
import { open, serializeResult } from 'shl-elements/core';
import { renderPdf } from 'shl-elements/export';
import { createHost, memoryStore } from 'shl-elements/host';
import { nodeListener } from 'shl-elements/host/node';
import { createLink, SummaryBuilder } from 'shl-elements/share';
import { fakeCard, fakeLink } from 'shl-elements/testing';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';

const patient = { resourceType: 'Patient', name: [{ given: ['Ada'], family: 'Example' }], birthDate: '1980-01-02' };
const allergy = { resourceType: 'AllergyIntolerance', code: { text: 'Latex' }, patient: { reference: 'urn:uuid:1' } };
const entry = [{ fullUrl: 'urn:uuid:1', resource: patient }, { resource: allergy }];
const bundle = { resourceType: 'Bundle', type: 'collection', entry };
const json = JSON.stringify(bundle);
const PDF = '%PDF-1.7\n%%EOF';

const within = (root) => [...root.querySelectorAll('*')].flatMap((element) => [element, ...inShadowOf(element)]);
const inShadowOf = ({ shadowRoot }) => (shadowRoot ? within(shadowRoot) : []);
const textOf = (host) =>
  inShadowOf(host)
    .filter(({ localName }) => localName !== 'style')
    .flatMap(({ childNodes }) => [...childNodes].filter(({ nodeType }) => nodeType === Node.TEXT_NODE))
    .map(({ data }) => data)
    .join('');
const soon = (check) => vi.waitFor(check, { timeout: 20_000 });
const shows = (host, text) => soon(() => expect(textOf(host)).toContain(text));
const find = (host, selector, text = '') =>
  soon(() => {
    const found = inShadowOf(host).find((each) => each.matches(selector) && each.textContent.includes(text));
    expect(found, `${selector} in: ${textOf(host)}`).toBeDefined();
    return found;
  });
const mount = (tag, properties) => document.body.appendChild(Object.assign(document.createElement(tag), properties));
const newHost = (baseUrl) =>
  createHost({ baseUrl, store: memoryStore(), authorize: () => 'ada', purgeInterval: false });

// Before rather than after, so that the last test's elements are still there when the runner closes the window.
beforeEach(() => document.body.replaceChildren());

test('opens a link through a given fetch, with a signal', async () => {
  const { link, fetch } = await fakeLink([bundle, bundle], { passcode: '1234', compress: true });
  const { records, problems } = await open(link, { fetch, passcode: '1234', signal: new AbortController().signal });
  expect([records.map(({ fhir }) => fhir), problems]).toEqual([[bundle, bundle], []]);
});

test('makes a link on a loopback server, and opens it with no fetch given', async () => {
  const server = createServer();
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  onTestFinished(() => server.close().closeAllConnections());
  const host = newHost(`http://127.0.0.1:${server.address().port}`);
  server.on('request', nodeListener(host));
  const { link, qr } = await createLink(bundle, { host });
  expect(new Blob([qr.png]).size).toBe(qr.png.length);
  const { records } = await open(link, { allowLocal: true, signal: new AbortController().signal });
  expect(records[0].fhir).toEqual(bundle);
});

test('stops at an abort', async () => {
  const { link } = await fakeLink(bundle);
  const controller = new AbortController();
  const fetch = () => new Promise(() => controller.abort(new Error('Stopped')));
  await expect(open(link, { fetch, signal: controller.signal })).rejects.toThrow('Stopped');
});

const encoded = (text) => new TextEncoder().encode(text);
const FORMS = {
  'Node’s bytes': encoded,
  'a Buffer': (text) => Buffer.from(text),
  'the page’s bytes': (text) => Uint8Array.from(encoded(text)),
  'a Blob': (text) => new Blob([text]),
  'a File': (text) => new File([text], 'record'),
};
for (const [name, form] of Object.entries(FORMS)) {
  test(`opens, shares and attaches ${name}`, async () => {
    expect((await open(form(json))).records[0].fhir).toEqual(bundle);
    const { link, fetch } = await fakeLink([form(json), form(PDF)]);
    const { records } = await open(link, { fetch });
    expect(records.map(({ fhir }) => fhir.resourceType)).toEqual(['Bundle', 'DocumentReference']);
    const built = await new SummaryBuilder(patient).addDocument({ data: form(PDF) }).build();
    expect(JSON.stringify(built)).toContain(btoa(PDF));
  });
}

test('opens an ArrayBuffer of Node’s', async () => {
  expect((await open(encoded(json).buffer)).records[0].fhir).toEqual(bundle);
});

test('verifies a card, keeps the result, and exports it', async () => {
  const { card, trust, fetch } = await fakeCard(bundle);
  const kept = serializeResult(await open(card, { trust, fetch }));
  const { records } = await open(kept, { trust, fetch });
  expect(records[0].signature.status).toBe('trusted');
  expect(new TextDecoder().decode((await renderPdf(records)).bytes.subarray(0, 5))).toBe('%PDF-');
});

test('a viewer asks for a passcode, shows the record, and follows its own links', async () => {
  const { link, fetch } = await fakeLink(bundle, { passcode: '1234' });
  const viewer = mount('shl-viewer', { fetch, src: link });
  const field = await find(viewer, 'input');
  field.value = '1234';
  field.dispatchEvent(new Event('input', { bubbles: true }));
  field.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }));
  await shows(viewer, 'Latex');
  expect((await viewer.extract())[0].allergies.entries[0].name).toBe('Latex');
  expect((await viewer.export('fhir')).size).toBe(json.length);
  await find(viewer, '.row');
  for (const button of inShadowOf(viewer).filter((each) => each.matches('article button'))) button.click();
  viewer.clear();
  await soon(() => expect(textOf(viewer)).not.toContain('Latex'));
});

test('a viewer shows a verified card, a narrative and a record with a PDF', async () => {
  const div = '<div xmlns="http://www.w3.org/1999/xhtml">Carries a pen<script>fail()</script></div>';
  const card = await fakeCard(bundle, { issuerName: 'Lakeside Example Lab' });
  const viewer = mount('shl-viewer', { trust: card.trust, expanded: true });
  await viewer.open(card.card);
  await shows(viewer, 'Lakeside Example Lab');
  await viewer.open({ resourceType: 'Basic', text: { status: 'additional', div } });
  await shows(viewer, 'Carries a pen');
  expect(inShadowOf(viewer).filter(({ localName }) => localName === 'script')).toEqual([]);
  const { bytes } = await renderPdf((await open(bundle)).records);
  const { link, fetch } = await fakeLink({ data: bytes, title: 'Discharge note' });
  await Object.assign(viewer, { fetch }).open(link);
  await shows(viewer, 'Discharge note');
  await shows(viewer, 'only in a real browser');
});

test('a viewer shows a record with a picture', async () => {
  const { qr } = await createLink(bundle, { host: newHost('https://links.example') });
  const { link, fetch } = await fakeLink({ data: qr.png, title: 'A picture' });
  await find(mount('shl-viewer', { fetch, src: link, expanded: true }), 'img');
});

test('a patient shares a record', async () => {
  const host = newHost('https://links.example');
  const fetch = (url, { method, headers, body }) => host.fetch(new Request(url, { method, headers, body }));
  const share = mount('shl-share', { bundle, server: 'https://links.example', fetch });
  await shows(share, 'Allergies');
  (await find(share, 'button.primary')).click();
  await find(share, 'shl-qr');
});

test('a scanner starts with no camera, and takes a file', async () => {
  const scanner = mount('shl-scanner');
  const heard = [];
  scanner.addEventListener('shl-scan', ({ detail }) => heard.push(detail));
  await scanner.start();
  const chooser = await find(scanner, 'input[type=file]');
  Object.defineProperty(chooser, 'files', { value: [new File([json], 'record.json')] });
  chooser.dispatchEvent(new Event('change'));
  await soon(() => expect(heard).toHaveLength(1));
  expect((await open(heard[0].files ?? heard[0].text)).records[0].fhir).toEqual(bundle);
});

test('a form is filled from a viewer', async () => {
  document.body.innerHTML = `<shl-viewer id="record"></shl-viewer>
    <shl-autofill for="record"><form><input autocomplete="family-name"></form></shl-autofill>`;
  await document.querySelector('shl-viewer').open(bundle);
  await soon(() => expect(document.querySelector('input').value).toBe('Example'));
});

test('a QR code and an EHR element draw', async () => {
  const { link } = await fakeLink(bundle);
  await find(mount('shl-qr', { value: link }), 'svg');
  await find(mount('shl-ehr'), '.frame > *');
});

test('a kiosk checks a patient in', async () => {
  const { link, fetch } = await fakeLink(bundle);
  const kiosk = mount('shl-kiosk', { fetch });
  const saved = [];
  kiosk.addEventListener('shl-checkin', (event) => event.waitUntil(Promise.resolve(saved.push(event.detail))));
  await find(kiosk, 'shl-scanner');
  await kiosk.open(link);
  await shows(kiosk, 'Ada');
  kiosk.shadowRoot.querySelector('[part~=confirm]').click();
  await soon(() => expect(kiosk.state).toBe('done'));
  expect(saved[0].records[0].fhir).toEqual(bundle);
});
