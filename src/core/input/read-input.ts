import { blobBytes, isArrayBuffer, isBlob, ownBytes } from '../base/binary.js';
import { utf8, type Bytes } from '../base/bytes.js';
import type { ShlError } from '../base/error.js';
import { checkDepth } from '../base/json.js';
import { Budget, tooLarge, type Limits } from '../base/limits.js';
import { API_ACCESS, bareType, isLooseFile, ZIP } from '../base/media-type.js';
import { asShlError, failure } from '../base/problems.js';
import type { OpenedFile, OpenInput } from '../base/types.js';
import { contentOf, looksLikeJson } from './content.js';
import { fileOfBytes, fileOfText, zipOf, type InputFile } from './input-file.js';
import { readKnown } from './readers.js';
import { readingOf, type Input, type Reading } from './reading.js';

export { isScannedCode, mentionsCard } from './code-text.js';
export type { Input } from './reading.js';

/** Reads what a person gave. Rejects, with the cause, where no reader knows it. */
export async function readInput(given: OpenInput, limits: Limits, budget = new Budget(limits)): Promise<Input> {
  // A database may hand a stored result back already parsed.
  const input = (given as { format?: unknown } | undefined)?.format === 'shl-result' ? JSON.stringify(given) : given;
  const isFile = typeof input === 'string' || isArrayBuffer(input) || ArrayBuffer.isView(input);
  if (!isFile && !isBlob(input)) return counted(readResource(input, limits), budget);
  const file = (await zipOf(input)) ?? (await fileOf(input, limits));
  const known = await readKnown(file, budget);
  if (!known) throw await whyUnread(file);
  if ('link' in known) return known;
  if (file.signature !== ZIP) return counted(known, budget);
  // Its bytes were counted as they inflated.
  budget.countFiles(known.files.length);
  return known;
}

function counted(reading: Reading, budget: Budget): Reading {
  budget.countBytes(reading.files.reduce((sum, { bytes }) => sum + bytes.length, 0));
  budget.countFiles(reading.files.length);
  return reading;
}

/**
 * Reads a file that lies inside a link or a stored result. Its content decides what it is. The declared type only says
 * whether content that is not ours is a fault, or a document to keep.
 */
export async function readEnclosed(
  { bytes, contentType }: Partial<OpenedFile> & { bytes: Bytes },
  budget: Budget,
  depth = 1,
): Promise<Reading> {
  const file = fileOfBytes(bytes, depth);
  const declared = bareType(contentType);
  const isDeclaredOurs = declared === API_ACCESS || !isLooseFile({ contentType: declared });
  const mustBeOurs = !file.signature && (declared ? isDeclaredOurs : looksLikeJson(file.text));
  const guessed = file.text.startsWith('<') ? 'application/xml' : 'application/octet-stream';
  const files = mustBeOurs ? [] : [{ contentType: file.signature ?? (declared || guessed), bytes }];
  try {
    const known = await readKnown(file, budget);
    if (known && 'contents' in known) return known;
    return { contents: [], files, problems: mustBeOurs ? [await whyUnread(file)] : [] };
  } catch (error) {
    return { contents: [], files, problems: [asShlError(error)] };
  }
}

async function fileOf(input: string | Blob | Uint8Array | ArrayBuffer, { maxFileBytes }: Limits): Promise<InputFile> {
  const size = typeof input === 'string' ? input.length : isBlob(input) ? input.size : input.byteLength;
  if (size > maxFileBytes) throw tooLarge(maxFileBytes);
  if (typeof input === 'string') return fileOfText(input);
  if (isBlob(input)) return fileOfBytes(await blobBytes(input));
  return fileOfBytes(ArrayBuffer.isView(input) ? ownBytes(input) : new Uint8Array(input));
}

function readResource(resource: unknown, limits: Limits): Reading {
  const content = contentOf(resource);
  if (!content) throw failure('unrecognized-input');
  let text: string;
  try {
    text = JSON.stringify(resource);
  } catch (error) {
    throw error instanceof RangeError
      ? failure('too-large.depth', { limit: limits.maxDepth })
      : failure('invalid-content');
  }
  if (text.length > limits.maxFileBytes) throw tooLarge(limits.maxFileBytes);
  checkDepth(text, limits.maxDepth);
  return readingOf([content], utf8(text));
}

async function whyUnread(file: InputFile): Promise<ShlError> {
  const explainer = await import('./unrecognized.js').catch(() => undefined);
  return explainer?.whyUnrecognized(file) ?? failure(file.depth ? 'invalid-content' : 'unrecognized-input');
}
