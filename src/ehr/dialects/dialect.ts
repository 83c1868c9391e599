import type * as fhir from 'fhir/r4.js';
import type { Formatter } from '../../core/display/format/formatter.js';
import type { ChartEntry, EntryResource, EntryType } from '../r4/entry.js';

export type DialectName = 'us-core' | 'oracle' | 'epic';

/** Where, by whom and when things are filed. References are relative, such as `Patient/12`. */
export interface Destination {
  patient: string;
  encounter?: string;
  user?: { reference: string; name?: string };
  now: Date;
}

/** What one kind of EHR can file, and how. */
export interface Dialect {
  name: DialectName;
  /** Whether it stores identifiers and labels. If not, the title and the content say where a document came from. */
  keepsLabels: boolean;
  /** Whether `If-None-Exist` may be relied on, where the server says that it supports it. */
  mayCreateConditionally: boolean;
  takesProvenance: boolean;
  documents: {
    /** The content types that it takes. */
    formats: RegExp;
    /** What the launch must have given. */
    needs?: 'encounter' | 'practitioner';
    /** They are filed unsigned, and may come back without their titles. */
    areDrafts: boolean;
    adapt(document: fhir.DocumentReference, destination: Destination): fhir.DocumentReference;
  };
  entries: {
    types: EntryType[];
    /** They wait for a clinician, and no search finds them until then. */
    areHeld: boolean;
    /** Filed under no visit, one of this type would not reach the chart. */
    needsEncounter?: EntryType;
    /** The same entry, with words in place of the fields that the EHR would not keep. */
    inWords?(entry: ChartEntry, format: Formatter): ChartEntry;
    /** Nothing where the EHR's rules leave no way to say it. `note` says that the patient shared it. */
    adapt(resource: EntryResource, entry: ChartEntry, note: string): EntryResource | undefined;
  };
  /** Finds, in the words of a refusal, that the chart has the entry already. */
  duplicateRefusal?: RegExp;
  /** `Patient/$match` answers only where it is asked for certain matches. */
  onlyCertainMatches: boolean;
}
