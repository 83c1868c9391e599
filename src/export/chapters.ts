import { explain } from '../core/base/error.js';
import { joined } from '../core/base/text.js';
import type { HealthRecord, OpenResult } from '../core/base/types.js';
import { verdictsOf, type Verdict } from '../core/card/verdict.js';
import { combinedViews } from '../core/display/combined/combined-view.js';
import { describeRecord, languageIn } from '../core/display/describe.js';
import type { Field, Flag, Notice, RecordView, ViewOptions } from '../core/display/model.js';
import { addTrends } from '../core/display/sections/trends.js';
import { exportWords, type ExportText } from './words.js';

/** One record, or one person's records combined. */
export interface Chapter {
  view: RecordView;
  verdicts: Verdict[];
  notices: Notice[];
  margins: Margins;
}

/** What every page says of itself. */
export interface Margins {
  name: string;
  flags: Flag[];
  /** The birth date and identifiers. */
  identity: Field[];
  /** When the record was made. */
  dates: Field[];
  title: string;
  source: string;
  /** The verdict on its signature, or that it has none. */
  standing: string;
  /** That verdict again, where the card is invalid or revoked. */
  stamp?: string;
}

type ChapterOptions = ViewOptions & { result?: OpenResult };

export function chapterOf(record: HealthRecord, options: ChapterOptions): Chapter {
  const { now, result } = options;
  const language = languageIn(options);
  const t = exportWords.in(language);
  const view = describeRecord(record, options);
  const verdicts = verdictsOf(record, { language, now, among: result?.records });
  const [verdict] = verdicts;
  const doubts = [...(result?.problems ?? []), ...(result?.warnings ?? [])];
  const source = joined([t(result?.link ? 'link' : record.signature ? 'card' : 'file'), result?.link?.label], ' · ');
  return {
    view,
    verdicts,
    notices: doubts.map((doubt) => ({ text: explain(doubt, language), tone: 'caution' })),
    margins: {
      ...marginsOf(view, t),
      source: t('source', { source }),
      standing: record.signature ? (verdict?.headline ?? '') : t('unsigned'),
      stamp: verdict?.isRejected ? verdict.headline : undefined,
    },
  };
}

/** A card's verdict stays with its own rows, so the combined pages carry none. */
export function combinedChapters(records: HealthRecord[], own: Chapter[], options: ChapterOptions): Chapter[] {
  const language = languageIn(options);
  const labels = own.map(({ verdicts }) => verdicts[0]?.label);
  return combinedViews(records, { ...options, language, labels }).flatMap(({ view }) => {
    if (!view) return [];
    view.sections.forEach(addTrends);
    return { view, verdicts: [], notices: own[0]?.notices ?? [], margins: marginsOf(view, exportWords.in(language)) };
  });
}

/** For a file beside the records. Nothing says whose it is, so its pages name no patient. */
export function looseMargins({ link }: OpenResult, t: ExportText): Margins {
  const source = link ? t('source', { source: joined([t('link'), link.label], ' · ') }) : '';
  return { name: t('ownerUnknown'), flags: [], identity: [], dates: [], title: '', source, standing: t('unsigned') };
}

function marginsOf({ patient, facts, title }: RecordView, t: ExportText): Margins {
  return {
    name: patient?.name ?? t('noPatient'),
    flags: patient?.flags ?? [],
    identity: patient ? [...patient.facts.filter(({ key }) => key === 'born'), ...patient.identifiers] : [],
    dates: facts.filter(({ key }) => key === 'date'),
    title,
    source: '',
    standing: '',
  };
}
