// What merging costs: for large made-up records in Node, and for many real exports on screen.
import { open, reconcileRecords } from 'shl-elements/core';
import { rxnorm } from '../demo/records/fhir.js';
import { startStage } from '../test/support/browser.js';
import { allergy, chart, medicine, problem, result } from '../test/support/clinical.js';
import { needsSamples, sampleFiles, sampleText } from '../test/support/samples.js';
import { ms, race, ratio } from './support/measure.js';

const ROUNDS = Number(process.env.ROUNDS ?? 5);
const ENTRIES = Number(process.env.ENTRIES ?? 10_000);
const HOUR = 3_600_000;

const timeOf = (number) => new Date(Date.UTC(2026, 0, 1) - number * HOUR).toISOString();

/** Seven results in ten, and a medicine, a problem and an allergy. */
function entryNumbered(number, dose = '1 tablet daily') {
  if (number % 10 === 0) return medicine(rxnorm(`${number}`, `Medicine ${number}`), { dosage: [{ text: dose }] });
  if (number % 10 === 1) return problem(`Problem ${number}`);
  if (number % 10 === 2) return allergy(`Substance ${number}`);
  return result(`${90000 + (number % 40)}-1`, number % 997, timeOf(number));
}

/** Each gives the entry at a place in a record. */
const SHAPES = {
  'nothing in common': (record, at) => entryNumbered(record * ENTRIES + at),
  'everything in common': (record, at) => entryNumbered(at),
  'every dose in dispute': (record, at) => entryNumbered(at, `${record + 1} tablets daily`),
};

for (const [shape, entryAt] of Object.entries(SHAPES)) {
  const records = [];
  for (let record = 0; record < 10; record++) {
    const entries = Array.from({ length: ENTRIES }, (_, at) => ({ id: `entry-${at}`, ...entryAt(record, at) }));
    records.push(...(await open(chart(...entries))).records);
  }
  // Processor time, which includes collecting garbage and leaves out other programs.
  const timed = (some) => () => {
    const start = process.cpuUsage();
    reconcileRecords(some);
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  };
  reconcileRecords(records.slice(0, 1)); // Warms up the compiler.
  const [one, ten] = await race([timed(records.slice(0, 1)), timed(records)], ROUNDS);
  console.log(`Reconciling, ${shape}: ten records in ${ms(ten)}, ${ratio(ten, one)} the time of one (${ms(one)})`);
}

if (!needsSamples.skip) await onScreen();

/** Repeats one patient's exports, each with a comment of its own so that no two are the same file. */
async function onScreen() {
  const texts = sampleFiles('exports/alice-newman', /xml$/).map(sampleText);
  const stage = await startStage();
  const timed = (count, isShown) => async () => {
    const page = await stage.visit('<shl-viewer></shl-viewer>');
    const time = await page.evaluate(
      async (texts, count, isShown, core) => {
        await customElements.whenDefined('shl-viewer');
        const { open } = await import(core);
        const viewer = document.querySelector('shl-viewer');
        const files = Array.from({ length: count }, (_, at) => new Blob([texts[at % texts.length], `<!-- ${at} -->`]));
        const start = performance.now();
        await (isShown ? viewer.open(files) : open(files));
        await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
        if (
          isShown &&
          (viewer.result.records.length !== count || !viewer.shadowRoot.querySelector('[data-block=allergies] li'))
        )
          throw new Error('The records are not on screen.');
        return performance.now() - start;
      },
      texts,
      count,
      isShown,
      `${stage.cdn.origin}/core.js`,
    );
    await page.close();
    return time;
  };
  const [few, many, converted] = await race([timed(20, true), timed(200, true), timed(200, false)], ROUNDS);
  console.log(
    `200 real exports on screen in ${ms(many)}: ${ratio(many, few)} the time of 20 (${ms(few)}), ${ratio(many, converted)} that of only converting them (${ms(converted)})`,
  );
  await stage.close();
}
