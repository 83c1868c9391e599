import type { ClinicalEntry } from '../../core/clinical/model.js';
import type { SkipReason } from '../base/events.js';

/** What the records give for one field. */
export interface Answer {
  /** The text to write, then other spellings of it that a field may take. A list has a line for each entry. */
  spellings: string[];
  omissions: Omission[];
  /** The names of the entries that a list's text holds. */
  names?: string[];
  /** Those of them that it holds with a doubt. */
  doubtful?: string[];
  /** The text says that the list is not whole. */
  isIncomplete?: boolean;
  /** The sender's own text has details of a list that its entries lack. */
  hasMoreText?: boolean;
}

export interface Omission {
  reason: SkipReason;
  entry?: ClinicalEntry;
}

/** `asked` holds the key of every field in the form. */
export type AnswerOf = (key: string, asked: ReadonlySet<string>) => Answer;

export function noAnswer(reason: SkipReason): Answer {
  return { spellings: [], omissions: [{ reason }] };
}

export function answerWith(...[text, ...others]: (string | undefined)[]): Answer {
  if (!text) return noAnswer('not-shared');
  return { spellings: [text, ...others.flatMap((other) => other || [])], omissions: [] };
}
