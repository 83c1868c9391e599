import { explain } from '../../core/base/error.js';
import { isLooseFile, PDF } from '../../core/base/media-type.js';
import { joined } from '../../core/base/text.js';
import type { HealthRecord, OpenResult } from '../../core/base/types.js';
import type { Language } from '../../core/base/words.js';
import { describeSignature } from '../../core/card/verdict.js';
import { RecordReading } from '../../core/clinical/reading.js';
import { describeRecord } from '../../core/display/describe.js';
import { Formatter } from '../../core/display/format/formatter.js';
import { nameText } from '../../core/display/rows/clinical-row.js';
import { titleOf } from '../../core/fhir/health-record.js';
import { DOCUMENT_TYPES, documentOffer } from '../../ehr/documents.js';
import { entryOffers, type EntryOffer, type Offer, type OfferContext } from '../../ehr/entries.js';
import { matchPatients, type Match } from '../../ehr/match.js';
import { ehrWords } from '../../locales/en/ehr.js';
import type { OpenChart } from './connection.js';
import { attachmentsOf, copiesOf, fileDocument, toldApart, type RecordDocument } from './shared-documents.js';

export type DocumentOffer = Offer & { title: string };

/** One record, or the loose files of a result, which are matched and confirmed together. */
export interface SaveGroup {
  title: string;
  match: Match;
  /** It is an invalid or revoked card. */
  isRejected: boolean;
  isConfirmed: boolean;
  /** Empty until `prepareOffers`, which a large record makes slow. */
  documents: DocumentOffer[];
  entries: EntryOffer[];
  prepareOffers(): Pick<SaveGroup, 'documents' | 'entries'>;
}

export interface GroupContext {
  result: OpenResult;
  chart: OpenChart;
  language: Language;
  pdfOf: (record: HealthRecord) => Promise<Blob>;
}

const UNOPENED = { isConfirmed: false, documents: [], entries: [] };

export function saveGroups(context: GroupContext): SaveGroup[] {
  return [...context.result.records.map((record) => recordGroup(record, context)), ...looseGroups(context)];
}

function recordGroup(record: HealthRecord, context: GroupContext): SaveGroup {
  const { result, chart, language, pdfOf } = context;
  const format = new Formatter({ language });
  const reading = new RecordReading(record, format.now);
  const verdict = describeSignature(record, { language });
  const isRejected = !!verdict?.isRejected;
  const isLapsed = isRejected || record.signature?.status === 'expired';
  const title = joined([isLapsed && verdict?.label, titleOf(record, language)], ': ');
  const prepareOffers: SaveGroup['prepareOffers'] = () => {
    const warnings = [...result.problems, ...result.warnings].map((warning) => explain(warning, language));
    const takesPdf = chart.session.dialect.documents.formats.test(PDF);
    const view = describeRecord(record, { language });
    const copies = copiesOf(record, view, { title, warnings, language, takesPdf, pdfOf });
    const isWithdrawn = result.warnings.some(({ code }) => code === 'no-longer-valid');
    return {
      // The copy and the original of such a card say what it is. A file from inside it would not.
      documents: [
        ...copies.map((copy) => offerOf(copy, context)),
        ...attachmentsOf(view).map((file): DocumentOffer =>
          isRejected ? { title: file.title, obstacle: 'source' } : offerOf(file, context),
        ),
      ],
      entries: entryOffers(reading, offerContext(context), { isWithdrawn, nameOf: (entry) => nameText(entry, format) }),
    };
  };
  return { ...UNOPENED, title, match: matchPatients(reading, chart.patient), isRejected, prepareOffers };
}

/** They name no patient, so they always need a confirmation. */
function looseGroups(context: GroupContext): SaveGroup[] {
  const t = ehrWords.in(context.language);
  const files = context.result.files.filter(isLooseFile).map((file, at) => {
    const title = t(file.contentType === PDF ? 'sharedFile' : 'sharedOther', { number: at + 1 });
    return fileDocument(file, title, DOCUMENT_TYPES.other);
  });
  if (!files.length) return [];
  const prepareOffers: SaveGroup['prepareOffers'] = () => ({
    documents: toldApart(files).map((file) => offerOf(file, context)),
    entries: [],
  });
  const match = matchPatients(undefined, context.chart.patient);
  return [{ ...UNOPENED, title: t('documents'), match, isRejected: false, prepareOffers }];
}

function offerOf(document: RecordDocument, context: GroupContext): DocumentOffer {
  const offer: Offer = document.bytes ? documentOffer(document, offerContext(context)) : { obstacle: 'content' };
  return { ...offer, title: document.title };
}

function offerContext({ chart, language }: GroupContext): OfferContext {
  return { session: chart.session, patient: chart.reference, origin: ehrWords.in(language)('origin') };
}
