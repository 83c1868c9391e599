import { listSamples } from './sample-list.js';

const dialect = document.querySelector('#dialect');

function linkLaunches() {
  for (const link of document.querySelectorAll('[data-launch]')) {
    link.href = `?${new URLSearchParams({ iss: location.origin + dialect.value, launch: link.dataset.launch })}`;
  }
}

dialect.addEventListener('change', linkLaunches);
linkLaunches();
await listSamples(document.querySelector('shl-viewer'));
