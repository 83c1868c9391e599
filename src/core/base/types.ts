import type { FhirResource } from 'fhir/r4.js';
import type { ShlError, ShlWarning } from './error.js';
import type { Limits } from './limits.js';

/** Text (a link in any spelling, a card, JSON, XML), a file, a FHIR resource, or a link with its own passcode. */
export type OpenInput =
  | string
  | Blob
  | Uint8Array
  | ArrayBuffer
  | FhirResource
  | { resourceType: string }
  | { link: string; passcode: string };

/** How requests are made. */
export interface NetworkOptions extends Partial<Limits> {
  /** Stops the work, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /**
   * Makes every request in place of the platform's `fetch`. URLs are still checked, but not the addresses that their
   * names resolve to.
   */
  fetch?: typeof fetch;
  /** Permits `http:` URLs, and addresses on this machine or a private network. */
  allowLocal?: boolean;
}

/** The options of `open`. */
export interface OpenOptions extends NetworkOptions {
  /** Your name, for the sender's log of who opened the link. Default: the page's host name, or `shl` in Node. */
  recipient?: string;
  /**
   * The passcode of the first link that asks for one, and of no other. It is sent once and never retried, since a host
   * allows only a few wrong tries. To give each link its own, pass `{ link, passcode }` as its input.
   */
  passcode?: string;
  /** The directories of card issuers to trust, each as a URL or as the directory's JSON. Default: none. */
  trust?: readonly (string | IssuerDirectory)[];
  /** The apps whose attestations are checked, each as a URL, or as a URL with a name to show. Default: none. */
  apps?: readonly (string | ListedApp)[];
  /** The URL of a relay, which fetches from link hosts that send no CORS headers. */
  relay?: string;
  /** Asks the host even when the link itself says that it has expired. */
  ignoreExpiry?: boolean;
  /** Gives the time, in milliseconds since 1970. Default: `Date.now`. */
  now?: () => number;
  /** Is called as a link's files arrive. */
  onProgress?: (progress: Progress) => void;
}

/** The JSON of a directory of card issuers: a plain list, or a snapshot that also holds their keys. */
export type IssuerDirectory = { participating_issuers: readonly object[] } | { issuerInfo: readonly object[] };

/** An app that you know, whose attestations are checked. */
export interface ListedApp {
  /** The app's URL. */
  iss: string;
  /** The name to show for it. */
  name?: string;
}

/** How far the download of a link has come. */
export interface Progress {
  /** The number of files that have opened or failed. */
  done: number;
  /** The number of files in the link. */
  total: number;
  /** The number of bytes downloaded so far. */
  bytes: number;
}

/** Everything that was opened. `open` resolves to this, and it is the `detail` of `shl-open` and `shl-checkin`. */
export interface OpenResult {
  /** What the link says about itself, where the input was one link. It never holds the key. */
  link?: {
    /** The sender's short description of the link. */
    label?: string;
    /** When the link expires. */
    expiresAt?: Date;
    /**
     * Any of the letters `L` (its files may change), `P` (it needs a passcode) and `U` (it points straight at one
     * file).
     */
    flags: string;
  };
  /** One record for each FHIR file, converted document and card, in the order in which they came. */
  records: HealthRecord[];
  /** Every file as it was received and decrypted, including PDFs and pictures. An access token is never among them. */
  files: OpenedFile[];
  /** The inputs and files that failed, or are still pending, while others opened. Any makes each record `incomplete`. */
  problems: ShlError[];
  /** Oddities that did not keep anything from opening. */
  warnings: ShlWarning[];
  /** What the host said about changes to the link's content. */
  updates?: Updates;
  /** The FHIR servers that the link gives access to, where it holds `smart-api-access` files. */
  access?: AccessGrant[];
}

/** A file, after decryption. */
export interface OpenedFile {
  /** Its media type, such as `application/pdf`. */
  contentType: string;
  /** Its content. */
  bytes: Uint8Array<ArrayBuffer>;
}

/** What a link's host says about changes to its content. */
export interface Updates {
  /** When the content last changed. */
  lastUpdated?: Date;
  /** Whether the content is final, may still change, or has been withdrawn by the sender. */
  status?: 'finalized' | 'can-change' | 'no-longer-valid';
  /** The least number of seconds to wait before asking again. */
  retryAfter?: number;
}

/** Permission to search a FHIR server, which came in a link. */
export interface AccessGrant {
  /** The FHIR server's base URL. */
  server: string;
  /** What the permission covers, as SMART scopes. */
  scope?: string;
  /** The searches that the sender suggests. */
  queries: string[];
  /** Runs a search on that server. The access token is sent to no other. */
  run(query: string, options?: NetworkOptions): Promise<HealthRecord>;
}

/** The verdict on a health card. Only `trusted` is a pass. */
export type SignatureStatus =
  /** The signature is good, the card is not revoked, and its issuer is in one of your directories. */
  | 'trusted'
  /** The signature is good, but the issuer is in none of your directories. */
  | 'unknown-issuer'
  /** The issuer did not sign this card, or it cannot be accepted. */
  | 'invalid'
  /** The issuer has withdrawn the card. */
  | 'revoked'
  /** The card's own expiry date has passed. */
  | 'expired'
  /** Something that the check needs could not be fetched or used. */
  | 'unchecked';

/** Why a card is `invalid` (the first six), `unchecked` (the next four) or from an `unknown-issuer` (the last). */
export type SignatureReason =
  /** It is not signed with the algorithm that the standard requires. */
  | 'algorithm'
  /** It is not built as a health card must be. */
  | 'malformed'
  /** Its date of issue is more than 5 minutes in the future. */
  | 'not-yet-valid'
  /** The issuer does not publish the key that the card names. */
  | 'unknown-key'
  /** The issuer has published its private key, so anyone could have signed the card. */
  | 'exposed-key'
  /** The signature does not match the content. */
  | 'bad-signature'
  /** The issuer's keys could not be fetched. */
  | 'keys-unavailable'
  /** The issuer's list of revoked cards could not be fetched. */
  | 'revocation-unavailable'
  /** One of your directories could not be fetched. */
  | 'directory-unavailable'
  /** The page is not on HTTPS, so the browser cannot check signatures. */
  | 'insecure-page'
  /** None of your directories lists the issuer. */
  | 'unlisted';

/** What checking a health card's signature found. */
export interface Signature {
  /** The verdict. */
  status: SignatureStatus;
  /** Why the card is not trusted. An `expired` card keeps the reason that it would have had otherwise. */
  reason?: SignatureReason;
  /** The URL that the card gives for its issuer. */
  issuer: string;
  /** The issuer's name in one of your directories. It is set only where the signature is good. */
  issuerName?: string;
  /** The issuer's main URL, where the directory lists `issuer` as an alias. */
  canonicalIssuer?: string;
  /** When the card was issued. */
  issuedAt?: Date;
  /** When the card expires. */
  expiresAt?: Date;
  /** Set where the key came from a directory's snapshot, and the issuer was not asked for it. */
  snapshot?: {
    /** When the snapshot's copy of the key was made. */
    retrievedAt?: Date;
  };
  /** The signed card itself, as a JSON Web Signature. */
  jws: string;
}

/**
 * A claim about which app made a patient-shared record. It says nothing about the content, and can be copied to
 * another record.
 */
export interface Attestation {
  /**
   * Whether the claim is `verified`, names an app that is `unlisted` in `apps`, is `invalid`, or is `unchecked`
   * because the check could not be made.
   */
  status: 'verified' | 'unlisted' | 'invalid' | 'unchecked';
  /** The URL that the attestation gives for the app. */
  app: string;
  /** The app's name in your `apps`. It is set only where the status is `verified`. */
  name?: string;
}

/** What sort of record it is, going by its content. A later release may add kinds. */
export type RecordKind =
  /** A clinical document with sections, such as a patient summary or a discharge summary. */
  | 'summary'
  /** Data and PDFs that a patient sent from an app, in the patient-shared format. */
  | 'patient-shared'
  /** An insurance card or plan. */
  | 'insurance'
  /** Vaccinations. */
  | 'immunization'
  /** Laboratory results. */
  | 'laboratory'
  /** Insurance claims, or explanations of what was paid. */
  | 'claims'
  /** Attached documents, such as PDFs. */
  | 'document'
  /** Anything else, or a mixture. */
  | 'other'
  | (string & {});

/** One record, such as a patient summary or a health card. */
export interface HealthRecord {
  /** What sort of record it is. */
  kind: RecordKind;
  /** A title to show for it. */
  title: string;
  /** The record as FHIR JSON, exactly as it came. Where there is a `source`, this is our conversion of that. */
  fhir: FhirResource;
  /** The original file, where the record did not come as FHIR JSON. */
  source?: OpenedFile;
  /** The verdict on the signature, where the record is a health card. Other records are not signed. */
  signature?: Signature;
  /** Which app made the record, where it says so and you have set `apps`. */
  attestation?: Attestation;
  /** Set where its result has `problems`, so that nothing that reads the record says "none" for the patient. */
  incomplete?: true;
}
