import { defineWords } from '../../core/base/words.js';

export const passcodeWords = defineWords('passcode', {
  heading: 'This record is protected',
  hint: 'Enter the passcode from the person who shared it.',
  label: 'Passcode',
  submit: 'Open',
  busy: 'Checking…',
  cancel: 'Cancel',
  wrong: 'That passcode is not right.',
  barcode: 'That was a scanned code, so it was not tried. Type the passcode.',
  remaining: { one: '{count} attempt remains.', other: '{count} attempts remain.' },
});
