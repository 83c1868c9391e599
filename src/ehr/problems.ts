import { errorsFrom, type ShlError } from '../core/base/error.js';
import { defineWords } from '../core/base/words.js';

export const ehrErrorWords = defineWords('ehrErrors', {
  'issuer-not-allowed': 'This page may not be launched from {host}. Ask whoever runs it to allow that system.',
  'launch-failed': 'Signing in to the EHR did not work. Launch this page again from the chart.',
  'launch-failed.setup': 'This page has no client id for the EHR. Ask whoever runs it to set one.',
  'launch-failed.pkce': 'The EHR does not offer a secure sign-in (PKCE), so it was not used.',
  'popup-blocked': 'The window for signing in was blocked. Allow pop-ups for this page, and try again.',
  'no-patient': 'No patient’s chart is open. Open one in the EHR, and launch this page again.',
  'session-expired': 'Your EHR session has ended.',
  'ehr-refused': 'The EHR refused this (HTTP {status}). {reason}',
  'ehr-refused.format': 'This EHR does not take files of this type.',
  'ehr-unavailable': 'The EHR gave no usable answer (HTTP {status}).',
  'ehr-unconfirmed':
    'The EHR’s answer was lost, and this has not shown up in the chart. Look there before saving it again.',
  'ehr-unchecked': 'A second copy could not be ruled out.',
  'ehr-cancelled': 'Saving was stopped.',
  'blocked-url': 'It is kept outside the EHR, and was not fetched.',
  'ehr-unlocated': 'The EHR did not say where it filed something, so its provenance could not be added.',
  'invalid-content.unmarked': 'This file is damaged or locked, so it could not be marked as shared by the patient.',
  'invalid-option.dialect': 'The dialect “{dialect}” is not known. Use auto, us-core, oracle or epic.',
  'invalid-option.prepare':
    'This page’s prepare() failed, or gave another type of resource. Tell whoever runs the page.',
});

export const ehrFailure = errorsFrom(ehrErrorWords);

/** What the server answered, kept beside an error so that the error itself stays fit for a log. */
export interface Refusal {
  status: number;
  /** The codes, words and fields of its issues. */
  issues: string;
}

const refusals = new WeakMap<object, Refusal>();

export function withRefusal(error: ShlError, refusal: Refusal): ShlError {
  refusals.set(error, refusal);
  return error;
}

export function refusalOf(error: unknown): Refusal | undefined {
  return refusals.get(error as object);
}

export function wasAnswered(error: unknown, ...statuses: number[]): boolean {
  return statuses.includes(refusalOf(error)?.status ?? 0);
}

/** Whether the server does not take a search's parameters. */
export function refusesSearch(error: unknown): boolean {
  return wasAnswered(error, 400, 422, 501);
}

/** Whether a write that ended in this error may have been stored all the same. */
export function leavesDoubt({ code }: ShlError): boolean {
  return code !== 'ehr-refused' && code !== 'session-expired';
}
