// Renews docs/viewer.png from the build: `node scripts/readme-picture.js`. It is set in Inter, where that is installed.
import { writeFile } from 'node:fs/promises';
import { PNG } from 'pngjs';
import { discharge } from '../demo/records/discharge.js';
import { insurance } from '../demo/records/insurance.js';
import { summary } from '../demo/records/summary.js';
import { openIn } from '../test/support/acting.js';
import { startStage, waitForText } from '../test/support/browser.js';

const PAGE = `<style>
  shl-viewer { --shl-color-scheme: light; --shl-font-family: Inter, system-ui, sans-serif }
  shl-viewer::part(section) { display: none }
</style><shl-viewer></shl-viewer>`;

const stage = await startStage({ args: ['--font-render-hinting=none', '--disable-lcd-text'] });
try {
  const page = await stage.visit(PAGE);
  await page.setViewport({ width: 1040, height: 800, deviceScaleFactor: 1.75 });
  await openIn(page, [discharge, summary, insurance]);
  await waitForText(page, 'Penicillin');
  const picture = await (await page.$('shl-viewer')).screenshot({ omitBackground: true });
  // Flat colours pack a quarter smaller without the browser's row filters.
  const packed = PNG.sync.write(PNG.sync.read(Buffer.from(picture)), { filterType: 0, deflateStrategy: 0 });
  await writeFile('docs/viewer.png', packed);
} finally {
  await stage.close();
}
