import { PDFCrossRefStream, PDFName, PDFNumber, type PDFDocument, type PDFRef } from '@cantoo/pdf-lib';
import { objectName, PAGE, type Sheet } from './sheet.js';
import { writeStructure, type MarkedPage, type Tag } from './structure.js';
import type { Typesetter } from './typesetter.js';

// pdf-lib looks for each object's place in the file's index from the start, which is quadratic. They come in order, so
// the place is at the end. Our copy of the library is bundled, so no other program's is changed.
Object.assign(PDFCrossRefStream.prototype, {
  appendEntry(this: { entries: { ref: PDFRef }[] }, entry: { ref: PDFRef }): void {
    const before = this.entries.findLastIndex(({ ref }) => ref.objectNumber <= entry.ref.objectNumber);
    this.entries.splice(before + 1, 0, entry);
  },
});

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
    for (const font of type.used) node.setFontDictionary(PDFName.of(font.key), font.ref);
    for (const object of objects) node.setXObject(PDFName.of(objectName(object)), object);
    node.addContentStream(pdf.context.register(pdf.context.flateStream(stream)));
    node.set(PDFName.of('StructParents'), PDFNumber.of(at));
    pages.push({ ref, marks });
  }
  type.writeFonts();
  await writeStructure(pdf, root, pages, pause);
}
