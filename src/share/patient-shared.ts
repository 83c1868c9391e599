import { fromBase64 } from '../core/base/bytes.js';
import { isObject, objectsOf, stringOf, type JsonObject } from '../core/base/json.js';
import { bareType, PDF, sniff } from '../core/base/media-type.js';
import { SYSTEMS } from '../core/codes/systems.js';
import { PATIENT_ASSERTED, PATIENT_SHARED } from '../core/sharing.js';
import { newUrn } from './fhir.js';
import { refusal } from './problems.js';
import { isSomeoneElse } from './references.js';

export const RENDERED_SUMMARY = '60591-5';
export const PATIENT_STORY = '51855-5';

function hasCoding(codings: unknown, { system, code }: { system: string; code: string }): boolean {
  return objectsOf(codings).some((coding) => coding.system === system && coding.code === code);
}

/**
 * Gathers resources and bundles into one patient-shared bundle. What the profile fixes is filled in, and what it cannot
 * carry is refused: nothing is left out.
 */
export function patientSharedBundle(sources: JsonObject[], now: number): JsonObject {
  const timestamp = new Date(now).toISOString();
  const entries = sources.flatMap(entriesOf);
  const patients = entries.filter(({ resource }) => resource.resourceType === 'Patient');
  const [patient] = patients;
  if (!patient || patients.length > 1) throw refusal('not-patient-shared.patient', { count: patients.length });
  if (entries.length < 2) throw refusal('not-patient-shared.entries');
  const subject = { reference: patient.fullUrl ?? `Patient/${String(patient.resource.id)}` };
  const entry = entries.map(({ fullUrl, resource }) => {
    const isDocument = resource.resourceType === 'DocumentReference';
    if (isDocument && isSomeoneElse(resource.subject, patient.resource, patient.fullUrl)) {
      throw refusal('not-patient-shared.subject');
    }
    const shared = isDocument ? sharedDocument(resource, subject, timestamp) : resource;
    return { ...(fullUrl && { fullUrl }), resource: withoutProfile(shared) };
  });
  // A bundle's own `meta` may hold an app's attestation.
  const { meta } = sources.find(({ resourceType }) => resourceType === 'Bundle') ?? {};
  return withoutProfile({ resourceType: 'Bundle', meta, type: 'collection', timestamp, entry });
}

/** Each resource can be referred to: by its URL, or else by its id. */
function entriesOf(source: JsonObject): { fullUrl?: string; resource: JsonObject }[] {
  const entries: JsonObject[] = source.resourceType === 'Bundle' ? objectsOf(source.entry) : [{ resource: source }];
  return entries.flatMap(({ fullUrl, resource }) =>
    isObject(resource)
      ? { fullUrl: stringOf(fullUrl) ?? (stringOf(resource.id) ? undefined : newUrn()), resource }
      : [],
  );
}

function sharedDocument(given: JsonObject, subject: { reference: string }, date: string): JsonObject {
  const [content, ...others] = objectsOf(given.content);
  const [attachment = {}] = objectsOf(content?.attachment);
  const start = fromBase64((stringOf(attachment.data) ?? '').slice(0, 44));
  if (others.length || bareType(stringOf(attachment.contentType)) !== PDF || !start || sniff(start) !== PDF) {
    throw refusal('not-patient-shared.document');
  }
  if ((given.status ?? 'current') !== 'current') throw refusal('not-patient-shared.status');
  const [type] = objectsOf(given.type);
  const code = type
    ? [RENDERED_SUMMARY, PATIENT_STORY].find((code) => hasCoding(type.coding, { system: SYSTEMS.loinc, code }))
    : RENDERED_SUMMARY;
  if (!code) throw refusal('not-patient-shared.type');
  const [meta = {}] = objectsOf(given.meta);
  return {
    ...given,
    meta: { ...meta, security: including(meta.security, PATIENT_ASSERTED, (tag) => hasCoding(tag, PATIENT_ASSERTED)) },
    status: 'current',
    type: { coding: [{ system: SYSTEMS.loinc, code }] }, // One of the guides forbids `text` and `display` here.
    category: including(given.category, { coding: [PATIENT_SHARED] }, ({ coding }) =>
      hasCoding(coding, PATIENT_SHARED),
    ),
    subject,
    author: including(given.author, subject, ({ reference }) => reference === subject.reference),
    date,
    content: [{ ...content, attachment: { ...attachment, contentType: PDF } }],
  };
}

function including(list: unknown, item: JsonObject, isIt: (other: JsonObject) => boolean): JsonObject[] {
  return objectsOf(list).some(isIt) ? objectsOf(list) : [...objectsOf(list), item];
}

function withoutProfile(resource: JsonObject): JsonObject {
  const kept = Object.entries(objectsOf(resource.meta)[0] ?? {}).filter(([name]) => !/^_?profile$/.test(name));
  const copy: Record<string, unknown> = { ...resource, meta: Object.fromEntries(kept) };
  if (!kept.length) delete copy.meta;
  if (resource.contained) copy.contained = objectsOf(resource.contained).map(withoutProfile);
  return copy;
}
