// What stays in memory while one viewer opens record after record, each with a PDF and a picture.
import { simplePdf } from '../demo/records/simple-pdf.js';
import { startStage } from '../test/support/browser.js';
import { picture, png } from '../test/support/qr-pictures.js';

const [OPENS, EVERY] = [300, 50];

const attachment = (contentType, content) => ({
  attachment: { contentType, data: Buffer.from(content).toString('base64') },
});
const record = JSON.stringify({
  resourceType: 'DocumentReference',
  status: 'current',
  content: [
    attachment('application/pdf', simplePdf([['One'], ['Two']])),
    attachment('image/png', png(picture(300, 300, []))),
  ],
});

function countBlobUrls() {
  const { createObjectURL, revokeObjectURL } = URL;
  const live = (window.liveUrls = new Set());
  URL.createObjectURL = (blob) => {
    const url = createObjectURL(blob);
    live.add(url);
    return url;
  };
  URL.revokeObjectURL = (url) => live.delete(url) && revokeObjectURL(url);
}

/** Every other record is closed, and the rest are replaced by the next. */
async function openMany(record, count) {
  await customElements.whenDefined('shl-viewer');
  const viewer = document.querySelector('shl-viewer');
  for (let at = 1; at <= count; at++) {
    await viewer.open(record);
    while (!viewer.shadowRoot.querySelector('canvas')) await new Promise((done) => setTimeout(done, 5));
    if (at % 2 === 0) viewer.clear();
  }
  await new Promise((done) => setTimeout(done, 1000));
}

const stage = await startStage({ launch: { protocolTimeout: 900_000 } });
const page = await stage.visit('<shl-viewer></shl-viewer>');
const session = await page.createCDPSession();
await page.evaluate(countBlobUrls);
for (let opened = EVERY; opened <= OPENS; opened += EVERY) {
  await page.evaluate(openMany, record, EVERY);
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
  const { nodes } = await session.send('Memory.getDOMCounters');
  const heap = ((usedSize + backingStorageSize) / 2 ** 20).toFixed(1);
  const urls = await page.evaluate('liveUrls.size');
  console.log(
    `After ${opened} opens: ${heap} MB of heap, ${nodes} nodes, ${urls} blob URLs, ${page.workers().length} workers`,
  );
}
await stage.close();
