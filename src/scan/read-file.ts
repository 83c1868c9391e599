import { blobBytes } from '../core/base/binary.js';
import { ShlError } from '../core/base/error.js';
import { limitsFrom, tooLarge } from '../core/base/limits.js';
import { sniff } from '../core/base/media-type.js';
import { asShlError } from '../core/base/problems.js';
import { looksLikeJson } from '../core/input/content.js';
import { fileOfBytes, zipOf } from '../core/input/input-file.js';
import { readInput } from '../core/input/read-input.js';
import { kindOfBlob } from './file-kind.js';
import { isHealthText } from './health-text.js';
import { scanFailure } from './problems.js';
import { readCodes, type ReadOptions } from './read-codes.js';

/** A link, a card or FHIR JSON as text, or a file that has to be opened as it is, such as CDA or a zip. */
export type Found = string | Blob;

/** The codes of a picture or PDF, or else what the file itself holds. Rejects where it has nothing to open. */
export async function readFile(file: Blob, options: ReadOptions): Promise<Found[]> {
  const kind = await kindOfBlob(file).catch((cause: unknown) => {
    throw scanFailure('unreadable-file', undefined, { cause }); // As for a folder
  });
  if (kind === 'text') return [await readContent(file)];
  const codes = await readCodes(file, options);
  const ours = codes.filter(isHealthText);
  if (!ours.length) throw scanFailure(codes.length ? 'unrecognized-input.code' : 'no-code');
  return ours;
}

/** Whether a file that `readFile` refused is a sound PDF or picture, which a viewer could show as a document. */
async function isPlainDocument(file: Blob, refusal: unknown): Promise<boolean> {
  if (!(refusal instanceof ShlError) || (refusal.code !== 'no-code' && refusal.code !== 'unrecognized-input'))
    return false;
  const type = sniff(await blobBytes(file.slice(0, 32))) ?? '';
  return /^image\/|\/pdf$/.test(type) && file.size <= limitsFrom({}).maxFileBytes;
}

async function readContent(file: Blob): Promise<Found> {
  const limits = limitsFrom({});
  // A zip is read member by member, whatever its size.
  if (await zipOf(file)) return readInput(file, limits).then(() => file);
  if (file.size > limits.maxFileBytes) throw tooLarge(limits.maxFileBytes);
  const bytes = await blobBytes(file);
  const { text, signature, isGarbled } = fileOfBytes(bytes);
  // The files of a bulk export, with a resource to a line, have to be opened together.
  if (looksLikeJson(text) && /\}\r?\n\{/.test(text)) return readInput(bytes, limits).then(() => file);
  const isPlain = !signature && !text.startsWith('<') && !(isGarbled && looksLikeJson(text));
  if (isPlain && isHealthText(text)) return text;
  // The core reads rarer forms than a scanner expects, and knows best why a file is not ours.
  const input = await readInput(bytes, limits);
  const isText = 'link' in input || (!signature && !input.contents.some((content) => 'source' in content));
  return isText ? text : file;
}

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
