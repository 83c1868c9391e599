import type { FhirResource, Reference } from 'fhir/r4.js';
import type { Meter } from '../../base/limits.js';
import type { XmlElement } from '../xml/element.js';
import type { BundleBuilder } from './bundle-builder.js';
import type { References } from './references.js';
import type { SectionKind } from './section-kinds.js';
import type { SectionText } from './section-text.js';

/** What all the sections of a document share. */
export interface DocumentScope {
  bundle: BundleBuilder;
  references: References;
  patient: Reference;
  birthDate?: string;
  /** When the document was written. */
  date?: string;
  /** Counts what compressed attachments inflate to. */
  countBytes: Meter;
}

/** What an entry is converted within. */
export interface Scope extends DocumentScope {
  kind?: SectionKind;
  text: SectionText;
  /** The section has several concerns, and each of them is `completed`. */
  completesEveryConcern?: boolean;
}

/** Gives nothing where a statement has no safe meaning in FHIR. The section's text is then shown in its place. */
export type Converter = (statement: XmlElement, scope: Scope, concern?: XmlElement) => FhirResource | undefined;
