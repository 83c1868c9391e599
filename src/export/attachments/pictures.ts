import type { PDFDocument, PDFRef } from '@cantoo/pdf-lib';
import { loaded } from '../../core/base/problems.js';
import { objectName, type Drawing } from '../page/sheet.js';
import type { Content, Refusal } from './content.js';
import { jpegRotation } from './exif.js';
import { rotated } from './rotation.js';

/** A page of A4 at 600 dots an inch has 35 million. */
const MOST_PIXELS = 40_000_000;
const PNG_SIZE_AT = { width: 16, height: 20 };

export async function pictureContent(
  bytes: Uint8Array,
  type: 'image/png' | 'image/jpeg',
  pdf: PDFDocument,
): Promise<Content | Refusal> {
  // The writer reads from the start of the underlying buffer.
  const copy = new Uint8Array(bytes);
  const file = new DataView(copy.buffer);
  const isPng = type === 'image/png';
  if (isPng && file.getUint32(PNG_SIZE_AT.width) * file.getUint32(PNG_SIZE_AT.height) > MOST_PIXELS) return 'size';
  const image = await (isPng ? pdf.embedPng(copy) : pdf.embedJpg(copy));
  if (!image.width || !image.height) return 'damaged';
  await image.embed();
  return { pages: [rotated(imageDrawing(image.ref, image.width, image.height), isPng ? 0 : jpegRotation(file))] };
}

export async function tiffContent(
  bytes: Uint8Array,
  { context }: PDFDocument,
  pause: () => Promise<void>,
): Promise<Content> {
  const { tiffPages } = await loaded(import('../../core/formats/tiff.js'));
  const pages: Drawing[] = [];
  for (const page of tiffPages(bytes)) {
    await pause();
    const { width, height } = page;
    const image = context.flateStream(withoutAlpha(page.pixels()), {
      Subtype: 'Image',
      Width: width,
      Height: height,
      ColorSpace: 'DeviceRGB',
      BitsPerComponent: 8,
    });
    pages.push(imageDrawing(context.register(image), width, height));
  }
  return { pages };
}

function imageDrawing(image: PDFRef, width: number, height: number): Drawing {
  return { width, height, operators: `${width} 0 0 ${height} 0 0 cm /${objectName(image)} Do`, objects: [image] };
}

function withoutAlpha(rgba: Uint8ClampedArray): Uint8Array {
  const rgb = new Uint8Array((rgba.length / 4) * 3);
  for (let at = 0; at < rgb.length; at++) rgb[at] = rgba[at + Math.floor(at / 3)] ?? 0;
  return rgb;
}
