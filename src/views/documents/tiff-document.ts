import { tiffPages, type TiffPage } from '../../core/formats/tiff.js';
import { MOST_PIXELS, type DrawnPage, type PagedDocument } from './paged-document.js';

export function openDocument(bytes: Uint8Array): PagedDocument {
  const pages = tiffPages(bytes);
  return { pageCount: pages.length, draw: (number, pixelsWide) => drawPage(pages[number - 1]!, pixelsWide) };
}

async function drawPage(page: TiffPage, pixelsWide: number): Promise<DrawnPage> {
  const { width, height } = page;
  const scale = Math.min(1, pixelsWide / width, Math.sqrt(MOST_PIXELS / (width * height)));
  const size = { width: Math.ceil(width * scale), height: Math.ceil(height * scale) };
  const canvas = Object.assign(document.createElement('canvas'), size);
  const bitmap = await createImageBitmap(new ImageData(page.pixels(), width));
  const pen = canvas.getContext('2d');
  // Thin strokes, such as a decimal point, must survive the shrinking.
  if (pen) pen.imageSmoothingQuality = 'high';
  pen?.drawImage(bitmap, 0, 0, size.width, size.height);
  bitmap.close();
  return { canvas, width, height };
}
