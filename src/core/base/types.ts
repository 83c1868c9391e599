import type { FhirResource } from 'fhir/r4.js';
import type { ShlError, ShlWarning } from './error.js';
import type { Limits } from './limits.js';

/** Text (a link in any spelling, a card, JSON, XML), a file, or a FHIR resource. */
export type OpenInput = string | Blob | Uint8Array | ArrayBuffer | FhirResource | { resourceType: string };

export interface NetworkOptions extends Partial<Limits> {
  signal?: AbortSignal;
  /** Replaces name resolution too. URLs are still checked. */
  fetch?: typeof fetch;
  /** Permits `http:`, and loopback or private addresses. */
  allowLocal?: boolean;
}

export interface OpenOptions extends NetworkOptions {
  /** Who is asking, for the sender's access log. Default: the page's host name, or `shl` in Node. */
  recipient?: string;
  passcode?: string;
  /** The issuer directories to trust: each a URL, or a directory's JSON. Default: none. */
  trust?: (string | IssuerDirectory)[];
  /** The apps whose attestations are checked: each an app's URL, or that with a name to show. Default: none. */
  apps?: (string | ListedApp)[];
  /** URL of a relay, for hosts that send no CORS headers. */
  relay?: string;
  /** Asks the host even when the link's own `exp` has passed. */
  ignoreExpiry?: boolean;
  /** The clock, in milliseconds since 1970. Default: `Date.now`. */
  now?: () => number;
  onProgress?: (progress: Progress) => void;
}

/** The VCI's list of issuers, or its snapshot, which also holds their keys. */
export type IssuerDirectory = { participating_issuers: readonly object[] } | { issuerInfo: readonly object[] };

export interface ListedApp {
  iss: string;
  name?: string;
}

export interface Progress {
  /** Files that have opened or failed. */
  done: number;
  /** Files in the link. */
  total: number;
  /** Bytes downloaded so far. */
  bytes: number;
}

export interface OpenResult {
  /** Present where the input was one link. Never holds the key. */
  link?: { label?: string; expiresAt?: Date; flags: string };
  /** One for each FHIR file and each card, in the order of the inputs and their manifests. */
  records: HealthRecord[];
  /** As decrypted, PDFs too. Never an access token. */
  files: OpenedFile[];
  /** Inputs and files that failed while others opened. */
  problems: ShlError[];
  warnings: ShlWarning[];
  /** What the host said about changes to a link's content. */
  updates?: Updates;
  /** What the link's `smart-api-access` files grant. */
  access?: AccessGrant[];
}

export interface OpenedFile {
  contentType: string;
  bytes: Uint8Array;
}

export interface Updates {
  lastUpdated?: Date;
  status?: 'finalized' | 'can-change' | 'no-longer-valid';
  /** The least number of seconds to wait before asking again. */
  retryAfter?: number;
}

export interface AccessGrant {
  /** The FHIR server's base URL. */
  server: string;
  scope?: string;
  queries: string[];
  /** Runs a search on that server, and on no other, with the token. */
  run(query: string, options?: NetworkOptions): Promise<HealthRecord>;
}

export type SignatureStatus = 'trusted' | 'unknown-issuer' | 'invalid' | 'revoked' | 'expired' | 'unchecked';

/** Why a card is `invalid` (the first six), `unchecked` (the next four) or from an `unknown-issuer`. */
export type SignatureReason =
  | 'algorithm'
  | 'malformed'
  | 'not-yet-valid'
  | 'unknown-key'
  | 'exposed-key'
  | 'bad-signature'
  | 'keys-unavailable'
  | 'revocation-unavailable'
  | 'directory-unavailable'
  | 'insecure-page'
  | 'unlisted';

export interface Signature {
  /** Only `trusted` is a pass. */
  status: SignatureStatus;
  /** An `expired` card keeps the reason that it would have had otherwise. */
  reason?: SignatureReason;
  /** The URL that the card gives for its issuer. */
  issuer: string;
  /** From a trusted directory, and only where the signature is good. */
  issuerName?: string;
  /** The issuer's main URL, where the directory lists `issuer` as an alias. */
  canonicalIssuer?: string;
  issuedAt?: Date;
  expiresAt?: Date;
  /** Present where the key came from a directory's snapshot, and the issuer was not asked for it. */
  snapshot?: { retrievedAt?: Date };
  jws: string;
}

/** Which app made a patient-shared bundle. It says nothing of the content, and can be copied to another bundle. */
export interface Attestation {
  status: 'verified' | 'unlisted' | 'invalid' | 'unchecked';
  /** The URL that the attestation gives for the app. */
  app: string;
  /** From the page's list, and only where the status is `verified`. */
  name?: string;
}

export type RecordKind =
  | 'summary'
  | 'patient-shared'
  | 'insurance'
  | 'immunization'
  | 'laboratory'
  | 'claims'
  | 'document'
  | 'other'
  | (string & {});

export interface HealthRecord {
  kind: RecordKind;
  title: string;
  /** As received, unchanged. Where there is a `source`, our conversion of that. */
  fhir: FhirResource;
  /** The original, where the record was not FHIR JSON. */
  source?: OpenedFile;
  signature?: Signature;
  /** Present where the bundle has one and `apps` is set. */
  attestation?: Attestation;
}
