import type { JsonObject } from '../../base/json.js';
import type { ExtractOptions, ItemDecision, ListEntry } from '../model.js';

/** The lists that a person reviews. */
export type ReviewedList = 'allergies' | 'medications' | 'problems';

/** The options of `reconcileRecords`. */
export interface ReconcileOptions extends ExtractOptions {
  /** What a person has decided, at this visit or an earlier one. It must be about one of the people in the records. */
  review?: Review;
}

/** The options of `reviewRecords`. */
export interface ReviewOptions extends ReconcileOptions {
  /** The reviewer's name, which is stored with each decision. */
  by: string;
}

/** One thing that a reviewer decides. */
export type Decision =
  /**
   * It holds, it has ended, or it does not belong on the list. `item` is an item's `id`, and `entry` says which of its
   * entries to keep, as positions in the list's `entries`. Removing an allergy takes a `note`.
   */
  | { action: 'keep' | 'stop' | 'remove'; item: string; note?: string; entry?: number | number[] }
  /** These items are one thing, or each of them holds several. */
  | { action: 'join' | 'separate'; items: string[] }
  /** The patient tells of something that no record holds, or it is taken from `quote`, a line of a sender's text. */
  | { action: 'add'; list: ReviewedList; name: string; note?: string; quote?: string }
  /** A line of an `only-text` statement has been read, and is left off the list. */
  | { action: 'leave'; list: ReviewedList; quote: string }
  /** The records at these positions are about one person, or the first is not about the same person as the others. */
  | { action: 'same-person' | 'other-person'; records: number[] };

/** What a person decided about one patient's lists, as JSON to store whole. It holds health data. */
export interface Review {
  /** Names the format. */
  format: 'shl-review';
  /** The version of the format. */
  version: 1;
  /** Who made the latest decisions. */
  by: string;
  /** When, as an ISO 8601 time. */
  at: string;
  /** Whom it is about, as each of their records described them. */
  patients: ReviewedPatient[];
  /** Which records the reviewer took for one person, and which not. */
  identities: IdentityDecision[];
  /** The items that were decided on, joined or separated. */
  items: ReviewedItem[];
  /** Reveals damage to the three lists above. It is no signature. */
  checksum: string;
}

/** The patient of one reviewed record. */
export interface ReviewedPatient {
  /** A checksum by which the description is known again. */
  mark: string;
  /** The parts of the FHIR Patient that say who it is. */
  facts: JsonObject;
}

/** A reviewer's word on who some records are about. */
export interface IdentityDecision {
  /** What was decided. */
  action: 'same-person' | 'other-person';
  /** A checksum for each of the records. */
  marks: string[];
  /** The reviewer. */
  by: string;
  /** When, as an ISO 8601 time. */
  at: string;
}

/** One item, as the reviewer saw it. */
export interface ReviewedItem {
  /** The list that it is in. */
  list: ReviewedList;
  /** It is missing for an item that was only joined or separated. */
  decision?: ItemDecision;
  /** Its entries. */
  lines: ReviewedLine[];
  /** The line of a sender's text that was added or left, where the decision is about that. It then has no entries. */
  quote?: string;
}

/** One entry of a reviewed item. */
export interface ReviewedLine {
  /** The entry before the decision, without its sources. */
  entry: ListEntry;
  /** A checksum for each of the records' entries that it stood for. It is empty where no record held it. */
  marks: string[];
  /** What the decision did to it. It is missing where the entry was left as it was. */
  outcome?: 'kept' | 'dropped';
}
