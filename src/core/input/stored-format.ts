import type { ShlWarning } from '../base/error.js';
import type { Updates } from '../base/types.js';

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
