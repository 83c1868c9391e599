import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';

test('a release that changes the kiosk renames its chunk, and no other', async (t) => {
  const project = mkdtempSync(join(tmpdir(), 'shl-release-'));
  t.after(() => rmSync(project, { recursive: true }));
  for (const name of ['src', 'scripts', 'rollup.config.mjs', 'package.json', 'package-lock.json', 'tsconfig.json']) {
    cpSync(name, join(project, name), { recursive: true });
  }
  symlinkSync(resolve('node_modules'), join(project, 'node_modules'), 'junction');

  async function build() {
    const rollup = resolve('node_modules/rollup/dist/bin/rollup');
    await promisify(execFile)(process.execPath, [rollup, '--config', '--silent'], { cwd: project });
    const folder = join(project, 'dist/chunks');
    const files = readdirSync(folder, { recursive: true }).filter((file) => statSync(join(folder, file)).isFile());
    return new Map(files.map((file) => [file, readFileSync(join(folder, file))]));
  }

  const before = await build();
  const words = join(project, 'src/locales/en/kiosk.ts');
  writeFileSync(words, readFileSync(words, 'utf8').replace(/: '/, ": 'Changed. "));
  const after = await build();

  const changed = [...after].filter(([file, bytes]) => !before.get(file)?.equals(bytes)).map(([file]) => file);
  assert.deepEqual(
    changed.map((file) => file.replace(/-\w+\.js/, '.js')),
    ['kiosk-body.js', 'kiosk-body.js.map'],
  );
  assert.ok(changed.every((file) => !before.has(file)));
});
