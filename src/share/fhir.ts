// Small pieces of FHIR that both the builder and the patient's selection write.
import type { CodeableConcept, Extension, Narrative } from 'fhir/r4.js';
import { HL7 } from '../core/codes/systems.js';

export const newUrn = (): string => `urn:uuid:${crypto.randomUUID()}`;

export function hl7(system: string, code: string): CodeableConcept {
  return { coding: [{ system: HL7 + system, code }] };
}

export function absent(valueCode: 'unknown' | 'masked'): { extension: Extension[] } {
  return { extension: [{ url: 'http://hl7.org/fhir/StructureDefinition/data-absent-reason', valueCode }] };
}

export function narrative(xhtml: string): Narrative {
  return { status: 'generated', div: `<div xmlns="http://www.w3.org/1999/xhtml">${xhtml}</div>` };
}

/** Also replaces the control characters that XML cannot hold. */
export function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`).replace(/(?![\t\n\r])\p{Cc}/gu, '\ufffd');
}
