// The time to fill 500 fields once a record is open. BASELINE names the `dist` of another build, to run beside this one.
import { summary } from '../demo/records/summary.js';
import { startStage } from '../test/support/browser.js';
import { filesIn, serve } from '../test/support/server.js';
import { ms, race } from './support/measure.js';

const ROUNDS = 9;
const FIELDS = [
  ...['name', 'given-name', 'family-name', 'bday', 'sex'].map((token) => `<input autocomplete="${token}">`),
  '<input type="date" autocomplete="bday">',
  '<select autocomplete="sex"><option></option><option>Female</option></select>',
  ...['allergies', 'medications', 'problems'].map((list) => `<textarea data-shl="${list}"></textarea>`),
];
const PAGE = `<!doctype html><script type="module" src="/shl.js"></script>
  <shl-autofill for="record"></shl-autofill><shl-viewer id="record" hidden></shl-viewer>`;
const FORM = `<form>${FIELDS.map((field) => `<label>Field ${field}</label>`)
  .join('')
  .repeat(50)}</form>`;

/** Runs in the page. It includes the second reading of each value, which comes a task later. */
async function fill(form) {
  const task = () => new Promise((done) => setTimeout(done));
  const autofill = document.querySelector('shl-autofill');
  autofill.replaceChildren();
  await new Promise((done) => setTimeout(done, 100));
  const start = performance.now();
  const filled = new Promise((done) => autofill.addEventListener('shl-fill', done, { once: true }));
  autofill.innerHTML = form;
  const { detail } = await filled;
  await task().then(task);
  if (detail.filled.length !== 500) throw new Error(`Only ${detail.filled.length} fields were filled.`);
  return performance.now() - start;
}

const stage = await startStage();
const builds = { 'this build': 'dist', ...(process.env.BASELINE && { baseline: process.env.BASELINE }) };
const servers = [];
const contenders = [];
for (const folder of Object.values(builds)) {
  const html = () => new Response(PAGE, { headers: { 'content-type': 'text/html' } });
  const server = await serve((request) => (request.url.endsWith('/') ? html() : filesIn(folder)(request)));
  servers.push(server);
  const page = await (await stage.browser.createBrowserContext()).newPage();
  await page.goto(`${server.origin}/`);
  await page.$eval('shl-viewer', (viewer, record) => viewer.open(record), summary);
  contenders.push(() => page.evaluate(fill, FORM));
}
const times = await race(contenders, ROUNDS);
console.table(Object.fromEntries(Object.keys(builds).map((name, at) => [name, ms(times[at])])));
for (const server of servers) server.close();
await stage.close();
