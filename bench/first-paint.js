// From navigation to the painted record, beside a page that does the least that any reader could.
import { summary } from '../demo/records/summary.js';
import { manyResults } from '../test/support/large-records.js';
import { needsSamples, sampleBytes } from '../test/support/samples.js';
import { ms, race, ratio } from './support/measure.js';
import { SLOW_PHONE, startTrack } from './support/track.js';

const ordinary = needsSamples.skip
  ? ['The demo summary', summary]
  : ['ips-all-sections.json', sampleBytes('summaries/ips-all-sections.json')];
const long = ['10,000 results', manyResults(10_000)];
const CASES = [
  [ordinary, 'slow phone', SLOW_PHONE, 7],
  [long, 'slow phone', SLOW_PHONE, 1],
  [long, '4× CPU only', { cpu: 4 }, 7],
  [long, 'unthrottled', {}, 9],
];

const track = await startTrack();
const rows = [];
for (const [[record, content], device, conditions, rounds] of CASES) {
  if (process.env.ONLY && !device.includes(process.env.ONLY) && !record.includes(process.env.ONLY)) continue;
  const link = await track.publish(content);
  const [floor, overview, whole] = await race(
    [
      () => track.run('floor', link, conditions),
      () => track.run('viewer', link, conditions, (tab) => tab.evaluate('overview')),
      () => track.run('viewer', link, conditions),
    ],
    rounds,
  );
  const beside = (time) => `${ms(time)}, ${ratio(time, floor)}`;
  rows.push({ record, device, rounds, floor: ms(floor), overview: beside(overview), whole: beside(whole) });
}
console.table(rows);
await track.close();
