import type { FhirResource } from 'fhir/r4.js';
import { utf8, type Bytes } from '../base/bytes.js';
import { isObject, lookUp, objectsOf, stringOf, type JsonObject } from '../base/json.js';
import type { HealthRecord, OpenResult } from '../base/types.js';
import { defineWords, ENGLISH, type KeyOf, type Language } from '../base/words.js';
import { hasCode, typeOf } from './concepts.js';

export const kindWords = defineWords('kinds', {
  summary: 'Patient summary',
  'patient-shared': 'Patient-shared record',
  insurance: 'Insurance card',
  immunization: 'Immunization record',
  laboratory: 'Laboratory results',
  claims: 'Claims',
  document: 'Documents',
  other: 'Health record',
});
type Kind = KeyOf<typeof kindWords>;

export const BYTES = Symbol.for('shl-elements.bytes');
const DIRECT_LINK = Symbol.for('shl-elements.direct-link');
const SUPPORTING = /^(Patient|RelatedPerson|Practitioner(Role)?|Organization|Location|Provenance|Binary|Specimen|)$/;
const KIND_OF_TYPE: Record<string, Kind> = {
  Coverage: 'insurance',
  InsurancePlan: 'insurance',
  Immunization: 'immunization',
  Observation: 'laboratory',
  DiagnosticReport: 'laboratory',
  ExplanationOfBenefit: 'claims',
  Claim: 'claims',
  DocumentReference: 'document',
};

export function healthRecord(fhir: JsonObject, bytes?: Bytes, link?: OpenResult['link']): HealthRecord {
  const resources = resourcesOf(fhir);
  const own = kindOf(fhir, resources);
  // A patient-shared bundle with no document bears no mark of its profile but its shape and its kind of link.
  const fitsProfile = link?.flags.includes('U') && link.expiresAt && fhir.type === 'collection' && fhir.timestamp;
  const kind = own === 'other' && fitsProfile ? 'patient-shared' : own;
  const title = ownTitle(resources) ?? kindWords.in(ENGLISH)(kind);
  const isShare = link?.flags.includes('U') && fhir.type === 'collection' && resources.some(isPatient);
  return Object.defineProperties(
    { kind, title, fhir: fhir as unknown as FhirResource },
    { [BYTES]: { value: bytes }, [DIRECT_LINK]: { value: isShare ? { expires: !!link?.expiresAt } : undefined } },
  );
}

/** The same record, marked as one whose result lacks something. Whoever holds the unmarked one keeps it as it was. */
export function asIncomplete(record: HealthRecord): HealthRecord {
  if (record.incomplete) return record;
  return Object.assign(Object.defineProperties({}, Object.getOwnPropertyDescriptors(record)) as HealthRecord, {
    incomplete: true as const,
  });
}

/** For a collection with a patient that came through a direct link, which is how patients' apps share. */
export function directLinkOf(record: HealthRecord): { expires: boolean } | undefined {
  return (record as { [DIRECT_LINK]?: { expires: boolean } })[DIRECT_LINK];
}

function isPatient({ resourceType }: JsonObject): boolean {
  return resourceType === 'Patient';
}

/** The sender's own title, or else the kind of record in the reader's language. */
export function titleOf({ kind, title }: HealthRecord, language: Language): string {
  return lookUp<string>(kindWords.english, kind) === title ? kindWords.in(language)(kind as Kind) : title;
}

export function resourcesOf(fhir: JsonObject): JsonObject[] {
  if (typeOf(fhir) !== 'Bundle') return [fhir];
  return objectsOf(fhir.entry)
    .map(({ resource }) => resource)
    .filter(isObject);
}

function ownTitle(resources: JsonObject[]): string | undefined {
  return stringOf(resources.find((resource) => resource.resourceType === 'Composition')?.title);
}

function kindOf(fhir: JsonObject, resources: JsonObject[]): Kind {
  const types = new Set(resources.map((resource) => resource.resourceType));
  if (types.has('Composition') && typeOf(fhir) === 'Bundle') return 'summary';
  if (isPatientShared(fhir) || (types.has('DocumentReference') && resources.some(isPatientShared)))
    return 'patient-shared';
  const content = [...types].map((type) => stringOf(type) ?? '').filter((type) => !SUPPORTING.test(type));
  const kinds = new Set(content.map((type) => lookUp(KIND_OF_TYPE, type) ?? 'other'));
  // A claim brings the coverage that paid it, and a card brings pictures of itself.
  if (kinds.has('insurance')) kinds.delete(kinds.has('claims') ? 'insurance' : 'document');
  const [kind = 'other'] = kinds;
  if (kinds.size > 1) return 'other';
  return kind === 'laboratory' && !resources.every(mayBeLaboratory) ? 'other' : kind;
}

function mayBeLaboratory({ resourceType, category }: JsonObject): boolean {
  return resourceType !== 'Observation' || !category || hasCode(category, 'laboratory', 'Lab', 'LAB');
}

export function isPatientShared({ resourceType, category, meta }: JsonObject): boolean {
  if (resourceType !== 'Bundle' && resourceType !== 'DocumentReference') return false;
  if (hasCode(category, 'patient-shared')) return true;
  return isObject(meta) && /patient-shared-|app-attestation|"PATAST"/.test(JSON.stringify(meta));
}

/** The record as it came. Writing the parsed JSON again would turn `1.50` into `1.5`. */
export function receivedBytes(record: HealthRecord): Bytes {
  return (record as { [BYTES]?: Bytes })[BYTES] ?? utf8(JSON.stringify(record.fhir));
}
