import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path/posix';
import { test } from 'node:test';

/** For each source folder, the others that it imports code from, each with a file that does so. */
function importsByFolder() {
  const imports = new Map();
  for (const file of readdirSync('src', { recursive: true }).filter((name) => name.endsWith('.ts'))) {
    const folder = dirname(file);
    const source = readFileSync(join('src', file), 'utf8');
    for (const [, path] of source.matchAll(/^(?:import|export) (?!type )(?:[^;]*? from )?'(\.[^']+)';/gm)) {
      const other = dirname(join(folder, path));
      if (other !== folder) imports.set(folder, new Map(imports.get(folder)).set(other, file));
    }
  }
  return imports;
}

const isWithin = (folder, parent) => parent === '.' || folder.startsWith(`${parent}/`);

test('no folder imports another that imports it back, apart from its own subfolders', () => {
  const imports = importsByFolder();
  assert.ok(imports.get('core/display').has('core/clinical'));
  const mutual = [...imports].flatMap(([folder, others]) =>
    [...others]
      .filter(([other]) => imports.get(other)?.has(folder) && !isWithin(other, folder) && !isWithin(folder, other))
      .map(([other, file]) => `${file} → ${other}`),
  );
  assert.deepEqual(mutual, []);
});
