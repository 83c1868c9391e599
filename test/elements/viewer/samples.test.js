import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startStage, textOf } from '../../support/browser.js';
import { clinicalNames, squeeze } from '../../support/clinical-names.js';
import { needsSamples, sampleBytes, sampleFiles, sampleJson } from '../../support/samples.js';

test(
  'shows every clinical entry of every public sample, with no error and no outside request',
  needsSamples,
  async (t) => {
    const stage = await startStage();
    t.after(stage.close);
    const page = await stage.visit('<shl-viewer expanded></shl-viewer>');
    for (const file of ['summaries', 'claims', 'documents', 'insurance', 'other', 'us-core'].flatMap((folder) =>
      sampleFiles(folder),
    )) {
      await t.test(file, async () => {
        const { link } = await stage.links.add(sampleBytes(file));
        await page.$eval('shl-viewer', (viewer, link) => viewer.open(link), link);
        const text = squeeze(await textOf(page));
        assert.equal(await page.$eval('shl-viewer', ({ state }) => state), 'ready');
        assert.deepEqual(
          clinicalNames(sampleJson(file)).filter((names) => !names.some((name) => text.includes(squeeze(name)))),
          [],
        );
        assert.doesNotMatch(text, /\[objectobject\]|unreadableentry/);
      });
    }
    const ours = [stage.site, stage.cdn, stage.links].map(({ origin }) => origin);
    assert.deepEqual(
      page.requested.filter((url) => /^http/.test(url) && !ours.includes(new URL(url).origin)),
      [],
    );
    assert.deepEqual(page.errors, []);
  },
);
