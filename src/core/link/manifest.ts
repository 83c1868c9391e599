import { isObject, parseJson, stringOf } from '../base/json.js';
import type { Limits } from '../base/limits.js';
import { failure } from '../base/problems.js';
import type { Updates } from '../base/types.js';

export interface ManifestFile {
  contentType?: string;
  embedded?: string;
  location?: string;
}

export interface Manifest extends Updates {
  files: ManifestFile[];
}

// In the order in which one file's status speaks for the link.
export const STATUSES = ['no-longer-valid', 'can-change', 'finalized'] as const;

export function parseManifest(text: string, { maxFiles, maxDepth }: Limits): Manifest {
  const manifest = parseJson(text, maxDepth);
  if (!isObject(manifest) || !Array.isArray(manifest.files)) throw failure('invalid-manifest');
  if (manifest.files.length > maxFiles) throw failure('too-large.files', { limit: maxFiles });
  const files = manifest.files.map((file: unknown) => (isObject(file) ? file : {}));
  const parts = [manifest, ...files]; // Some hosts put `status` at the top, and the specification puts it on each file.
  const times = parts.map(({ lastUpdated }) => Date.parse(stringOf(lastUpdated) ?? '')).filter(Number.isFinite);
  return {
    files: files.map((file) => ({
      contentType: stringOf(file.contentType),
      embedded: stringOf(file.embedded),
      location: stringOf(file.location),
    })),
    status: STATUSES.find((status) => parts.some((part) => part.status === status)),
    lastUpdated: times.length ? new Date(Math.max(...times)) : undefined,
  };
}
