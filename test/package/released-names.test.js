import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { publicNames } from '../support/public-names.js';

// Names are added to this file at a release, and never taken out.
const released = JSON.parse(readFileSync(new URL('../fixtures/released-names.json', import.meta.url), 'utf8'));
const current = await publicNames(process.cwd());

for (const [heading, names] of Object.entries(released)) {
  test(`keeps the released ${heading}`, () => {
    assert.deepEqual(
      names.filter((name) => !current[heading]?.includes(name)),
      [],
    );
  });
}
