import type { OpenedFile, OpenResult } from './base/types.js';

/** Whether a refresh has brought nothing new. */
export function isSameResult(one: OpenResult, other: OpenResult): boolean {
  const outline = ({ records, files, warnings, updates }: OpenResult): string =>
    JSON.stringify([
      records.map(({ signature }) => signature?.status),
      files.map(({ bytes }) => bytes.length),
      warnings,
      updates?.status,
      updates?.lastUpdated,
    ]);
  const hasSameBytes = ({ bytes }: OpenedFile, at: number): boolean =>
    bytes.every((byte, index) => byte === other.files[at]?.bytes[index]);
  // An access token is not among the files, and may have been renewed.
  return !other.access && outline(one) === outline(other) && one.files.every(hasSameBytes);
}
