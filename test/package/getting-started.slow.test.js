// Follows docs/getting-started.md, with its own files and commands.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { test } from 'node:test';
import { activate, shown } from '../support/acting.js';
import { startStage, waitForText } from '../support/browser.js';
import { scratchFolder, shl, SHL } from '../support/cli.js';
import { started } from '../support/host.js';

const guide = readFileSync('docs/getting-started.md', 'utf8');

function writeProject() {
  const folder = scratchFolder();
  for (const name of ['public', 'node_modules']) mkdirSync(join(folder, name));
  symlinkSync(resolve('.'), join(folder, 'node_modules/shl-elements'), 'junction');
  symlinkSync(resolve('node_modules/express'), join(folder, 'node_modules/express'), 'junction');
  for (const [, code, name] of guide.matchAll(/^```(?:js|html)\n((?:\/\/|<!--) (\S+).*?)^```/gms)) {
    writeFileSync(join(folder, name), code);
  }
  writeFileSync(join(folder, 'insurance.json'), /^```json\n(.*?)^```/ms.exec(guide)[1]);
  return folder;
}

test('the first guide leads from two test links, through the kiosk and the server, to a filled form', async (t) => {
  const cwd = writeProject();
  const stage = await startStage();
  t.after(stage.close);
  const [origin] = (await started(t, [process.execPath, 'server.mjs'], /http:\S+(?=\/kiosk)/, { PORT: '0' }, cwd))
    .match;
  const [summary] = (await started(t, [process.execPath, SHL, 'demo'], /http\S+shlink:\S+(?=\n)/)).match;
  const [, create] = /^npx shl (create .*)/m.exec(guide);
  assert.equal((await shl(create.replace('http://127.0.0.1:3000', origin).split(' '), { cwd })).status, 0);

  const page = await stage.browser.newPage();
  await page.goto(`${origin}/kiosk.html`);
  await (await shown(page, 'input[type=text]')).type(summary);
  await activate(page, 'Open');
  await waitForText(page, 'Noor Example', 'shl-kiosk');
  await (await shown(page, 'input[type=file]')).uploadFile(join(cwd, 'insurance.png'));
  await waitForText(page, 'Insurance', 'shl-kiosk');
  await activate(page, 'Yes');
  await page.waitForSelector('shl-kiosk[state=done]');

  await page.goto(`${origin}/desk.html`);
  await (await page.waitForSelector('#waiting button')).click();
  await waitForText(page, 'Fields filled', 'shl-autofill');
  const { allergies, medicines, ...rest } = await page.$eval('form', (form) => Object.fromEntries(new FormData(form)));
  assert.deepEqual(rest, { name: 'Noor Example', born: '1979-06-02', member: 'EX-1234567' });
  assert.match(allergies, /^Penicillin/);
  assert.match(medicines, /^Metformin/);

  const member = () => page.$eval('[name=member]', ({ value }) => value);
  await page.type('[name=member]', 'typed');
  await page.setOfflineMode(true);
  await page.click('#waiting button');
  await page.waitForSelector('shl-viewer[state=error]');
  await page.setOfflineMode(false);
  await page.click('#waiting button');
  await waitForText(page, 'Fields filled', 'shl-autofill');
  assert.match(await member(), /typed/, 'Opening the same person again keeps what was typed');

  await page.$eval('shl-viewer', (viewer) => viewer.open({ resourceType: 'Patient', name: [{ text: 'Ada Other' }] }));
  await page.waitForFunction(() => document.forms[0].elements.name.value === 'Ada Other');
  assert.equal(await member(), '');
});
