// The one place where what several inputs came to is made into one result.
import type { ShlError } from '../base/error.js';
import { HEALTH_CARD } from '../base/media-type.js';
import type { HealthRecord, OpenedFile, OpenResult } from '../base/types.js';
import { asIncomplete } from '../fhir/health-record.js';

/** Any problem marks every record as incomplete, so that no reader of one has to be told. */
export function mergeResults(
  parts: Partial<OpenResult>[],
  { link, updates }: Partial<OpenResult> = {},
  mark: (record: HealthRecord) => HealthRecord = asIncomplete,
): OpenResult {
  const records = parts.flatMap((part) => part.records ?? []);
  const problems = parts.flatMap((part) => part.problems ?? []);
  const access = parts.flatMap((part) => part.access ?? []);
  return {
    ...(link && { link, updates }),
    records: problems.length ? records.map((record) => mark(record)) : records,
    files: parts.flatMap((part) => part.files ?? []),
    problems,
    warnings: parts.flatMap((part) => part.warnings ?? []),
    ...(access.length > 0 && { access }),
  };
}

/** The reason to give where a result holds nothing to show. */
export function failureOf({ records, files, problems, access }: OpenResult): ShlError | undefined {
  const hasDocuments = files.some(({ contentType }) => contentType !== HEALTH_CARD);
  return records.length || access || hasDocuments ? undefined : problems[0];
}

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
