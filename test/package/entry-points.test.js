import { buildSync } from 'esbuild';
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, test } from 'node:test';
import { fileURLToPath } from 'node:url';

const readJson = (name) => JSON.parse(readFileSync(fileURLToPath(import.meta.resolve(`shl-elements/${name}`)), 'utf8'));
const elements = readJson('custom-elements.json').modules.flatMap(({ declarations }) => declarations);

/** The other elements that each one draws, and so defines. */
const NEEDS = {
  autofill: [],
  ehr: ['passcode-prompt', 'reconcile', 'scanner', 'viewer'],
  kiosk: ['passcode-prompt', 'scanner'],
  'passcode-prompt': [],
  provider: [],
  qr: [],
  reconcile: [],
  scanner: [],
  share: [],
  viewer: ['passcode-prompt'],
};

/** Properties that only our own elements set on each other. */
const INTERNAL = ['keypad', 'kiosk'];

/** What a script prints as JSON, in a process of its own. */
const printed = (script) => JSON.parse(execFileSync(process.execPath, ['--input-type=module', '--eval', script]));

describe('on a server', () => {
  const entryPoints = Object.entries(readJson('package.json').exports)
    .filter(([, target]) => target.default)
    .flatMap(([path]) => (path.includes('*') ? Object.keys(NEEDS).map((name) => path.replace('*', name)) : path))
    .map((path) => path.replace('.', 'shl-elements'));

  test('every entry point imports, and none pretends that there is a page', () => {
    assert.ok(entryPoints.includes('shl-elements/dist/shl.js'));
    const faked = printed(`
      for (const name of ${JSON.stringify(entryPoints)}) await import(name);
      console.log(JSON.stringify(['window', 'document', 'HTMLElement'].filter((name) => name in globalThis)));`);
    assert.deepEqual(faked, []);
  });

  test('the script-tag build imports by itself, and gives every class', () => {
    const names = printed(`console.log(JSON.stringify(Object.keys(await import('shl-elements/dist/shl.js'))))`);
    for (const { name } of elements) assert.ok(names.includes(name), name);
  });
});

describe('an element that is imported alone', () => {
  for (const [name, needs] of Object.entries(NEEDS)) {
    test(`${name} defines only what it draws, and loads no library but Lit and jose until it is used`, () => {
      const options = { format: 'esm', bundle: true, splitting: true, packages: 'external', metafile: true };
      const entry = fileURLToPath(import.meta.resolve(`shl-elements/elements/${name}`));
      const { inputs } = buildSync({ ...options, entryPoints: [entry], outdir: '/', write: false }).metafile;
      const eager = new Set([`dist/lib/elements/${name}/define.js`]);
      for (const file of eager) {
        for (const { path, kind } of inputs[file]?.imports ?? []) if (kind === 'import-statement') eager.add(path);
      }
      const defined = [...eager].flatMap((file) => /elements\/(.*)\/define\.js$/.exec(file)?.[1] ?? []);
      assert.deepEqual(defined.sort(), [name, ...needs].sort());
      assert.deepEqual(
        [...eager].filter((path) => !/^(dist\/lib\/|lit\b|@lit\/|jose\b)/.test(path)),
        [],
      );
      assert.deepEqual(
        Object.keys(inputs).filter((file) => /^dist\/lib\/(host|cli)\//.test(file)),
        [],
      );
    });
  }
});

describe('custom-elements.json', () => {
  test('lists every element', () => {
    assert.deepEqual(
      elements.map(({ tagName }) => tagName),
      Object.keys(NEEDS).map((name) => `shl-${name}`),
    );
  });

  for (const { name, members, attributes, events, slots, cssParts, cssProperties } of elements) {
    test(`describes every property and attribute of ${name}, and nothing private`, async () => {
      const element = (await import('shl-elements'))[name];
      const namesOf = (items) => items.map((item) => item.name);
      const observed = attributes.filter(({ fieldName }) => fieldName);
      assert.deepEqual(namesOf(observed), element.observedAttributes.toSorted());
      const settable = members.filter(({ kind, readonly }) => kind === 'field' && !readonly);
      const reactive = [...element.elementProperties].filter(([key, { state }]) => !state && !INTERNAL.includes(key));
      assert.deepEqual(namesOf(settable), reactive.map(([key]) => key).sort());
      const everything = [members, attributes, events, slots, cssParts, cssProperties].flat();
      assert.deepEqual(namesOf(everything.filter((item) => !item.description || item.name.startsWith('#'))), []);
    });
  }
});
