// How faithfully a folder of EHR exports is read. docs/accuracy.md has the method.
// Usage: npm run accuracy -- FOLDER [--misses]
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { open } from 'shl-elements/core';
import { merging } from './accuracy/merging.js';
import { reading } from './accuracy/reading.js';

/** Each takes the exports and gives rows of `{ measure, count, of, misses }`. */
const TABLES = { Reading: reading, Merging: merging };
const LISTS = ['allergies', 'medications', 'problems'];
/** After every document. */
const now = () => Date.UTC(2018, 0, 1);

const { positionals, values } = parseArgs({ allowPositionals: true, options: { misses: { type: 'boolean' } } });
const [folder] = positionals;
if (!folder) {
  console.error('Name a folder of exports that holds TRUTH.tsv and keywords.json: npm run accuracy -- FOLDER');
  process.exit(2);
}

const read = (name) => readFileSync(join(folder, name));
const keywords = JSON.parse(read('keywords.json'));
const [, ...lines] = read('TRUTH.tsv').toString().split(/\r?\n/).filter(Boolean);
const documents = [];
for (const line of lines) {
  const [file, patient, ...cells] = line.split('\t');
  const patternsOf = (list, at) =>
    (cells[at] ?? '')
      .split(';')
      .filter(Boolean)
      .map((keyword) => ({ keyword, pattern: new RegExp(keywords[list][keyword]) }));
  const truth = Object.fromEntries(LISTS.map((list, at) => [list, patternsOf(list, at)]));
  const bytes = read(file);
  const [record] = (await open(bytes)).records;
  documents.push({ file, patient, truth, bytes, record });
}

for (const [title, table] of Object.entries(TABLES)) {
  console.log(`${title}, of ${documents.length} documents`);
  for (const { measure, count, of, misses = [] } of await table({ documents, keywords, now })) {
    const share = of ? `${((100 * count) / of).toFixed(0)}%` : '–';
    console.log(`  ${measure.padEnd(76)}${`${count} of ${of}`.padStart(12)}${share.padStart(6)}`);
    if (values.misses) for (const miss of misses) console.log(`      ${miss}`);
  }
}
