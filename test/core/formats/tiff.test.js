import assert from 'node:assert/strict';
import { test } from 'node:test';
// It has no public name. The viewer, the scanner and the PDF all draw pages through it.
import { tiffPages } from '../../../dist/lib/core/formats/tiff.js';
import { tiff } from '../../support/tiff.js';

const [BITS, COMPRESSION, PHOTOMETRIC, FILL_ORDER, ORIENTATION] = [258, 259, 262, 266, 274];

function rowsOf(options, gray = [1, 2, 3, 4, 5, 6]) {
  const [{ width, height, pixels }] = tiffPages(tiff([{ width: 3, height: 2, gray: Buffer.from(gray) }], options));
  const grays = [...pixels().filter((_, at) => at % 4 === 0)];
  return Array.from({ length: height }, (_, row) => grays.slice(row * width, (row + 1) * width).join(' ')).join(' / ');
}

for (const [what, options, expected, gray] of [
  ['as it is', {}, '1 2 3 / 4 5 6'],
  ['that was scanned upside down', { [ORIENTATION]: 3 }, '6 5 4 / 3 2 1'],
  ['that lies on its left side', { [ORIENTATION]: 6 }, '4 1 / 5 2 / 6 3'],
  ['that lies on its right side', { [ORIENTATION]: 8 }, '3 6 / 2 5 / 1 4'],
  ['with flat dots', { wide: true }, '1 1 2 2 3 3 / 4 4 5 5 6 6'],
  ['with its bits reversed', { [FILL_ORDER]: 2 }, '128 64 192 / 32 160 96'],
  ['of sixteen greys', { [BITS]: 4 }, '0 17 255 / 34 51 68', [0x01, 0xf0, 0x23, 0x40, 0, 0]],
]) {
  test(`draws a page ${what}`, () => assert.equal(rowsOf(options, gray), expected));
}

for (const [options, message] of [
  [{ [COMPRESSION]: 50000 }, /Compression 50000/],
  [{ [COMPRESSION]: 7 }, /JPEG/],
  [{ [PHOTOMETRIC]: 8 }, /PhotometricInterpretation 8/],
]) {
  test(`refuses a page for its ${message.source}`, () =>
    assert.throws(() => rowsOf(options), { code: 'unreadable-file', message }));
}
