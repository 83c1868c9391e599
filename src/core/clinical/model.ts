// A record as plain data with no language. Every decision about an entry is made here, and only worded later.
import type { Value } from '../fhir/choices.js';
import type { Address, Code, Concept, Period, Quantity, Range, Ratio } from '../fhir/datatypes.js';
import type { Modifier } from '../fhir/modifiers.js';
import type { Status } from '../fhir/status.js';

export type { Address, Code, Concept, Modifier, Period, Quantity, Range, Ratio, Status, Value };

export interface ExtractOptions {
  /** The clock, for whether a period has ended. Default: `Date.now`. */
  now?: () => number;
  /** More brands than the few hundred that are built in, from `drugNamesFile` in `shl-elements/codes`. */
  drugNames?: DrugNames;
}

/** For the words of each brand, those of its ingredients. */
export type DrugNames = ReadonlyMap<string, string>;

/** What one or more records say about one patient. Entries about anyone else, such as a relative, are left out. */
export interface ClinicalRecord {
  /** Who the records are about. It is missing where they name nobody. */
  patient?: ClinicalPatient;
  /** Allergies and intolerances. */
  allergies: ClinicalList<Allergy>;
  /** What a clinician must know before acting, such as a do-not-resuscitate order, a pregnancy or an implant. */
  alerts: ClinicalList<Alert>;
  /** Medicines that the patient takes or took, or that were prescribed, handed over or given. */
  medications: ClinicalList<Medication>;
  /** Diagnoses and other health conditions. */
  problems: ClinicalList<Problem>;
  /** Vaccinations, with one entry for each dose. */
  immunizations: ClinicalList<Immunization>;
  /** Laboratory results, and vital signs such as blood pressure. */
  results: ClinicalList<Result>;
  /** Operations and other procedures. */
  procedures: ClinicalList<Procedure>;
  /** The health of the patient's relatives, with one entry for each relative. */
  familyHistory: ClinicalList<FamilyHistory>;
  /** Smoking, drinking, work and other circumstances, each as an observation with its value. */
  social: ClinicalList<Result>;
  /** Insurance policies. */
  coverages: ClinicalList<Coverage>;
  /** The records that this was read from, as indexes into the list that you passed in. */
  records: number[];
  /** Set where an input that came with these records is pending or has failed. No list then says `none`. */
  incomplete?: true;
}

export type ListName = Exclude<keyof ClinicalRecord, 'patient' | 'records' | 'incomplete'>;

/** The patient's name, birth date, contact details and identifiers. */
export interface ClinicalPatient {
  /** The whole current name, such as `Ada Example`. */
  name?: string;
  /** The first and middle names, in order. */
  given: string[];
  /** The surname. */
  family?: string;
  /** What the patient likes to be called, such as `Addie`. */
  preferredName?: string;
  /** A former name, such as a maiden name. Several are separated by semicolons. */
  previousName?: string;
  /** The date of birth, which may be only a year or a month: `1968`, `1968-04` or `1968-04-17`. */
  birthDate?: string;
  /** The sender's code for the gender, which should be `female`, `male`, `other` or `unknown`. */
  gender?: string;
  /** The date of death, or `true` where the patient has died and the date is not given. */
  deceased?: string | true;
  /** The preferred phone number, of those that are still in use. */
  phone?: string;
  /** Every phone number that is still in use, with the preferred one first. */
  phones: {
    /** The number, as the sender wrote it. */
    value: string;
    /** What it is for, such as `home`, `work` or `mobile`. */
    use?: string;
  }[];
  /** The preferred email address, of those that are still in use. */
  email?: string;
  /** The preferred language, as a tag such as `es` or `pt-BR`. */
  language?: string;
  /** The home address, or else the first one that is still in use. */
  address?: Address;
  /** The patient's races, with the broad categories first. */
  races?: Concept[];
  /** The patient's ethnicities, with the broad categories first. */
  ethnicities?: Concept[];
  /** Whether the patient is married, divorced and so on. */
  maritalStatus?: Concept;
  /** The people whom the sender marks as emergency contacts. A next of kin is not one unless marked. */
  emergencyContacts?: Contact[];
  /** The primary care doctor, or else the practice. A sender may name several. */
  primaryDoctors?: Contact[];
  /** The patient's chosen pharmacy, or else those that their active prescriptions were sent to. */
  pharmacies?: Contact[];
  /** The numbers that identify the patient, with the most useful first. */
  identifiers: PatientIdentifier[];
  /** Holds `sources-disagree` where the records differ on the name, birth date or gender. */
  cautions: Caution[];
  /** The fields on which reconciled records differ. Such a field is missing above, so that no side is taken. */
  disagreements: {
    /** The field that is in dispute. */
    field: 'name' | 'birthDate' | 'gender' | 'address';
    /** What each record says. */
    values: {
      /** The value, as text. */
      value: string;
      /** The index of the record that says so. */
      record: number;
    }[];
  }[];
}

/** A person or a place to call. */
export interface Contact {
  /** Their name. */
  name: string;
  /** What they are to the patient, such as a spouse. */
  relationship?: Concept;
  /** Their phone number. */
  phone?: string;
}

/** A number that identifies the patient to a provider, an insurer or a government. */
export interface PatientIdentifier {
  /**
   * What sort of number it is. `health-number` is a national one, `mrn` a provider's medical record number, `member`
   * an insurer's, `ssn` a US Social Security number, and `license` a driver's licence.
   */
  kind: 'health-number' | 'mrn' | 'other' | 'member' | 'ssn' | 'license' | 'passport';
  /** A URI that names who gave out the number. */
  system?: string;
  /** The number itself. */
  value: string;
  /** What the sender calls this sort of number. */
  type?: Concept;
}

/** Why a list has nothing in it. These are three different statements, so never treat one as another. */
export type Absence =
  /** The sender says that none is known, as in "No known allergies". */
  | 'none'
  /** The sender has no information, or what the sender says cannot be taken as "none". */
  | 'unknown'
  /** The record does not say, or the patient chose to leave this out. */
  | 'not-shared';

/** The sort of allergy that a "none known" is limited to. "No known drug allergies" has the scope `drug`. */
export type AbsenceScope = 'drug' | 'food' | 'environment' | 'latex' | 'insect' | 'animal';

/** One list of a record, such as its allergies. An empty list does not mean "none": read `absence`. */
export interface ClinicalList<Entry> {
  /** The entries, including those that are past or ruled out. Check each one's `standing`. */
  entries: Entry[];
  /** The things that the entries are about, each once. In a reconciled list, those that differ come first. */
  items: ClinicalItem[];
  /** Why nothing is listed. It is never set while an entry is `current` or `unclear`. */
  absence?: Absence;
  /** Set where `none` covers only part of the list, as "no known drug allergies" does. */
  absenceScope?: AbsenceScope[];
  /** Everything that the senders said about absence, even where an entry contradicts it. */
  statements: AbsenceStatement[];
}

/** A list before its entries are sorted into items. */
export type EntryList<Entry> = Omit<ClinicalList<Entry>, 'items'>;

/** One thing, such as one drug, however many records say it and however they say it. */
export interface ClinicalItem {
  /** Tells it from the person's other items, in every list. It is the same whatever the order of the records. */
  id: string;
  /** The best of its entries' names. */
  name?: string;
  /** Whether it is true of the patient today. It is `unclear` where its entries conflict on that. */
  standing: Standing;
  /** Its entries, as positions in the list's `entries`. Each entry is in exactly one item. */
  entries: number[];
  /** What two records say that cannot both be true. Saying less, or in other words, is no difference. */
  differs: Difference[];
  /** The date of the newest record that holds it, where any of them has a date. */
  lastListed?: string;
  /**
   * Set where a review was given. `confirmed` means that a person has decided on it and that the records say nothing
   * new, `new` that nobody has, `changed` that the records have changed since, and `no-longer-listed` that it was kept
   * and is in none of today's records.
   */
  review?: 'confirmed' | 'new' | 'changed' | 'no-longer-listed';
  /** What the reviewer last decided. It is in force only where `review` is `confirmed` or `no-longer-listed`. */
  decision?: ItemDecision;
}

/** A way in which records conflict about one thing. */
export type Difference =
  /** One says that it holds, and another that it has ended, is on hold or was ruled out, or that none is known. */
  | 'standing'
  /** A medicine's strength or concentration. */
  | 'strength'
  /** A medicine's salt or release, as with metoprolol tartrate and succinate. */
  | 'form'
  /** How much of a medicine is taken at once. */
  | 'dose'
  /** How often or how long a medicine is taken, or whether only as needed. */
  | 'frequency'
  /** The side that a medicine is for, the most that may be taken, or whether it goes with food. */
  | 'directions'
  /** A result's value, an allergy's risk, a directive's answer or a policy's group. */
  | 'value';

/** What a reviewer decided about one item. */
export interface ItemDecision {
  /** `add` is for something that the reviewer was told, and that no record holds. */
  action: 'keep' | 'stop' | 'remove' | 'add';
  /** The reviewer. */
  by: string;
  /** When, as an ISO 8601 time. */
  at: string;
  /** The reviewer's reason or remark. */
  note?: string;
}

/** One thing that a sender said in place of entries, such as "No known allergies". */
export interface AbsenceStatement {
  /** What the statement amounts to. */
  absence: Absence;
  /** The sort of allergy that it is limited to. */
  scope?: AbsenceScope;
  /** The sender's own words. With `only-text`, they are the lines that no entry accounts for. */
  text?: string;
  /**
   * Why there are no entries, or why some may be missing. `not-asked` means that nobody asked the patient, and
   * `withheld` that they were left out on purpose. `only-text` means that the section's text names something that no
   * entry does. `not-included` means that the section points to entries that did not come, and `listed-elsewhere` that
   * its entries belong to another topic. `none-refuted` means that the sender has refuted an earlier "none known".
   * `other-name` means that an entry was left out because it bears another person's name.
   */
  reason?: 'not-asked' | 'withheld' | 'only-text' | 'not-included' | 'listed-elsewhere' | 'none-refuted' | 'other-name';
  /** Reasons to doubt the statement. */
  cautions: Caution[];
  /** Where in the records it was said. */
  sources: Source[];
}

/** Whether an entry is true of the patient today. Read this before you use an entry's name. */
export type Standing =
  /** It is true now, though its `cautions` may still say that it is provisional. */
  | 'current'
  /** It was stopped, completed or resolved. */
  | 'past'
  /** It was ruled out, was not done, or must not be given. */
  | 'negated'
  /** The sender says that it was entered by mistake. */
  | 'error'
  /** It may or may not be true now, and its `cautions` say why. */
  | 'unclear';

/** A reason to take care with an entry. A later release may add codes, so treat one that you do not know as a doubt. */
export type Caution =
  /** The sender has not confirmed it. */
  | 'unconfirmed'
  /** It is a working diagnosis, which may change. */
  | 'provisional'
  /** It is one of several diagnoses that are being considered. */
  | 'differential'
  /** The result is not final. */
  | 'preliminary'
  /** It is paused, and may start again. */
  | 'on-hold'
  /** It is a draft, a proposal or a plan, and may not have happened. */
  | 'planned'
  /** The sender gave no usable status, or one that we do not know. */
  | 'status-unknown'
  /** Its end date has passed. */
  | 'end-date-passed'
  /** The medicine has no dates, but its directions describe a course in a past year. */
  | 'dated-in-text'
  /** Its start date is in the future. */
  | 'not-begun'
  /** The prescription can no longer be filled. */
  | 'prescription-expired'
  /** The medicine is prescribed, but the sender says that the patient does not take it. */
  | 'not-being-taken'
  /** The medicine was recorded only for billing. */
  | 'charge-only'
  /** The allergy or problem has ended by its own dates, though its status does not say so. */
  | 'abated'
  /** The sender marked it as not valid, as with a vaccine dose that does not count. */
  | 'not-valid'
  /** The vaccine dose was too weak to count, as when it had expired or was only partly given. */
  | 'subpotent'
  /** The vaccination was reported by someone other than who gave it. */
  | 'second-hand'
  /** It has an extension that may change its meaning and that we do not know, which `modifiers` holds. */
  | 'unknown-modifier'
  /** It names a patient who could not be matched to this record's patient. */
  | 'unmatched-patient'
  /** It is in the document, but none of the document's sections lists it. */
  | 'unlisted'
  /** A list in the record says that it was removed. */
  | 'removed-from-list'
  /** A list in the record marks it in a way that we do not know, which `statusReasons` holds. */
  | 'marked-on-list'
  /** The text of the CDA document that it came from contradicts it. */
  | 'at-odds-with-text'
  /** Its words and its code disagree, as when "Penicillin" is coded as "no known allergy". */
  | 'text-contradicts-code'
  /** The medicine has no name, because the drug that it points to did not come with the record. */
  | 'product-not-included'
  /** The directive has exceptions, which are only in the original. */
  | 'has-exceptions'
  /** The whole document that holds it was entered by mistake. */
  | 'record-in-error'
  /** It comes from a health card whose signature is not valid. */
  | 'invalid-card'
  /** It comes from a health card that its issuer has revoked. */
  | 'revoked-card'
  /** It comes from a health card that has expired. */
  | 'expired-card'
  /** Another record says something different about the same thing. */
  | 'sources-disagree'
  /** Only records that are over six months older than the newest list hold it. `lastListed` says when. */
  | 'only-in-older-records'
  /** A reviewer kept it at an earlier visit, and none of today's records holds it. */
  | 'no-longer-listed'
  /** It stands among the allergies, but is not written as one. */
  | 'listed-as-allergy'
  /** On a "none known": an entry, or text that no entry covers, may contradict it. */
  | 'contradicted'
  /** On a "none known": an input that came with the record is pending or has failed. */
  | 'incomplete'
  | DosageFault
  | (string & {});

/** The place in a record that an entry was read from. */
export interface Source {
  /** The index of the record, in the list that you passed in. */
  record: number;
  /** Where it is in that record's FHIR, such as `Bundle.entry[3].resource`. */
  path: string;
}

/** A remark that someone added to an entry. */
export interface Note {
  /** The remark. */
  text: string;
  /** Who wrote it. */
  author?: string;
  /** When it was written. */
  date?: string;
}

/** The fields that every entry has, whichever list it is in. */
export interface ClinicalEntry {
  /**
   * What the sender calls it, such as `Penicillin`. It is missing where the sender gave only codes, and is never a URL
   * or a placeholder of ours.
   */
  name?: string;
  /** The codes that the sender gave for it. */
  codes: Code[];
  /** Whether it is true of the patient today. */
  standing: Standing;
  /** Reasons to take care with it. */
  cautions: Caution[];
  /** The statuses that the sender gave, from which `standing` is worked out. */
  statuses: Status[];
  /** Why it was stopped, refused or not done, or how a list marks it. */
  statusReasons: Concept[];
  /** Extensions that may change its meaning, and that we do not know. */
  modifiers: Modifier[];
  /**
   * When it began or took place. This is usually a date or a period, but may be an age or words such as "as a child".
   */
  when?: Value;
  /** The date on which it was written down. */
  recorded?: string;
  /** Remarks that came with it. */
  notes: Note[];
  /** What other records call the same thing, where that adds a word. Show it with the name: their code may be a broad one. */
  otherNames?: string[];
  /** With the caution `only-in-older-records`, the date of the newest record that holds it. */
  lastListed?: string;
  /** The sender's own identifiers for the entry. */
  identifiers: {
    /** A URI that names who gave out the identifier. */
    system: string;
    /** The identifier itself. */
    value: string;
  }[];
  /** Where it was read from. A reconciled entry has a source in each record that holds it. */
  sources: Source[];
}

/** An allergy or intolerance. Its `name` is the substance. */
export interface Allergy extends ClinicalEntry {
  /** Tells an allergy from other entries. */
  kind: 'allergy';
  /** The risk of a serious reaction: `high`, `low` or `unable-to-assess`. A missing value does not mean low. */
  criticality?: string;
  /** Whether it is an allergy or an intolerance. */
  type?: Concept;
  /** The sorts of substance, such as `food` or `medication`. */
  categories: string[];
  /** What happened when the patient was exposed. */
  reactions: Reaction[];
  /** The date of the last known reaction. */
  lastReaction?: string;
  /** When the allergy ended. */
  ended?: Value;
}

/** One reaction to a substance. */
export interface Reaction {
  /** The signs and symptoms, such as hives. */
  manifestations: Concept[];
  /** The sender's account of the reaction. */
  description?: string;
  /** How bad it was: `mild`, `moderate` or `severe`. */
  severity?: string;
  /** The substance that caused this reaction, which may be more exact than the allergy's name. */
  substance?: Concept;
  /** How the substance entered the body, such as by mouth. */
  route?: Concept;
  /** The date on which the reaction began. */
  onset?: string;
}

/**
 * Something that a clinician must know before acting. The same entry may also be in another list, such as `problems`.
 */
export interface Alert extends ClinicalEntry {
  /** Tells an alert from other entries. */
  kind: 'alert';
  /**
   * What it is about. A `directive` is the patient's wish about future care, a `flag` is any other warning from the
   * sender, and an `implant` is any device in the record's list of devices.
   */
  topic: 'resuscitation' | 'directive' | 'flag' | 'pregnancy' | 'implant';
  /** What it says beyond its name, such as an observation's value or the treatment that a directive is about. */
  values: Value[];
  /** Whether a directive allows (`permit`) or refuses (`deny`) what its `values` name. */
  decision?: string;
}

/** A medicine. Its `name` is the drug, often with its strength. */
export interface Medication extends ClinicalEntry {
  /** Tells a medicine from other entries. */
  kind: 'medication';
  /**
   * What the entry records: a `statement` that the patient takes it, a `request` (a prescription), a `dispense` by a
   * pharmacy, or one `administration` of a dose. Only the first two say what the patient takes.
   */
  use: 'statement' | 'request' | 'dispense' | 'administration';
  /** Where it is meant to be taken, such as in hospital or at home. */
  categories: Concept[];
  /** True for a `request` that only records what the patient, or someone close to them, says they take. */
  isReported: boolean;
  /** How urgent the prescription is, such as `stat`. It is missing for a routine one. */
  priority?: string;
  /** Its form, such as a tablet. */
  form?: Concept;
  /** What it is made of. */
  ingredients: {
    /** The ingredient. */
    substance?: Concept;
    /** How much of it there is. */
    strength?: Value;
  }[];
  /** The directions as a whole, in the sender's words. */
  dosageText?: string;
  /** How to take it. A dose that changes over time (a taper) has one for each step, in order. */
  dosages: Dosage[];
  /** How long it is to be used. */
  duration?: Quantity;
  /** What it is taken for. */
  reasons: Concept[];
  /** How much was prescribed or handed over. */
  quantity?: Quantity;
  /** The last day on which the prescription can be filled. */
  validUntil?: string;
  /** What the sender says about whether the patient takes it as directed. */
  adherence?: Concept;
}

/** A flaw in the coded parts of a dosage. With any of these, follow the sender's text and not the codes. */
export type DosageFault =
  /** The schedule lacks its period or unit, as in "3 times" with no "a day". */
  | 'interval-incomplete'
  /** The number of doses does not fit the listed times of day or weekdays. */
  | 'frequency-contradicts-times'
  /** The coded schedule differs from the one in the directions. */
  | 'timing-contradicts-text'
  /** The coded amount differs from the one in the directions. */
  | 'dose-contradicts-text';

/** How much of a medicine to take, how and when. */
export interface Dosage {
  /** Its place in a series of steps, where the medicine has several. */
  step?: number;
  /** The directions, in the prescriber's words. */
  text?: string;
  /** The directions as they were worded for the patient. */
  patientInstruction?: string;
  /** Further advice, such as "with food". */
  additionalInstructions: Concept[];
  /** One dose, in each way that the sender gave it, such as 850 mg and 1 tablet. Never add these up. */
  amounts: {
    /** The amount. */
    value: Value;
    /** What tells two amounts in the same unit apart, such as "ordered" and "calculated". */
    role?: Concept;
  }[];
  /** How fast it is given, as for a drip. */
  rates: Value[];
  /** How it enters the body, such as by mouth. */
  route?: Concept;
  /** Where on the body it is given. */
  site?: Concept;
  /** The technique, such as a slow injection. */
  method?: Concept;
  /** When to take it. */
  timing?: Timing;
  /** True where it is taken only when needed. */
  asNeeded: boolean;
  /** The symptoms for which it is taken when needed, such as pain. */
  asNeededFor: Concept[];
  /** The most that may be taken in a span of time, such as 4 g a day. */
  maxPerPeriod: Ratio[];
  /** The most that may be taken at once. */
  maxPerDose?: Quantity;
  /** The most that may ever be taken. */
  maxPerLifetime?: Quantity;
  /** What the sender's extensions add, such as the days of a cycle. */
  extensions: Modifier[];
  /** Flaws in the coded parts above. */
  faults: DosageFault[];
}

/** A number, or a range such as "2 to 3". */
export interface Extent {
  /** The number, or the lower end of the range. */
  least?: number;
  /** The upper end of the range. It is missing for a single number. */
  most?: number;
}

/** A schedule. "Twice a day" is a `frequency` of 2, a `period` of 1 and a `periodUnit` of `d`. */
export interface Timing {
  /** The sender's name for the schedule, where the other fields do not already say the same. */
  name?: Concept;
  /** How many times in each `period`. */
  frequency?: Extent;
  /** The length of the period, in `periodUnit`. */
  period?: Extent;
  /** The unit of `period`, such as `h` (hours), `d` (days), `wk` (weeks) or `mo` (months). */
  periodUnit?: string;
  /** How long each dose takes, in `durationUnit`. */
  duration?: Extent;
  /** The unit of `duration`, with the same codes as `periodUnit`. */
  durationUnit?: string;
  /** How many doses there are in all. */
  count?: Extent;
  /** FHIR's codes for moments of the day, such as `MORN` (morning) or `ACM` (before breakfast). */
  occasions: string[];
  /** How many minutes before or after each occasion. */
  offset?: number;
  /** The days of the week, from `mon` to `sun`. */
  weekdays: string[];
  /** Clock times, such as `08:00:00`. */
  timesOfDay: string[];
  /** Particular dates or times at which a dose is due. */
  dates: string[];
  /** How long the schedule lasts, or from when to when. */
  bounds?: Value;
}

/** A diagnosis or other health condition. */
export interface Problem extends ClinicalEntry {
  /** Tells a problem from other entries. */
  kind: 'problem';
  /**
   * Where the sender keeps it. `problem-list` is the patient's ongoing list, a `visit-diagnosis` belongs to one visit,
   * and a `health-concern` may be any worry, such as housing.
   */
  category: 'problem-list' | 'visit-diagnosis' | 'health-concern';
  /** How bad it is. */
  severity?: Concept;
  /** Where on the body it is. */
  sites: Concept[];
  /** How far it has advanced, as with a cancer. */
  stages: Concept[];
  /** When it ended. */
  ended?: Value;
}

/** One dose of a vaccine. Its `name` is the vaccine, and `when` is the day that it was given. */
export interface Immunization extends ClinicalEntry {
  /** Tells a vaccination from other entries. */
  kind: 'immunization';
  /** Its place in a series, where the sender says. We never count doses ourselves. */
  doses: {
    /** Which dose this is. */
    number?: string;
    /** How many doses the series has. */
    of?: string;
  }[];
  /** The diseases that it protects against. */
  targetDiseases: Concept[];
  /** How much was given. */
  amount?: Quantity;
  /** How it was given, such as into a muscle. */
  route?: Concept;
  /** Where on the body it was given. */
  site?: Concept;
  /** Who made the vaccine. */
  manufacturer?: string;
  /** The vaccine's lot number. */
  lot?: string;
  /** Who gave it, or else where it was given. */
  performers: Concept[];
  /** Reactions that followed it. The sender may note one without saying what it was. */
  reactions: {
    /** What the reaction was. */
    what?: Concept;
    /** When it began. */
    date?: string;
  }[];
}

/** A measured value with its normal range and flags. It is a result, or one component of a result. */
export interface Measurement {
  /** The value that was measured or observed. */
  value?: Value;
  /** The ranges that the sender gave to compare it with. */
  ranges: ReferenceRange[];
  /** The sender's own flags, such as "High". */
  interpretations: Concept[];
  /** What those flags amount to. A flag that we cannot read counts as `abnormal`. */
  flag?: 'critical' | 'abnormal' | 'normal';
  /**
   * Where the value lies against its range. It is set only where the sender gave exactly one numeric range, which
   * applies to everyone and is in the value's unit.
   */
  position?: 'below' | 'within' | 'above';
}

/** The values that are expected of a test. */
export interface ReferenceRange extends Range {
  /** The range in the sender's words, such as "Negative". */
  text?: string;
  /** What sort of range it is and whom it applies to. It is empty for a normal range that applies to everyone. */
  scope: Concept[];
  /** The ages that it applies to. */
  age?: Range;
}

/** A laboratory result, a vital sign, or the conclusion of a report. Its `name` is the test. */
export interface Result extends ClinicalEntry, Measurement {
  /** Tells a result from other entries. */
  kind: 'result';
  /** Whether it is a vital sign, such as a pulse, or any other result. */
  category: 'vital-sign' | 'result';
  /** The parts of a result that has several values, such as the two numbers of a blood pressure. */
  components: (Measurement & {
    /** What this part measures. */
    name?: Concept;
  })[];
  /** The sample that was tested, such as blood. */
  specimen?: Concept;
  /** Anything about the sample that may affect the value, such as that it had clotted. */
  specimenConditions: Concept[];
  /** Where on the body it was measured. */
  site?: Concept;
  /** How it was measured. */
  method?: Concept;
  /** The patient's position, such as sitting. */
  bodyPosition?: Concept;
}

/** An operation or other procedure. Its `when` is when it was done. */
export interface Procedure extends ClinicalEntry {
  /** Tells a procedure from other entries. */
  kind: 'procedure';
  /** Where on the body it was done. */
  sites: Concept[];
  /** How it went, with any complications. */
  outcomes: Concept[];
  /** Why it was done. */
  reasons: Concept[];
}

/** One relative. Its `name` is what they are to the patient, such as `Mother`. */
export interface FamilyHistory extends ClinicalEntry {
  /** Tells a relative from other entries. */
  kind: 'family-history';
  /** The relative's own name. */
  relative?: string;
  /** What they have or had. */
  conditions: RelativeCondition[];
}

/** A condition of a relative's. */
export interface RelativeCondition {
  /** The condition. */
  name?: Concept;
  /** What changes its meaning, such as "Negative", and how it ended. Always show these beside the name. */
  remarks: Concept[];
  /** When it began, which is often an age. */
  onset?: Value;
  /** Set where the relative died of it, wholly or in part. */
  contributedToDeath?: true;
}

/** An insurance policy. Its `name` is the insurer, and `when` is the period that it covers. */
export interface Coverage extends ClinicalEntry {
  /** Tells a policy from other entries. */
  kind: 'coverage';
  /** The insurer's name. */
  payer?: string;
  /** The patient's own member number. */
  memberId?: string;
  /** The number of the subscriber, who is the person that holds the policy. */
  subscriberId?: string;
  /** The number that tells the patient from others on the same policy. */
  dependent?: string;
  /** The number of the group, which is usually an employer. */
  groupNumber?: string;
  /** The name of the group. */
  groupName?: string;
  /** The number of the plan. */
  planNumber?: string;
  /** The name of the plan. */
  planName?: string;
  /** The number by which a US pharmacy sends a claim to the right processor (RxBIN). */
  rxBin?: string;
  /** The processor control number for pharmacy claims (RxPCN). */
  rxPcn?: string;
  /** The group number for pharmacy claims. */
  rxGroup?: string;
  /** The member number for pharmacy claims. */
  rxId?: string;
  /** The subscriber's name. */
  subscriber?: string;
  /** The subscriber's date of birth. */
  subscriberBirthDate?: string;
  /** How the patient is related to the subscriber, such as self or child. */
  relationship?: Concept;
  /** The sort of insurance, such as medical or dental. */
  type?: Concept;
  /** The order in which policies pay, where 1 is the primary one. */
  order?: number;
}

/** An entry of a type that has no list of its own, such as a visit. */
export interface OtherEntry extends ClinicalEntry {
  kind: 'other';
}

/** An entry of any type but an alert. */
export type AnyEntry =
  Allergy | Medication | Problem | Immunization | Result | Procedure | FamilyHistory | Coverage | OtherEntry;

/** An entry of one of a record's lists. */
export type ListEntry = Exclude<AnyEntry, OtherEntry> | Alert;
