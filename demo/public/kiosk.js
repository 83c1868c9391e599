import { serializeResult } from '/core.js';
import { listSamples } from './sample-list.js';

const kiosk = document.querySelector('shl-kiosk');
const desk = document.querySelector('shl-viewer');
// A retry hands over the same result, which must not be stored twice.
const ids = new WeakMap();

async function save(result) {
  if (!ids.has(result)) ids.set(result, crypto.randomUUID());
  if (document.querySelector('#outage').checked) throw new Error('The backend is down.');
  const address = `/results/${ids.get(result)}`;
  const response = await fetch(address, { method: 'PUT', body: serializeResult(result) });
  if (!response.ok) throw new Error(`The backend answered ${response.status}.`);
  list(address, await response.json());
}

function list(address, { records }) {
  const found = records.map(({ kind, signature }) => (signature ? `${kind} (card: ${signature})` : kind));
  const show = Object.assign(document.createElement('button'), { textContent: found.join(', ') || 'Files only' });
  show.onclick = async () => {
    desk.hidden = false;
    await desk.open(await (await fetch(address)).text());
    desk.scrollIntoView({ block: 'nearest' });
  };
  const item = document.createElement('li');
  item.append(show);
  document.querySelector('#checkins').append(item);
}

kiosk.addEventListener('shl-checkin', (event) => event.waitUntil(save(event.detail)));
desk.addEventListener('shl-clear', () => (desk.hidden = true));
await listSamples(kiosk);
