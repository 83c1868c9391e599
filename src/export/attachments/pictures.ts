import type { PDFDocument, PDFRef } from '@cantoo/pdf-lib';
import { decode } from '../../core/base/encoding.js';
import { loaded } from '../../core/base/problems.js';
import { objectName, type Drawing } from '../page/sheet.js';
import type { Content, Refusal } from './content.js';
import { jpegRotation, rotated } from './rotation.js';

/** A page of A4 at 600 dots an inch has 35 million. */
const MOST_PIXELS = 40_000_000;
const PNG_SIZE_AT = { width: 16, height: 20 };
/** What begins a frame of an animated WebP or GIF. */
const FRAME = /ANMF|!\xf9[^]{5}\0[,!]/g;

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

/** A PDF cannot hold a GIF or a WebP, so the browser draws it anew. Node has nothing to draw it with. */
export async function webPictureContent(bytes: Uint8Array, pdf: PDFDocument): Promise<Content | Refusal> {
  if (typeof OffscreenCanvas === 'undefined') return 'type';
  const bitmap = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
  try {
    if (bitmap.width * bitmap.height > MOST_PIXELS) return 'size';
    const canvas = new OffscreenCanvas(bitmap.width, bitmap.height);
    const context = canvas.getContext('2d');
    if (!context) return 'size';
    context.drawImage(bitmap, 0, 0);
    const png = await (await canvas.convertToBlob()).arrayBuffer();
    const content = await pictureContent(new Uint8Array(png), 'image/png', pdf);
    // Only the first frame is drawn.
    const isPartial = (decode(bytes, { charset: 'latin1' }).match(FRAME)?.length ?? 0) > 1;
    return typeof content === 'string' ? content : { ...content, isPartial };
  } finally {
    bitmap.close();
  }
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
