import { retrieve, store } from './result-store.js';
import { linkNamed, listSamples } from './sample-list.js';

const kiosk = document.querySelector('shl-kiosk');
const desk = document.querySelector('shl-viewer');

async function save(result) {
  if (document.querySelector('#outage').checked) throw new Error('The backend is down.');
  list(await store(result));
}

function list({ address, found }) {
  const show = Object.assign(document.createElement('button'), { textContent: found });
  show.onclick = async () => {
    desk.hidden = false;
    await desk.open(await retrieve(address));
    desk.scrollIntoView({ block: 'nearest' });
  };
  const item = document.createElement('li');
  item.append(show);
  document.querySelector('#checkins').append(item);
}

for (const button of document.querySelectorAll('[data-sample]')) {
  button.onclick = async () => kiosk.open(await linkNamed(button.dataset.sample));
}
kiosk.addEventListener('shl-checkin', (event) => event.waitUntil(save(event.detail)));
desk.addEventListener('shl-clear', () => (desk.hidden = true));
await listSamples(kiosk);
