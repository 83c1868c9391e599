import { linkNamed } from './sample-list.js';
import { showQueue, store } from './visits.js';

const viewer = document.querySelector('shl-viewer');
const form = document.querySelector('form');
const tell = (text) => (document.querySelector('#news').textContent = text);

function call({ visits, review, typed }) {
  viewer.clear();
  for (const [name, value] of Object.entries(typed)) {
    if (!form.elements[name]) continue;
    form.elements[name].value = value;
    form.elements[name].dataset.restored = 'yes';
  }
  viewer.review = review;
  // The viewer waits for these itself, so a slow answer never replaces a patient who was called later.
  void viewer.open(visits.map((id) => fetch(`/visits/${id}`)));
}

const refresh = () =>
  showQueue((person) => Object.assign(document.createElement('button'), { onclick: () => call(person) })).then(
    () => (document.querySelector('#offline').hidden = true),
    () => (document.querySelector('#offline').hidden = false),
  );

async function save() {
  const { result, review } = viewer;
  if (!result) return tell('Add a record first.');
  const name = `${form.elements.given.value} ${form.elements.family.value}`;
  const isLacking = form.querySelector('[data-shl-filled=lacking], [data-shl-filled=stale]');
  tell('Storing…');
  await store(crypto.randomUUID(), { result, review, form });
  tell(
    `Stored for ${name}: the records, the review and the form.${isLacking ? ' A list in the form is not up to date.' : ''}`,
  );
  await refresh();
}

for (const button of document.querySelectorAll('[data-samples]')) {
  button.onclick = () => viewer.add(button.dataset.samples.split(',').map(linkNamed));
}
form.addEventListener('submit', (event) => {
  event.preventDefault();
  save().catch(({ message }) => tell(`Nothing was stored. ${message}`));
});
// "Stored" is not true of what has changed since.
for (const type of ['input', 'shl-review', 'shl-open']) document.addEventListener(type, () => tell(''));
document.querySelector('#next').onclick = () => viewer.clear();
// The values that this page put back are its own to take away.
viewer.addEventListener('shl-clear', () => {
  form.reset();
  for (const field of form.elements) delete field.dataset.restored;
});
if (new URLSearchParams(location.search).has('all')) document.querySelector('#all').click();
setInterval(refresh, 5000);
await refresh();
