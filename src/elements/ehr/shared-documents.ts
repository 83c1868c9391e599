// The documents that a record brings: our PDF of it, its original, and each file that is attached to it.
import type { DocumentReference } from 'fhir/r4.js';
import { blobBytes } from '../../core/base/binary.js';
import { concat, utf8 } from '../../core/base/bytes.js';
import { FHIR_JSON, PDF } from '../../core/base/media-type.js';
import { joined } from '../../core/base/text.js';
import type { HealthRecord, OpenedFile } from '../../core/base/types.js';
import type { Language } from '../../core/base/words.js';
import { verdictsOf, verdictText } from '../../core/card/verdict.js';
import type { Entry, RecordView, Section } from '../../core/display/model.js';
import { entriesIn } from '../../core/display/sections/groups.js';
import { recordText } from '../../core/display/text.js';
import { typeOf } from '../../core/fhir/concepts.js';
import { readConcept } from '../../core/fhir/datatypes.js';
import { DOCUMENT_TYPES, type SharedDocument } from '../../ehr/documents.js';
import { fhirBytes } from '../../export/fhir.js';
import { ehrWords } from '../../locales/en/ehr.js';

/** One without `bytes` is named by the record, and not included in it. */
export type RecordDocument = SharedDocument | { title: string; bytes?: undefined };

export interface DocumentOptions {
  /** The record's title, after any verdict against it. */
  title: string;
  /** What else a reader of any copy must know, such as that the sender has withdrawn it. */
  warnings: string[];
  language: Language;
  /** The EHR takes PDFs. */
  takesPdf: boolean;
  pdfOf: (record: HealthRecord) => Promise<Blob>;
}

const HAS_FILES = /^(Binary|Consent|DiagnosticReport|DocumentReference|Media)$/;

export function copiesOf(record: HealthRecord, view: RecordView, options: DocumentOptions): SharedDocument[] {
  const t = ehrWords.in(options.language);
  const original = record.source ?? { contentType: FHIR_JSON, bytes: fhirBytes(record) };
  const title = t(record.source ? 'originalFile' : 'original', { title: options.title });
  return [readableCopy(record, view, original.bytes, options), fileDocument(original, title, DOCUMENT_TYPES.summary)];
}

export function attachmentsOf(view: RecordView): RecordDocument[] {
  return toldApart(view.sections.flatMap(attachedIn));
}

export function fileDocument(file: OpenedFile, title: string, type: SharedDocument['type']): SharedDocument {
  return { ...file, title, type, source: () => file.bytes, bytes: () => file.bytes };
}

/** Each rendering differs in its date, so the original stands for it. */
function readableCopy(
  record: HealthRecord,
  view: RecordView,
  original: Uint8Array,
  { title, warnings, language, takesPdf, pdfOf }: DocumentOptions,
): SharedDocument {
  const contentType = takesPdf ? PDF : 'text/plain';
  const text = (): string =>
    joined([...verdictsOf(record, { language }).map(verdictText), ...warnings, recordText(view)], '\n\n');
  return {
    title: ehrWords.in(language)(takesPdf ? 'pdf' : 'textCopy', { title }),
    type: DOCUMENT_TYPES.summary,
    contentType,
    source: () => concat([utf8(contentType), original]),
    bytes: async () => (takesPdf ? blobBytes(await pdfOf(record)) : utf8(text())),
  };
}

function attachedIn({ about, topic, groups }: Section): RecordDocument[] {
  const stands = ({ resource, standing }: Entry): boolean => HAS_FILES.test(typeOf(resource)) && standing !== 'error';
  return (about ? [] : entriesIn(groups).filter(stands)).flatMap(({ row, resource, standing }) =>
    (row.attachments ?? []).map(({ title: own, contentType, charset, bytes: read }): RecordDocument => {
      // A superseded or preliminary document must not be filed as if it stood.
      const marks = row.flags.filter(({ code }) => standing !== 'current' || /^(preliminary|partial)$/.test(code));
      const title = joined(
        [...marks.filter(({ code }) => code !== 'patient-shared').map(({ text }) => text), own],
        ': ',
      );
      const bytes = read?.();
      const type = loincOf(resource) ?? DOCUMENT_TYPES[topic === 'story' ? 'story' : 'other'];
      return bytes ? { ...fileDocument({ contentType, bytes }, title, type), charset } : { title };
    }),
  );
}

function loincOf({ type, code }: Partial<DocumentReference & { code: DocumentReference['type'] }> = {}):
  SharedDocument['type'] | undefined {
  const coding = readConcept(type ?? code)?.codes.find(({ system }) => system === DOCUMENT_TYPES.other.system);
  return Object.values(DOCUMENT_TYPES).find((known) => known.code === coding?.code) ?? coding;
}

/** Two documents may have the same bytes, and are still two. The first keeps the key that its bytes alone give. */
export function toldApart<Document extends RecordDocument>(documents: Document[]): Document[] {
  const sources = documents.map((document) => document.bytes && document.source());
  return documents.map((document, at) => {
    const own = sources[at];
    const isAlike = (other: Uint8Array | undefined): boolean =>
      other?.length === own?.length && !!own?.every((byte, place) => byte === other?.[place]);
    const before = sources.slice(0, at).filter(isAlike).length;
    return own && before ? { ...document, source: () => concat([utf8(`copy ${before} `), own]) } : document;
  });
}
