import type { ClinicalEntry, Code, Concept } from '../clinical/model.js';
import { HL7, SYSTEMS } from '../codes/systems.js';
import type { Formatter } from '../display/format/formatter.js';

/** Why a field, or one entry of a list, was not filled in. A later release may add reasons. */
export type SkipReason =
  /** The records differ on it. */
  | 'sources-disagree'
  /** It may or may not be true today, as with a medicine that is on hold. */
  | 'unclear'
  /** It is past, ruled out, not to be given, or entered in error. */
  | 'not-current'
  /** There may be more than could be read. */
  | 'incomplete'
  /** The sender has no information. */
  | 'unknown'
  /** The records do not say. */
  | 'not-shared'
  /** The open records are not known to be about one person. */
  | 'several-people'
  /** There are several insurance policies, and none is marked as the primary one. */
  | 'several-coverages'
  /** Its only source is an invalid or revoked card. */
  | 'rejected-card'
  /** The record has only a year, or a year and a month. */
  | 'partial-date'
  /** The value is too long for the field, is invalid there, or is none of its choices. */
  | 'does-not-fit'
  /** The field changed the value into another, as an input mask may, so it was taken out again. */
  | 'changed-by-field'
  /** The form has too few rows for a list. */
  | 'no-row'
  /** It is a radio group of Angular's with no blank button, whose state could not be emptied again. */
  | 'cannot-take-back'
  /** The field already had a value. */
  | 'occupied'
  /** A person has changed the field. */
  | 'edited'
  /** Your own function in `fields` threw an error. */
  | 'failed'
  /** The name in `data-shl` is not one that we know. */
  | 'unknown-field';

/** What a value means, for a field that has a format or a unit of its own. */
export type Datum =
  /** `YYYY-MM-DD`, or as much of that as is known. */
  | { type: 'date'; date: string }
  /** `country` is that of the patient's address. */
  | { type: 'phone'; number: string; country?: string }
  /** `unit` is a UCUM code. */
  | { type: 'quantity'; value: number; unit: string }
  | { type: 'yes-no'; isYes: boolean };

/** What the records give for one question. */
export interface Answer {
  /** The text to write, then other spellings of it that a field may take. A list has a line for each entry. */
  spellings: string[];
  omissions: Omission[];
  datum?: Datum;
  /** The same as codes, for a question with coded choices. */
  codes?: Code[];
  /** The names of the entries that a list's text holds. */
  names?: string[];
  /** Those of them that it holds with a doubt. */
  doubtful?: string[];
  /** The names of the items for which the form has no row. */
  unplaced?: string[];
  /** The names of the items that a person has taken out of their rows. */
  withheld?: string[];
  /** The field holds a person's own name for its item. */
  isSaid?: boolean;
  /** The item for which a person filled the field, where that has since left the row or the list. */
  enteredFor?: { name: string; isListed: boolean };
  /** The list is not whole. */
  isIncomplete?: boolean;
  /** The sender's own text has details of a list that its entries lack. */
  hasMoreText?: boolean;
}

export interface Omission {
  reason: SkipReason;
  entry?: ClinicalEntry;
}

export function noAnswer(reason: SkipReason): Answer {
  return { spellings: [], omissions: [{ reason }] };
}

export function answerWith(...[text, ...others]: (string | undefined)[]): Answer {
  if (!text) return noAnswer('not-shared');
  return { spellings: [text, ...others.flatMap((other) => other || [])], omissions: [] };
}

export function conceptAnswer(concept: Concept | undefined, format: Formatter, ...others: string[]): Answer {
  const codes = concept?.codes ?? [];
  const names = [format.knownName(concept), ...others, ...codes.flatMap(({ display, code }) => [display, code])];
  return { ...answerWith(...names.filter(Boolean)), codes };
}

/** Without the time of day. */
export function dateAnswer(written: string | undefined): Answer {
  const date = /^\d{4}(-\d\d){0,2}(?=T|$)/.exec(written ?? '')?.[0];
  return { ...answerWith(date), datum: date ? { type: 'date', date } : undefined };
}

export function phoneAnswer(number: string | undefined, country?: string): Answer {
  return { ...answerWith(number), datum: number ? { type: 'phone', number, country } : undefined };
}

export function yesOrNo(isYes: boolean, format: Formatter): Answer {
  const spellings = isYes ? [format.t('yes'), 'Yes', 'Y', 'true'] : [format.t('no'), 'No', 'N', 'false'];
  const codes = [
    { system: `${HL7}v2-0136`, code: isYes ? 'Y' : 'N' },
    { system: SYSTEMS.loinc, code: isYes ? 'LA33-6' : 'LA32-8' },
    { system: SYSTEMS.snomed, code: isYes ? '373066001' : '373067005' },
  ];
  return { spellings, omissions: [], codes, datum: { type: 'yes-no', isYes } };
}
