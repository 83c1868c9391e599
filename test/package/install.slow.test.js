import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { patient } from '../../demo/records/fhir.js';
import { pack } from '../../scripts/pack.js';
import { scratchFolder } from '../support/cli.js';
import { pdf, picture, png, someLink, turnedJpeg } from '../support/qr-pictures.js';

const run = (command, cwd) => execSync(command, { cwd, encoding: 'utf8', stdio: 'pipe' });

// Cloud SDKs and frameworks are for those who ask for them.
const UNWANTED =
  /node_modules\/(@(aws-sdk|azure|google-cloud|angular)\/|(express|fastify|koa|hono|react|react-native|vue)$)/;

const SOURCES = {
  'npm pack': () => pack(scratchFolder()),
  'a git URL': () => `git+${pathToFileURL('.')}`,
};

for (const [name, source] of Object.entries(SOURCES)) {
  test(`works when installed from ${name}, with no cloud SDK or framework`, () => {
    const app = scratchFolder();
    writeFileSync(join(app, 'package.json'), '{ "type": "module" }');
    writeFileSync(join(app, 'patient.json'), JSON.stringify(patient));
    writeFileSync(
      join(app, 'app.js'),
      `import 'shl-elements'; import { open } from 'shl-elements/core'; console.log(typeof open);`,
    );
    run(`npm install --prefer-offline --no-audit "${source()}"`, app);
    assert.equal(run('node app.js', app), 'function\n');
    assert.match(run('npx --no shl open patient.json', app), /Marisol/);
    for (const file of ['dist/shl.js', 'dist/lib/index.d.ts', 'custom-elements.json']) {
      assert.ok(existsSync(join(app, 'node_modules/shl-elements', file)), file);
    }
    const installed = Object.keys(JSON.parse(readFileSync(join(app, 'package-lock.json'), 'utf8')).packages);
    assert.ok(installed.includes('node_modules/lit'));
    assert.deepEqual(
      installed.filter((folder) => UNWANTED.test(folder)),
      [],
    );
  });
}

test('without its optional package, is under 50 MB, and reads PNG and JPEG and writes a PDF', () => {
  const app = scratchFolder();
  const code = picture(400, 400, [{ text: someLink() }]);
  const files = { 'a.png': png(code), 'a.jpg': turnedJpeg(code), 'a.pdf': pdf([someLink()]), 'package.json': '{}' };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(app, name), content);
  writeFileSync(join(app, 'patient.json'), JSON.stringify(patient));
  run(`npm install --prefer-offline --no-audit --omit=optional "${pack(scratchFolder())}"`, app);

  const installed = readdirSync(app, { recursive: true }).map((name) => statSync(join(app, name)));
  const bytes = installed.reduce((sum, file) => sum + (file.isFile() ? file.size : 0), 0);
  assert.ok(bytes < 50e6, `${bytes} bytes`);
  for (const name of ['a.png', 'a.jpg']) assert.match(run(`npx --no shl decode ${name}`, app), /Zyx/);
  assert.throws(() => run('npx --no shl decode a.pdf', app), /without the optional package @napi-rs\/canvas/);
  run('npx --no shl open patient.json --pdf record.pdf', app);
  assert.equal(readFileSync(join(app, 'record.pdf'), 'latin1').slice(0, 5), '%PDF-');
});
