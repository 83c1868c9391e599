import * as base64url from 'jose/base64url';
import type { OpenResult } from './base/types.js';
import { STORED_FORMAT, STORED_VERSION, type StoredResult } from './input/stored-format.js';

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
