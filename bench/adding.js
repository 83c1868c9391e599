// Fifty records of one person, added to a viewer one at a time, beside the same fifty given as one list.
import { summary } from '../demo/records/summary.js';
import { startStage } from '../test/support/browser.js';
import { ms, race, ratio } from './support/measure.js';

const records = Array.from({ length: 50 }, (_, at) => ({
  ...summary,
  id: `visit-${at}`,
  timestamp: new Date(Date.UTC(2024, 0, 1 + at)).toISOString(),
}));
const stage = await startStage();

async function timed(give) {
  const page = await stage.visit('<shl-viewer></shl-viewer>');
  await page.$eval('shl-viewer', (viewer, two) => viewer.open(two).then(() => viewer.clear()), records.slice(0, 2));
  const [viewer, all] = [await page.$('shl-viewer'), await page.evaluateHandle((each) => each, records)];
  const start = await page.evaluate(() => performance.now());
  await page.evaluate(give, viewer, all);
  const end = await page.evaluate(
    () => new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now())))),
  );
  await page.close();
  return end - start;
}

const [list, singly] = await race(
  [
    () => timed((viewer, all) => viewer.open(all)),
    () =>
      timed(async (viewer, all) => {
        for (const record of all) await viewer.add(record);
      }),
  ],
  5,
);
console.table([{ 'as one list': ms(list), 'one at a time': `${ms(singly)}, ${ratio(singly, list)}` }]);
await stage.close();
