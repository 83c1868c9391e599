import type { Notice } from '../../core/display/model.js';
import type { Appendix } from '../attachments/appendices.js';
import type { Chapter, Margins } from '../chapters.js';
import { Flow } from '../page/flow.js';
import type { Sheet } from '../page/sheet.js';
import { Tag } from '../page/structure.js';
import type { Typesetter } from '../page/typesetter.js';
import { layOutAppendix } from './appendix.js';
import type { LayoutContext } from './context.js';
import { layOutMargins } from './margins.js';
import { layOutRecord } from './record.js';

interface Contents {
  chapters: Chapter[];
  appendices: Appendix[];
  /** What is off about the PDF itself. Each record begins with them. */
  notices: Notice[];
}

/** Each record and each attached file starts a page, so that no page is about two people. */
export async function layOutDocument(
  { chapters, appendices, notices }: Contents,
  { type, t, pause }: Pick<LayoutContext, 't' | 'pause'> & { type: Typesetter },
): Promise<{ sheets: Sheet[]; root: Tag }> {
  const root = new Tag('Document');
  const appended = new Map(appendices.map(({ file, number }) => [file, number]));
  const pages: { sheet: Sheet; margins: Margins }[] = [];
  async function addPart(margins: Margins, layOut: (tag: Tag, context: LayoutContext) => Promise<void>): Promise<void> {
    const flow = new Flow(type);
    await layOut(root.add('Part'), { flow, t, pause, appended });
    for (const sheet of flow.sheets) pages.push({ sheet, margins });
  }

  for (const chapter of chapters) {
    const warned = { ...chapter, notices: [...chapter.notices, ...notices] };
    await addPart(chapter.margins, (tag, context) => layOutRecord(warned, tag, context));
  }
  for (const appendix of appendices) {
    await addPart(appendix.margins, (tag, context) => layOutAppendix(appendix, tag, context));
  }
  for (const [at, { sheet, margins }] of pages.entries()) {
    layOutMargins(sheet, type, margins, t('page', { number: at + 1, total: pages.length }));
    await pause();
  }
  return { sheets: pages.map(({ sheet }) => sheet), root };
}
