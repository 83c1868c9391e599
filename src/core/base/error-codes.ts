/** From opening a link, a card or a file: */
type OpeningCode =
  /** The input is not a link, a card or a record. */
  | 'unrecognized-input'
  /** The link is cut off, or lacks a field. */
  | 'invalid-link'
  /** The link, stored result or review is in a newer format than this release reads. */
  | 'unsupported-version'
  /** The link says that it has expired, so no request was made. */
  | 'expired'
  /** The link needs a passcode, and none was given. */
  | 'passcode-required'
  /** The host refused the passcode. */
  | 'wrong-passcode'
  /** The link is no longer active at its host. */
  | 'not-found'
  /** The host has had too many requests. */
  | 'rate-limited'
  /** A server could not be reached, or it sends no CORS headers. */
  | 'network'
  /** A server stopped answering. */
  | 'timeout'
  /** A URL is not on HTTPS or is a local address, and `allowLocal` is not set. */
  | 'blocked-url'
  /** The host's list of the link's files cannot be read. */
  | 'invalid-manifest'
  /** A file cannot be decrypted with the link's key. */
  | 'decrypt-failed'
  /** A file is damaged, or is not what it claims to be. */
  | 'invalid-content'
  /** A card comes as several QR codes, and those given do not make a whole one. */
  | 'incomplete-card'
  /** A further input was given, and is still being scanned or opened, or was given up on. */
  | 'not-opened'
  /** The input is over one of the limits. */
  | 'too-large'
  /** The fault is in this package or its surroundings and not in the input, and the error's `cause` says more. */
  | 'unexpected';

/** From the camera, from reading a picture or a PDF, and from loading an element: */
type ScanningCode =
  /** The person or the browser did not allow the camera. */
  | 'camera-denied'
  /** The device has no camera. */
  | 'camera-missing'
  /** Another app is using the camera. */
  | 'camera-busy'
  /** The page is not on HTTPS, so the browser offers no camera. */
  | 'camera-insecure'
  /** The camera failed in another way, or was unplugged. */
  | 'camera-unavailable'
  /** The browser blocked a window for scanning or signing in. */
  | 'popup-blocked'
  /** Part of this package's own code could not be loaded, and reloading the page may help. */
  | 'load-failed'
  /** A further link or card was left out: it followed a link in one text, or a kiosk did not add it. */
  | 'not-added'
  /** The picture or PDF has no QR code that can be read. */
  | 'no-code'
  /** The file cannot be opened as a picture. */
  | 'unreadable-file'
  /** The PDF cannot be opened. */
  | 'unreadable-pdf'
  /** The PDF needs a password. */
  | 'pdf-password'
  /** A PDF was to be drawn under jsdom or happy-dom, which cannot draw. */
  | 'simulated-dom';

/** From making a link, a summary or a card: */
type SharingCode =
  /** An option is misspelt, or has a value that cannot be used. */
  | 'invalid-option'
  /** The expiry cannot be read or used. */
  | 'invalid-expiry'
  /** An entry for a summary has an unknown field or an impossible value. */
  | 'invalid-entry'
  /** The key cannot be used to sign or revoke cards. */
  | 'invalid-key'
  /** A link cannot carry this content with these options. */
  | 'undeliverable'
  /** The content or the options break the rules of the patient-shared format. */
  | 'not-patient-shared'
  /** The page is not on HTTPS, so the browser cannot encrypt. */
  | 'insecure-context'
  /** The host refused the request, and the message gives its reason. */
  | 'host-refused'
  /** A link's id is not in the form that a host gives. */
  | 'invalid-request'
  /** The link was made and works, but the page's `linkStore` could not keep it. */
  | 'not-kept'
  /** The user has as many links on the host as it allows. */
  | 'over-quota'
  /** The server did not accept the token or the sign-in. */
  | 'unauthorized';

/** From an electronic health record (EHR): */
type EhrCode =
  /** Signing in did not work. */
  | 'launch-failed'
  /** The EHR that launched the page is not in `issuers`. */
  | 'issuer-not-allowed'
  /** No patient's chart is open. */
  | 'no-patient'
  /** The EHR no longer accepts the sign-in. */
  | 'session-expired'
  /** The EHR refused the request, and the message has its HTTP status. */
  | 'ehr-refused'
  /** The EHR did not say where it saved an item, so no note of the item's origin could be added. */
  | 'ehr-unlocated'
  /** The EHR gave no usable answer. */
  | 'ehr-unavailable'
  /** The EHR's answer was lost, so an item may or may not be saved. */
  | 'ehr-unconfirmed'
  /** An item was not sent, because it might have been a second copy. */
  | 'ehr-unchecked'
  /** The user stopped the save. */
  | 'ehr-cancelled';

/** From a review: */
type ReviewCode =
  /** The review is damaged, or is about another person. */
  | 'invalid-review'
  /** A decision names no item, entry or record that is there, or lacks a reason or a reviewer. */
  | 'invalid-decision';

/** From exporting a record, and from checking codes: */
type OtherCode =
  /** No record is open. */
  | 'nothing-to-export'
  /** The format is neither `pdf` nor `fhir`. */
  | 'unknown-format'
  /** A font that you gave is not a TrueType or OpenType file. */
  | 'invalid-font'
  /** A terminology server or a link host gave an answer that cannot be read. */
  | 'invalid-answer'
  /** An ICD-10 file has lines missing, so it cannot show that a code does not exist. */
  | 'incomplete-table';

/** What went wrong. A later release may add codes, so be ready for any other string. */
export type ShlErrorCode = OpeningCode | ScanningCode | SharingCode | EhrCode | ReviewCode | OtherCode | (string & {});

/** What is odd about work that succeeded all the same. A later release may add codes. */
export type ShlWarningCode =
  /** The link's expiry date could not be read, and was ignored. */
  | 'unreadable-expiry'
  /** The link has expired, but its host still answered. */
  | 'past-expiry'
  /** The sender has marked the record as no longer valid. */
  | 'no-longer-valid'
  /** A file was not compressed in the way that it declared. */
  | 'unusual-compression'
  /** The text holds more than one link, and only the first was opened. */
  | 'several-links'
  /** A health card departs from the standard in a small way. */
  | 'unusual-card'
  /** A zip has files that hold no record, and they were skipped. */
  | 'passed-over'
  /** An XML file has characters that XML does not allow, or bytes that are not in its encoding. It opened all the same. */
  | 'malformed-text'
  /** No font has some of the characters, so the exported PDF shows boxes for them. */
  | 'missing-glyphs'
  /** An attached file could not be added to the exported PDF. */
  | 'attachment-left-out'
  /** An attached file is in the exported PDF, but its comments, fields or layers may be missing. */
  | 'attachment-incomplete'
  | (string & {});
