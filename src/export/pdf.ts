import { PDFDocument, PDFName } from '@cantoo/pdf-lib';
import { explain, type ShlWarning } from '../core/base/error.js';
import { slicer } from '../core/base/slices.js';
import { joined } from '../core/base/text.js';
import type { HealthRecord, OpenResult } from '../core/base/types.js';
import { isRightToLeft } from '../core/base/words.js';
import { verdictsOf } from '../core/card/verdict.js';
import { combinedViews } from '../core/display/combined.js';
import { describeRecord, languageIn } from '../core/display/describe.js';
import type { ViewOptions } from '../core/display/model.js';
import { Flow, PAGE, type Sheet } from './flow.js';
import { embedFaces } from './fonts.js';
import { layOutMargins, layOutRecord, type Chapter } from './record-layout.js';
import { STYLES } from './styles.js';
import { Typesetter } from './typesetter.js';
import { exportFailure, exportWarning, exportWords } from './words.js';

export interface PdfOptions extends ViewOptions {
  /** The result that the records came from, for its link's label and its warnings. */
  result?: OpenResult;
  /** Begins with one combined view for each person who has several of the records. */
  combined?: boolean;
  /** TrueType or OpenType files, for scripts beyond Latin, Greek, Cyrillic, Arabic and Hebrew. */
  fonts?: readonly Uint8Array[];
}

export interface ExportedPdf {
  bytes: Uint8Array;
  /** `missing-glyphs`, where no font had a character. The PDF says so too. */
  warnings: ShlWarning[];
}

interface Page {
  sheet: Sheet;
  chapter: Chapter;
}

const MOST_GLYPHS_NAMED = 40;

/**
 * Writes records as a paginated PDF of real text, with every row.
 * @example const { bytes } = await renderPdf(result.records, { result });
 */
export async function renderPdf(
  records: HealthRecord | readonly HealthRecord[],
  options: PdfOptions = {},
): Promise<ExportedPdf> {
  const { fonts = [], now = Date.now } = options;
  const language = languageIn(options);
  const t = exportWords.in(language);
  const all = [records].flat();
  const own = all.map((record) => chapterOf(record, options));
  const chapters = [...(options.combined ? combinedChapters(all, own, options) : []), ...own];
  if (!chapters[0]) throw exportFailure('nothing-to-export');
  const pdf = await PDFDocument.create({ updateMetadata: false });
  const type = new Typesetter(await embedFaces(pdf, fonts));
  async function layOut(warnings: ShlWarning[]): Promise<Page[]> {
    const pages: Page[] = [];
    for (const chapter of chapters) {
      const flow = new Flow(type, isRightToLeft(language));
      for (const warning of warnings) flow.paragraph(explain(warning, language), STYLES.caution);
      await layOutRecord(flow, chapter, t);
      for (const sheet of flow.sheets) pages.push({ sheet, chapter });
    }
    return pages;
  }

  let pages = await layOut([]);
  for (const { source } of chapters) type.wrap(source, STYLES.small, Infinity);
  const warnings = missingGlyphs(type);
  // The warning belongs on the first page, and only a layout can find out that it is due.
  if (warnings.length) pages = await layOut(warnings);

  const pause = slicer();
  for (const [at, { sheet, chapter }] of pages.entries()) {
    await pause();
    layOutMargins(sheet, type, chapter, t('page', { number: at + 1, total: pages.length }), t);
    const { node } = pdf.addPage([PAGE.width, PAGE.height]);
    for (const { key, font } of type.used) node.setFontDictionary(PDFName.of(key), font.ref);
    node.addContentStream(pdf.context.register(pdf.context.flateStream(sheet.operators.join('\n'))));
  }
  pdf.setTitle(chapters[0].view.title);
  pdf.setLanguage(language.tag);
  pdf.setProducer('shl-elements');
  pdf.setCreationDate(new Date(now()));
  return { bytes: await pdf.save({ objectsPerTick: Infinity }), warnings };
}

function chapterOf(record: HealthRecord, options: PdfOptions): Chapter {
  const { now, result } = options;
  const language = languageIn(options);
  const t = exportWords.in(language);
  const verdicts = verdictsOf(record, { language, now, among: result?.records });
  const doubts = [...(result?.problems ?? []), ...(result?.warnings ?? [])];
  return {
    view: describeRecord(record, options),
    verdicts,
    source: joined([t(result?.link ? 'link' : record.signature ? 'card' : 'file'), result?.link?.label], ' · '),
    standing: record.signature ? (verdicts[0]?.headline ?? '') : t('unsigned'),
    notices: doubts.map((doubt) => ({ text: explain(doubt, language), tone: 'caution' })),
  };
}

/** A card's verdict stays with its own rows, so the combined pages carry none. */
function combinedChapters(records: HealthRecord[], own: Chapter[], options: PdfOptions): Chapter[] {
  const labels = own.map(({ verdicts }) => verdicts[0]?.label);
  return combinedViews(records, { ...options, language: languageIn(options), labels }).flatMap(({ view }) =>
    view ? { view, verdicts: [], source: view.title, standing: '', notices: own[0]?.notices ?? [] } : [],
  );
}

function missingGlyphs({ missing }: Typesetter): ShlWarning[] {
  const points = [...missing].map(
    (character) => `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`,
  );
  const characters = joined([...points.slice(0, MOST_GLYPHS_NAMED), points.length > MOST_GLYPHS_NAMED && '…']);
  return points.length ? [exportWarning('missing-glyphs', { characters })] : [];
}
