import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { test } from 'node:test';
import { promisify } from 'node:util';

// Buffers lie outside the heap and its cap, so the peak of the whole process is checked too.
const [HEAP_MEGABYTES, PROCESS_MEGABYTES] = [256, 640];
// Not a measure of speed: work that is not linear would take hours.
const GIVE_UP_MS = 120_000;

const EXPECTED = {
  'a body without end': 'too-large',
  'a host that stalls': 'timeout',
  'a file that inflates to 4 GB': 'too-large',
  'files that inflate to 6 GB together': 'too-large',
  'deep nesting': 'too-large',
  'thousands of files': 'too-large',
  'a ring of members': 20_000,
  'members that double at each level': 20_000,
  'sections that share a large panel': 20_000,
  'entries that share a large drug': 20_000,
  'sections that share a large entry': 20_000,
  'entries that share a patient with many names': 20_000,
  'entries that share a large payer, device and document': 20_000,
  'flags that share a long name': 1,
  'a ring of contained resources': 1,
};

for (const [name, expected] of Object.entries(EXPECTED)) {
  test(`survives ${name}, under a memory cap`, async () => {
    const args = [`--max-old-space-size=${HEAP_MEGABYTES}`, 'test/support/hostile-case.js', name];
    const {
      code,
      rows,
      characters = 0,
      megabytes,
    } = JSON.parse((await promisify(execFile)(process.execPath, args, { timeout: GIVE_UP_MS })).stdout);
    assert.equal(code ?? rows, expected);
    assert.ok(megabytes < PROCESS_MEGABYTES && characters < 50e6, `${megabytes} MB, ${characters} characters`);
  });
}
