import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';

// The catalogues have no public name, so this reads them from the built modules. The compiler checks their keys.
const lib = new URL('../../dist/lib/', import.meta.url);
const { LOCALES } = await import(new URL('locales/index.js', lib));

const formsOf = (message) => (typeof message === 'string' ? { other: message } : message);
const placeholdersOf = (text) => [...new Set(text.match(/\{\w+\}/g))].sort();

/** Each catalogue is a literal, which is read in place since some modules do not export theirs once built. */
function englishCatalogues() {
  const modules = readdirSync(lib, { recursive: true }).filter((file) => file.endsWith('.js'));
  const found = modules.flatMap((file) => [
    ...readFileSync(new URL(file, lib), 'utf8').matchAll(/defineWords\("([\w-]+)", (\{.*?\n\})\)/gs),
  ]);
  return Object.fromEntries(found.map(([, area, literal]) => [area, new Function(`return ${literal}`)()]));
}
const english = englishCatalogues();

test('five languages come beside English', () =>
  assert.deepEqual(Object.keys(LOCALES), ['es', 'fr', 'de', 'pt', 'ar']));

for (const [tag, load] of Object.entries(LOCALES)) {
  test(`${tag} has the placeholders of English, and only plural forms that it uses`, async () => {
    const { pluralCategories } = new Intl.PluralRules(tag).resolvedOptions();
    for (const [area, messages] of Object.entries((await load()).default)) {
      for (const [key, message] of Object.entries(messages)) {
        const wanted = placeholdersOf(formsOf(english[area][key]).other);
        for (const [form, text] of Object.entries(formsOf(message))) {
          const where = `${area} ${key} ${form}`;
          assert.ok(pluralCategories.includes(form), where);
          // "One" and "two" may be spelt out.
          const isNeeded = (name) => !/^(one|two)$/.test(form) || !/count|times/.test(name);
          assert.deepEqual(placeholdersOf(text).filter(isNeeded), wanted.filter(isNeeded), where);
        }
      }
    }
  });
}
