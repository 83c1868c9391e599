import type { JsonObject } from '../base/json.js';
import type { RecordKind } from '../base/types.js';
import type { Language } from '../base/words.js';
import type { Absence, Standing } from '../clinical/model.js';
import type { Topic } from '../fhir/topics.js';

/** The options of `describeRecord` and `describeEntry`. */
export interface ViewOptions {
  /** A language tag such as `es-MX`, or a language with its own words. Default: English. */
  language?: Language | string;
  /** Gives the name of a code that came without one. */
  nameOf?: (system: string, code: string) => string | undefined;
  /** Gives the time in milliseconds, for ages and for whether a period has ended. Default: `Date.now`. */
  now?: () => number;
  /** Says that you know of something that the record lacks. A record from a result with `problems` knows that itself. */
  incomplete?: boolean;
}

/** A record in words, ready to draw. The screen, the PDF and the terminal are all drawn from this. */
export interface RecordView {
  /** What sort of record it is. */
  kind: RecordKind;
  /** The record's title. */
  title: string;
  /** Who the record is about. It is missing where the record names nobody. */
  patient?: PatientView;
  /** Who made the record, and when. */
  facts: Field[];
  /** In a combined view, the records behind it. Show the summary, and keep the rest out of the way of the overview. */
  sources?: {
    /** How many there are, in words. */
    summary: string;
    /** Each record, and any other name or address that they give the patient. */
    facts: Field[];
  };
  /** Warnings that a reader must see before relying on the record. */
  notices: Notice[];
  /** The ways in which a patient-shared record breaks the rules of that format. */
  departures: string[];
  /** What to read first. It is empty for a record that is not a patient's chart, such as an insurance card. */
  overview: OverviewBlock[];
  /** The whole content, with the most urgent topics first. */
  sections: Section[];
}

/** One block of the overview, such as the allergies. */
export interface OverviewBlock {
  /**
   * Which block it is. `check` holds entries that may not be the patient's, or whose meaning may be changed in a way
   * that we do not know.
   */
  key: 'allergies' | 'alerts' | 'check' | 'medications' | 'problems' | 'results';
  /** The block's heading. */
  title: string;
  /** The entries to show. */
  items: OverviewItem[];
  /**
   * What is said in place of items or beneath them, such as "No known drug allergies". A "none known" that may be untrue
   * has the code `doubted`, and its text begins with a warning.
   */
  statements: Flag[];
  /** Counts of the entries that the block leaves to its section, such as "2 not current". */
  readonly footnotes: string[];
  /** The same, each with the entries that it counts. */
  readonly counts: OverviewCount[];
}

/** Entries that the overview counts, and does not name. */
export interface OverviewCount {
  /** The count in words, such as "2 not current". */
  text: string;
  /** The entries, as they are in their sections. */
  entries: Entry[];
}

/** One entry of the overview, in brief. */
export interface OverviewItem {
  /** The entry's name. */
  name: string;
  /** Words that change its meaning. Always show them beside the name. */
  flags: Flag[];
  /** Its main fact, such as a reaction, a dose or a value. */
  detail?: string;
  /** A medicine's directions, with one line for each step. */
  dosage?: DoseLine[];
  /** Those notes of its row without which it could be misread. */
  notes: Field[];
  /** Its date, in words. */
  date?: string;
  /** True for a dangerous allergy, a resuscitation status or a critical result. */
  isUrgent?: boolean;
  /** True where its row has a note that the overview does not show. */
  hasNote?: boolean;
  /** The same entry in its section. */
  entry: Entry;
}

/** The patient, as the banner above a record shows them. */
export interface PatientView {
  /** The patient's name. */
  name: string;
  /** The birth date, age and gender, and the patient's language where it is not the reader's. */
  facts: Field[];
  /** The one or two most useful identifiers, and never a Social Security, licence or passport number. */
  identifiers: Field[];
  /** Warnings about the patient, such as that they have died. */
  flags: Flag[];
  /** The patient as an entry, to pass to `describeEntry`. */
  entry: Entry;
}

/** A value with its label. */
export interface Field {
  /** Names the field in the same way in every language, such as `born` or `memberId`. */
  key: string;
  /** The label, in the reader's language. */
  label: string;
  /** The value, in words. */
  text: string;
}

/** How strongly to show a flag or a notice. */
export type Tone =
  /** It reverses or ends the entry, as "Refuted" and "Stopped" do. */
  | 'negative'
  /** It marks a danger. */
  | 'alert'
  /** It marks a doubt. */
  | 'caution'
  /** It is a plain state, such as "Active". */
  | 'quiet';

/** A few words that change what an entry means, such as "Entered in error". */
export interface Flag {
  /** Names the flag in the same way in every language, such as `refuted` or `end-date-passed`. */
  code: string;
  /** The words to show. */
  text: string;
  /** How strongly to show them. */
  tone: Tone;
}

/** A warning about a whole record. */
export interface Notice {
  /** Names the notice in the same way in every language. */
  code?: string;
  /** The words to show. */
  text: string;
  /** How strongly to show them. */
  tone: Tone;
}

/** A column of a section's table. Each is named after the field of a row that it shows. */
export type Column = 'name' | 'detail' | 'extra' | 'date';

/** One part of a record, such as its medicines. */
export interface Section {
  /** What it is about. A record may have several sections on one topic. */
  topic: Topic;
  /**
   * Its heading. This is in the reader's language where the sender gave the section a code, and is otherwise the
   * sender's own.
   */
  title: string;
  /** The sender's own title, where it says more than ours. */
  subtitle?: string;
  /** The heading of each column. */
  headings: Record<Column, string>;
  /** Its entries, in groups. */
  groups: Group[];
  /** The number of rows, without those entered in error and statements such as "No known allergies". */
  count: number;
  /** Says why the section has no entries, or what to doubt about them. Show it beneath any that there are. */
  empty?: {
    /** The reason, as a code. */
    absence: Absence;
    /** The reason, in words. */
    text: string;
  };
  /** The text that the sender wrote for the section. */
  narrative?: Narrative;
  /** The name of the person that the section is about, where that is not the record's patient. */
  about?: string;
}

/** Text that the sender wrote for people to read, as HTML. */
export interface Narrative {
  /** The markup, exactly as it came. It is not safe to put in a page until you have sanitised it. */
  xhtml: string;
  /** True where it has to be shown, because there are no entries or it says more than they do. */
  needed: boolean;
}

/** The entries under one subheading, or those for one test or vaccine. */
export interface Group {
  /** Names a group that has a title in the same way in every language, such as `notCurrent` or `errors`. */
  key?: string;
  /** The subheading. The group of current entries has none. */
  title?: string;
  /** The entries, in the order to show them. */
  entries: Entry[];
}

/** One item of a section, such as a medicine or a test result. */
export interface Entry {
  /** The FHIR that it was read from. It is missing for a broken entry, and for a reference that points at nothing. */
  resource?: JsonObject;
  /** What the record had in its place, where `resource` is missing. */
  source?: unknown;
  /** Its time in milliseconds, for sorting only. Show `row.date`, which keeps the precision that was written. */
  time?: number;
  /** How deeply it is nested in a panel, which is a set of tests that were ordered together. It is 0 outside one. */
  depth: number;
  /** The entries inside a report or panel, at every depth, in reading order. */
  members: Entry[];
  /** The entry in words. It is built when it is first read, so a long record costs only what you show. */
  readonly row: Row;
  /** Whether it is true of the patient today. */
  readonly standing: Standing;
  /**
   * On the latest value of a test or dose of a vaccine, the ones before it, newest first. Each of them is also an
   * entry of the section.
   */
  earlier?: Entry[];
  /** True where a later value or dose lists this one in its `earlier`. */
  isEarlier?: boolean;
  /** True for an alert or a flagged latest value, which should stay in view when a long list is cut short. */
  isPinned?: boolean;
  /** The data for charts, on the latest value of a test that was measured more than once. */
  trends?: Trend[];
}

/** An entry in words. Every string is plain text, except in `narrative`. */
export interface Row {
  /** The entry's name. */
  name: string;
  /** Words that change its meaning. Always show them beside the name. */
  flags: Flag[];
  /** Its main fact, such as a reaction, a dose or a value. */
  detail?: string;
  /** A second fact, which the section's `headings.extra` names. */
  extra?: string;
  /** Its date or period, in words. */
  date?: string;
  /** Further facts and remarks, to show under the row. Where records differ, each side is one, with the key `side`. */
  notes: Field[];
  /** A medicine's `detail` in its parts, with one line for each step. */
  dosage?: DoseLine[];
  /** In a combined view, the records that hold the entry, where they are few. */
  sources?: string[];
  /** Set where the row is a statement such as "No known allergies", and names nothing. */
  absence?: Absence;
  /** The text that the sender wrote for the entry. */
  narrative?: Narrative;
  /** Its documents and pictures. */
  attachments?: Attachment[];
  /** Its tables, such as the lines of a claim. */
  tables?: Table[];
  /** The insurance card, where the entry is a policy. */
  card?: InsuranceCard;
}

/** One step of a medicine's directions. */
export interface DoseLine {
  /** Its number, where there are several steps. */
  step?: string;
  /** The coded directions in words, such as the dose, route and timing. */
  parts: Field[];
  /** The directions in the sender's own words, in full. */
  instructions: string[];
  /** True where `instructions` should come first, because the coded parts are in doubt or say little. */
  textLeads: boolean;
  /** A label such as "Coded as", to put before coded parts that are in doubt. */
  codedLabel?: string;
  /** Warnings that the coded parts contradict each other or the sender's words. */
  doubts: string[];
}

/** Everything else that is known about an entry, as `describeEntry` gives it. */
export interface Details {
  /** Where the entry came from, such as who recorded it and when. */
  provenance: Field[];
  /** Its other FHIR fields, in words. */
  fields: Field[];
  /** The text that the sender wrote for the entry. */
  narrative?: Narrative;
  /** The entry's own JSON, followed by that of anything shown as part of it, such as its drug. */
  sources: unknown[];
  /** The Social Security, licence and passport numbers in all of these, to mask until someone asks for them. */
  secrets: string[];
}

/** A small table that belongs to a row. */
export interface Table {
  /** Its caption. */
  title: string;
  /** The heading of each column. */
  headings: string[];
  /** The text of each cell, row by row. */
  rows: string[][];
}

/** The values of one test over time, for a chart. */
export interface Trend {
  /** What was measured. */
  name: string;
  /** The unit of every value. */
  unit: string;
  /** The values, oldest first. */
  points: {
    /** When it was measured, in milliseconds. */
    time: number;
    /** The number. */
    value: number;
    /** True where the number is only a limit, as in "<5". */
    inexact: boolean;
    /** The entry that it comes from. */
    entry: Entry;
    /** Gives the value in words. */
    text: () => string;
  }[];
  /** The lower limit of the newest measurement's normal range. */
  low?: number;
  /** The upper limit of that range. */
  high?: number;
}

/** A document or picture inside a record. */
export interface Attachment {
  /** Its title. */
  title: string;
  /** Its media type, going by its first bytes, or else by what the sender declared. */
  contentType: string;
  /** A name that is safe to save it under. */
  fileName: string;
  /** Why there is nothing to show, or what is wrong with it. */
  problem?: string;
  /** Decodes and gives the content. It is missing where the record does not include the content. */
  bytes?: () => Uint8Array<ArrayBuffer> | undefined;
  /** The character encoding that the sender declared for a text file. */
  charset?: string;
}

/** What is printed on an insurance card. */
export interface InsuranceCard {
  /** The insurer's name. */
  payer: string;
  /** The member, group, plan and pharmacy numbers. */
  numbers: Field[];
  /** The people on the policy. */
  people: Field[];
  /** What the patient pays, such as a copay. */
  costs: Field[];
  /** How to reach the insurer. */
  contacts: Field[];
  /** The insurer's colours, each in the form `#rrggbb`. */
  colors?: {
    /** The colour of the card. */
    background: string;
    /** A colour for text that can be read on that background. */
    foreground: string;
    /** A colour for accents. */
    highlight?: string;
  };
  /** The insurer's logo. */
  logo?: Attachment;
}
