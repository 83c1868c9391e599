// Documents: whether an EHR takes one, and the DocumentReference that files it.
import type * as fhir from 'fhir/r4.js';
import { utf8 } from '../core/base/bytes.js';
import { CDA, FHIR_XML, RTF } from '../core/base/media-type.js';
import { attachmentText } from '../core/formats/attachment-text.js';
import { decodeXml } from '../core/formats/charset.js';
import { base64Binary, PATIENT_SHARED } from '../core/sharing.js';
import type { Destination, Dialect } from './dialects/dialect.js';
import { markedFile, type DocumentFile } from './document-marks.js';
import type { Offer, OfferContext } from './entries.js';
import { FILED_1, filingKey, shortKey, type Filing, type FilingKey } from './filing.js';
import { ehrFailure } from './problems.js';
import { pruned } from './r4/datatypes.js';

const loinc = (code: string, display: string): fhir.Coding => ({ system: 'http://loinc.org', code, display });

export const DOCUMENT_TYPES = {
  story: loinc('51855-5', 'Patient Note'),
  summary: loinc('60591-5', 'Patient summary Document'),
  other: loinc('34109-9', 'Note'),
};

// Their words can be filed as plain text where they themselves cannot.
const HAS_TEXT = new RegExp(`^(text/.*|${RTF}|application/cda\\+xml)$`);

const IS_MARKUP = /^application\/(\w+\+)?(nd)?(json|xml)$/;

export interface SharedDocument {
  title: string;
  type: fhir.Coding;
  contentType: string;
  charset?: string;
  /** What it is made from. The same source, filed for the same patient, is a duplicate. */
  source(): Uint8Array;
  bytes(): Uint8Array | Promise<Uint8Array>;
}

export function documentOffer(document: SharedDocument, { session, patient, origin }: OfferContext): Offer {
  const { dialect, permissions, encounter, user } = session;
  const format = formatFor(document.contentType, dialect);
  const { needs } = dialect.documents;
  const denied = permissions.obstacleTo('create', 'DocumentReference');
  if (denied) return { obstacle: denied };
  if (!format) return { obstacle: 'format' };
  if (needs === 'encounter' && !encounter) return { obstacle: needs };
  if (needs === 'practitioner' && !user?.reference.startsWith('Practitioner/')) return { obstacle: needs };

  let key: Promise<FilingKey> | undefined;
  const keyOf = (): Promise<FilingKey> => (key ??= filingKey(FILED_1, patient, document.source()));
  const resource = async (destination: Destination): Promise<fhir.DocumentReference> => {
    const file = { ...document, bytes: await document.bytes() };
    const title = dialect.keepsLabels ? document.title : `${origin}: ${document.title} [${shortKey(await keyOf())}]`;
    const filed = dialect.keepsLabels ? file : await markedFile(file, format, title);
    return pruned(dialect.documents.adapt(documentReference(title, document.type, filed, destination), destination));
  };
  const asText = async (destination: Destination): Promise<fhir.DocumentReference> => {
    const file = await textFile({ ...document, bytes: await document.bytes() });
    return pruned(documentReference(document.title, document.type, file, destination));
  };
  // Only a server that does not say what it takes is tried twice.
  const mayBeText = dialect.keepsLabels && format !== 'text/plain' && (IS_MARKUP.test(format) || HAS_TEXT.test(format));
  const keys: Filing['keys'] = async () => [await keyOf()];
  return { filing: { name: document.title, type: 'DocumentReference', keys, resource, ...(mayBeText && { asText }) } };
}

/** An original's JSON or XML stays whole, and of any other file the words do. */
async function textFile({ bytes, contentType, charset }: DocumentFile): Promise<DocumentFile> {
  const isMarkup = IS_MARKUP.test(contentType);
  const text = isMarkup ? decodeXml(bytes).text : await attachmentText(bytes, contentType, charset);
  if (text === undefined) throw ehrFailure('ehr-refused.format');
  return { contentType: 'text/plain', bytes: utf8(text) };
}

/** The content type that a file is filed under: its own, or else the nearest that the EHR takes. */
function formatFor(contentType: string, { documents }: Dialect): string | undefined {
  const isXml = contentType === CDA || contentType === FHIR_XML;
  const choices = [contentType, isXml && 'application/xml', HAS_TEXT.test(contentType) && 'text/plain'];
  return choices.filter((choice) => choice !== false).find((choice) => documents.formats.test(choice));
}

function documentReference(
  title: string,
  type: fhir.Coding,
  { contentType, charset, bytes }: DocumentFile,
  { patient, encounter, now }: Destination,
): fhir.DocumentReference {
  const encoding = charset ?? (contentType === 'text/plain' ? 'utf-8' : undefined);
  const attachment = {
    contentType: encoding ? `${contentType};charset=${encoding}` : contentType,
    title,
    data: base64Binary(bytes),
  };
  return {
    resourceType: 'DocumentReference',
    status: 'current',
    type: { coding: [type] },
    category: [{ coding: [PATIENT_SHARED] }],
    subject: { reference: patient },
    author: [{ reference: patient }],
    date: now.toISOString(),
    description: title,
    content: [{ attachment }],
    context: { encounter: [{ reference: encounter }] },
  };
}
