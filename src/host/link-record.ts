import { flagsOf, type HostedLink, type LinkStatus } from '../core/link/hosting.js';
import type { PasscodeHash } from './secrets.js';

export interface FileRecord {
  name: string;
  contentType: string;
  /** Names the ciphertext in the store. Each revision of a file has its own. */
  blob: string;
  length: number;
  updatedAt: number;
}

/** What is stored about a link. Times are in milliseconds since 1970. */
export interface LinkRecord {
  createdAt: number;
  expiresAt?: number;
  revokedAt?: number;
  /** Marks what is left of a deleted link until the next purge. */
  deleted?: true;
  /** A digest of the name that `authorize` gave. */
  owner?: string;
  direct?: boolean;
  longTerm?: boolean;
  passcode?: PasscodeHash;
  remainingAttempts?: number;
  remainingAccesses?: number;
  /** Signs the locations of this link's files. */
  ticketSecret: string;
  files: FileRecord[];
}

export function statusOf(link: LinkRecord, now: number): LinkStatus {
  if (link.revokedAt !== undefined) return 'revoked';
  if (link.remainingAttempts === 0) return 'locked';
  if (link.expiresAt !== undefined && link.expiresAt <= now) return 'expired';
  return link.remainingAccesses === 0 ? 'used-up' : 'active';
}

/** The access that used a link up still gets its files. */
export function servesFiles(link: LinkRecord, now: number): boolean {
  return ['active', 'used-up'].includes(statusOf(link, now));
}

export function describe(id: string, link: LinkRecord, now: number): HostedLink {
  const { createdAt, expiresAt, remainingAccesses, remainingAttempts } = link;
  return {
    id,
    status: statusOf(link, now),
    flags: flagsOf(link),
    createdAt: instant(createdAt),
    expiresAt: expiresAt === undefined ? undefined : instant(expiresAt),
    remainingAccesses,
    remainingAttempts,
    files: link.files.map(({ name, contentType, length, updatedAt }) => ({
      name,
      contentType,
      length,
      lastUpdated: instant(updatedAt),
    })),
  };
}

export function instant(time: number): string {
  return new Date(time).toISOString();
}
