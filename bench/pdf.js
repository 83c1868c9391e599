// Time and memory to save a patient's visits as one PDF, against a tenth as many. Each size has a process of its own.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { open } from 'shl-elements/core';
import { renderPdf } from 'shl-elements/export';
import { manyResults } from '../test/support/large-records.js';
import { ms, ratio } from './support/measure.js';

const RESULTS_IN_VISIT = 40;

async function measure(visits) {
  const visit = (number) => JSON.stringify(manyResults(RESULTS_IN_VISIT)).replace(/202[56]-/g, `${2025 - number}-`);
  const result = await open(Array.from({ length: visits }, (_, number) => visit(number)));
  await renderPdf(result.records[0]); // Loads the fonts, which is the same for any size.
  const start = process.cpuUsage();
  const { bytes } = await renderPdf(result.records, { result, combined: true });
  const { user, system } = process.cpuUsage(start);
  return { time: (user + system) / 1000, peak: process.resourceUsage().maxRSS / 1024, size: bytes.length / 2 ** 20 };
}

const [, , visits] = process.argv;
if (visits) {
  console.log(JSON.stringify(await measure(Number(visits))));
} else {
  const run = (count) => ({
    count,
    ...JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), count])),
  });
  const runs = [20, 200].map(run);
  console.table(
    runs.map(({ count, time, peak, size }) => ({
      visits: count,
      'CPU time': ms(time),
      'time ratio': ratio(time, runs[0].time),
      'peak memory': `${peak.toFixed(0)} MB`,
      file: `${size.toFixed(1)} MB`,
    })),
  );
}
