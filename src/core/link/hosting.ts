// What a sender and a host say to each other. No key, label or plaintext is any part of it.
import { utf8 } from '../base/bytes.js';

/** The longest `url` that the specification allows in a link. */
export const MAX_URL_LENGTH = 128;
export const MAX_PASSCODE_LENGTH = 256;
export const FILE_NAME = /^\w[\w.-]{0,254}$/;

export interface EncryptedFile {
  /** Identifies the file in later updates. The host stores it as it is, so it must say nothing about the patient. */
  name: string;
  contentType: string;
  /** A compact JWE. */
  jwe: string;
}

export interface LinkTerms {
  passcode?: string;
  /** An ISO 8601 instant. */
  expiresAt?: string;
  maxAccesses?: number;
  /** Wrong passcodes allowed over the link's life. It can only lower the host's own cap. */
  maxAttempts?: number;
  direct?: boolean;
  longTerm?: boolean;
}

export interface NewLink extends LinkTerms {
  files: EncryptedFile[];
}

export type LinkEnding = 'expired' | 'revoked' | 'used-up' | 'locked';

/** A `damaged` link's record cannot be read. It does not open, and it can be revoked or deleted. */
export type LinkStatus = 'active' | 'damaged' | LinkEnding;

export interface HostedLink {
  id: string;
  status: LinkStatus;
  flags: string;
  createdAt: string;
  expiresAt?: string;
  remainingAccesses?: number;
  remainingAttempts?: number;
  files: { name: string; contentType: string; length: number; lastUpdated: string }[];
}

export interface LinkPage {
  links: HostedLink[];
  /** Where there are more: the `after` that fetches them. */
  next?: string;
}

export type AccessOutcome = 'opened' | 'passcode-required' | 'wrong-passcode' | LinkEnding;

export interface AuditEntry {
  time: string;
  /** As the requester wrote it. Nothing vouches for it. */
  recipient: string;
  outcome: AccessOutcome;
}

export interface AuditQuery {
  /** The `next` of the page before. */
  after?: string;
  /** Entries on a page. The default and the most: 1,000. */
  limit?: number;
  /** Default: `oldest`. */
  order?: 'oldest' | 'newest';
}

export interface AuditPage {
  entries: AuditEntry[];
  /** Where there are more: the `after` that fetches them. */
  next?: string;
  /** How many stored parts of this page are damaged. Each held at least one entry. */
  unreadable?: number;
}

/** A host's links, whether it runs in this process or behind its management API. */
export interface LinkManager {
  /** The `url` is told only here: the host keeps no more than a digest of it. */
  create(link: NewLink): Promise<HostedLink & { url: string }>;
  get(id: string): Promise<HostedLink>;
  list(page?: { after?: string }): Promise<LinkPage>;
  /** Ends a link and removes its ciphertext. Its audit log stays. */
  revoke(id: string): Promise<HostedLink>;
  /** Removes every trace of a link, its audit log too. */
  delete(id: string): Promise<void>;
  /** The whole log, oldest first. */
  audit(id: string): Promise<AuditEntry[]>;
  auditPage(id: string, query?: AuditQuery): Promise<AuditPage>;
  /** Adds a file to a long-term link, or replaces the one of that name. */
  putFile(id: string, file: EncryptedFile): Promise<HostedLink>;
  removeFile(id: string, name: string): Promise<HostedLink>;
}

/** Every page of a link's log as one, oldest first. */
export async function wholeAudit(links: Pick<LinkManager, 'auditPage'>, id: string): Promise<AuditPage> {
  const pages = [await links.auditPage(id)];
  for (let after; (after = pages.at(-1)?.next);) pages.push(await links.auditPage(id, { after }));
  return {
    entries: pages.flatMap(({ entries }) => entries).sort((a, b) => Date.parse(a.time) - Date.parse(b.time)),
    unreadable: pages.reduce((sum, { unreadable = 0 }) => sum + unreadable, 0),
  };
}

export function flagsOf({ longTerm, passcode, direct }: Partial<Record<keyof LinkTerms, unknown>>): string {
  return `${longTerm ? 'L' : ''}${passcode ? 'P' : ''}${direct ? 'U' : ''}`;
}

export function isValidPasscode(passcode: unknown): passcode is string {
  return typeof passcode === 'string' && !!passcode.trim() && passcode.length <= MAX_PASSCODE_LENGTH;
}

export function isLinkId(id: unknown): id is string {
  return typeof id === 'string' && /^[\da-f]{32}$/.test(id);
}

/** Names a secret without giving it away. A link's id is this digest of the last segment of its URL. */
export async function digestId(secret: string): Promise<string> {
  return hex(new Uint8Array(await crypto.subtle.digest('SHA-256', utf8(secret)), 0, 16));
}

export function randomBytes(length: number): Uint8Array<ArrayBuffer> {
  return crypto.getRandomValues(new Uint8Array(length));
}

export function randomId(): string {
  return hex(randomBytes(16));
}

function hex(bytes: Uint8Array): string {
  return bytes.reduce((text, byte) => text + byte.toString(16).padStart(2, '0'), '');
}
