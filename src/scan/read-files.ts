import type { ShlError } from '../core/base/error.js';
import { asShlError } from '../core/base/problems.js';
import type { ReadOptions } from './read-codes.js';
import { isPlainDocument, readFile, type Found } from './read-file.js';

export interface FilesRead {
  found: Found[];
  /** The files with no code in them, which a person may still want to see. */
  documents: Blob[];
  unread: { file: Blob; error: ShlError }[];
}

/** Never rejects: one bad file does not sink the others. */
export async function readFiles(files: Blob[], options: ReadOptions): Promise<FilesRead> {
  const read: FilesRead = { found: [], documents: [], unread: [] };
  for (const file of files) {
    try {
      read.found.push(...(await readFile(file, options)));
    } catch (error) {
      read.unread.push({ file, error: asShlError(error) });
      if (await isPlainDocument(file, error)) read.documents.push(file);
    }
    if (options.signal?.aborted) break;
  }
  return read;
}
