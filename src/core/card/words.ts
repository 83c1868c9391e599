import { defineWords } from '../base/words.js';

export const verdictWords = defineWords('verdicts', {
  trusted: 'Verified: signed by {issuer}',
  'unknown-issuer': 'Not verified: unknown issuer',
  invalid: 'Invalid card: do not rely on it',
  revoked: 'Revoked card: do not rely on it',
  expired: 'Expired card',
  unchecked: 'Not verified: this card could not be checked',
  unsigned: 'Not signed',

  'label.trusted': 'Verified',
  'label.unknown-issuer': 'Not verified',
  'label.invalid': 'Invalid card',
  'label.revoked': 'Revoked card',
  'label.expired': 'Expired card',
  'label.unchecked': 'Not checked',

  'why.trusted': 'The issuer is on a list that is trusted here, and the card has not been changed or revoked.',
  'why.holder': 'This does not prove who is showing the card. Check the name and date of birth.',
  'why.revoked': 'Its signer, {issuer}, has withdrawn it.',
  'why.expired': 'It expired on {date}. Ask for a new one.',
  'why.signed': 'It was signed by {issuer}.',
  'why.unlisted':
    'It was signed by {issuer}, which is on no list that is trusted here. Anyone can make such a card, so the signature does not show that it is genuine.',
  'why.algorithm': 'It is not signed in the way that health cards must be, so anyone could have written it.',
  'why.malformed': 'Its issuer, key or dates are missing or unreadable, so anyone could have written it.',
  'why.not-yet-valid': 'It is dated {date}, which is in the future. If that is wrong, check this device’s clock.',
  'why.unknown-key': 'It claims to be from {issuer}, but that issuer does not publish the key that signed it.',
  'why.exposed-key': 'It claims to be from {issuer}, whose private key is public, so anyone could have signed it.',
  'why.bad-signature': 'It claims to be from {issuer}, but its signature does not match. It was changed or forged.',
  'why.keys-unavailable':
    'It claims to be from {issuer}, whose keys could not be fetched. Nothing shows yet that it is genuine.',
  'why.revocation-unavailable':
    'It was signed by {issuer}, whose list of revoked cards could not be checked. It may have been withdrawn.',
  'why.directory-unavailable':
    'It was signed by {issuer}, but a list of trusted issuers could not be fetched. Anyone can sign a card, so nothing shows yet that it is genuine.',
  'why.insecure-page': 'It claims to be from {issuer}. Signatures can only be checked on a page that uses HTTPS.',
  'why.unsigned': 'This record came with a health card, but that card’s signature does not cover it.',
  snapshot: {
    one: 'Checked offline, against a copy of the issuer’s keys from {date} ({count} day old). A later revocation would not show.',
    other:
      'Checked offline, against a copy of the issuer’s keys from {date} ({count} days old). A later revocation would not show.',
  },
  'snapshot.undated':
    'Checked offline, against an undated copy of the issuer’s keys. A later revocation would not show.',

  issuer: 'Issuer',
  claimedIssuer: 'Claimed issuer',
  issued: 'Issued',
  expires: 'Expiry',

  madeWith: 'Made with {app}',
  'why.madeWith': 'This names the app only. It does not vouch for what the record says.',
  unconfirmedApp: 'App not confirmed',
  'why.unconfirmedApp': 'The record names the app that made it, but that could not be confirmed.',
});
