import { readFileSync } from 'node:fs';
import { prepareZXingModule, writeBarcode } from 'zxing-wasm/writer';

const ELEMENTS = {
  DAQ: 'T64235789',
  DCS: 'CADADO',
  DAC: 'NOOR',
  DAD: 'NONE',
  DBB: '06071986',
  DBC: '2',
  DAG: '12 EXAMPLE RD.',
  DAI: 'RICHMOND',
  DAJ: 'VA',
  DAK: '232690000  ',
  DAY: 'BRO',
};

/** What the barcode of an invented person's licence holds. */
export function license(elements = {}) {
  const lines = Object.entries({ ...ELEMENTS, ...elements }).flatMap(([id, value]) => (value ? id + value : []));
  return `@\n\x1e\rANSI 636000090002DL00410278ZV03190008DL${lines.join('\n')}\rZVZVA01\r`;
}

/** The keys that a handheld scanner presses for it. */
export const licenseKeys = (elements) => license(elements).replace('\x1e', '').replaceAll('\r', '\n');

export async function licensePicture(elements) {
  const wasmBinary = readFileSync(new URL(import.meta.resolve('zxing-wasm/writer/zxing_writer.wasm')));
  prepareZXingModule({ overrides: { wasmBinary } });
  const { image, symbol } = await writeBarcode(license(elements), { format: 'PDF417', scale: 3 });
  return { png: Buffer.from(await image.arrayBuffer()), symbol };
}
