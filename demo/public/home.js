import { listSamples } from './sample-list.js';

await listSamples(document.querySelector('shl-viewer'));
