import { loaded } from '../core/base/problems.js';
import type { Decoding } from './bitmap-reader.js';
import { licenseHolder } from './license.js';
import { delay } from './waiting.js';
import { WorkerClient } from './worker-client.js';

/** The milliseconds for which an unused decoder keeps its worker and its memory. */
const LINGER = 30_000;
/** The four bytes that WebAssembly starts with, `\0asm`. */
const WASM_MAGIC = 0x6d736100;

export interface Decoder {
  frame(bitmap: ImageBitmap): Promise<string[]>;
  still(bitmap: ImageBitmap): Promise<string[]>;
  /** The holder of each driver's licence in a picture, as `licenseHolder` gives one. */
  licenses(bitmap: ImageBitmap): Promise<string[]>;
  /** Fetches ZXing where the page allows it. Until that has worked, `qr` does the reading. */
  strengthen(): Promise<void>;
  /** Whether it runs on the page's own thread. */
  blocksPage: boolean;
}

interface OwnedDecoder extends Decoder {
  close(): void;
}

let shared: Promise<OwnedDecoder> | undefined;
let users = 0;
let closing: ReturnType<typeof setTimeout> | undefined;
let isWorkerRefused = false;

/** Lends the page's one decoder, which loads on first use. */
export async function withDecoder<Result>(use: (decoder: Decoder) => Promise<Result>): Promise<Result> {
  users++;
  clearTimeout(closing);
  try {
    shared ??= loaded(start()).catch((error: unknown) => {
      shared = undefined;
      throw error;
    });
    return await use(await shared);
  } finally {
    if (!--users) closing = setTimeout(close, LINGER);
  }
}

function close(): void {
  void shared?.then((decoder) => decoder.close());
  shared = undefined;
}

async function start(): Promise<OwnedDecoder> {
  const worker = isWorkerRefused ? undefined : await WorkerClient.start();
  isWorkerRefused = !worker;
  const decoding: Decoding = worker ?? new (await import('./bitmap-reader.js')).BitmapReader(() => delay(0));
  let strengthening: Promise<void> | undefined;
  return {
    frame: (bitmap) => decoding.frame(bitmap),
    still: (bitmap) => decoding.still(bitmap),
    licenses: async (bitmap) => (await decoding.pdf417(bitmap)).flatMap((barcode) => licenseHolder(barcode) ?? []),
    strengthen: () => (strengthening ??= addZxing(decoding).catch(() => (strengthening = undefined))),
    blocksPage: !worker,
    close: () => worker?.close(),
  };
}

async function addZxing(decoding: Decoding): Promise<void> {
  if (!(await decoding.allowsWasm())) return;
  const { default: load } = await import('./generated/zxing-binary.js');
  const wasm = await load();
  // A server may answer for a missing file with a page.
  if (new Uint32Array(wasm, 0, 1)[0] === WASM_MAGIC) await decoding.useZxing(wasm);
}
