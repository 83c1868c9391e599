import type { CodeableConcept, CompositionSection, FhirResource } from 'fhir/r4.js';
import { lookUp } from '../../base/json.js';
import { absencesInRow } from '../../clinical/free-text/absence.js';
import { XHTML, type XmlElement } from '../xml/element.js';
import { conceptOf, hl7Concept, nameOf } from './datatypes/concepts.js';
import { LOINC } from './datatypes/systems.js';
import { resourcesOf } from './entries/index.js';
import { embeddedFile } from './entries/note.js';
import { wordsOf, xhtmlOf } from './narrative.js';
import type { DocumentScope, Scope } from './scope.js';
import { codeOfKind, kindOfSection, topicOfRows, type SectionKind } from './section-kinds.js';
import { SectionText } from './section-text.js';
import { all, attribute, descendants, first, statementIn, statusOf } from './tree.js';

const EMPTY_REASONS: Record<string, string> = { MSK: 'withheld', NASK: 'notasked' };

interface Inherited {
  kind?: SectionKind;
  /** Whether entries are the patient's. Where that is in doubt, only the text is kept. */
  isAboutPatient: boolean;
}

export function sectionsOf(parent: XmlElement, document: DocumentScope, inherited: Inherited): CompositionSection[] {
  return all(parent, 'component', 'section').map((section) => sectionOf(section, document, inherited));
}

function sectionOf(section: XmlElement, document: DocumentScope, inherited: Inherited): CompositionSection {
  const ownKind = kindOfSection(section);
  const kind = ownKind ?? inherited.kind;
  const isAboutPatient = inherited.isAboutPatient && !first(section, 'subject');
  const narrative = first(section, 'text');
  const title = wordsOf(first(section, 'title'));
  const entries = isAboutPatient ? all(section, 'entry') : [];
  const text = new SectionText(narrative, title, entries);
  const completesEveryConcern =
    entries.length > 1 && entries.every((each) => statusOf(first(each, 'act')) === 'completed');
  const scope: Scope = { ...document, kind, text, completesEveryConcern };
  const sizeBefore = document.bundle.entries.length;
  const resources = entries.flatMap((entry) => entryResources(entry, scope));
  const isTold = resources.length > 0 && isToldByEntries(scope, resources, document.bundle.entries.length - sizeBefore);
  const entry = resources.map((resource) => document.bundle.add(resource));
  const markup = xhtmlOf(narrative);
  const code = conceptOf(first(section, 'code'), document) ?? (ownKind && loinc(codeOfKind(ownKind)));
  const flavor = attribute(section, 'nullFlavor');
  const reason = lookUp(EMPTY_REASONS, flavor);
  const lacksInformation = flavor ? !!reason || !statesNone(text) : entries.length > 0 && !text.lines.length;
  return {
    title: title || nameOf(code),
    code,
    text: markup.trim()
      ? { status: isTold ? 'generated' : 'additional', div: `<div xmlns="${XHTML}">${markup}</div>` }
      : undefined,
    entry,
    emptyReason:
      !entry.length && lacksInformation ? hl7Concept('list-empty-reason', reason ?? 'unavailable') : undefined,
    section: sectionsOf(section, document, { kind, isAboutPatient }),
  };
}

/** A `nullFlavor` is "no information". Some senders mean by it only that they have no entries, and say "none" in words. */
function statesNone({ lines }: SectionText): boolean {
  return lines.some(({ written }) => absencesInRow(written)?.some(({ absence, about }) => absence === 'none' && about));
}

function loinc(code: string): CodeableConcept {
  return { coding: [{ system: LOINC, code }] };
}

/** Pictures may lie at any depth, and the narrative only points at them. */
function entryResources(entry: XmlElement, scope: Scope): FhirResource[] {
  const statement = statementIn(entry);
  if (!statement) scope.text.show();
  const pictures = descendants(entry, 'observationMedia').flatMap((media) =>
    all(media, 'value').map((value) => embeddedFile(value, media, scope)),
  );
  return [...(statement ? resourcesOf(statement, scope) : []), ...pictures];
}

/** The more harm a missing word could do, the closer the entries must be to the text. */
function isToldByEntries({ kind, text }: Scope, resources: FhirResource[], parts: number): boolean {
  const topic = topicOfRows(kind);
  if (topic) return text.carryRows(resources, topic) && !text.isNeeded;
  // Plans and assessments are prose, of which codes tell little.
  return !text.isNeeded && !!kind && kind !== 'plan' && text.lines.length <= resources.length + parts;
}
