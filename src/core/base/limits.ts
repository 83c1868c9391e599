import type { ShlError } from './error.js';
import { ZIP } from './media-type.js';
import { failure } from './problems.js';
import type { OpenedFile } from './types.js';

const MEGABYTE = 2 ** 20;

/** How much `open` takes before it gives up with `too-large` or `timeout`. */
export interface Limits {
  /** The most bytes in one file, as downloaded or once unpacked. Default: 64 MB. */
  maxFileBytes: number;
  /** The most bytes in all the files that one call opens. Default: 256 MB. */
  maxTotalBytes: number;
  /** The most files that one call opens, counting those in links and zips. Default: 500. */
  maxFiles: number;
  /** The most levels of nesting in JSON and XML. Default: 200. */
  maxDepth: number;
  /** The most milliseconds to wait for the next byte from a host. Default: 30,000. */
  timeout: number;
}

export function limitsFrom({
  maxFileBytes = 64 * MEGABYTE,
  maxTotalBytes = 256 * MEGABYTE,
  maxFiles = 500,
  maxDepth = 200,
  timeout = 30_000,
}: Partial<Limits>): Limits {
  return { maxFileBytes, maxTotalBytes, maxFiles, maxDepth, timeout };
}

export function tooLarge(limit: number): ShlError {
  return failure('too-large', { megabytes: Number((limit / MEGABYTE).toPrecision(3)) });
}

/** Counts bytes as they arrive, and throws `too-large` once they pass a limit. */
export type Meter = (bytes: number) => void;

/** A file's meter also feeds that of the link, its `parent`. */
export function meter(limit: number, parent?: Meter): Meter {
  let total = 0;
  return (bytes) => {
    total += bytes;
    if (total > limit) throw tooLarge(limit);
    parent?.(bytes);
  };
}

/** What all the inputs of one call may add up to. What does not fit is not counted, so that smaller ones still open. */
export class Budget {
  #bytes = 0;
  #files = 0;

  constructor(
    readonly limits: Limits,
    readonly signal?: AbortSignal,
  ) {}

  readonly countBytes: Meter = (bytes) => {
    if (this.#bytes + bytes > this.limits.maxTotalBytes) throw tooLarge(this.limits.maxTotalBytes);
    this.#bytes += bytes;
  };

  /** Counts files that have been opened before. What a zip held lies beside it, and is counted in its place. */
  countContents(files: OpenedFile[]): void {
    const contents = files.filter(({ contentType }) => contentType !== ZIP);
    this.countFiles(contents.length);
    this.countBytes(contents.reduce((sum, { bytes }) => sum + bytes.length, 0));
  }

  countFiles(files: number): void {
    if (this.#files + files > this.limits.maxFiles) throw failure('too-large.files', { limit: this.limits.maxFiles });
    this.#files += files;
  }
}
