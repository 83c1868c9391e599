import { defineWords, type KeyOf, type Translate } from '../../core/base/words.js';

export const scannerWords = defineWords('scanner', {
  start: 'Scan with camera',
  stop: 'Stop camera',
  resume: 'Resume camera',
  popup: 'Scan in a pop-up window',
  file: 'Choose a file',
  text: 'Paste or scan a link',
  open: 'Open',
  drop: 'You can also drop or paste a photo, screenshot or PDF here.',
  preview: 'Camera preview',
  starting: 'Starting the camera. Allow it if the browser asks.',
  live: 'Hold the QR code inside the frame.',
  paused: 'The camera is paused.',
  inPopup: 'Scanning in the pop-up window.',
  switchCamera: 'Switch camera',
  torch: 'Torch',
  zoom: 'Zoom',
  reading: 'Looking for QR codes…',
  readingPage: 'Looking for QR codes on page {page} of {pages}…',
  cancel: 'Cancel',
  read: 'Code read.',
  parts: '{received} of {total} codes of this card read. Still needed: {missing}.',
  startOver: 'Start over',
  choose: 'Several codes were found. Choose the one to open.',
  link: 'Health link',
  card: 'Health card',
  record: 'Health record',
});

export type Say = Translate<KeyOf<typeof scannerWords>>;
