import { SHCIssuer, SHCReader } from 'kill-the-clipboard';
import assert from 'node:assert/strict';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { inflateRawSync } from 'node:zlib';
import { open } from 'shl-elements/core';
import { attestBundle, cardFile, cardQrTexts, generateIssuerKey, revokeCards, signCard } from 'shl-elements/share';
import { bundle, cvx, hl7, narrative, patient, reference } from '../../../demo/records/fhir.js';
import { summary } from '../../../demo/records/summary.js';
import { scratchFile, scratchFolder, shl } from '../../support/cli.js';
import { vaccination } from '../../support/fake-issuer.js';
import { serve } from '../../support/server.js';

const issuer = 'https://cards.example.org';
const { privateKey, jwks } = await generateIssuerKey();
const publishing = (keys, list) => async (url) => Response.json(url.endsWith('jwks.json') ? keys : list);
const recordOf = async (input, options) => (await open(input, { fetch: publishing(jwks), ...options })).records[0];

test('a signed card is minified, and loses nothing that a code does not say', async () => {
  const security = [{ system: 'https://smarthealth.cards/ial', code: 'IAL1.2' }];
  const dose = {
    resourceType: 'Immunization',
    id: 'dose',
    meta: { versionId: '2', security },
    text: narrative('MMR'),
    contained: [{ resourceType: 'Organization', id: 'maker' }],
    vaccineCode: { ...cvx('03', 'MMR'), text: 'MMR' },
    site: { text: 'Left arm' },
    route: { ...hl7('v3-NullFlavor', 'OTH'), text: 'Jet injector' },
    manufacturer: { reference: '#maker' },
    patient: { ...reference(patient), display: 'Marisol' },
    location: { reference: 'Location/elsewhere' },
  };
  const source = bundle([patient, dose]);
  const before = structuredClone(source);
  const expiresAt = new Date('2999-01-01');
  const { fhir, signature } = await recordOf(await signCard(source, { issuer, privateKey, expiresAt }));
  assert.deepEqual([signature.status, signature.expiresAt], ['unknown-issuer', expiresAt]);
  assert.deepEqual(fhir.entry[1], {
    fullUrl: 'resource:1',
    resource: {
      resourceType: 'Immunization',
      meta: { security },
      contained: dose.contained,
      vaccineCode: cvx('03'),
      site: dose.site,
      route: dose.route,
      manufacturer: dose.manufacturer,
      patient: { reference: 'resource:0', display: 'Marisol' },
      location: dose.location,
    },
  });
  assert.deepEqual(source, before);
});

test('cards go both ways between us and kill-the-clipboard, whole and in chunks', async () => {
  const reader = new SHCReader({ publicKey: jwks.keys[0] });
  const peer = new SHCIssuer({ issuer, privateKey, publicKey: jwks.keys[0], strictReferences: false });
  for (const content of [vaccination, { ...summary, type: 'collection' }]) {
    const ours = await signCard(content, { issuer, privateKey });
    assert.equal(cardQrTexts(ours).length > 1, content !== vaccination);
    for (const card of [await reader.fromFileContent(cardFile(ours)), await reader.fromQRNumeric(cardQrTexts(ours))]) {
      assert.deepEqual(await card.asBundle(), (await recordOf(ours)).fhir);
    }
    const theirs = await peer.issue(content);
    for (const input of [await theirs.asFileContent(), theirs.asQRNumeric({ enableChunking: true }).join('\n')]) {
      const { signature, fhir } = await recordOf(input);
      assert.deepEqual([signature.status, fhir.entry.length], ['unknown-issuer', content.entry.length]);
    }
  }
});

test('a timed revocation spares the card that was issued again, and a list is never started afresh', async () => {
  const cardAt = (time) => signCard(vaccination, { issuer, privateKey, rid: 'p1', now: () => Date.parse(time) });
  const { kid } = privateKey;
  const first = revokeCards(['other'], { kid, jwks });
  const second = revokeCards(['p1'], { kid, ...first, before: new Date('2025-02-01') });
  assert.deepEqual([second.list.ctr, second.jwks.keys[0].crlVersion, second.list.rids.length], [2, 2, 2]);
  const fetch = publishing(second.jwks, second.list);
  assert.equal((await recordOf(await cardAt('2025-01-01'), { fetch })).signature.status, 'revoked');
  assert.equal((await recordOf(await cardAt('2025-02-01'), { fetch })).signature.status, 'unknown-issuer');
  assert.throws(() => revokeCards(['p2'], { kid, jwks: second.jwks }), { code: 'invalid-option' });
});

test('an attestation that we sign is verified', async () => {
  const record = await recordOf(await attestBundle(vaccination, { issuer, privateKey }), { apps: [issuer] });
  assert.deepEqual(record.attestation, { status: 'verified', app: issuer });
});

test('refuses to sign what no reader would accept', async () => {
  for (const [content, options, code] of [
    [patient, {}, 'invalid-content'],
    [vaccination, { issuer: `${issuer}/` }, 'invalid-option'],
    [vaccination, { issuer: 'http://cards.example.org' }, 'invalid-option'],
    [vaccination, { rid: 'a.b' }, 'invalid-option'],
    [vaccination, { expiresAt: new Date(0) }, 'invalid-option'],
    [vaccination, { privateKey: jwks.keys[0] }, 'invalid-key'],
    [vaccination, { privateKey: undefined }, 'invalid-key'],
  ]) {
    await assert.rejects(signCard(content, { issuer, privateKey, ...options }), { code });
  }
});

test('shl card sign and attest keep the precision of decimals', async () => {
  const result = { resourceType: 'Observation', valueQuantity: { value: 1.5 } };
  const input = JSON.stringify(bundle([patient, result])).replace('1.5', '1.50');
  const options = ['-', '--issuer', issuer, '--key', scratchFile('key.json', JSON.stringify(privateKey))];
  const [signed, attested] = await Promise.all(
    ['sign', 'attest'].map((action) => shl(['card', action, ...options], { input })),
  );
  const payload = JSON.parse(signed.stdout).verifiableCredential[0].split('.')[1];
  assert.match(inflateRawSync(Buffer.from(payload, 'base64url')).toString(), /"value":1\.50\}/);
  assert.match(attested.stdout, /"value":1\.50\}/);
});

test('shl card makes a key, signs, draws and revokes, and shl open gives each verdict', async () => {
  const cwd = scratchFolder();
  const site = await serve(({ url }) => {
    const path = join(cwd, 'site', new URL(url).pathname);
    return existsSync(path) ? new Response(readFileSync(path)) : new Response(null, { status: 404 });
  });
  after(site.close);
  const said = [];
  async function run(line, status = 0) {
    const result = await shl(line.split(' '), { cwd });
    assert.equal(result.status, status, `${line}: ${result.stderr}`);
    said.push(result.stdout, result.stderr);
    return result.stdout;
  }
  writeFileSync(join(cwd, 'bundle.json'), `\ufeff${JSON.stringify(vaccination)}`);
  writeFileSync(join(cwd, 'list.json'), JSON.stringify({ participating_issuers: [{ iss: site.origin, name: 'Us' }] }));

  await run('card keygen --key key.json --site site');
  const key = readFileSync(join(cwd, 'key.json'), 'utf8');
  if (process.platform !== 'win32') assert.equal(statSync(join(cwd, 'key.json')).mode & 0o777, 0o600);
  const signing = `--key key.json --issuer ${site.origin}`;
  await Promise.all([
    run(`card sign bundle.json ${signing} --rid p1 --expires 90d --out my.card --qr my.png`),
    run('card keygen --key key.json --site site', 1),
    run('card keygen --key site/key.json --site site', 2),
    run(`card sign bundle.json ${signing} --out key.json`, 1),
    run(`card sign bundle.json --key ${key.trim()} --issuer ${site.origin}`, 1),
    run('decode key.json', 1),
  ]);
  const [trusted, unlisted, decoded, texts] = await Promise.all(
    [
      'open my.png --allow-local --trust list.json',
      'open my.card --allow-local',
      'decode my.card',
      'card qr my.card',
    ].map((line) => run(line)),
  );
  assert.match(trusted, /^== Verified: signed by Us\n[^]*Marisol/);
  assert.match(unlisted, /^== Not verified: unknown issuer/);
  assert.equal(JSON.parse(decoded).payload.vc.rid, 'p1');
  assert.equal(await run(`card file ${texts.trim()}`), readFileSync(join(cwd, 'my.card'), 'utf8'));

  await run('card revoke my.card --site site');
  assert.match(await run('open my.card --allow-local --trust list.json', 1), /^\[Revoked card\] Marisol/m);
  assert.equal(readFileSync(join(cwd, 'key.json'), 'utf8'), key);
  said.push(readFileSync(join(cwd, 'site/.well-known/jwks.json'), 'utf8'));
  assert.ok(!said.join().includes(JSON.parse(key).d));
});
