import { PDFName, PDFNumber, type PDFDocument } from '@cantoo/pdf-lib';
import { objectName, PAGE, type Sheet } from './sheet.js';
import { writeStructure, type MarkedPage, type Tag } from './structure.js';
import type { Typesetter } from './typesetter.js';

/** Adds finished sheets to a document, with the structure that they are tagged by. */
export async function writePages(
  pdf: PDFDocument,
  { sheets, root, type }: { sheets: Sheet[]; root: Tag; type: Typesetter },
  pause: () => Promise<void>,
): Promise<void> {
  const pages: MarkedPage[] = [];
  for (const [at, { objects, stream, marks }] of sheets.entries()) {
    await pause();
    const { node, ref } = pdf.addPage([PAGE.width, PAGE.height]);
    for (const { key, font } of type.used) node.setFontDictionary(PDFName.of(key), font.ref);
    for (const object of objects) node.setXObject(PDFName.of(objectName(object)), object);
    node.addContentStream(pdf.context.register(pdf.context.flateStream(stream)));
    node.set(PDFName.of('StructParents'), PDFNumber.of(at));
    pages.push({ ref, marks });
  }
  await writeStructure(pdf, root, pages, pause);
}
