import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { open, parseLink } from 'shl-elements/core';
import { createLink, manageLinks } from 'shl-elements/share';
import { patient } from '../../demo/records/fhir.js';
import { scratchFile, scratchFolder, shl } from '../support/cli.js';
import { everythingIn, manifestRequest, shlServe, tally, times, TOKEN } from '../support/host.js';

const env = { SHL_TOKEN: TOKEN };
const file = scratchFile('marisol.json', Buffer.from(`\ufeff${JSON.stringify(patient, null, 2)}\r\n`, 'utf16le'));
const at = (server, link) => server + new URL(parseLink(link).url).pathname;

test('creates, audits and revokes a link, with no secret on disk', async (t) => {
  const data = scratchFolder();
  const { server } = await shlServe(t, data);
  const run = (...args) => shl([...args, '--server', server], { env });
  const qr = join(scratchFolder(), 'code.png');
  const made = await run(
    'create',
    file,
    '--passcode',
    'heron-77',
    '--label',
    'Cardiology visit',
    '--expires',
    '15m',
    '--qr',
    qr,
    '--json',
  );
  const { id, link, expiresAt } = JSON.parse(made.stdout);
  assert.equal(Math.round((Date.parse(expiresAt) - Date.now()) / 300_000), 3);
  assert.ok(made.stderr.includes(expiresAt));
  assert.equal(readFileSync(qr).toString('latin1', 1, 4), 'PNG');

  const recipient = '<b>Eve</b>\n2030-01-01T00:00:00.000Z  opened  "Dr Forged"\x1b[2J\x9b\u202e';
  assert.deepEqual((await open(link, { passcode: 'heron-77', recipient, allowLocal: true })).records[0].fhir, patient);
  const disk = everythingIn(data);
  const { key, url } = parseLink(link);
  assert.ok(disk.includes('Dr Forged'));
  for (const secret of [key, url.slice(-43), 'heron-77', 'Cardiology', 'Okonkwo', 'marisol', TOKEN])
    assert.ok(!disk.includes(secret), secret);

  const [text, json] = await Promise.all([run('audit', id), run('audit', id, '--json')]);
  assert.match(text.stdout, /^\S+ +opened +"<b>Eve[ -~]+"\n$/);
  assert.equal(JSON.parse(json.stdout)[0].recipient, recipient);
  assert.equal((await run('revoke', link)).status, 0);
  await assert.rejects(open(link, { passcode: 'heron-77', allowLocal: true }), { code: 'not-found' });
});

test('two processes on one folder keep exact counts under 60 parallel requests', async (t) => {
  const data = scratchFolder();
  const servers = (await times(2, () => shlServe(t, data, { args: ['--max-attempts', '5'] }))).map(
    ({ server }) => server,
  );
  const target = { server: servers[0], token: TOKEN };
  const burst = async (terms) => {
    const { id, link } = await createLink(patient, { ...target, ...terms });
    const answers = await times(60, (n) =>
      fetch(at(servers[n % 2], link), manifestRequest({ passcode: `guess ${n}` })),
    );
    assert.equal((await manageLinks(target).audit(id)).length, 60);
    return tally(answers);
  };
  assert.deepEqual(await burst({ maxAccesses: 7 }), { 200: 7, 404: 53 });
  assert.deepEqual(await burst({ passcode: 'heron' }), { 401: 5, 404: 55 });
});

test('a process killed while writing loses no acknowledged link and blocks no other', async (t) => {
  const data = scratchFolder();
  const [survivor, ...victims] = await times(3, () => shlServe(t, data));
  const counted = await createLink(patient, { server: survivor.server, token: TOKEN, maxAccesses: 1000 });
  const acknowledged = [];
  let answered = 0;
  for (const { server, child } of victims) {
    const enough = acknowledged.length + 10;
    const untilKilled = async (action) => {
      for (;;) await action();
    };
    const create = async () => {
      if (acknowledged.push(await createLink(patient, { server, token: TOKEN })) === enough) child.kill('SIGKILL');
    };
    const ask = async () => (await fetch(at(server, counted.link), manifestRequest())).ok && answered++;
    await Promise.allSettled([create, create, create, ask, ask].map(untilKilled));
  }
  assert.ok(acknowledged.length >= 20);
  for (const { link } of [...acknowledged, counted])
    assert.equal((await fetch(at(survivor.server, link), manifestRequest())).status, 200);
  const links = manageLinks({ server: survivor.server, token: TOKEN });
  assert.ok((await links.get(counted.id)).remainingAccesses < 1000 - answered);
  assert.ok((await links.audit(counted.id)).length > answered);
});

test('serves with no token set, keeps the API shut, and stops when told', async (t) => {
  const { server, child, output } = await shlServe(t, join(scratchFolder(), 'new'), { token: '' });
  assert.match(await (await fetch(server)).text(), /<shl-viewer/);
  assert.equal((await fetch(`${server}/chunks/..%2F..%2Fpackage.json`)).status, 404);
  await assert.rejects(createLink(patient, { server }), { code: 'unauthorized' });
  await createLink(patient, { server, token: /SHL_TOKEN=(\S+)/.exec(output())[1] });
  child.kill('SIGTERM');
  assert.deepEqual(await once(child, 'exit'), [0, null]);
});

test('writes a direct link’s ciphertext for a static server', async () => {
  const out = join(scratchFolder(), 'site');
  const { stdout, stderr } = await shl([
    'create',
    file,
    '--direct',
    '--out',
    out,
    '--base-url',
    'https://files.example.org/s',
    '--expires',
    '1d',
  ]);
  assert.match(stderr, /Nothing enforces the expiry/);
  const [name] = readdirSync(out);
  assert.equal(parseLink(stdout).url, `https://files.example.org/s/${name}`);
  const { records } = await open(stdout, { fetch: async () => new Response(readFileSync(join(out, name))) });
  assert.deepEqual(records[0].fhir, patient);
});

test('says what is wrong with a call or a file', async () => {
  const out = ['--direct', '--out', scratchFolder(), '--base-url', 'https://files.example.org'];
  const cases = [
    [['create', file], 2, /--server/],
    [['create', file, ...out, '--expires', '15x'], 2, /invalid-expiry/],
    [['create', file, ...out, '--max-accesses', '3'], 1, /cannot check a passcode or count/],
    [['create', scratchFile('cut.json', '{"resourceType":'), ...out], 1, /cut\.json: .*not valid JSON/],
    [['serve', '--data', scratchFolder(), '--port', '0', '--base-url', 'links'], 2, /base URL/],
    [['serve', '--data', file], 1, /not a folder/],
  ];
  await times(cases.length, async (n) => {
    const [args, status, message] = cases[n];
    const result = await shl(args);
    assert.deepEqual([result.status, result.stdout], [status, ''], args.join(' '));
    assert.match(result.stderr, message);
  });
});
