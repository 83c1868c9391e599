// What is done before a record is drawn: fetching the views that only some records need.
import { loaded } from '../../core/base/problems.js';
import type { HealthRecord, OpenResult } from '../../core/base/types.js';
import { RecordReading } from '../../core/clinical/reading.js';
import { CodeNames } from '../../core/codes/names.js';
import { needsDocumentViews, recordView } from '../../core/display/record-view.js';
import { isLooseFile } from '../../core/base/media-type.js';
import { documentsChunk, verdictChunk } from '../../views/chunks.js';
import { entriesOf } from './choices.js';
import { severalChunk } from './record-store.js';
import type { ShlViewer } from './viewer.js';

/** Rejects where a record could not be shown safely. Without the other chunks it is plainer, and the pane says so. */
export async function loadViewsFor({ records, files, access }: OpenResult, viewer: ShlViewer): Promise<void> {
  const cards = records.filter(({ signature }) => signature);
  const hasDocuments = !!access || files.some(isLooseFile) || records.some(needsDocumentViews);
  await Promise.all([
    // A card is never shown without its verdict, nor several records without saying whether they are one person's.
    cards.length && loaded(verdictChunk.load()),
    (records.length > 1 || viewer.visit.inputs.length > 1 || viewer.review) && loaded(severalChunk.load()),
    Promise.allSettled([
      records.some(({ attestation }) => attestation) && verdictChunk.load(),
      hasDocuments && documentsChunk.load(),
      cards.length && loadNamesFor(cards),
    ]),
  ]);
}

/** A card holds no names at all, and bare codes would tell its reader nothing. */
async function loadNamesFor(cards: HealthRecord[]): Promise<void> {
  const names = new CodeNames();
  const views = cards.map((card) => recordView(new RecordReading(card, Date.now()), { nameOf: names.nameOf }));
  for (const entry of views.flatMap(entriesOf)) void entry.row;
  await names.loadTables();
}
