import { blobBytes } from '../core/base/binary.js';
import { tiffPages } from '../core/formats/tiff.js';
import type { ReadOptions } from './read-codes.js';

/** Each page of a fax or scan. Most browsers cannot decode a TIFF themselves. */
export async function* pagesOf(blob: Blob, { onProgress }: ReadOptions): AsyncGenerator<ImageBitmap> {
  const pages = tiffPages(await blobBytes(blob));
  for (const [at, page] of pages.entries()) {
    onProgress?.({ page: at + 1, pages: pages.length });
    yield createImageBitmap(new ImageData(page.pixels(), page.width));
  }
}
