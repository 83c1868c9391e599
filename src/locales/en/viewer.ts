import { defineWords } from '../../core/base/words.js';

export const viewerWords = defineWords('viewer', {
  idle: 'No record is open',
  idleHint: 'Scan or paste a SMART Health Link or Card to see it here.',
  loading: 'Opening the record…',
  files: '{done} of {total} files',
  kilobytes: '{count} kB received',
  ready: 'The record is open.',
  failed: 'The record could not be opened',
  retry: 'Try again',
  tryAnyway: 'Try anyway',
  close: 'Close',
  closing: 'The patient’s details are about to be cleared. Press a key or touch the page to keep them.',
  adding: 'Opening another record…',
  sourceFailed: 'Input {number} could not be opened.',
  sourcePartial: 'Input {number} is still being scanned or read.',
  sourceWaiting: 'Input {number} needs a passcode too, and waits its turn.',
  sourceLocked: 'Input {number} is a link with a passcode.',
  dismiss: 'Remove it',
});
