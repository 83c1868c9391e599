import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader';
import { concat, utf8 } from '../../core/base/bytes.js';
import type { Engine } from './engine.js';
import type { Gray } from './gray.js';

/** ZXing, from the bytes of its WebAssembly. Left to itself it would fetch them from a public CDN. */
export async function zxingEngine(wasmBinary: ArrayBuffer): Promise<Engine> {
  await prepareZXingModule({ overrides: { wasmBinary }, fireImmediately: true });
  return async (image) => {
    const results = await readBarcodes(asPgm(image), { formats: ['QRCode'], textMode: 'Plain' });
    return results.map(({ text, position: { topLeft, topRight, bottomRight, bottomLeft } }) => ({
      text,
      outline: [topLeft, topRight, bottomRight, bottomLeft],
    }));
  };
}

/** The texts of the PDF417 codes in an image. `zxingEngine` must have been awaited. */
export async function pdf417Texts(image: Gray): Promise<string[]> {
  const results = await readBarcodes(asPgm(image), { formats: ['PDF417'], textMode: 'Plain' });
  return results.map(({ text }) => text);
}

/** The one form in which ZXing takes gray pixels as they are, without a detour through colour. */
function asPgm({ data, width, height }: Gray): Uint8Array {
  return concat([utf8(`P5 ${width} ${height} 255\n`), new Uint8Array(data.buffer)]);
}
