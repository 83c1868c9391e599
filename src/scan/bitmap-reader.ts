import { Reader } from './decode/reader.js';
import { searchedSize } from './limits.js';

/** What a page asks of the decoders, whether they are in a worker or in the page. It gives up its bitmaps. */
export interface Decoding {
  allowsWasm(): Promise<boolean>;
  useZxing(wasm: ArrayBuffer): Promise<void>;
  frame(bitmap: ImageBitmap): Promise<string[]>;
  still(bitmap: ImageBitmap): Promise<string[]>;
  pdf417(bitmap: ImageBitmap): Promise<string[]>;
}

const EMPTY_MODULE = [0, 97, 115, 109, 1, 0, 0, 0];

export class BitmapReader implements Decoding {
  readonly #reader: Reader;
  readonly #canvas = new OffscreenCanvas(1, 1);

  constructor(pause?: () => Promise<void>) {
    this.#reader = new Reader(pause);
  }

  /** Found out on eight bytes, to spare the download where the page's policy refuses it. */
  async allowsWasm(): Promise<boolean> {
    try {
      await WebAssembly.compile(new Uint8Array(EMPTY_MODULE));
      return true;
    } catch {
      return false;
    }
  }

  useZxing(wasm: ArrayBuffer): Promise<void> {
    return this.#reader.useZxing(wasm);
  }

  async frame(bitmap: ImageBitmap): Promise<string[]> {
    return this.#reader.frame(this.#pixelsOf(bitmap));
  }

  async still(bitmap: ImageBitmap): Promise<string[]> {
    return this.#reader.still(this.#pixelsOf(bitmap));
  }

  async pdf417(bitmap: ImageBitmap): Promise<string[]> {
    return this.#reader.pdf417(this.#pixelsOf(bitmap));
  }

  #pixelsOf(bitmap: ImageBitmap): ImageData {
    const { width, height } = Object.assign(this.#canvas, searchedSize(bitmap));
    const pen = this.#canvas.getContext('2d', { willReadFrequently: true })!;
    pen.imageSmoothingQuality = 'high';
    pen.drawImage(bitmap, 0, 0, width, height);
    bitmap.close();
    return pen.getImageData(0, 0, width, height);
  }
}
