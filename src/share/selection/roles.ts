// What each type of resource is to a patient who chooses what to share.
import { lookUp, type JsonObject } from '../../core/base/json.js';
import { typeOf } from '../../core/fhir/concepts.js';
import { topicOf, topicOfSection, type Topic } from '../../core/fhir/topics.js';

const PARTY = /^(Patient|Practitioner(Role)?|RelatedPerson|Organization|Location|Endpoint|HealthcareService)$/;
const INDEX = /^(List|Provenance|Linkage|AuditEvent)$/;

/** Resources that complete an entry: their topic, and the entries that they are part of. */
const PARTS: Record<string, { topic: Topic; of: RegExp }> = {
  Medication: { topic: 'medications', of: /^(Medication\w*|AllergyIntolerance|Immunization)$/ },
  Substance: { topic: 'medications', of: /^(Medication\w*|AllergyIntolerance|Substance|Specimen)$/ },
  Device: { topic: 'devices', of: /^DeviceUs\w+$/ },
  Specimen: { topic: 'results', of: /^(Observation|DiagnosticReport)$/ },
  Binary: { topic: 'documents', of: /^(DocumentReference|Media)$/ },
};

/** A person or a place, which says nothing about the patient's health. */
export function isParty(resource: JsonObject): boolean {
  return PARTY.test(typeOf(resource));
}

/** A resource that only points at others. */
export function isIndex(resource: JsonObject): boolean {
  return INDEX.test(typeOf(resource));
}

/** A resource that is a file, where others may only enclose one. */
export function isDocument(resource: JsonObject): boolean {
  return /^(DocumentReference|Media|Binary)$/.test(typeOf(resource));
}

export function isPart(resource: JsonObject): boolean {
  return !!lookUp(PARTS, typeOf(resource));
}

export function ownsPart(owner: JsonObject, part: JsonObject): boolean {
  return !!lookUp(PARTS, typeOf(part))?.of.test(typeOf(owner));
}

export function ownTopic(resource: JsonObject): Topic {
  const type = typeOf(resource);
  if (type === 'List') return topicOfSection(resource.code) ?? 'other';
  if (type.startsWith('Medication')) return 'medications';
  return lookUp(PARTS, type)?.topic ?? topicOf(resource, true);
}
