import type { AttachedFile } from '../attachment.js';

/** A FHIR date or time (`2019`, `2019-04`, `2019-04-17`, `2019-04-17T09:30:00Z`), or a `Date`. */
export type When = string | Date;

export interface PatientInput {
  /** The whole name, where it is not given in parts. */
  name?: string;
  given?: string | string[];
  family?: string;
  /** `YYYY-MM-DD`, or less of it. */
  birthDate?: string;
  gender?: 'female' | 'male' | 'other' | 'unknown';
  identifier?: { system: string; value: string };
  phone?: string;
  email?: string;
  /** In parts, or as one text. */
  address?: string | AddressInput;
}

export interface AddressInput {
  lines?: string | string[];
  /** FHIR's name for `lines`. */
  line?: string | string[];
  city?: string;
  state?: string;
  postalCode?: string;
  country?: string;
}

/** A name, one or more codes, or both. A code without a name is named through the terminology source. */
export interface Coded {
  name?: string;
  ndc?: string;
  rxnorm?: string;
  snomed?: string;
  /** ICD-10-CM. */
  icd10?: string;
  cvx?: string;
  loinc?: string;
  /** A code of any other system, with that system's URI. */
  code?: string;
  system?: string;
  note?: string;
}

export interface MedicationInput extends Coded {
  /** Default: `active`. */
  status?: 'active' | 'completed' | 'intended' | 'stopped' | 'on-hold' | 'unknown' | 'not-taken';
  dosage?: string;
  reason?: string;
  start?: When;
  end?: When;
}

export interface ConditionInput extends Coded {
  /** Default: `active`. */
  status?: 'active' | 'recurrence' | 'relapse' | 'inactive' | 'remission' | 'resolved';
  onset?: When;
}

export interface AllergyInput extends Coded {
  /** Default: `active`. */
  status?: 'active' | 'inactive' | 'resolved';
  category?: 'food' | 'medication' | 'environment' | 'biologic';
  criticality?: 'low' | 'high' | 'unable-to-assess';
  reaction?: string;
  onset?: When;
}

export interface ImmunizationInput extends Coded {
  /** Default: `completed`. */
  status?: 'completed' | 'not-done';
  date?: When;
  lot?: string;
}

export interface ResultInput extends Coded {
  /** Default: `final`. */
  status?: 'preliminary' | 'final' | 'amended' | 'corrected';
  value: number | string;
  comparator?: '<' | '<=' | '>=' | '>';
  unit?: string;
  /** The ends of the reference range, in the same unit. */
  low?: number;
  high?: number;
  date?: When;
}

export interface DocumentInput extends Omit<AttachedFile, 'data'> {
  /** A `File` also gives the default title and type. */
  data: Uint8Array | Blob;
  /** The LOINC code of the kind of document. */
  loinc?: string;
}
