import { SHLViewer } from 'kill-the-clipboard';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PNG } from 'pngjs';
import decodeQr from 'qr/decode.js';
import { parseLink } from 'shl-elements/core';
import { createLink } from 'shl-elements/share';
import { bundle, loinc, patient } from '../../demo/records/fhir.js';
import { summary } from '../../demo/records/summary.js';
import { keysIn, testHost } from '../support/host.js';

const PDF = new TextEncoder().encode('%PDF-1.4\n%%EOF\n');
const payloadOf = (link) => JSON.parse(Buffer.from(link.split('shlink:/')[1], 'base64url'));

test('writes the payload that the specification asks for, and a QR code that holds it', async () => {
  const { share, clock } = testHost();
  clock.time = Date.UTC(2030, 0, 1);
  const terms = {
    label: 'Résumé',
    passcode: 'heron',
    longTerm: true,
    expires: '15m',
    viewer: 'https://view.example.org/',
  };
  const { link, qr } = await share(terms);
  const { url, key, ...rest } = payloadOf(link);
  assert.ok(link.startsWith('https://view.example.org/#shlink:/'));
  assert.match(`${url} ${key}`, /\/[\w-]{43} [\w-]{43}$/);
  assert.deepEqual(rest, { exp: clock.time / 1000 + 900, flag: 'LP', label: 'Résumé' });
  assert.equal(decodeQr(PNG.sync.read(Buffer.from(qr.png))), link);
  assert.match(qr.svg, /^<svg/);
});

test('reads dates, durations and presets, and refuses the rest', async () => {
  const { share, clock } = testHost();
  clock.time = Date.UTC(2030, 0, 1);
  const minutes = async (expires) => ((await share({ expires })).expiresAt - clock.time) / 60_000;
  const known = {
    '15m': 15,
    '1.5h': 90,
    '2 days': 2880,
    '1w': 10_080,
    'point-of-care': 15,
    appointment: 1440,
    travel: 129_600,
    '2030-01-01T03:00:00+02:00': 60,
  };
  for (const [expires, expected] of Object.entries(known)) assert.equal(await minutes(expires), expected, expires);
  assert.equal(await minutes(new Date(clock.time + 120_000)), 2);
  assert.equal((await share({ expires: '2030-03-04' })).expiresAt.getDate(), 4);
  assert.equal((await share({ expires: 'permanent' })).expiresAt, undefined);
  for (const expires of [
    '15',
    '15M',
    '3mo',
    '0m',
    '-5m',
    '',
    '01/02/2031',
    '2031-02-30',
    '2029-01-01',
    '9999999d',
    15,
    null,
    new Date(NaN),
  ]) {
    await assert.rejects(share({ expires }), { code: 'invalid-expiry' }, String(expires));
  }
});

test('cuts a long label between whole characters', async () => {
  const { share } = testHost();
  for (const last of ['😀', 'e\u0301', '👩‍👩‍👧']) {
    assert.equal(parseLink((await share({ label: 'a'.repeat(79) + last })).link).label, 'a'.repeat(79));
  }
});

test('refuses what could not be delivered, before anything is stored', async () => {
  const { share, store } = testHost();
  const refused = [
    [{ direct: true, passcode: 'heron' }, patient, 'undeliverable'],
    [{ direct: true }, [patient, PDF], 'undeliverable'],
    [{}, [], 'undeliverable'],
    [{}, { verifiableCredential: ['not a card'] }, 'undeliverable'],
    [{}, { access_token: 'secret' }, 'undeliverable'],
    [{}, { data: new Uint8Array([1]) }, 'undeliverable'],
    [{}, { some: 'json' }, 'unrecognized-input'],
    [{}, '{"resourceType":"Patient"', 'invalid-content'],
    [{ viewer: `https://view.example.org/${'a'.repeat(3000)}` }, patient, 'too-large'],
    ...[{ expiry: '15m' }, { passcode: '' }, { passcode: 1234 }, { maxAccesses: 0 }, { viewer: 'javascript:0' }].map(
      (terms) => [terms, patient, 'invalid-option'],
    ),
  ];
  for (const [terms, content, code] of refused)
    await assert.rejects(share(terms, content), { code }, JSON.stringify(terms));
  await assert.rejects(createLink(patient, {}), { code: 'invalid-option' });
  assert.deepEqual(await keysIn(store, 'files/'), []);
});

test('carries attachments, cards and access tokens under the three types that a manifest allows', async () => {
  const { share, ask, open } = testHost();
  const grant = { access_token: 'secret', aud: 'https://fhir.example.org' };
  const { link, url } = await share({}, [new File([PDF], 'Letter'), grant, { verifiableCredential: ['aa.bb.cc'] }]);
  const { files } = await (await ask(url)).json();
  assert.deepEqual(
    files.map(({ contentType }) => contentType.slice(12)),
    ['fhir+json', 'smart-api-access', 'smart-health-card'],
  );
  assert.equal(new Set(files.map(({ embedded }) => embedded.split('.')[2])).size, 3);
  const { records, access } = await open(link);
  const { data, title } = records[0].fhir.content[0].attachment;
  assert.deepEqual([data, title, access[0].server], [Buffer.from(PDF).toString('base64'), 'Letter', grant.aud]);
});

test('keeps the written precision of decimals', async () => {
  const { share, open } = testHost();
  const lines = `${JSON.stringify(patient)}\n{"resourceType":"Observation","id":"a\\" 1.0","valueQuantity":{"value":1.50}}`;
  for (const terms of [{}, { patientShared: true, expires: '1h' }]) {
    const { files } = await open((await share(terms, lines)).link);
    assert.match(`${Buffer.from(files[0].bytes)}`, /"id":"a\\" 1.0","valueQuantity":\{"value":1\.50\}/);
  }
});

test('patient-shared mode makes a bundle of that profile', async () => {
  const { share, open, fetch } = testHost();
  const profiled = bundle([{ ...patient, meta: { profile: ['https://example.org/p'] } }]);
  const { link, url, flags } = await share({ patientShared: true, expires: 'appointment', compress: true }, [
    profiled,
    PDF,
  ]);
  const [{ fhir, kind }] = (await open(link)).records;
  const [{ fullUrl }, { resource: pdf }] = fhir.entry;
  assert.deepEqual([flags, kind, fhir.type], ['U', 'patient-shared', 'collection']);
  assert.doesNotMatch(JSON.stringify(fhir), /profile/);
  assert.deepEqual(pdf.type, loinc('60591-5'));
  assert.deepEqual(
    [pdf.subject, pdf.author, pdf.date],
    [{ reference: fullUrl }, [{ reference: fullUrl }], fhir.timestamp],
  );
  assert.deepEqual([pdf.category[0].coding[0].code, pdf.meta.security[0].code], ['patient-shared', 'PATAST']);
  assert.doesNotMatch(atob((await (await fetch(`${url}?recipient=x`)).text()).split('.')[0]), /zip/);
  assert.ok(profiled.entry[0].resource.meta.profile, 'the caller’s bundle is untouched');
});

test('patient-shared mode refuses what its profile cannot carry', async () => {
  const { share } = testHost();
  const png = new Uint8Array([0x89, 0x50, 0x4e, 0x47]);
  const attachment = { contentType: 'application/pdf', data: btoa('%PDF-1.4') };
  const letter = { resourceType: 'DocumentReference', content: [{ attachment }] };
  const refused = [
    [{ expires: 'permanent' }, summary, /must expire/],
    [{ expires: undefined }, summary, /must expire/],
    [{ passcode: 'heron' }, summary, /passcode/],
    [{}, patient, /something beside/],
    [{}, [summary, patient], /has 2/],
    [{}, [summary, png], /one PDF/],
    [{}, [patient, { ...letter, subject: { reference: 'Patient/other' } }], /someone other/],
    [{}, [summary, { verifiableCredential: ['aa.bb.cc'] }], /not health cards/],
  ];
  for (const [terms, content, message] of refused) {
    await assert.rejects(share({ patientShared: true, expires: '1h', ...terms }, content), {
      code: 'not-patient-shared',
      message,
    });
  }
});

test('kill-the-clipboard opens our links', async () => {
  const { share, fetch } = testHost();
  const kinds = [
    { label: '😀'.repeat(50) },
    { passcode: 'heron', longTerm: true, expires: 'travel', viewer: 'https://view.example.org/' },
    { direct: true },
    { compress: true },
    { patientShared: true, expires: '15m' },
  ];
  for (const terms of kinds) {
    for (const embeddedLengthMax of [0, 1e6]) {
      const viewer = new SHLViewer({ shlinkURI: (await share(terms, summary)).link, fetch });
      const { fhirResources } = await viewer.resolveSHL({
        recipient: 'Peer',
        passcode: terms.passcode,
        embeddedLengthMax,
      });
      assert.deepEqual(fhirResources[0].entry, summary.entry, JSON.stringify(terms));
    }
  }
});
