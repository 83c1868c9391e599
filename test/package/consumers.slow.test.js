// Installs the tarball as an integrator would, and uses it from their tools.
import assert from 'node:assert/strict';
import { exec } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe, test } from 'node:test';
import { promisify } from 'node:util';
import { pack } from '../../scripts/pack.js';
import { scratchFolder } from '../support/cli.js';

const tarball = pack(scratchFolder());

/** Sets up a project before the tests of a suite, and gives what runs a command in it. */
function projectWith(packages) {
  const cwd = scratchFolder();
  const options = { cwd, env: { ...process.env, NO_COLOR: '1' }, timeout: 400_000 };
  const run = (command) =>
    promisify(exec)(command, options).catch(({ stdout, stderr }) => assert.fail(stdout + stderr));
  before(async () => {
    cpSync('test/package/consumers', cwd, { recursive: true });
    writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
    await run(`npm install --prefer-offline --no-audit --ignore-scripts ${packages} "${tarball}"`);
  });
  return run;
}

// The two differ in which globals they take from the simulated DOM.
for (const packages of ['vitest@3.2 jsdom@26', 'vitest@4.1 jsdom@27']) {
  describe(packages, () => {
    const run = projectWith(`${packages} vite@7 happy-dom@20`);
    for (const environment of ['jsdom', 'happy-dom']) {
      test(`opens, shares and mounts under ${environment}`, async () => {
        const { stdout } = await run(`npx vitest run --environment ${environment} --testTimeout 60000`);
        assert.match(stdout, /Tests +\d+ passed/);
      });
    }
  });
}

describe('strict TypeScript', () => {
  const run = projectWith('typescript@5.9');
  test('compiles a consumer of our bytes and properties, and our own declarations', async () => {
    const flags = '--strict --noEmit --target es2022 --module nodenext --types fhir';
    assert.equal((await run(`npx tsc ${flags} strict-types.ts`)).stdout, '');
  });
});
