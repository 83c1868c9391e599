import assert from 'node:assert/strict';
import { after, describe, test } from 'node:test';
import { startStage } from '../support/browser.js';
import { picture, png, someLink, viewed } from '../support/qr-pictures.js';
import { needsSamples, sampleBytes, sampleJson } from '../support/samples.js';
import { read, visitScanner } from '../support/scanner-page.js';

const stage = await startStage();
after(stage.close);
const page = await visitScanner(stage);
const [link, other] = [someLink(), someLink('Other')];
const flat = picture(480, 480, [{ text: link, x: 56, y: 56, pitch: 8 }]);

/** Each maps a place in the photograph to one on the flat sheet. Both run from -1 to 1. */
const VIEWS = {
  'from 70 degrees to the side': (x, y) => [(3 * x) / (1 - 0.6 * x), y / (1 - 0.6 * x)],
  'steeply from a corner': (x, y) => [1.8 * (x + y), 0.8 * (y - x)].map((value) => value / (1 - 0.3 * (x + y))),
  'round a bottle': (x, y) => [Math.asin(x) / 0.9, 1.1 * y - 0.12 * x * x],
  'on crumpled paper': (x, y) => [x + 0.02 * Math.sin(5 * y + 2 * x), y + 0.04 * Math.abs(x - 0.2)],
};
for (const [name, view] of Object.entries(VIEWS)) {
  test(`reads a code ${name}`, async () => assert.deepEqual(await read(page, png(viewed(flat, view))), [link]));
}

test('reads a code with no light margin', async () => {
  const bare = picture(300, 300, [{ text: link, margin: 0 }], { surround: 10 });
  assert.deepEqual(await read(page, png(bare)), [link]);
});

test('reads a code whose third finder is lost in glare', async () => {
  const glaring = picture(300, 300, [{ text: link }]);
  for (let y = 40; y < 68; y++) glaring.gray.fill(255, y * 300 + 40, y * 300 + 68);
  assert.deepEqual(await read(page, png(glaring)), [link]);
});

for (const [name, hard] of Object.entries({ blurred: { defocus: 0.8 }, small: { pitch: 1.8, defocus: 0.6 } })) {
  test(`finds a ${name} code beside an easy one`, async () => {
    const sheet = picture(640, 320, [{ text: link }, { text: other, x: 360, ...hard }]);
    assert.deepEqual(await read(page, png(sheet)), [link, other]);
  });
}

describe('public samples', needsSamples, () => {
  test('85% of the hard photographs are read, and none wrongly', async () => {
    const photographs = sampleJson('photos/all.json');
    let count = 0;
    for (const { file, codes, texts } of photographs) {
      const found = await read(page, sampleBytes(`photos/${file}`));
      assert.ok(found.length <= codes, file);
      if (texts.length) assert.deepEqual(found.toSorted(), texts.toSorted(), file);
      if (found.length) count++;
    }
    assert.ok(count >= 0.85 * photographs.length, `${count} of ${photographs.length}`);
  });
});
