// Runs every file of property tests with a new seed, and many times the runs.
import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { nodeTests } from './test-files.js';

const { FUZZ_SEED = String(randomInt(2 ** 31)), FUZZ_FACTOR = '50' } = process.env;
const files = nodeTests.filter((file) => readFileSync(file, 'utf8').includes('support/property.js'));

console.log(`FUZZ_SEED=${FUZZ_SEED} FUZZ_FACTOR=${FUZZ_FACTOR}`);
const env = { ...process.env, FUZZ_SEED, FUZZ_FACTOR };
process.exitCode =
  spawnSync(process.execPath, ['--test', '--test-reporter=spec', ...files], { env, stdio: 'inherit' }).status ?? 1;
