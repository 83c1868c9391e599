import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { startStage } from '../support/browser.js';
import { pdf, picture, png, someCard, someLink, svg, transparentPng, turnedJpeg } from '../support/qr-pictures.js';
import { read, strictPolicy, visitScanner } from '../support/scanner-page.js';

const stage = await startStage();
after(stage.close);
const link = someLink();
const [card] = someCard('Dense', { filler: 540 });
const plain = picture(400, 400, [{ text: link }]);

const HARD = {
  small: png(picture(300, 300, [{ text: card, pitch: 1.7, defocus: 0.6 }])),
  blurred: png(picture(540, 540, [{ text: card, defocus: 0.8 }])),
  rippled: png(picture(540, 540, [{ text: card, ripple: 0.6 }])),
  faint: png(picture(540, 540, [{ text: card }], { ink: 30, paper: 42 })),
  inverted: png(picture(540, 540, [{ text: card }], { ink: 235, paper: 20 })),
};

for (const [policy, options] of Object.entries({ 'no policy': undefined, 'a strict policy': strictPolicy(stage) })) {
  test(`reads pictures and PDFs under ${policy}`, async () => {
    const page = await visitScanner(stage, undefined, options);
    for (const [name, bytes] of Object.entries(HARD)) assert.deepEqual(await read(page, bytes), [card], name);
    for (const ink of [0, 255]) assert.deepEqual(await read(page, transparentPng(plain, ink)), [link]);
    assert.deepEqual(await read(page, await svg(card)), [card]);
    assert.deepEqual(await read(page, pdf([null, card, plain, card])), [card, link]);
    const texts = ['a', 'b', 'c', 'd'].map(someLink);
    const sheet = texts.map((text, at) => ({ text, x: 40 + (at % 2) * 260, y: 40 + (at >> 1) * 260 }));
    assert.deepEqual(await read(page, png(picture(560, 560, sheet))), texts);
    assert.deepEqual(page.errors, []);
    assert.equal(
      page.requested.some((url) => url.endsWith('.wasm')),
      !options,
    );
  });
}

test('reads a small code in a 12-megapixel photo that EXIF turns', async () => {
  const photo = turnedJpeg(picture(4000, 3000, [{ text: card, x: 3100, y: 2200, pitch: 3 }]));
  assert.deepEqual(await read(await visitScanner(stage), photo), [card]);
});
