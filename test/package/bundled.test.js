import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';

const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));
const { dependencies, optionalDependencies, peerDependencies } = readJson('package.json');
const { bomFormat, components } = readJson('dist/sbom.cdx.json');

/** The packages whose code the files under a folder import. */
function packagesImportedIn(folder, pattern) {
  const files = readdirSync(folder, { recursive: true }).filter((name) => pattern.test(name));
  const IMPORT =
    /(?:^(?:import|export) (?!type )(?:[^;]*? from )?|(?<!typeof )\bimport\()['"]((?:@[\w-]+\/)?\w[\w.-]*)[/'"]/gm;
  const names = files.flatMap((file) => [...readFileSync(`${folder}/${file}`, 'utf8').matchAll(IMPORT)]);
  return new Set(names.map(([, name]) => name));
}

test('the bill of materials gives each bundled package at its locked version, and each has its licence', () => {
  const locked = Object.entries(readJson('package-lock.json').packages).map(
    ([folder, { version }]) => `${folder.replace(/.*node_modules\//, '')}@${version}`,
  );
  const licences = readFileSync('dist/THIRD-PARTY-LICENSES.txt', 'utf8');
  assert.equal(bomFormat, 'CycloneDX');
  for (const { name, version, purl } of components) {
    assert.ok(locked.includes(`${name}@${version}`), name);
    assert.equal(decodeURIComponent(purl), `pkg:npm/${name}@${version}`);
    assert.ok(licences.includes(`==== ${name} ====`), name);
  }
});

test('every package that our source uses is installed with it or is in the bill of materials', () => {
  const declared = Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies });
  const listed = components.map(({ name }) => name);
  const missing = (names, known) => [...names].filter((name) => !known.includes(name));
  const used = packagesImportedIn('src', /\.ts$/);
  assert.ok(used.has('pdfjs-dist') && used.has('lit'));
  assert.deepEqual(missing(used, [...declared, ...listed]), []);
  // What they bring along in their turn.
  assert.deepEqual(missing(['fhirclient', 'js-base64', 'brotli', 'culori', 'lit-html'], listed), []);
  assert.deepEqual(missing(packagesImportedIn('dist/lib', /\.js$/), declared), []);
});
