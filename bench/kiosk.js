// Memory, DOM nodes and listeners over 500 check-ins. A third have a passcode, and failures are mixed in.
import { summary } from '../demo/records/summary.js';
import { startStage } from '../test/support/browser.js';
import { deepAll } from '../test/support/deep-dom.js';

const [CHECK_INS, STEP] = [500, 100];

/** Runs in the page. */
async function checkIn(links, count, findAll) {
  const kiosk = document.querySelector('shl-kiosk');
  const reach = async (state) => {
    while (kiosk.getAttribute('state') !== state) await new Promise((resolve) => setTimeout(resolve));
  };
  function press(label, next) {
    findAll(kiosk, 'button')
      .findLast((button) => button.textContent.trim().startsWith(label))
      .click();
    return reach(next);
  }
  const type = (text) => {
    for (const key of [...text, 'Enter']) document.body.dispatchEvent(new KeyboardEvent('keydown', { key }));
  };
  for (let visit = 0; visit < count; visit++) {
    const isDue = (every) => visit % every === 1;
    if (isDue(4)) type('4006381333931');
    if (isDue(5)) await kiosk.open('shlink:/cut');
    const link = links[visit % links.length];
    kiosk.fetch = isDue(6) ? () => Promise.reject(new TypeError('Offline')) : undefined;
    await kiosk.open(link);
    kiosk.fetch = undefined;
    if (kiosk.state === 'error') await press('Retry', 'confirm');
    if (kiosk.state === 'passcode') {
      findAll(kiosk, '[type=password]')[0].value = 'heron';
      await press('Open', 'confirm');
    }
    if (isDue(10)) {
      await press('No', 'idle');
      await kiosk.open(links[0]);
    }
    window.isBackendDown = isDue(7);
    if (window.isBackendDown) await press('Yes', 'error');
    window.isBackendDown = false;
    await press(isDue(7) ? 'Retry' : 'Yes', 'done');
    await press('Back', 'idle');
  }
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}

const stage = await startStage();
const shares = await Promise.all(
  [{}, { direct: true }, { passcode: 'heron' }].map((options) => stage.links.add(summary, options)),
);
const page = await stage.visit('<shl-kiosk></shl-kiosk>');
await page.evaluate(
  `addEventListener('shl-checkin', (event) => event.waitUntil(isBackendDown ? Promise.reject() : Promise.resolve()))`,
);
const session = await page.createCDPSession();
const links = JSON.stringify(shares.map(({ link }) => link));
const rows = [];
for (let done = STEP; done <= CHECK_INS; done += STEP) {
  await page.evaluate(`(${checkIn})(${links}, ${STEP}, ${deepAll})`);
  await session.send('HeapProfiler.collectGarbage');
  const { JSHeapUsedSize, Nodes, JSEventListeners } = await page.metrics();
  rows.push({
    'check-ins': done,
    'heap (MB)': (JSHeapUsedSize / 2 ** 20).toFixed(2),
    nodes: Nodes,
    listeners: JSEventListeners,
  });
}
console.table(rows);
await stage.close();
