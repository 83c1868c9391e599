import type * as fhir from 'fhir/r4.js';
import { base64Binary, utf8, type Bytes } from '../../core/base/bytes.js';
import type { JsonObject } from '../../core/base/json.js';
import { FHIR_JSON } from '../../core/base/media-type.js';
import type { OpenResult } from '../../core/base/types.js';
import { healthRecord } from '../../core/fhir/health-record.js';

export const PHOTO_TYPE = 'image/jpeg';
export const SIDES = ['front', 'back'] as const;

const INSURANCE_CARD = { system: 'http://loinc.org', code: '64290-0', display: 'Health insurance card' };

/** The photos, front first, as a record of documents about the patient who confirmed them. */
export function photosResult(photos: Bytes[], patient: JsonObject | undefined): Partial<OpenResult> {
  if (!photos.length) return {};
  const fullUrl = `urn:uuid:${crypto.randomUUID()}`;
  const date = new Date().toISOString();
  const documents = photos.map((photo, at): fhir.DocumentReference => {
    const title = `Insurance card, ${SIDES[at]}`;
    return {
      resourceType: 'DocumentReference',
      status: 'current',
      type: { coding: [INSURANCE_CARD] },
      subject: patient && { reference: fullUrl },
      date,
      description: title,
      content: [{ attachment: { contentType: PHOTO_TYPE, title, data: base64Binary(photo) } }],
    };
  });
  const { name, birthDate, gender } = patient ?? {};
  const entry = [
    ...(patient ? [{ fullUrl, resource: { resourceType: 'Patient', name, birthDate, gender } }] : []),
    ...documents.map((resource) => ({ resource })),
  ];
  const text = JSON.stringify({ resourceType: 'Bundle', type: 'collection', timestamp: date, entry });
  const bytes = utf8(text);
  return { records: [healthRecord(JSON.parse(text) as JsonObject, bytes)], files: [{ contentType: FHIR_JSON, bytes }] };
}
