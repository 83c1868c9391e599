import { defineWords } from '../../core/base/words.js';

export const qrWords = defineWords('qr', {
  image: 'QR code of a SMART Health Link',
  expires: 'Expires {time}',
  expired: 'Expired {time}',
  passcode: 'Needs a passcode',
  copy: 'Copy link',
  copied: 'Copied',
  copyFailed: 'Copying is not allowed here. Select the text and copy it.',
  link: 'Link',
  download: 'Download',
  card: 'SMART Health Card',
  cardImage: 'QR code of a SMART Health Card',
  cardNumber: 'Card {number} of {total}',
  partNumber: 'Part {number} of {total}',
  saveCard: 'Save card file',
});
