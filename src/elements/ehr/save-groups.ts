import { explain } from '../../core/base/error.js';
import { isLooseFile, PDF } from '../../core/base/media-type.js';
import { joined } from '../../core/base/text.js';
import type { HealthRecord, OpenResult } from '../../core/base/types.js';
import type { Language } from '../../core/base/words.js';
import { describeSignature } from '../../core/card/verdict.js';
import type { RecordReading } from '../../core/clinical/reading.js';
import { namesFor, type NameOptions } from '../../core/codes/names-for.js';
import { describeRecord } from '../../core/display/describe.js';
import { Formatter } from '../../core/display/format/formatter.js';
import { noteText } from '../../core/display/format/narrative.js';
import { titleOf } from '../../core/fhir/health-record.js';
import { personOf, type PatientRecords, type VisitReading } from '../../core/visit/people.js';
import { DOCUMENT_TYPES, documentOffer } from '../../ehr/documents.js';
import { entryOffers, type ListOffers, type Offer, type OfferContext } from '../../ehr/entries.js';
import { matchPatients, type Match } from '../../ehr/match.js';
import { ehrWords } from '../../locales/en/ehr.js';
import type { OpenChart } from './connection.js';
import { attachmentsOf, copiesOf, fileDocument, toldApart, type RecordDocument } from './shared-documents.js';

export type DocumentOffer = Offer & { title: string };

/** One record, or the loose files of a result, which are matched and confirmed together. */
export interface SaveGroup {
  /** It stays the same object while other records come and go. */
  key: object;
  title: string;
  match: Match;
  /** It is an invalid or revoked card. */
  isRejected: boolean;
  reading?: RecordReading;
  /** On the last of a person's records: all of them, whose entries are offered together. */
  person?: PatientRecords;
}

export interface Offers extends ListOffers {
  documents: DocumentOffer[];
}

export interface Wording {
  format: Formatter;
  nameOf: Awaited<ReturnType<typeof namesFor>>;
}

export interface GroupContext {
  result: OpenResult;
  reading: VisitReading;
  chart: OpenChart;
  /** The chart itself, where it is among the records. */
  chartReading?: RecordReading;
  language: Language;
  terminology?: NameOptions['terminology'];
  pdfOf: (record: HealthRecord) => Promise<Blob>;
}

export function saveGroups(context: GroupContext): SaveGroup[] {
  const { result, reading, chart, chartReading, language } = context;
  const records = reading.people.flatMap((person) =>
    person
      .filter((each) => each !== chartReading)
      .map((each, at, { length }) => ({
        ...recordGroup(each, context),
        person: at === length - 1 ? person : undefined,
      })),
  );
  // Loose files name no patient, so they always need a confirmation, and a further file needs it again.
  const key = result.files.filter(isLooseFile).at(-1);
  const title = ehrWords.in(language)('documents');
  return key
    ? [...records, { key, title, match: matchPatients(undefined, chart.patient), isRejected: false }]
    : records;
}

function recordGroup(reading: RecordReading, { chart, language }: GroupContext): SaveGroup {
  const { record } = reading;
  const verdict = describeSignature(record, { language });
  const isRejected = !!verdict?.isRejected;
  const isLapsed = isRejected || record.signature?.status === 'expired';
  const title = joined([isLapsed && verdict?.label, titleOf(record, language)], ': ');
  return { key: record.fhir, title, match: matchPatients(reading, chart.patient), isRejected, reading };
}

/** Names bare codes as the viewer does. */
export async function wordingFor({ result, language, terminology }: GroupContext): Promise<Wording> {
  const nameOf = await namesFor(result.records, { terminology });
  return { nameOf, format: new Formatter({ language, nameOf, noteText }) };
}

export function offersOf(group: SaveGroup, context: GroupContext, wording: Wording): Offers {
  const { reading, person } = group;
  const { format } = wording;
  const documents = reading ? recordDocuments(reading.record, group, context, wording) : looseDocuments(context);
  if (!person) return { documents, entries: [], endings: [], textOnly: [] };
  const t = ehrWords.in(context.language);
  const lists = entryOffers(personOf(person), offerContext(context), {
    format,
    reviewedBy: ({ by, at }) => t('reviewedBy', { name: by, date: format.date(at) }),
    chart: context.chartReading,
    isWithdrawn: context.result.warnings.some(({ code }) => code === 'no-longer-valid'),
  });
  return { documents, ...lists };
}

function recordDocuments(
  record: HealthRecord,
  { title, isRejected }: SaveGroup,
  context: GroupContext,
  { nameOf }: Wording,
): DocumentOffer[] {
  const { result, chart, language, pdfOf } = context;
  const warnings = [...result.problems, ...result.warnings].map((warning) => explain(warning, language));
  const takesPdf = chart.session.dialect.documents.formats.test(PDF);
  const view = describeRecord(record, { language, nameOf });
  return [
    ...copiesOf(record, view, { title, warnings, language, takesPdf, pdfOf }).map((copy) => offerOf(copy, context)),
    // The copy and the original of a rejected card say what it is. A file from inside it would not.
    ...attachmentsOf(view).map((file): DocumentOffer =>
      isRejected ? { title: file.title, obstacle: 'source' } : offerOf(file, context),
    ),
  ];
}

function looseDocuments(context: GroupContext): DocumentOffer[] {
  const t = ehrWords.in(context.language);
  const files = context.result.files.filter(isLooseFile).map((file, at) => {
    const title = t(file.contentType === PDF ? 'sharedFile' : 'sharedOther', { number: at + 1 });
    return fileDocument(file, title, DOCUMENT_TYPES.other);
  });
  return toldApart(files).map((file) => offerOf(file, context));
}

function offerOf(document: RecordDocument, context: GroupContext): DocumentOffer {
  const offer: Offer = document.bytes ? documentOffer(document, offerContext(context)) : { obstacle: 'content' };
  return { ...offer, title: document.title };
}

function offerContext({ chart, language }: GroupContext): OfferContext {
  return { session: chart.session, patient: chart.reference, origin: ehrWords.in(language)('origin') };
}
