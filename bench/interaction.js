// From a person's action on a record of 10,000 results to the next paint.
import { setTimeout } from 'node:timers/promises';
import { manyResults } from '../test/support/large-records.js';
import { median, ms } from './support/measure.js';
import { startTrack } from './support/track.js';

const ROUNDS = 5;
// A person reads first. The actions that need every row are also timed without that pause.
const READING_MS = 2000;
const AT_ONCE = ['search, 250 matches', 'sort by value'];

/** Runs in the page. */
async function act(only) {
  const viewer = document.querySelector('shl-viewer');
  const find = (selector) => viewer.shadowRoot.querySelector(selector);
  const rows = () =>
    [...viewer.shadowRoot.querySelectorAll('.row, mark, [aria-sort]')].map((row) => row.textContent).join();
  const search = (value) => Object.assign(find('[type=search]'), { value }).dispatchEvent(new Event('input'));
  const actions = {
    'show more': () => find('.more button').click(),
    'search, few matches': () => search('Jul 4, 2023'),
    'search, 250 matches': () => search('90017-1'),
    'search, all match': () => search('serum'),
    'clear the search': () => search(''),
    'sort by name': () => find('th.name button').click(),
    'sort by value': () => find('th.detail button').click(),
    'sort by date': () => find('th.date button').click(),
  };
  const times = {};
  for (const [name, action] of Object.entries(actions)) {
    if (only && name !== only) continue;
    const [before, start] = [rows(), performance.now()];
    action();
    do times[name] = (await globalThis.eval('painted()')) - start;
    while (rows() === before && times[name] < 10_000);
    if (rows() === before) throw new Error(`Nothing was painted for: ${name}`);
  }
  return times;
}

const track = await startTrack();
const link = await track.publish(manyResults(10_000));
const table = {};
for (const [device, conditions] of Object.entries({ unthrottled: {}, '4× CPU': { cpu: 4 } })) {
  for (const only of [undefined, ...AT_ONCE]) {
    const visit = (tab) => setTimeout(only ? 0 : READING_MS).then(() => tab.evaluate(act, only));
    const runs = [];
    while (runs.length < ROUNDS) runs.push(await track.run('viewer', link, conditions, visit));
    for (const name of Object.keys(runs[0])) {
      (table[only ? `${name}, at once` : name] ??= {})[device] = ms(median(runs.map((times) => times[name])));
    }
  }
}
console.table(table);
await track.close();
