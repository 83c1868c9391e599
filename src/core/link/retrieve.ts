import type { Bytes } from '../base/bytes.js';
import type { ShlError, ShlWarning } from '../base/error.js';
import { inflate } from '../base/inflate.js';
import { meter, type Budget, type Meter } from '../base/limits.js';
import { controllerUnder } from '../base/platform.js';
import { asShlError, failure, warning } from '../base/problems.js';
import type { OpenOptions, Updates } from '../base/types.js';
import { HostClient } from './host-client.js';
import { decrypt, importKey } from './jwe.js';
import type { Manifest, ManifestFile } from './manifest.js';
import type { ParsedLink } from './payload.js';

export interface DecryptedFile {
  bytes: Bytes;
  /** What the sender says that it is. */
  contentType?: string;
}

export interface Retrieved {
  /** In manifest order. */
  files: (DecryptedFile | ShlError)[];
  warnings: ShlWarning[];
  updates: Updates;
}

const PARALLEL_FILES = 16;

/** Fetches and decrypts a link's files side by side. A bad file fails alone; a link over its total size fails whole. */
export function retrieve(link: ParsedLink, options: OpenOptions, budget: Budget): Promise<Retrieved> {
  const whole = controllerUnder(options.signal);
  return retrieveUnder(whole, link, options, budget).finally(() => whole.abort());
}

async function retrieveUnder(
  whole: AbortController,
  link: ParsedLink,
  options: OpenOptions,
  budget: Budget,
): Promise<Retrieved> {
  const warnings = [...link.warnings, ...checkExpiry(link, options)];
  const { maxFileBytes, maxTotalBytes } = budget.limits;
  // Before any request, so that a page that cannot decrypt does not use up a link.
  if (!('subtle' in crypto)) throw failure('decrypt-failed.context');
  const { signal } = whole;
  const downloaded = sinkingAll(meter(maxTotalBytes), whole);
  const opened = sinkingAll(budget.countBytes, whole);
  const progress = { done: 0, total: 0, bytes: 0 };
  const host = new HostClient(link, { ...options, signal }, (bytes) => {
    downloaded(bytes);
    progress.bytes += bytes;
    options.onProgress?.({ ...progress });
  });

  const [{ files: listed, ...updates }, key] = await Promise.all([host.manifest(), importKey(link.key)]);
  if (!listed.length) throw failure('not-found.empty');
  budget.countFiles(listed.length);
  if (updates.status === 'no-longer-valid') warnings.push(warning('no-longer-valid'));
  progress.total = listed.length;
  const ciphertextOf = locator(host, listed);

  async function openFile(file: ManifestFile, index: number): Promise<DecryptedFile> {
    const { bytes, compressed, contentType = file.contentType } = await decrypt(await ciphertextOf(file, index), key);
    const count = meter(maxFileBytes, opened);
    if (!compressed) {
      count(bytes.length);
      return { bytes, contentType };
    }
    const inflated = await inflate(bytes, count, signal);
    if (!inflated.conforms) warnings.push(warning('unusual-compression'));
    return { bytes: inflated.bytes, contentType };
  }

  const files: Retrieved['files'] = [];
  const queue = listed.entries();
  async function work(): Promise<void> {
    for (const [index, file] of queue) {
      files[index] = await openFile(file, index).catch(asShlError);
      signal.throwIfAborted();
      progress.done++;
      options.onProgress?.({ ...progress });
    }
  }
  await Promise.all(Array.from({ length: Math.min(PARALLEL_FILES, listed.length) }, work));
  return { files, warnings, updates };
}

function checkExpiry({ expiresAt: time }: ParsedLink, { now = Date.now, ignoreExpiry }: OpenOptions): ShlWarning[] {
  if (!time || time.getTime() > now()) return [];
  if (ignoreExpiry) return [warning('past-expiry', { time })];
  throw failure('expired', { time });
}

function sinkingAll(count: Meter, whole: AbortController): Meter {
  return (bytes) => {
    try {
      count(bytes);
    } catch (error) {
      whole.abort(error);
      throw error;
    }
  };
}

/** Finds each file's JWE. However many locations have gone stale, the manifest is fetched again only once. */
function locator(host: HostClient, listed: ManifestFile[]): (file: ManifestFile, index: number) => Promise<string> {
  let fresh: Promise<Manifest> | undefined;
  async function read(file: ManifestFile): Promise<string | undefined> {
    if (file.embedded !== undefined) return file.embedded;
    if (file.location) return host.located(file.location);
    throw failure('invalid-manifest');
  }
  return async (file, index) => {
    const jwe = await read(file);
    if (jwe !== undefined) return jwe;
    const { files } = await (fresh ??= host.manifest());
    // Files are matched by position, which only holds while the list is the same one.
    const again = files.length === listed.length ? files[index] : undefined;
    const retried = again && again.contentType === file.contentType ? await read(again) : undefined;
    if (retried === undefined) throw failure('not-found');
    return retried;
  };
}
