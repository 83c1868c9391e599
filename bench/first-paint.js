// From navigation to the painted record, beside a page that does the least that any reader could.
// `BASELINE` may name the `dist` folder of another build, which then takes its turn too.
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
  [ordinary, 'slow phone, page open', SLOW_PHONE, 7, ['open-floor', 'desk']],
  [ordinary, 'unthrottled', {}, 9],
  [long, 'slow phone', SLOW_PHONE, 1],
  [long, '4× CPU only', { cpu: 4 }, 7],
  [long, 'unthrottled', {}, 9],
];

const { BASELINE: baseline } = process.env;
const track = await startTrack({ baseline });
const rows = [];
for (const [[record, content], device, conditions, rounds, pages] of CASES) {
  if (process.env.ONLY && !device.includes(process.env.ONLY) && !record.includes(process.env.ONLY)) continue;
  const link = await track.publish(content);
  const names = pages ?? ['floor', 'viewer', ...(baseline ? ['baseline'] : [])];
  const [floor, whole, other] = await race(
    names.map((name) => () => track.run(name, link, conditions)),
    rounds,
  );
  const beside = (time) => `${ms(time)}, ${ratio(time, floor)}`;
  const times = { floor: ms(floor), whole: beside(whole) };
  rows.push({ record, device, rounds, ...times, ...(other && { baseline: beside(other) }) });
}
console.table(rows);
await track.close();
