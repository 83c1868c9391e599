import * as base64url from 'jose/base64url';
import type { ShlWarning } from './base/error.js';
import type { OpenResult, Updates } from './base/types.js';

export const STORED_FORMAT = 'shl-result';
export const STORED_VERSION = 1;

/** Format 1. It holds no record and no verdict: both are worked out from the files each time it is opened. */
export interface StoredResult {
  format: typeof STORED_FORMAT;
  version: typeof STORED_VERSION;
  link?: { label?: string; expiresAt?: string; flags: string };
  updates?: { lastUpdated?: string; status?: Updates['status'] };
  /** `data` is the bytes as base64url. `size` is how many there are, which shows where some were lost. */
  files: { contentType: string; size: number; data: string }[];
  problems: ShlWarning[];
  warnings: ShlWarning[];
}

/**
 * A result as JSON text, for a backend or a database. It holds the files as they were received, and never a key,
 * passcode or access token. `open` reads it back, and checks its cards again.
 * @example await fetch('/results', { method: 'POST', body: serializeResult(event.detail) });
 */
export function serializeResult(result: OpenResult): string {
  if (!Array.isArray(result?.files)) throw new TypeError('serializeResult() takes the result that open() gave.');
  const { link, updates, files, problems = [], warnings = [] } = result;
  // Field by field, so that nothing else that a result may carry is ever stored.
  const stored: StoredResult = {
    format: STORED_FORMAT,
    version: STORED_VERSION,
    link: link && { label: link.label, expiresAt: link.expiresAt?.toISOString(), flags: link.flags },
    updates: updates && { lastUpdated: updates.lastUpdated?.toISOString(), status: updates.status },
    files: files.map(({ contentType, bytes }) => ({ contentType, size: bytes.length, data: base64url.encode(bytes) })),
    problems: problems.map(({ code, message }) => ({ code, message })),
    warnings: warnings.map(({ code, message }) => ({ code, message })),
  };
  return JSON.stringify(stored);
}
