// How a shortened record says so. Silence would be read as "none".
import { firstObject, objectsOf, type JsonObject } from '../../core/base/json.js';
import { HL7 } from '../../core/codes/systems.js';
import { hasCode } from '../../core/fhir/concepts.js';
import type { Topic } from '../../core/fhir/topics.js';
import { hl7, narrative } from '../fhir.js';
import { headingOf } from '../sections.js';

const REDACTED = { system: `${HL7}v3-ObservationValue`, code: 'REDACTED', display: 'redacted' };
const WITHHELD = hl7('list-empty-reason', 'withheld');
const WHOLLY = 'Not shared.';
const PARTLY = 'Partly shared. Some entries were left out.';

/** Adds the security label by which FHIR says that a resource or a bundle is not whole. */
export function markRedacted(resource: JsonObject): JsonObject {
  const meta = firstObject(resource.meta);
  const others = objectsOf(meta.security).filter(({ code }) => code !== REDACTED.code);
  return { ...resource, meta: { ...meta, security: [...others, REDACTED] } };
}

export function isWithheld({ emptyReason }: JsonObject): boolean {
  return hasCode(emptyReason, 'withheld');
}

export function withheldSection(topic: Topic, code?: unknown): JsonObject {
  const heading = headingOf(topic);
  return { title: heading.title, code: code ?? heading.code, text: narrative(WHOLLY), emptyReason: WITHHELD };
}

/** A section that has lost entries. */
export function partlyWithheld(section: JsonObject): JsonObject {
  if (!section.entry && !section.section) {
    return { ...section, text: section.text ?? narrative(WHOLLY), emptyReason: WITHHELD };
  }
  // FHIR allows `emptyReason` only on an empty section, so a subsection stands for the entries that are left out.
  const gap = { title: 'Further entries', text: narrative(WHOLLY), emptyReason: WITHHELD };
  const subsections = objectsOf(section.section);
  return {
    ...section,
    text: section.text ?? narrative(PARTLY),
    section: subsections.some(isWithheld) ? subsections : [...subsections, gap],
  };
}

/** For a topic that no section speaks for: an empty section, which stands for the entries that are left out. */
export function withheldNote(topic: Topic, isPartial: boolean): JsonObject {
  return { ...withheldSection(topic), ...(isPartial && { text: narrative(PARTLY) }) };
}

/** The same as a List, for a record that has no Composition. */
export function withheldList(topic: Topic, isPartial: boolean, subject?: JsonObject): JsonObject {
  const note = [{ text: isPartial ? PARTLY : WHOLLY }];
  return {
    resourceType: 'List',
    status: 'current',
    mode: 'snapshot',
    subject,
    ...withheldNote(topic, isPartial),
    note,
  };
}
