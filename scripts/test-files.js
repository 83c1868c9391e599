// Tests lie by subject. The end of a file's name says how it runs.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';

const tests = readdirSync('test', { recursive: true })
  .filter((file) => file.endsWith('.test.js'))
  .map((file) => join('test', file));

/** Run by Node, and may drive a browser. A `.dom.test.js` runs inside the browser instead. */
export const nodeTests = tests.filter((file) => !/\.(dom|slow)\.test\.js$/.test(file));
/** The same, but only in CI. */
export const slowTests = tests.filter((file) => file.endsWith('.slow.test.js'));
