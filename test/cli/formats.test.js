import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, test } from 'node:test';
import { zipSync } from 'fflate';
import { open } from 'shl-elements/core';
import { SMALL_CDA } from '../support/cda.js';
import { scratchFile, scratchFolder, shl } from '../support/cli.js';
import { picture, someLink } from '../support/qr-pictures.js';
import { tiff } from '../support/tiff.js';

const zip = scratchFile(
  'download',
  zipSync({ 'DOC0001.XML': Buffer.from(SMALL_CDA), 'README.TXT': Buffer.from('Hello') }),
);

describe('the command line', { concurrency: 2 }, () => {
  test('opens a zip and a note, beside an input that fails', async () => {
    const note = scratchFile('note', String.raw`{\rtf1 Stop the ramipril.}`);
    const { status, stdout, stderr } = await shl(['open', zip, 'missing.xml', note]);
    assert.match(stdout, /Quillfeather.*Penicillin.*Recovered without.*Stop the ramipril/s);
    assert.match(stderr, /README.TXT.*no file missing.xml/s);
    assert.equal(status, 1);
  });

  test('shares a CDA as its conversion, with the original attached', async () => {
    const target = ['--direct', '--out', scratchFolder(), '--base-url', 'https://links.example/', '--json'];
    const { link, file } = JSON.parse((await shl(['create', zip, ...target])).stdout);
    const [{ title, fhir }] = (await open(link, { fetch: async () => new Response(readFileSync(file)) })).records;
    assert.equal(title, 'Care summary');
    assert.equal(Buffer.from(fhir.entry.at(-1).resource.content[0].attachment.data, 'base64').toString(), SMALL_CDA);
  });

  test('validates the codes of a CDA in a zip', async () => {
    const wrong = zipSync({ a: Buffer.from(SMALL_CDA.replace('247472004', '247472005')) });
    const { issues } = JSON.parse((await shl(['validate', '-', '--json'], { input: wrong })).stdout);
    assert.deepEqual(
      issues.filter(({ severity }) => severity === 'error').map(({ value }) => value),
      ['247472005'],
    );
  });

  test('refuses a HEIC photo by name', async () => {
    const photo = scratchFile('photo', Buffer.from(`\0\0\0\x18ftypheic${'\0'.repeat(40)}`));
    const { status, stderr } = await shl(['open', photo]);
    assert.deepEqual([status, /HEIC/.test(stderr)], [1, true]);
  });

  test('reads a code in a fax', async () => {
    const fax = tiff([picture(400, 400, [{ text: someLink('Faxed') }])]);
    assert.equal(JSON.parse((await shl(['decode', scratchFile('fax', fax)])).stdout).label, 'Faxed');
  });
});
