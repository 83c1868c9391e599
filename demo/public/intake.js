import { retrieve, store } from './result-store.js';
import { linkNamed } from './sample-list.js';

const viewer = document.querySelector('shl-viewer');
const listed = new Set();
const tell = (text) => (document.querySelector('#news').textContent = text);

const add = async (labels) => viewer.add(await Promise.all(labels.map(linkNamed)));

async function save() {
  const { result } = viewer;
  if (!result) return tell('Add a record first.');
  const { address, found } = await store(result);
  if (!listed.has(address)) list(address, found);
  // The next patient may already be on screen.
  if (viewer.result === result) viewer.clear();
  tell('Stored. The form is ready for the next patient.');
}

let wanted;

function list(address, found) {
  const show = Object.assign(document.createElement('button'), { textContent: `Show again: ${found}` });
  show.onclick = () => {
    wanted = address;
    viewer.clear();
    retrieve(address).then(
      // A slow answer must not replace a patient who was chosen later.
      (stored) => wanted === address && viewer.open(stored),
      ({ message }) => tell(`It could not be fetched. ${message}`),
    );
  };
  document.querySelector('#stored').appendChild(document.createElement('li')).append(show);
  listed.add(address);
}

for (const button of document.querySelectorAll('[data-samples]')) {
  button.onclick = () => add(button.dataset.samples.split(','));
}
document.querySelector('form').addEventListener('submit', (event) => {
  event.preventDefault();
  save().catch(({ message }) => tell(`Nothing was stored. ${message}`));
});
viewer.addEventListener('shl-open', () => tell(''));
document.querySelector('#next').onclick = () => viewer.clear();
// What a person typed is the page's to clear.
viewer.addEventListener('shl-clear', () => document.querySelector('form').reset());
if (new URLSearchParams(location.search).has('all')) document.querySelector('#all').click();
