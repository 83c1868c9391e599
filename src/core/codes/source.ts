import type { ShlError } from '../base/error.js';

/** A code in a system. Sources are asked with the system's FHIR URI, and with the code as FHIR writes it. */
export interface Code {
  system: string;
  code: string;
}

export interface NamedCode extends Code {
  display?: string;
}

/** What a source knows of a code. A field that is missing was not told, which is neither a yes nor a no. */
export interface Concept {
  display?: string;
  /** Other names that are right for the code. */
  synonyms?: string[];
  /** `false` for a code that is retired, deprecated or deactivated. */
  active?: boolean;
  /** ICD-10: `false` for a heading. */
  billable?: boolean;
  /** The codes that take the place of one that is not active. */
  replacements?: string[];
  /** NDC: the RxNorm codes of the same drug. */
  rxnorm?: string[];
  /** The SNOMED CT concepts that mean the same. Broader and narrower ones are left out. */
  snomed?: NamedCode[];
  /** A drug's ingredients, in RxNorm. */
  ingredients?: NamedCode[];
}

/** `not-found` says that the code does not exist. A source that cannot tell answers `unchecked`. */
export type CodeAnswer =
  ({ status: 'found' } & Concept) | { status: 'not-found' } | { status: 'unchecked'; problem?: ShlError };

export interface LookupOptions {
  signal?: AbortSignal;
  /** A BCP 47 tag, for sources that have names in several languages. */
  language?: string;
}

export interface TerminologySource {
  /** For reports. */
  readonly name: string;
  /** Whether codes of this system are worth asking about. */
  covers(system: string): boolean;
  /** One answer for each of the distinct `codes` of one system, in their order. */
  lookup(system: string, codes: readonly string[], options?: LookupOptions): Promise<CodeAnswer[]>;
}
