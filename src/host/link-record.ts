import { isObject, type JsonObject } from '../core/base/json.js';
import { flagsOf, type HostedLink, type LinkEnding } from '../core/link/hosting.js';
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
  /** Once it is used up: when the locations that its last recipient got run out. */
  filesUntil?: number;
  /** The ids of the latest changes, by which a host knows its own write when the store's answer was lost. */
  writes?: string[];
  /** Signs the locations of this link's files. */
  ticketSecret: string;
  files: FileRecord[];
}

export function isLinkRecord(value: JsonObject): boolean {
  const { createdAt, expiresAt, revokedAt, remainingAttempts, remainingAccesses, passcode, ticketSecret, files } =
    value;
  const isFile = (file: unknown): boolean =>
    isObject(file) && /^[\da-f]+$/.test(String(file.blob)) && isCount(file.length) && isCount(file.updatedAt);
  return (
    isCount(createdAt) &&
    [expiresAt, revokedAt, remainingAttempts, remainingAccesses].every((each) => each === undefined || isCount(each)) &&
    (passcode === undefined || (isObject(passcode) && typeof passcode.hash === 'string')) &&
    typeof ticketSecret === 'string' &&
    Array.isArray(files) &&
    files.every(isFile)
  );
}

function isCount(value: unknown): boolean {
  return typeof value === 'number' && value >= 0;
}

/** What stands for a link of which nothing else is known or kept. */
export function closedRecord(now: number): LinkRecord {
  return { createdAt: now, revokedAt: now, ticketSecret: '', files: [] };
}

export function statusOf(link: LinkRecord, now: number): 'active' | LinkEnding {
  if (link.revokedAt !== undefined) return 'revoked';
  if (link.remainingAttempts === 0) return 'locked';
  if (link.expiresAt !== undefined && link.expiresAt <= now) return 'expired';
  return link.remainingAccesses === 0 ? 'used-up' : 'active';
}

/** The access that used a link up still gets its files. */
export function servesFiles(link: LinkRecord, now: number): boolean {
  return ['active', 'used-up'].includes(statusOf(link, now));
}

/** Whether a purge must leave a link's ciphertext alone. */
export function needsFiles(link: LinkRecord, now: number): boolean {
  const status = statusOf(link, now);
  return status === 'active' || (status === 'used-up' && now < (link.filesUntil ?? 0));
}

export function describeDamaged(id: string): HostedLink {
  return { id, status: 'damaged', flags: '', createdAt: instant(0), files: [] };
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
