// What a sender and a host say to each other. No key, label or plaintext is any part of it.
import { utf8 } from '../base/bytes.js';

/** The longest `url` that the specification allows in a link. */
export const MAX_URL_LENGTH = 128;
export const MAX_PASSCODE_LENGTH = 256;
export const FILE_NAME = /^\w[\w.-]{0,63}$/;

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

export type LinkStatus = 'active' | 'expired' | 'revoked' | 'used-up' | 'locked';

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

export type AccessOutcome = 'opened' | 'passcode-required' | 'wrong-passcode' | Exclude<LinkStatus, 'active'>;

export interface AuditEntry {
  time: string;
  /** As the requester wrote it. Nothing vouches for it. */
  recipient: string;
  outcome: AccessOutcome;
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
  /** Oldest first. */
  audit(id: string): Promise<AuditEntry[]>;
  /** Adds a file to a long-term link, or replaces the one of that name. */
  putFile(id: string, file: EncryptedFile): Promise<HostedLink>;
  removeFile(id: string, name: string): Promise<HostedLink>;
}

export function flagsOf({ longTerm, passcode, direct }: Partial<Record<keyof LinkTerms, unknown>>): string {
  return `${longTerm ? 'L' : ''}${passcode ? 'P' : ''}${direct ? 'U' : ''}`;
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
