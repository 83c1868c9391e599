import type { ShlError } from '../core/base/error.js';
import { asShlError } from '../core/base/problems.js';
import type { ReadOptions } from './read-codes.js';
import { isPlainDocument, readFile, type Found } from './read-file.js';

export interface FilesRead {
  found: Found[];
  /** The files with no code in them, which a person may still want to see. */
  documents: Blob[];
  /** Why the first file that failed did so. */
  problem?: ShlError;
}

/** Never rejects: one bad file does not sink the others. */
export async function readFiles(files: Blob[], options: ReadOptions): Promise<FilesRead> {
  const read: FilesRead = { found: [], documents: [] };
  for (const file of files) {
    try {
      read.found.push(...(await readFile(file, options)));
    } catch (error) {
      read.problem ??= asShlError(error);
      if (await isPlainDocument(file, error)) read.documents.push(file);
    }
    if (options.signal?.aborted) break;
  }
  return read;
}
