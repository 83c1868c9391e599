/** From `open`. */
type OpeningCode =
  | 'unrecognized-input'
  | 'invalid-link'
  | 'unsupported-version'
  | 'expired'
  | 'passcode-required'
  | 'wrong-passcode'
  | 'not-found'
  | 'rate-limited'
  | 'network'
  | 'timeout'
  | 'blocked-url'
  | 'invalid-manifest'
  | 'decrypt-failed'
  | 'invalid-content'
  | 'incomplete-card'
  | 'too-large';

/** From the camera, and from reading a picture or a PDF. */
type ScanningCode =
  | 'camera-denied'
  | 'camera-missing'
  | 'camera-busy'
  | 'camera-insecure'
  | 'camera-unavailable'
  | 'popup-blocked'
  | 'load-failed'
  | 'no-code'
  | 'unreadable-file'
  | 'unreadable-pdf'
  | 'pdf-password';

/** From making a link, a summary or a card. */
type SharingCode =
  | 'invalid-option'
  | 'invalid-expiry'
  | 'invalid-entry'
  | 'invalid-key'
  | 'undeliverable'
  | 'not-patient-shared'
  | 'insecure-context'
  | 'host-refused'
  | 'unauthorized';

/** From an EHR. */
type EhrCode =
  | 'launch-failed'
  | 'issuer-not-allowed'
  | 'no-patient'
  | 'session-expired'
  | 'ehr-refused'
  | 'ehr-unlocated'
  | 'ehr-unavailable'
  | 'ehr-unconfirmed'
  | 'ehr-unchecked'
  | 'ehr-cancelled';

/** From exporting a record, and from a source of terminology. */
type OtherCode = 'nothing-to-export' | 'unknown-format' | 'invalid-font' | 'invalid-answer' | 'incomplete-table';

/** What went wrong. A release may add codes, so any other string is allowed too. */
export type ShlErrorCode = OpeningCode | ScanningCode | SharingCode | EhrCode | OtherCode | (string & {});

/** What is off in something that worked all the same. A release may add codes. */
export type ShlWarningCode =
  | 'unreadable-expiry'
  | 'past-expiry'
  | 'no-longer-valid'
  | 'unusual-compression'
  | 'several-links'
  | 'unusual-card'
  | 'passed-over'
  | 'missing-glyphs'
  | 'attachment-left-out'
  | 'attachment-incomplete'
  | (string & {});
