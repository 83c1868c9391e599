import { linkNamed, listSamples } from './sample-list.js';
import { showQueue, store } from './visits.js';

const kiosk = document.querySelector('shl-kiosk');
const refresh = () => showQueue(() => Object.assign(document.createElement('a'), { href: '/intake' }));

async function save({ id, detail: result }) {
  if (document.querySelector('#outage').checked) throw new Error('The backend is down.');
  await store(id, { result, form: kiosk.querySelector('form') });
  void refresh();
}

for (const button of document.querySelectorAll('[data-sample]')) {
  button.onclick = async () => kiosk.open(await linkNamed(button.dataset.sample));
}
kiosk.addEventListener('shl-checkin', (event) => event.waitUntil(save(event)));
kiosk.addEventListener('shl-help', () => {
  document.querySelector('#help').textContent = `Someone asked for help at ${new Date().toLocaleTimeString()}.`;
});
await Promise.all([listSamples(kiosk), refresh()]);
