// The built-in brands and vaccine groups, against the tables that the NLM and the CDC publish.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, test } from 'node:test';
import { gunzipSync } from 'node:zlib';
import { needsSamples, sampleBytes } from '../../support/samples.js';

const sourceOf = (name) =>
  readFileSync(new URL(`../../../src/core/clinical/drugs/${name}.ts`, import.meta.url), 'utf8');
const published = (name) => gunzipSync(sampleBytes(`codes/${name}.gz`)).toString();
const wordsOf = (text) => text.toLowerCase().match(/[a-z\d]+/g) ?? [];

describe('the built-in tables', needsSamples, () => {
  // RxTerms files these under the ingredient that they are a form of.
  const FORM_OF = { valproate: 'divalproex', fenofibrate: 'fenofibric', 'mycophenolic acid': 'mycophenolate' };

  test('give each brand the ingredients that RxTerms does', () => {
    const products = published('rxterms-ingredients.tsv')
      .trim()
      .split('\n')
      .filter((line) => !line.includes('(Pack)'))
      .map((line) => line.split('\t'));
    const named = products.map(([name, ingredients]) => ({
      brand: wordsOf(name.replace(/\(.*/, '')).join(' '),
      name,
      ingredients,
    }));
    let checked = 0;
    const wrong = [];
    for (const [, generic, brands] of sourceOf('brands').matchAll(/^([a-z/\d ]+): (.+)$/gm)) {
      for (const { name, ingredients } of named.filter(({ brand }) => `, ${brands}, `.includes(`, ${brand}, `))) {
        const theirs = ingredients.split(';').map((each) => [...wordsOf(each), FORM_OF[each]]);
        const ours = generic
          .split('/')
          .map((each) => [...wordsOf(each), ...(generic.includes('/') ? [] : wordsOf(brands))]);
        checked++;
        if (
          ours.length !== theirs.length ||
          !ours.every((words) => theirs.some((each) => each.some((word) => words.includes(word))))
        )
          wrong.push(`${name}: ${ingredients}`);
      }
    }
    assert.deepEqual(wrong, []);
    assert.ok(checked > 400, `${checked} products were checked`);
  });

  test('put together only vaccines that the CDC groups', () => {
    const rows = [
      ...published('vac2vg.xml').matchAll(/CVXCode<\/Name>\s*<Value>(\d+).*?Group Name<\/Name>\s*<Value>([^<]+)/gs),
    ];
    const groupsOf = (code) => rows.filter((row) => row[1] === code).map((row) => row[2]);
    const ours = [...sourceOf('vaccine-groups').matchAll(/^ {2}(\w+): '([\d ]+)'/gm)];
    assert.ok(ours.length >= 20);
    for (const [, name, codes] of ours) {
      const [first, ...others] = codes.split(' ').map(groupsOf);
      assert.ok(
        first.some((group) => others.every((groups) => groups.includes(group))),
        name,
      );
    }
  });
});
