import assert from 'node:assert/strict';
import { test } from 'node:test';
import { patient } from '../../demo/records/fhir.js';
import { summary } from '../../demo/records/summary.js';
import { scratchFile, shl } from '../support/cli.js';
import { fakeLink } from '../support/fake-link.js';
import { serveLinks } from '../support/server.js';

test('shl open prints a link’s record as text or JSON', async (t) => {
  const host = await serveLinks();
  t.after(host.close);
  const { link } = await host.add(summary, { passcode: 'heron' });
  const call = ['open', link, '--passcode', 'heron', '--allow-local'];
  assert.match(
    (await shl(call)).stdout,
    /Marisol Okonkwo-Example[^]*Penicillin \[High risk\][^]*Ibuprofen \[Do not give\]/,
  );
  assert.deepEqual(JSON.parse((await shl([...call, '--json'])).stdout).records[0].fhir, summary);
  const { status, stdout, stderr } = await shl(call.slice(0, -1));
  assert.deepEqual([status, stdout], [1, '']);
  assert.match(stderr, /blocked-url/);
});

test('shl open makes control characters harmless', async () => {
  const file = scratchFile('record', JSON.stringify({ ...patient, name: [{ text: 'A\x1b[2J\x9b\u202eB' }] }));
  assert.match((await shl(['open', file])).stdout, /A\\u001b\[2J\\u009b\\u202eB/);
});

test('shl open keeps each cell of a narrative table in its column', async () => {
  const rows = '<tr><td rowspan="2">Lasix</td><td/><td><p>40 &micro;g</p></td></tr><tr><td>1</td><td></td></tr>';
  const file = scratchFile(
    'record',
    JSON.stringify({ resourceType: 'Composition', section: [{ text: { div: `<div><table>${rows}</table></div>` } }] }),
  );
  assert.match((await shl(['open', file])).stdout, /> Lasix \| – \| 40 µg\n +> Lasix \| 1 \| –\n/);
});

test('shl open says what narrative strikes out, spells with entities or shows as a picture', async () => {
  const div = `<div><p style="text-decoration:line-through">Old <b>dose</b></p><p>M&eacute;ni&egrave;re <![CDATA[> 4]]> <img alt="ECG"/></p></div>`;
  const file = scratchFile('record', JSON.stringify({ resourceType: 'Composition', section: [{ text: { div } }] }));
  assert.match((await shl(['open', file])).stdout, /> ~~Old dose~~\n +> Ménière > 4 \[ECG\]\n/);
});

test('shl decode prints a link’s fields, and its key only when asked', async () => {
  const { link, url } = await fakeLink(patient, { label: 'Mine', direct: true });
  assert.deepEqual(JSON.parse((await shl(['decode', '-'], { input: link })).stdout), {
    url,
    flags: 'U',
    label: 'Mine',
    version: 1,
  });
  assert.equal(JSON.parse((await shl(['decode', link, '--show-key'])).stdout).key.length, 43);
});

test('a wrong call exits with 2, and a missing file with 1', async () => {
  for (const args of [[], ['frobnicate'], ['open'], ['open', 'a', '--nope']]) assert.equal((await shl(args)).status, 2);
  assert.deepEqual(await shl(['open', 'absent.json']), {
    status: 1,
    stdout: '',
    stderr: 'shl: There is no file absent.json. (unrecognized-input)\n',
  });
});
