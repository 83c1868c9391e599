// Runs every suite against the built package, and prints one count for all of them.
import { spawn } from 'node:child_process';
import { chromePath } from './chrome.js';
import { nodeTests, slowTests } from './test-files.js';

const env = { ...process.env, CHROME_PATH: await chromePath() };
const total = { passed: 0, failed: 0, skipped: 0 };

/** Shows a runner's output, and adds the counts that `patterns` find in it to the total. */
async function suite(args, patterns) {
  const runner = spawn(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'inherit'] });
  let output = '';
  runner.stdout.setEncoding('utf8').on('data', (text) => {
    output += text;
    process.stdout.write(text);
  });
  const status = await new Promise((resolve) => runner.on('close', resolve));
  const count = (pattern) => [...output.matchAll(pattern)].reduce((sum, [, number]) => sum + Number(number), 0);
  const [passed, failed, skipped] = patterns.map(count);
  total.passed += passed;
  total.skipped += skipped;
  // A runner that crashed, or ran nothing, has failed whatever it counted.
  total.failed += failed || (status !== 0 || !passed ? 1 : 0);
}

function nodeSuite(files) {
  const patterns = [/ℹ pass (\d+)/g, /ℹ (?:fail|cancelled) (\d+)/g, /ℹ skipped (\d+)/g];
  return suite(['--test', '--test-reporter=spec', '--test-concurrency=2', '--test-timeout=900000', ...files], patterns);
}

await nodeSuite(nodeTests);
await suite(
  ['node_modules/@web/test-runner/dist/bin.js'],
  [/tests passed: (\d+)/g, /tests failed: (\d+)/g, /tests skipped: (\d+)/g],
);
if (env.SHL_TEST_ALL) await nodeSuite(slowTests);

console.log(`\n${total.passed} passed, ${total.failed} failed, ${total.skipped} skipped`);
process.exitCode = total.failed ? 1 : 0;
