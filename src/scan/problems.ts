import { errorsFrom } from '../core/base/error.js';
import { defineWords } from '../core/base/words.js';

export const scanErrorWords = defineWords('scanErrors', {
  'camera-denied': 'Permission to use the camera was denied. Allow it in the browser’s site settings and try again.',
  'camera-denied.frame': 'The camera is not allowed in this embedded page. You can scan in a pop-up window instead.',
  'camera-missing': 'No camera was found on this device. Connect one and try again.',
  'camera-busy': 'The camera is busy: another app or tab may be using it. Close that and try again.',
  'camera-insecure': 'The camera needs a secure connection. Open this page over HTTPS.',
  'camera-unavailable': 'The camera could not be started. Try again.',
  'camera-unavailable.lost': 'The camera was disconnected or switched off. Check it and try again.',
  'popup-blocked': 'The pop-up window was blocked. Allow pop-ups for this page and try again.',
  'no-code': 'No QR code was found in this file. Try a sharper, closer picture that shows the whole code.',
  'unrecognized-input.code': 'This QR code is not a SMART Health Link or Card. Try another code.',
  'unrecognized-input.license': 'The name and birth date on this driver’s license could not be read. Scan it again.',
  'unrecognized-input.license-off': 'A driver’s license is not accepted here. Nothing of it was kept.',
  'incomplete-card.misfit':
    'These codes do not make one card: they are parts of different cards, or one was cut short. Start again, and scan each code of one card.',
  'unreadable-file':
    'This file’s format is not supported, or it is damaged. Use a PNG, JPEG or PDF, or take a screenshot of the code.',
  'too-large.pixels': 'This picture is too large: it has over {limit} megapixels. Crop it to the QR code.',
  'too-large.pages': 'This PDF is too large: it has over {limit} pages. Save the page with the QR code by itself.',
});

export const scanFailure = errorsFrom(scanErrorWords);
