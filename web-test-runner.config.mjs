import { defaultReporter } from '@web/test-runner';
import { chromeLauncher } from '@web/test-runner-chrome';
import { emulateMediaPlugin, sendKeysPlugin, setViewportPlugin } from '@web/test-runner-commands/plugins';
import { CHROME_ARGS, chromePath, onPath } from './scripts/chrome.js';

const testsIn = ({ tests, suites }) => [...tests, ...suites.flatMap(testsIn)];

/** Prints the totals that `scripts/test.js` adds up. */
const totalsReporter = {
  stop({ sessions }) {
    const tests = sessions.flatMap(({ testResults }) => (testResults ? testsIn(testResults) : []));
    const [passed, skipped] = ['passed', 'skipped'].map((outcome) => tests.filter((test) => test[outcome]).length);
    console.log(
      `Element tests passed: ${passed}, tests failed: ${tests.length - passed - skipped}, tests skipped: ${skipped}`,
    );
  },
};

const LAUNCH_OPTIONS = {
  chromium: async () => ({ executablePath: await chromePath(), args: CHROME_ARGS }),
  firefox() {
    const executablePath = process.env.FIREFOX_PATH ?? onPath('firefox-esr', 'firefox');
    if (!executablePath) throw new Error('Firefox was not found. Install it, or set FIREFOX_PATH.');
    return { browser: 'firefox', executablePath };
  },
};

async function launcher(name) {
  return Object.assign(chromeLauncher({ launchOptions: await LAUNCH_OPTIONS[name]() }), { name });
}

const { SHL_BROWSER, SHL_TEST_ALL } = process.env;
const browsers = SHL_TEST_ALL ? Object.keys(LAUNCH_OPTIONS) : [SHL_BROWSER ?? 'chromium'];

export default {
  files: 'test/**/*.dom.test.js',
  nodeResolve: true,
  hostname: '127.0.0.1',
  // One page at a time, since only the page in front has the focus.
  concurrency: 1,
  concurrentBrowsers: 1,
  browserStartTimeout: 120_000,
  testsStartTimeout: 60_000,
  testsFinishTimeout: 300_000,
  testFramework: { config: { timeout: 30_000 } },
  browsers: await Promise.all(browsers.map(launcher)),
  plugins: [sendKeysPlugin(), setViewportPlugin(), emulateMediaPlugin()],
  reporters: [defaultReporter({ reportTestProgress: false }), totalsReporter],
  filterBrowserLogs: ({ args }) => !String(args[0]).includes('Lit is in dev mode'),
};
