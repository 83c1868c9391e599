import type { JsonObject } from '../base/json.js';
import type { RecordKind } from '../base/types.js';
import type { Language } from '../base/words.js';
import type { Absence, Standing } from '../clinical/model.js';
import type { Topic } from '../fhir/topics.js';

export interface ViewOptions {
  /** A BCP 47 tag such as `es-MX`, or a tag with its own words. Default: English. */
  language?: Language | string;
  /** Names a code that came without a name. */
  nameOf?: (system: string, code: string) => string | undefined;
  /** The clock, for ages and for whether a period has ended. Default: `Date.now`. */
  now?: () => number;
}

/** A record as a person reads it. The screen, the PDF and the terminal all draw this, and none of them reads FHIR. */
export interface RecordView {
  kind: RecordKind;
  title: string;
  patient?: PatientView;
  /** Who made the record, and when. */
  facts: Field[];
  /** What a reader must know before relying on the record. */
  notices: Notice[];
  /** How the record departs from its profile. */
  departures: string[];
  /** What to read first. It is empty for a record that is not a patient's chart, such as an insurance card. */
  overview: OverviewBlock[];
  /** The most urgent first. */
  sections: Section[];
}

export interface OverviewBlock {
  /** `check` holds entries that may not be the patient's, or whose meaning may be changed in a way that we do not know. */
  key: 'disagreements' | 'allergies' | 'alerts' | 'check' | 'medications' | 'problems' | 'results';
  title: string;
  items: OverviewItem[];
  /** What is said in place of items, or beside them, such as "No known drug allergies". */
  statements: Flag[];
  /** Counts of what the block leaves to its section. */
  readonly footnotes: string[];
}

export interface OverviewItem {
  name: string;
  flags: Flag[];
  detail?: string;
  dosage?: DoseLine[];
  /** The notes of its row without which it could be misread. */
  notes: Field[];
  date?: string;
  /** A dangerous allergy, a resuscitation status or a critical result. */
  isUrgent?: boolean;
  /** Its row has a note that the overview does not show. */
  hasNote?: boolean;
  entry: Entry;
}

export interface PatientView {
  name: string;
  /** Birth date, age and gender. */
  facts: Field[];
  identifiers: Field[];
  flags: Flag[];
  entry: Entry;
}

export interface Field {
  /** The same in every language, such as `born` or `memberId`. */
  key: string;
  label: string;
  text: string;
}

/** `negative` reverses an entry, `alert` marks a danger, `caution` a doubt, and `quiet` a plain state. */
export type Tone = 'negative' | 'alert' | 'caution' | 'quiet';

export interface Flag {
  /** The same in every language, such as `refuted` or `end-date-passed`. */
  code: string;
  text: string;
  tone: Tone;
}

export interface Notice {
  /** The same in every language. */
  code?: string;
  text: string;
  tone: Tone;
}

export type Column = 'name' | 'detail' | 'extra' | 'date';

export interface Section {
  /** The topic, such as `allergies`. A record may have several sections on one topic. */
  topic: Topic;
  /** In the reader's language where the section is coded, and otherwise the sender's. */
  title: string;
  /** The sender's title for a coded section, where it says more than ours. */
  subtitle?: string;
  headings: Record<Column, string>;
  groups: Group[];
  /** Rows, not counting errors and statements of absence. */
  count: number;
  empty?: { absence: Absence; text: string };
  narrative?: Narrative;
  /** The name of the person that the section is about, where that is not the record's patient. */
  about?: string;
}

export interface Narrative {
  /** As the sender wrote it, and so unsafe until sanitised. */
  xhtml: string;
  /** It is all that there is, or it says more than the entries. */
  needed: boolean;
}

/** Entries under one heading, or those for one test or vaccine, newest first. */
export interface Group {
  /** Of a group with a title, such as `notCurrent` or `errors`. */
  key?: string;
  title?: string;
  entries: Entry[];
}

export interface Entry {
  /** Missing for a broken entry, and for a reference that points at nothing. */
  resource?: JsonObject;
  /** What stood in its place, where `resource` is missing. */
  source?: unknown;
  /** For sorting, in milliseconds. Never for display. */
  time?: number;
  /** How deep a member of a panel is nested. */
  depth: number;
  /** The members of a report or panel, and theirs in turn, in reading order. */
  members: Entry[];
  /** Built on first use, so that a long record costs only what is on screen. */
  readonly row: Row;
  readonly standing: Standing;
  /** On the latest value of a test, or dose of a vaccine: those before it, newest first. Each is an entry of the section too. */
  earlier?: Entry[];
  /** A later value or dose stands in for it. */
  isEarlier?: boolean;
  /** It is an alert, or a flagged latest value, which paging must not hide. */
  isPinned?: boolean;
  /** On the newest measurement of a test that was measured more than once. */
  trends?: Trend[];
}

export interface Row {
  name: string;
  /** What changes the entry's meaning, in words. They belong beside the name. */
  flags: Flag[];
  detail?: string;
  extra?: string;
  date?: string;
  notes: Field[];
  /** A medicine's `detail` in its parts, with one line for each step. */
  dosage?: DoseLine[];
  /** In a combined view: the records that hold it, each with its age. */
  sources?: string[];
  absence?: Absence;
  narrative?: Narrative;
  attachments?: Attachment[];
  tables?: Table[];
  card?: InsuranceCard;
}

export interface DoseLine {
  /** Its number in a taper. */
  step?: string;
  /** The coded dose, rate, route, timing, duration and limits, under those keys. */
  parts: Field[];
  /** The sender's own words, whole. */
  instructions: string[];
  /** The coded parts are in doubt or say little, so the sender's words come first. */
  textLeads: boolean;
  /** Stands before coded parts that are in doubt, as in "Coded as". */
  codedLabel?: string;
  /** How the coded parts contradict each other, or the text. */
  doubts: string[];
}

export interface Details {
  provenance: Field[];
  fields: Field[];
  narrative?: Narrative;
  /** The entry's JSON, then that of the resources that are shown through it. */
  sources: unknown[];
}

export interface Table {
  title: string;
  headings: string[];
  rows: string[][];
}

export interface Trend {
  name: string;
  unit: string;
  /** Oldest first. A point is `inexact` where its value has a comparator, such as `<5`. */
  points: { time: number; value: number; inexact: boolean; entry: Entry; text: () => string }[];
  /** The reference range of the newest measurement. */
  low?: number;
  high?: number;
}

export interface Attachment {
  title: string;
  /** What the leading bytes show, or else what the sender declared. */
  contentType: string;
  /** Safe to save under. */
  fileName: string;
  /** Why there is nothing to show, or what is off about it. */
  problem?: string;
  /** Decodes on demand. Missing where the content was not included. */
  bytes?: () => Uint8Array | undefined;
  charset?: string;
}

export interface InsuranceCard {
  payer: string;
  /** Member, group, plan and pharmacy numbers. */
  numbers: Field[];
  people: Field[];
  costs: Field[];
  contacts: Field[];
  /** Six-digit hex colours, with `foreground` readable on `background`. */
  colors?: { background: string; foreground: string; highlight?: string };
  logo?: Attachment;
}
