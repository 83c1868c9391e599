import assert from 'node:assert/strict';
import { chmodSync, readFileSync, statSync } from 'node:fs';
import { describe, test } from 'node:test';
import { gzipSync, inflateRawSync } from 'node:zlib';
import { open } from 'shl-elements/core';
import { generateIssuerKey } from 'shl-elements/share';
import { patient } from '../../demo/records/fhir.js';
import { scratchFile, scratchFolder, shl } from '../support/cli.js';
import { fakeLink } from '../support/fake-link.js';
import { serve, serveLinks } from '../support/server.js';

const resources = [patient, { resourceType: 'Condition', code: { text: 'Ménière’s disease' } }];
const record = { resourceType: 'Bundle', type: 'collection', entry: resources.map((resource) => ({ resource })) };
const pretty = JSON.stringify(record, undefined, 2);
const ndjson = resources.map((resource) => JSON.stringify(resource)).join('\r\n\r\n');
const key = scratchFile('key.json', JSON.stringify((await generateIssuerKey()).privateKey));

const COMMANDS = {
  open: (file) => ['open', file, '--json'],
  decode: (file) => ['decode', file],
  validate: (file) => ['validate', file, '--json'],
  create: (file) => [
    'create',
    file,
    '--direct',
    '--out',
    scratchFolder(),
    '--base-url',
    'https://example.org',
    '--json',
  ],
  'card sign': (file) => ['card', 'sign', file, '--key', key, '--issuer', 'https://example.org', '--no-minify'],
  'card file': (file) => ['card', 'file', file],
  'card sign --key': (file) => [
    'card',
    'sign',
    scratchFile('a', pretty),
    '--key',
    file,
    '--issuer',
    'https://example.org',
  ],
};

/** The record that each command's output shows it to have read. */
const RECORD_IN = {
  open: ({ records }) => records[0].fhir,
  async create({ link, file }) {
    return (await open(link, { fetch: async () => new Response(readFileSync(file)) })).records[0].fhir;
  },
  'card sign': ({ verifiableCredential: [jws] }) =>
    JSON.parse(inflateRawSync(Buffer.from(jws.split('.')[1], 'base64url'))).vc.credentialSubject.fhirBundle,
};

describe('files that a command is given', { concurrency: 2 }, () => {
  for (const [name, recordIn] of Object.entries(RECORD_IN)) {
    test(`shl ${name} reads a record however it was saved`, async () => {
      const files = {
        'record.png': `\ufeff\r\n${pretty.replaceAll('\n', '\r\n')}\r\n\r\n`,
        record: Buffer.from(`\ufeff${pretty}`, 'utf16le'),
        'record.json': Buffer.from(ndjson, 'utf16le').swap16(),
      };
      for (const [file, content] of Object.entries(files)) {
        const { stdout, stderr } = await shl(COMMANDS[name](scratchFile(file, content)));
        assert.ok(stdout, stderr);
        assert.deepEqual(await recordIn(JSON.parse(stdout)), record, file);
      }
    });
  }

  for (const [name, call] of Object.entries(COMMANDS)) {
    test(`shl ${name} names the cause where a file is not ours`, async () => {
      const files = {
        XML: '<?xml version="1.0"?><invoice/>',
        ZIP: Buffer.from('PK\x03\x04\x14\0\0\0\xff', 'latin1'),
        'Windows-1252': Buffer.from(pretty.replace('’', '\x92'), 'latin1'),
      };
      for (const [cause, content] of Object.entries(files)) {
        const { status, stdout, stderr } = await shl(call(scratchFile('record.json', content)));
        assert.deepEqual([status, (stdout + stderr).includes(cause)], [1, true], stdout + stderr);
      }
    });
  }

  test('shl open names a gzipped file', async () => {
    assert.match((await shl(['open', scratchFile('record', gzipSync(pretty))])).stderr, /GZIP/);
  });
});

describe('text from a sender or a server', { concurrency: 2 }, () => {
  const hostile = 'a\x1b[2J\x9b\u202e\u200f\u061c\r\nForged';
  const assertStaysText = ({ stdout, stderr }) => {
    assert.match(stdout + stderr, /Forged/);
    assert.doesNotMatch(stdout + stderr, /^Forged|(?!\n)[\p{Cc}\p{Bidi_Control}]/mu);
  };

  test('stays text in what a link holds', async (t) => {
    const host = await serveLinks();
    t.after(host.close);
    const grant = { access_token: 'secret', aud: 'https://fhir.example.org', scope: hostile };
    const files = [
      { ...patient, name: [{ text: hostile }] },
      { content: grant, contentType: 'application/smart-api-access' },
    ];
    const { link } = await host.add(files, { label: hostile });
    assertStaysText(await shl(['open', link, '--allow-local']));
    assertStaysText(await shl(['decode', (await fakeLink(patient, { label: hostile })).link]));
  });

  test('stays text in what a host answers', async (t) => {
    const entries = [{ time: hostile, outcome: hostile, recipient: hostile }];
    const host = await serve(({ url }) =>
      url.endsWith('/audit')
        ? Response.json({ entries })
        : Response.json({ code: hostile, message: hostile }, { status: 400 }),
    );
    t.after(host.close);
    for (const args of [
      ['audit', 'a'.repeat(32)],
      ['revoke', 'a'.repeat(32)],
      ['create', scratchFile('a', pretty)],
    ]) {
      assertStaysText(await shl([...args, '--server', host.origin]));
    }
  });
});

test('a file that cannot be written is refused before a link is used, and one that is replaced is private', async (t) => {
  const host = await serveLinks();
  t.after(host.close);
  const { link, requests } = await host.add(patient);
  assert.equal((await shl(['open', link, '--allow-local', '--pdf', scratchFolder()])).status, 2);
  assert.deepEqual(requests, []);

  const qr = scratchFile('code.svg', '');
  chmodSync(qr, 0o644);
  await shl([...COMMANDS.create(scratchFile('a', pretty)), '--qr', qr]);
  assert.match(readFileSync(qr, 'utf8'), /^<svg/);
  if (process.platform !== 'win32') assert.equal(statSync(qr).mode & 0o777, 0o600);
});
