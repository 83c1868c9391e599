// A record as plain data with no language. Every decision about an entry is made here, and only worded later.
import type { Value } from '../fhir/choices.js';
import type { Address, Code, Concept, Period, Quantity, Range, Ratio } from '../fhir/datatypes.js';
import type { Modifier } from '../fhir/modifiers.js';
import type { Status } from '../fhir/status.js';

export type { Address, Code, Concept, Modifier, Period, Quantity, Range, Ratio, Status, Value };

export interface ExtractOptions {
  /** The clock, for whether a period has ended. Default: `Date.now`. */
  now?: () => number;
}

/** What a record says of its patient. It holds only that person's own entries. */
export interface ClinicalRecord {
  patient?: ClinicalPatient;
  allergies: ClinicalList<Allergy>;
  /** Resuscitation status, other directives, flags, pregnancy and implants. */
  alerts: ClinicalList<Alert>;
  medications: ClinicalList<Medication>;
  problems: ClinicalList<Problem>;
  immunizations: ClinicalList<Immunization>;
  /** Laboratory results and vital signs. */
  results: ClinicalList<Result>;
  coverages: ClinicalList<Coverage>;
  /** The records that this was read from, by their place among those that were given. */
  records: number[];
}

export type ListName = Exclude<keyof ClinicalRecord, 'patient' | 'records'>;

export interface ClinicalPatient {
  /** The current name, whole. */
  name?: string;
  given: string[];
  family?: string;
  /** As FHIR writes it, at its own precision: `1968`, `1968-04` or `1968-04-17`. */
  birthDate?: string;
  gender?: string;
  /** The date of death, or `true` where only the fact is known. */
  deceased?: string | true;
  phone?: string;
  email?: string;
  /** The preferred language, as a BCP 47 tag. */
  language?: string;
  address?: Address;
  /** The most useful first. */
  identifiers: PatientIdentifier[];
  /** Holds `sources-disagree` where the name, birth date or gender is in dispute. */
  cautions: Caution[];
  /** What reconciled records say differently. A field that is in dispute is left out above. */
  disagreements: {
    field: 'name' | 'birthDate' | 'gender' | 'phone' | 'email' | 'address';
    values: { value: string; record: number }[];
  }[];
}

export interface PatientIdentifier {
  /** `health-number` is a national one, and `mrn` a provider's record number. */
  kind: 'health-number' | 'mrn' | 'other' | 'member' | 'ssn' | 'license' | 'passport';
  system?: string;
  value: string;
  /** What the sender calls it. */
  type?: Concept;
}

/** "None known", "no information" and "not shared" are three different statements. */
export type Absence = 'none' | 'unknown' | 'not-shared';

/** The part of a list that "none known" is about. */
export type AbsenceScope = 'drug' | 'food' | 'environment' | 'latex';

export interface ClinicalList<Entry> {
  entries: Entry[];
  /** Why nothing is listed. It is never set beside an entry that may still hold. */
  absence?: Absence;
  /** Where `none` covers only part of the list, as "no known drug allergies" does. */
  absenceScope?: AbsenceScope[];
  /** Everything that a sender said of absence, also where an entry contradicts it. */
  statements: AbsenceStatement[];
}

export interface AbsenceStatement {
  absence: Absence;
  scope?: AbsenceScope;
  /** The sender's words. */
  text?: string;
  /** `only-text` is a section whose narrative names what its entries do not, and `not-included` one whose references lead nowhere. */
  reason?: 'not-asked' | 'withheld' | 'only-text' | 'not-included' | 'listed-elsewhere';
  cautions: Caution[];
  sources: Source[];
}

/** `negated` is refuted, not done or "do not give". `unclear` may or may not hold, and its cautions say why. */
export type Standing = 'current' | 'past' | 'negated' | 'error' | 'unclear';

/** Why an entry needs care. Releases may add more. */
export type Caution =
  | 'unconfirmed'
  | 'provisional'
  | 'differential'
  | 'preliminary'
  | 'on-hold'
  | 'planned'
  | 'status-unknown'
  | 'end-date-passed'
  | 'dated-in-text'
  | 'not-begun'
  | 'prescription-expired'
  | 'charge-only'
  | 'abated'
  | 'not-valid'
  | 'subpotent'
  | 'second-hand'
  | 'unknown-modifier'
  | 'unmatched-patient'
  | 'unlisted'
  | 'removed-from-list'
  | 'marked-on-list'
  | 'at-odds-with-text'
  | 'text-contradicts-code'
  | 'product-not-included'
  | 'has-exceptions'
  | 'record-in-error'
  | 'invalid-card'
  | 'revoked-card'
  | 'expired-card'
  | 'sources-disagree'
  | DosageFault
  | (string & {});

/** A resource that an entry was read from. */
export interface Source {
  /** The record's place among those that were given. */
  record: number;
  /** Such as `Bundle.entry[3].resource`. */
  path: string;
}

export interface Note {
  text: string;
  author?: string;
  date?: string;
}

export interface ClinicalEntry {
  /** The sender's words. It is never a reference, a URL or a placeholder of ours. */
  name?: string;
  codes: Code[];
  standing: Standing;
  cautions: Caution[];
  /** What the sender said, from which `standing` follows. */
  statuses: Status[];
  /** Why it was stopped, refused or not done, or how a list marks it. */
  statusReasons: Concept[];
  /** Extensions that may change its meaning, and that we do not know. */
  modifiers: Modifier[];
  /** When it began or took place. */
  when?: Value;
  /** When it was written down. */
  recorded?: string;
  notes: Note[];
  /** What other sources call it, once reconciled. */
  otherNames?: string[];
  /** The sender's own identifiers for the entry. */
  identifiers: { system: string; value: string }[];
  sources: Source[];
}

export interface Allergy extends ClinicalEntry {
  kind: 'allergy';
  /** `high`, `low` or `unable-to-assess`. Where it is missing, the risk is not known to be low. */
  criticality?: string;
  /** Allergy or intolerance. */
  type?: Concept;
  /** Such as `food` or `medication`. */
  categories: string[];
  reactions: Reaction[];
  lastReaction?: string;
  ended?: Value;
}

export interface Reaction {
  manifestations: Concept[];
  description?: string;
  /** `mild`, `moderate` or `severe`. */
  severity?: string;
  substance?: Concept;
  route?: Concept;
  onset?: string;
}

export interface Alert extends ClinicalEntry {
  kind: 'alert';
  topic: 'resuscitation' | 'directive' | 'flag' | 'pregnancy' | 'implant';
  /** What it says beyond its name: an observation's value, or what a directive is about. */
  values: Value[];
  /** Whether a directive permits or denies what its values name. */
  decision?: string;
}

export interface Medication extends ClinicalEntry {
  kind: 'medication';
  /** What sort of entry it is. Only a statement or a request says what the patient takes. */
  use: 'statement' | 'request' | 'dispense' | 'administration';
  /** Such as inpatient or community. */
  categories: Concept[];
  /** The patient, or someone close to them, says that they take it. */
  isReported: boolean;
  /** Anything but `routine`. */
  priority?: string;
  form?: Concept;
  ingredients: { substance?: Concept; strength?: Value }[];
  /** The sender's own wording of the whole dosage. */
  dosageText?: string;
  /** One for each step of a taper, in order. */
  dosages: Dosage[];
  /** How long it is to be used. */
  duration?: Quantity;
  reasons: Concept[];
  /** How much was prescribed or handed over. */
  quantity?: Quantity;
  /** The last day on which the prescription can be filled. */
  validUntil?: string;
  adherence?: Concept;
}

/** How a dosage's coded parts fall short. With any of these, the sender's text is the one to follow. */
export type DosageFault =
  'interval-incomplete' | 'frequency-contradicts-times' | 'timing-contradicts-text' | 'dose-contradicts-text';

export interface Dosage {
  /** Its place in a taper. */
  step?: number;
  /** The prescriber's words. */
  text?: string;
  patientInstruction?: string;
  additionalInstructions: Concept[];
  /** One dose, in each way that the sender gave it, such as 850 mg and 1 tablet. `role` tells two of one unit apart. */
  amounts: { value: Value; role?: Concept }[];
  rates: Value[];
  route?: Concept;
  site?: Concept;
  method?: Concept;
  timing?: Timing;
  asNeeded: boolean;
  asNeededFor: Concept[];
  maxPerPeriod: Ratio[];
  maxPerDose?: Quantity;
  maxPerLifetime?: Quantity;
  /** What extensions add, such as the days of a cycle. */
  extensions: Modifier[];
  faults: DosageFault[];
}

/** A number, or a range of them. */
export interface Extent {
  least?: number;
  most?: number;
}

export interface Timing {
  /** The sender's name for the schedule, where its other parts do not say the same. */
  name?: Concept;
  /** How many times in each `period`. */
  frequency?: Extent;
  period?: Extent;
  /** A UCUM code, such as `h`, `d` or `wk`. */
  periodUnit?: string;
  /** How long each dose takes. */
  duration?: Extent;
  durationUnit?: string;
  /** How many doses in all. */
  count?: Extent;
  /** FHIR's codes for parts of the day, such as `MORN` or `ACM`. */
  occasions: string[];
  /** Minutes from each occasion. */
  offset?: number;
  weekdays: string[];
  timesOfDay: string[];
  dates: string[];
  /** How long the schedule lasts, or from when to when. */
  bounds?: Value;
}

export interface Problem extends ClinicalEntry {
  kind: 'problem';
  /** A `visit-diagnosis` belongs to one encounter, and a `health-concern` may be about anything. */
  category: 'problem-list' | 'visit-diagnosis' | 'health-concern';
  severity?: Concept;
  sites: Concept[];
  stages: Concept[];
  ended?: Value;
}

export interface Immunization extends ClinicalEntry {
  kind: 'immunization';
  /** Only as the sender numbered it. */
  doses: { number?: string; of?: string }[];
  targetDiseases: Concept[];
  amount?: Quantity;
  route?: Concept;
  site?: Concept;
  manufacturer?: string;
  lot?: string;
  performers: Concept[];
  /** The sender may note a reaction without saying what it was. */
  reactions: { what?: Concept; date?: string }[];
}

/** A value with its range and flags: a result, or one component of it. */
export interface Measurement {
  value?: Value;
  ranges: ReferenceRange[];
  /** The sender's own flags. */
  interpretations: Concept[];
  /** What those flags amount to. */
  flag?: 'critical' | 'abnormal' | 'normal';
  /** Set only where the sender gave one numeric range that applies, in the value's unit. */
  position?: 'below' | 'within' | 'above';
}

export interface ReferenceRange extends Range {
  text?: string;
  /** Its type, and whom it applies to. */
  scope: Concept[];
  age?: Range;
}

export interface Result extends ClinicalEntry, Measurement {
  kind: 'result';
  category: 'vital-sign' | 'result';
  components: (Measurement & { name?: Concept })[];
  specimen?: Concept;
  /** Such as haemolysed. */
  specimenConditions: Concept[];
  site?: Concept;
  method?: Concept;
  /** Such as sitting. */
  bodyPosition?: Concept;
}

export interface Coverage extends ClinicalEntry {
  kind: 'coverage';
  payer?: string;
  memberId?: string;
  subscriberId?: string;
  dependent?: string;
  groupNumber?: string;
  groupName?: string;
  planNumber?: string;
  planName?: string;
  rxBin?: string;
  rxPcn?: string;
  rxGroup?: string;
  rxId?: string;
  subscriber?: string;
  /** The patient's relationship to the subscriber. */
  relationship?: Concept;
  type?: Concept;
  /** 1 for the primary coverage. */
  order?: number;
}

/** An entry of a type that has no list of its own, such as a procedure. */
export interface OtherEntry extends ClinicalEntry {
  kind: 'other';
}

/** An entry of any type but an alert. */
export type AnyEntry = Allergy | Medication | Problem | Immunization | Result | Coverage | OtherEntry;
