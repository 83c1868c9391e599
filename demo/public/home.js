import { linkNamed, listSamples } from './sample-list.js';

const viewer = document.querySelector('shl-viewer');
const INPUTS = {
  glance: () => linkNamed('Patient summary'),
  cda: async () => (await fetch('/care-summary.xml')).blob(),
};

function markShown(shown) {
  for (const id of Object.keys(INPUTS)) document.getElementById(id).ariaPressed = id === shown;
}

async function show(id) {
  await viewer.open(await INPUTS[id]());
  markShown(viewer.result && id);
}

for (const id of Object.keys(INPUTS)) document.getElementById(id).onclick = () => show(id);
for (const type of ['shl-open', 'shl-clear', 'shl-error']) viewer.addEventListener(type, () => markShown());

await listSamples(viewer);
// A link in the address comes before our sample.
await viewer.updateComplete;
if (viewer.state === 'idle') await show('glance');
