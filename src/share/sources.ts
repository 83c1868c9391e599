// What was opened, in the forms that a link can hold: FHIR JSON and cards.
import { objectsOf, type JsonObject } from '../core/base/json.js';
import { CDA, isLooseFile } from '../core/base/media-type.js';
import type { HealthRecord, OpenedFile, OpenResult } from '../core/base/types.js';
import { BYTES } from '../core/fhir/health-record.js';
import { documentOf } from './attachment.js';
import type { Shareable } from './content.js';
import { newUrn } from './fhir.js';

const CONVERTED = { system: 'urn:shl-elements:conversion', code: 'from-cda', display: 'Converted from CDA' };

export interface ShareSource {
  /** What the patient chooses from. */
  fhir: JsonObject;
  /** What is sent where nothing is taken out of it. A card is then still signed. */
  whole: Shareable;
}

export function sourcesOf({ records, files }: OpenResult): ShareSource[] {
  const documents = files.filter(isLooseFile).map(({ bytes, contentType }) => documentOf({ data: bytes, contentType }));
  return [
    ...records.map((record) => ({ fhir: record.fhir as unknown as JsonObject, whole: wholeOf(record) })),
    ...documents.map((document) => ({ fhir: document as unknown as JsonObject, whole: document })),
  ];
}

function wholeOf(record: HealthRecord & { [BYTES]?: Uint8Array }): Shareable {
  const { fhir, source, signature } = record;
  if (signature) return { verifiableCredential: [signature.jws] };
  return asJson(fhir as unknown as JsonObject, record[BYTES], source);
}

/** CDA travels as its conversion, with the original attached. The bytes of JSON keep the precision of its decimals. */
export function asJson(fhir: JsonObject, bytes?: Uint8Array, source?: OpenedFile): Shareable {
  if (source?.contentType !== CDA) return bytes ?? JSON.stringify(fhir);
  const original = documentOf({ data: source.bytes, contentType: CDA, title: 'Original CDA document' });
  const entry = [...objectsOf(fhir.entry), { fullUrl: newUrn(), resource: original }];
  return JSON.stringify({ ...fhir, meta: { tag: [CONVERTED] }, entry });
}
