import assert from 'node:assert/strict';
import { test } from 'node:test';
import { scratchFile, shl } from '../support/cli.js';
import { pdf, picture, png, someCard, someLink, svg, turnedJpeg } from '../support/qr-pictures.js';

const decode = (...contents) => shl(['decode', ...contents.map((content) => scratchFile('code', content))]);
const link = someLink('From a picture');
const drawn = (...texts) =>
  picture(
    300 * texts.length,
    300,
    texts.map((text, at) => ({ text, x: 40 + 300 * at, pitch: 3 })),
  );

test('decodes a link from a PNG, a JPEG, an SVG and a PDF', async () => {
  for (const file of [
    png(drawn('https://menu.example/', link)),
    turnedJpeg(drawn(link)),
    await svg(link),
    pdf([null, link]),
  ]) {
    const { stdout, stderr } = await decode(file);
    assert.equal(stderr, '');
    assert.equal(JSON.parse(stdout).label, 'From a picture');
  }
});

test('opens a card whose chunks are spread over pictures, and names one that is missing', async () => {
  const [first, second, third] = someCard('Threepart', { parts: 3 });
  const files = [png(drawn(third, first)), png(drawn(second))].map((content) => scratchFile('part.png', content));
  assert.match((await shl(['open', ...files])).stdout, /Threepart/);
  assert.match((await shl(['open', files[0]])).stderr, /incomplete-card/);
});

test('says why a picture gives nothing', async () => {
  const files = {
    'no-code': png(picture(99, 99, [])),
    'unreadable-file': png(drawn(link)).subarray(0, 99),
    'pdf-password': pdf([link], { isLocked: true }),
    ZIP: 'PK\x03\x04\x14\0\0\0',
  };
  for (const [code, file] of Object.entries(files)) {
    const { status, stderr } = await decode(file);
    assert.deepEqual([status, stderr.includes(code)], [1, true], stderr);
  }
});
