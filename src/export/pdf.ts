import type { ReconcileOptions } from '../core/clinical/review/model.js';
import { PDFDocument } from '@cantoo/pdf-lib';
import { explain, type ShlWarning } from '../core/base/error.js';
import { lookUp } from '../core/base/json.js';
import { loaded } from '../core/base/problems.js';
import { slicer } from '../core/base/platform.js';
import { joined } from '../core/base/text.js';
import type { HealthRecord, OpenResult } from '../core/base/types.js';
import { isRightToLeft, type Language } from '../core/base/words.js';
import { languageIn } from '../core/display/describe.js';
import type { Notice, ViewOptions } from '../core/display/model.js';
import { LOCALES } from '../locales/index.js';
import { enclosuresOf, looseEnclosures, readAppendices, type Enclosure } from './attachments/appendices.js';
import { chapterOf, combinedChapters } from './chapters.js';
import { layOutDocument } from './layout/document.js';
import { embedFaces } from './page/fonts.js';
import { Typesetter } from './page/typesetter.js';
import { writePages } from './page/write-pages.js';
import { exportFailure, exportWarning, exportWords } from './words.js';

export interface PdfOptions extends ViewOptions, Omit<ReconcileOptions, 'now'> {
  /** The result that the records came from, for its link's label, its warnings and its other files. */
  result?: OpenResult;
  /** Begins with one combined view for each person who has several of the records, or a `review`. Default: true. */
  combined?: boolean;
  /** TrueType or OpenType files, for scripts beyond Latin, Greek, Cyrillic, Arabic and Hebrew. */
  fonts?: readonly Uint8Array[];
  /** Stops the work, and rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface ExportedPdf {
  bytes: Uint8Array<ArrayBuffer>;
  /** `attachment-left-out`, `attachment-incomplete` and `missing-glyphs`. The PDF's first page says the same. */
  warnings: ShlWarning[];
}

const MOST_GLYPHS_NAMED = 40;

/**
 * Writes records as a tagged PDF of real text: the overview, every row, and then the attached files.
 * @example const { bytes } = await renderPdf(result.records, { result });
 */
export async function renderPdf(
  records: HealthRecord | readonly HealthRecord[],
  given: PdfOptions = {},
): Promise<ExportedPdf> {
  const language = await wholeLanguage(given);
  const options = { incomplete: !!given.result?.problems.length, combined: true, ...given, language };
  const { fonts = [], now = Date.now, result, signal } = options;
  const t = exportWords.in(language);
  const pause = abortablePause(signal);
  await pause();
  const all = [records].flat();
  const own = all.map((record) => chapterOf(record, options));
  const chapters = [
    ...(options.combined && (all.length > 1 || options.review) ? combinedChapters(all, own, options) : []),
    ...own,
  ];
  if (!chapters[0]) throw exportFailure('nothing-to-export');

  const pdf = await PDFDocument.create({ updateMetadata: false });
  const type = new Typesetter(await embedFaces(pdf, fonts), isRightToLeft(language));
  const enclosures: Enclosure[][] = [];
  for (const chapter of own) enclosures.push(await enclosuresOf(chapter, pause));
  if (result) enclosures.push(looseEnclosures(result, t));
  const { appendices, warnings } = await readAppendices(pdf, enclosures.flat(), pause);

  const layOut = (): ReturnType<typeof layOutDocument> => {
    const notices = warnings.map((warning): Notice => ({ text: explain(warning, language), tone: 'caution' }));
    return layOutDocument({ chapters, appendices, notices }, { type, t, pause });
  };
  let layout = await layOut();
  // The warning belongs on the first page, and only a layout can find out that it is due.
  if (type.missing.size) {
    warnings.push(missingGlyphs(type.missing));
    layout = await layOut();
  }

  await writePages(pdf, { ...layout, type }, pause);
  pdf.setTitle(chapters[0].view.title, { showInWindowTitleBar: true });
  pdf.setLanguage(language.tag);
  pdf.setProducer('shl-elements');
  pdf.setCreationDate(new Date(now()));
  const bytes = await pdf.save({ objectsPerTick: Infinity });
  await pause();
  return { bytes, warnings };
}

/** A bare tag stands for a record's words alone. A PDF also has its own headings, verdicts and warnings. */
async function wholeLanguage(options: PdfOptions): Promise<Language> {
  const language = languageIn(options);
  const load = typeof options.language === 'string' ? lookUp(LOCALES, language.tag.split('-')[0]) : undefined;
  return load ? { ...language, words: (await loaded(load())).default } : language;
}

function abortablePause(signal?: AbortSignal): () => Promise<void> {
  const pause = slicer();
  return async () => {
    await pause();
    signal?.throwIfAborted();
  };
}

function missingGlyphs(missing: Set<string>): ShlWarning {
  const points = [...missing].map(
    (character) => `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`,
  );
  const characters = joined([...points.slice(0, MOST_GLYPHS_NAMED), points.length > MOST_GLYPHS_NAMED && '…']);
  return exportWarning('missing-glyphs', { characters });
}
