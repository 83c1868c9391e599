import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Google\\Chrome\\Application\\chrome.exe',
];
const isRoot = process.getuid?.() === 0;

/** Keeps the browser off the network. It refuses to start as root with its sandbox on. */
export const CHROME_ARGS = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  // These pages of the address bar load even with no window, and cost each launch a second.
  '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup',
  ...(isRoot ? ['--no-sandbox'] : []),
];

export function onPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** The path of Chrome or Chromium. Sets one up where there is none. */
export async function chromePath() {
  const found = [process.env.CHROME_PATH, onPath(...NAMES), ...USUAL_PLACES].find((path) => path && existsSync(path));
  if (found) return found;
  if (isRoot && onPath('apt-get')) {
    console.log('No Chrome or Chromium was found. Installing Debian’s chromium package…');
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
    execSync('apt-get update -qq && apt-get install -y -qq --no-install-recommends chromium', {
      stdio: 'inherit',
      env,
    });
    return onPath(...NAMES);
  }
  console.log('No Chrome or Chromium was found. Downloading Chrome for Testing into .cache…');
  const { detectBrowserPlatform, install, resolveBuildId } = await import('@puppeteer/browsers');
  const buildId = await resolveBuildId('chrome', detectBrowserPlatform(), 'stable');
  return (await install({ browser: 'chrome', buildId, cacheDir: resolve('.cache') })).executablePath;
}
