import type { PDFDocument } from '@cantoo/pdf-lib';
import type { ShlWarning } from '../../core/base/error.js';
import { isLooseFile, PDF, sniff, TIFF } from '../../core/base/media-type.js';
import type { OpenResult } from '../../core/base/types.js';
import { safeFileName } from '../../core/display/documents/attachment.js';
import type { Attachment, Flag } from '../../core/display/model.js';
import { entriesIn } from '../../core/display/sections/groups.js';
import { attachmentText } from '../../core/formats/attachment-text.js';
import { looseMargins, type Chapter, type Margins } from '../chapters.js';
import { exportWarning, type ExportText } from '../words.js';
import type { Content, Refusal } from './content.js';
import { pdfContent } from './pdf-pages.js';
import { pictureContent, tiffContent, webPictureContent } from './pictures.js';

/** An attached file, with what its pages must say of whose it is. */
export interface Enclosure {
  file: Attachment;
  margins: Margins;
  /** Those of its entry. */
  flags: Flag[];
  date?: string;
}

export interface Appendix extends Enclosure {
  number: number;
  content: Content;
}

type Pause = () => Promise<void>;

// About 300 pages.
const LONGEST_TEXT = 1_000_000;

export async function enclosuresOf({ view, margins }: Chapter, pause: Pause): Promise<Enclosure[]> {
  const enclosures: Enclosure[] = [];
  for (const { groups, about } of view.sections) {
    const owner = about ? { ...margins, name: about, flags: [], identity: [] } : margins;
    for (const { row } of entriesIn(groups)) {
      const { attachments = [], flags, date } = row;
      // A file whose content was not sent says so in its row.
      for (const file of attachments) if (file.bytes) enclosures.push({ file, margins: owner, flags, date });
      await pause();
    }
  }
  return enclosures;
}

export function looseEnclosures(result: OpenResult, t: ExportText): Enclosure[] {
  return result.files.filter(isLooseFile).map(({ contentType, bytes }, at) => {
    const title = t('looseFile', { number: at + 1 });
    const file = { title, contentType, fileName: safeFileName(title, contentType), bytes: () => bytes };
    return { file, margins: looseMargins(result, t), flags: [] };
  });
}

/** Brings each file's content into the document. One that cannot be brought in is a warning, and the rest go on. */
export async function readAppendices(
  pdf: PDFDocument,
  enclosures: Enclosure[],
  pause: Pause,
): Promise<{ appendices: Appendix[]; warnings: ShlWarning[] }> {
  const appendices: Appendix[] = [];
  const warnings: ShlWarning[] = [];
  for (const enclosure of enclosures) {
    const { title } = enclosure.file;
    const content = await contentOf(enclosure.file, pdf, pause);
    await pause();
    if (typeof content === 'string') {
      warnings.push(exportWarning(`attachment-left-out.${content}`, { title }));
      continue;
    }
    if (content.isPartial) warnings.push(exportWarning('attachment-incomplete', { title }));
    appendices.push({ ...enclosure, number: appendices.length + 1, content });
  }
  return { appendices, warnings };
}

async function contentOf(file: Attachment, pdf: PDFDocument, pause: Pause): Promise<Content | Refusal> {
  const bytes = file.bytes?.();
  if (!bytes?.length) return 'damaged';
  const damaged = (): Refusal => 'damaged';
  const type = sniff(bytes) ?? file.contentType;
  if (type === PDF) return pdfContent(bytes, pdf, pause).catch(damaged);
  if (type === TIFF) return tiffContent(bytes, pdf, pause).catch(damaged);
  if (type === 'image/png' || type === 'image/jpeg') return pictureContent(bytes, type, pdf).catch(damaged);
  if (type === 'image/gif' || type === 'image/webp') return webPictureContent(bytes, pdf).catch(damaged);
  // The markup of a drawing is not its words.
  const text = type.startsWith('image/') ? undefined : await attachmentText(bytes, type, file.charset);
  if (!text?.trim()) return 'type';
  return text.length > LONGEST_TEXT ? 'size' : { text };
}
