// A CDA document against a bare parse and draw of its text, and against one ten times its size.
import { largeCda } from '../test/support/cda.js';
import { startStage } from '../test/support/browser.js';
import { median, ms, ratio } from './support/measure.js';

const ROUNDS = Number(process.env.ROUNDS ?? 5);
const RESULTS_PER_MEGABYTE = 2 ** 20 / ((largeCda(200).length - largeCda(100).length) / 100);

/** The least that any viewer could do: parse the XML, and draw each section's text. */
function drawBare(text) {
  const copy = (node) => {
    if (node.nodeType !== Node.ELEMENT_NODE) return node.textContent;
    const element = document.createElement(/^t(able|head|body|r|d|h)$/.test(node.localName) ? node.localName : 'div');
    element.append(...[...node.childNodes].map(copy));
    return element;
  };
  const parsed = new DOMParser().parseFromString(text, 'application/xml');
  document.body.append(...[...parsed.querySelectorAll('section > text')].map(copy));
}

const drawInViewer = (text) => document.querySelector('shl-viewer').open(text);

const stage = await startStage({ launch: { protocolTimeout: 900_000 } });

/** In a new page, so the viewer's time includes loading the code for CDA. */
async function measure(draw, text) {
  const page = await stage.visit('<shl-viewer></shl-viewer>');
  await page.evaluate((text) => customElements.whenDefined('shl-viewer').then(() => void (window.text = text)), text);
  const time = await page.evaluate(`(async () => {
    const start = performance.now();
    await (${draw})(text);
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    return performance.now() - start;
  })()`);
  const session = await page.createCDPSession();
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
  await page.close();
  return { time, megabytes: (usedSize + backingStorageSize) / 2 ** 20 };
}

const [small, large] = [1, 10].map((megabytes) => largeCda(Math.round(megabytes * RESULTS_PER_MEGABYTE)));
const contenders = [
  [drawBare, small],
  [drawInViewer, small],
  [drawInViewer, large],
];
const runs = contenders.map(() => []);
for (let round = 0; round < ROUNDS; round++) {
  for (const [at, contender] of contenders.entries()) runs[at].push(await measure(...contender));
}
await stage.close();

const [floor, one, ten] = runs.map((each) => ({
  time: median(each.map(({ time }) => time)),
  megabytes: median(each.map(({ megabytes }) => megabytes)),
}));
console.log(`1 MB of CDA: ${ms(one.time)}, ${ratio(one.time, floor.time)} a bare parse and draw (${ms(floor.time)})`);
console.log(`10 MB of CDA: ${ms(ten.time)}, ${ratio(ten.time, one.time)} the time of 1 MB`);
console.log(
  `10 MB of CDA: ${ten.megabytes.toFixed(0)} MB of heap, ${ratio(ten.megabytes, one.megabytes)} that of 1 MB`,
);
