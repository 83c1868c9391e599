import { errorsFrom } from '../core/base/error.js';
import { defineWords } from '../core/base/words.js';

export const ehrErrorWords = defineWords('ehrErrors', {
  'issuer-not-allowed': 'This page may not be launched from {host}. Ask whoever runs it to allow that system.',
  'launch-failed': 'Signing in to the EHR did not work. Launch this page again from the chart.',
  'launch-failed.setup': 'This page has no client id for the EHR. Ask whoever runs it to set one.',
  'launch-failed.pkce': 'The EHR does not offer a secure sign-in (PKCE), so it was not used.',
  'no-patient': 'No patient’s chart is open. Open one in the EHR, and launch this page again.',
  'session-expired': 'Your EHR session has ended. Launch this page again, then save again: nothing is filed twice.',
  'ehr-refused': 'The EHR refused this (HTTP {status}). {reason}',
  'blocked-url': 'It is kept outside the EHR, and was not fetched.',
  'ehr-unlocated': 'The EHR did not say where it filed something, so its provenance could not be added.',
});

export const ehrFailure = errorsFrom(ehrErrorWords);
