import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { documents } from '../../../demo/records/documents.js';
import { summary } from '../../../demo/records/summary.js';
import { openIn } from '../../support/acting.js';
import { startStage } from '../../support/browser.js';
import { scratchFile, scratchFolder, shl } from '../../support/cli.js';
import { needsPoppler, pdfPages } from '../../support/pdf-text.js';

// `6.90` would not survive being parsed and written again.
const received = JSON.stringify(summary, undefined, 1).replace('6.9,', '6.90,');

test(
  'the viewer saves a PDF, exports the FHIR as received, and prints without its controls',
  needsPoppler,
  async (t) => {
    const downloadPath = scratchFolder();
    const stage = await startStage({ launch: { downloadBehavior: { policy: 'allow', downloadPath } } });
    t.after(stage.close);
    const page = await stage.visit('<shl-viewer></shl-viewer>');
    assert.equal(
      await page.$eval('shl-viewer', (viewer) => viewer.export('pdf').catch(({ code }) => code)),
      'nothing-to-export',
    );
    await page.$eval('shl-viewer', (viewer, link) => viewer.open(link), (await stage.links.add(received)).link);
    assert.equal(await page.$eval('shl-viewer', async (viewer) => (await viewer.export('fhir')).text()), received);

    await page.click('::-p-aria(Save PDF)');
    const file = join(downloadPath, 'Marisol-Okonkwo-Example-International-Patient-Summary.pdf');
    for (let tries = 0; !existsSync(file) && tries < 600; tries++) await setTimeout(100);
    assert.match(pdfPages(readFileSync(file)).join(), /Ibuprofen Do not give.*SMART Health Link/);

    const printed = pdfPages(await page.pdf()).join();
    assert.match(printed, /Penicillin/);
    assert.doesNotMatch(printed, /Save PDF|Close|sender’s text/);

    await page.$eval(
      'shl-viewer',
      (viewer, link) => viewer.open(link),
      (await stage.links.add([summary, documents])).link,
    );
    assert.match(pdfPages(await page.pdf()).join(), /This file is not in the printout/);
  },
);

test('a PDF has the label of the link on screen only where its record came by that link', needsPoppler, async (t) => {
  const stage = await startStage();
  t.after(stage.close);
  const page = await stage.visit('<shl-viewer></shl-viewer>');
  const links = [await stage.links.add(documents), await stage.links.add(summary, { label: 'From the ward' })];
  const [earlier, shown] = await page.$eval(
    'shl-viewer',
    async (viewer, texts) => {
      const records = [];
      for (const text of texts) await viewer.open(text).then(() => records.push(viewer.result.records[0]));
      const bytesOf = async (record) => [...new Uint8Array(await (await viewer.export('pdf', record)).arrayBuffer())];
      return Promise.all(records.map(bytesOf));
    },
    links.map(({ link }) => link),
  );
  assert.match(pdfPages(Buffer.from(shown)).join(), /From the ward/);
  assert.doesNotMatch(pdfPages(Buffer.from(earlier)).join(), /From the ward/);
});

test('the viewer’s PDF holds a GIF and a WebP, and warns of a GIF’s further frames', needsPoppler, async (t) => {
  const stage = await startStage();
  t.after(stage.close);
  const page = await stage.visit('<shl-viewer></shl-viewer>');
  const [start, frame] = ['47494638396101000100800000000000ffffff', '21f90400000000002c0000000001000100000202440100'];
  const gif = (frames) => Buffer.from(`${start}${frame.repeat(frames)}3b`, 'hex').toString('base64');
  const webp = await page.evaluate(() => document.createElement('canvas').toDataURL('image/webp').split(',')[1]);
  const content = Object.entries({ Still: gif(1), Moving: gif(2), Photo: webp }).map(([title, data]) => ({
    attachment: { title, data, contentType: title === 'Photo' ? 'image/webp' : 'image/gif' },
  }));
  await openIn(page, { resourceType: 'DocumentReference', status: 'current', content });
  const bytes = await page.$eval('shl-viewer', async (viewer) => [
    ...new Uint8Array(await (await viewer.export('pdf')).arrayBuffer()),
  ]);
  const [record, ...appended] = pdfPages(Buffer.from(bytes));
  assert.match(appended.join(), /Attachment 1: Still.*Attachment 2: Moving.*Attachment 3: Photo/);
  assert.deepEqual(record.match(/“\w+” (has|is not)/g), ['“Moving” has']);
});

test('shl open --pdf writes the record to a file', needsPoppler, async () => {
  const file = join(scratchFolder(), 'out.pdf');
  const { status, stdout } = await shl(['open', scratchFile('in.json', received), '--pdf', file]);
  assert.deepEqual([status, stdout], [0, '']);
  assert.match(pdfPages(readFileSync(file))[0], /Marisol Okonkwo-Example.*Penicillin/);
});
