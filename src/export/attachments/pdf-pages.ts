import { decode } from '../../core/base/encoding.js';
import {
  ParseSpeeds,
  PDFDict,
  PDFDocument,
  PDFName,
  PDFObjectCopier,
  PDFPageEmbedder,
  type PDFPage,
  type PDFRef,
} from '@cantoo/pdf-lib';
import { objectName, type Drawing } from '../page/sheet.js';
import { appearancesOf, type Appearance } from './annotations.js';
import type { Content, Refusal } from './content.js';
import { InflationMeter } from './pdf-inflation.js';
import { rotated, transform } from './rotation.js';

const MOST_PAGES = 1000;

/**
 * Only what a page paints is copied: its content, and the appearance of its fields and comments.
 * Scripts, actions, links and embedded files hang from the page and the catalog, which stay behind.
 */
export async function pdfContent(
  bytes: Uint8Array,
  target: PDFDocument,
  pause: () => Promise<void>,
): Promise<Content | Refusal> {
  const inflation = new InflationMeter();
  await inflation.countIndex(bytes);
  const source = inflation.isExceeded ? 'size' : await load(bytes);
  if (typeof source === 'string') return source;
  const form = source.catalog.lookupMaybe(PDFName.of('AcroForm'), PDFDict);
  // Its data is in XML that only Adobe's readers draw. The pages may be blank, or out of date.
  if (form?.has(PDFName.of('XFA'))) return 'xfa';
  if (!source.getPageCount()) return 'damaged';
  if (source.getPageCount() > MOST_PAGES) return 'size';

  const copier = PDFObjectCopier.for(source.context, target.context);
  const pages: Drawing[] = [];
  // Which layers are hidden is said by the catalog.
  let isPartial = source.catalog.has(PDFName.of('OCProperties'));
  for (const page of source.getPages()) {
    await pause();
    inflation.countContents(page);
    if (inflation.isExceeded) return 'size';
    const { appearances, isWhole } = appearancesOf(page);
    const layers = [...(await paintingOf(page)), ...appearances];
    pages.push(pageDrawing(page, layers, (ref) => copier.copy(ref)));
    isPartial ||= !isWhole;
  }
  return { pages, isPartial };
}

async function load(bytes: Uint8Array): Promise<PDFDocument | Refusal> {
  try {
    // To pass over a broken object would be to drop part of a page in silence.
    const options = { throwOnInvalidObject: true, updateMetadata: false, parseSpeed: ParseSpeeds.Fastest };
    return await PDFDocument.load(bytes, options);
  } catch {
    return /\/Encrypt\b/.test(decode(bytes, { charset: 'latin1' })) ? 'encrypted' : 'damaged';
  }
}

/** A page's content as a form. A blank page has none. */
async function paintingOf(page: PDFPage): Promise<Appearance[]> {
  if (!page.node.has(PDFName.of('Contents'))) return [];
  if (!page.node.Contents()) throw new Error('The content of a page is missing');
  const { x, y, width, height } = page.getCropBox();
  const box = { left: x, bottom: y, right: x + width, top: y + height };
  const embedder = await PDFPageEmbedder.for(page.node, box, [1, 0, 0, 1, 0, 0]);
  return [{ form: await embedder.embedIntoContext(page.doc.context), placement: '' }];
}

function pageDrawing(page: PDFPage, layers: Appearance[], copy: (ref: PDFRef) => PDFRef): Drawing {
  const box = page.getCropBox();
  const [width, height] = [Math.abs(box.width), Math.abs(box.height)];
  if (!width || !height) throw new RangeError('A page has no size');
  const copies = layers.map(({ form, placement }) => ({ form: copy(form), placement }));
  const operators = [
    transform(1, 0, 0, 1, -Math.min(box.x, box.x + box.width), -Math.min(box.y, box.y + box.height)),
    ...copies.map(({ form, placement }) => `q ${placement} /${objectName(form)} Do Q`),
  ];
  const drawing = { width, height, operators: operators.join('\n'), objects: copies.map(({ form }) => form) };
  return rotated(drawing, page.getRotation().angle);
}
