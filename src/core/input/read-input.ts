import { isArrayBuffer, isBlob } from '../base/binary.js';
import { utf8, type Bytes } from '../base/bytes.js';
import type { ShlError } from '../base/error.js';
import { checkDepth, isObject, type JsonObject } from '../base/json.js';
import { Budget, tooLarge, type Limits } from '../base/limits.js';
import { API_ACCESS, bareType, isLooseFile, ZIP } from '../base/media-type.js';
import { asShlError, failure, loaded } from '../base/problems.js';
import type { OpenedFile, OpenInput } from '../base/types.js';
import { contentOf, looksLikeJson } from './content.js';
import { fileOf, fileOfBytes, zipOf, type InputFile } from './input-file.js';
import { readKnown } from './readers.js';
import { readingOf, type Input, type Reading } from './reading.js';

export type { Input } from './reading.js';

/** Reads what a person gave. Rejects, with the cause, where no reader knows it. */
export async function readInput(input: OpenInput, limits: Limits, budget = new Budget(limits)): Promise<Input> {
  const { format, link, passcode } = isObject(input) ? (input as JsonObject) : ({} as JsonObject);
  // A database may hand a stored result back already parsed.
  if (format === 'shl-result')
    return (await loaded(import('./stored-result.js'))).readStored(input as JsonObject, budget);
  if (typeof link === 'string' && typeof passcode === 'string')
    return { ...(await readInput(link, limits, budget)), passcode };
  const isFile = typeof input === 'string' || isArrayBuffer(input) || ArrayBuffer.isView(input);
  if (!isFile && !isBlob(input)) return counted(readResource(input, limits), budget);
  const zip = await zipOf(input);
  const size = typeof input === 'string' ? input.length : isBlob(input) ? input.size : input.byteLength;
  if (!zip && size > limits.maxFileBytes)
    return (await loaded(import('./stored-result.js'))).readLargeFile(input, size, budget);
  const file = zip ?? (await fileOf(input));
  const known = await readKnown(file, budget);
  if (!known) throw await whyUnread(file);
  if ('link' in known || known.isCounted) return known;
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
    // The link has counted the zip as one file.
    if (known && 'contents' in known && file.signature === ZIP) budget.countFiles(Math.max(known.files.length - 2, 0));
    if (known && 'contents' in known) return known;
    return { contents: [], files, problems: mustBeOurs ? [await whyUnread(file)] : [] };
  } catch (error) {
    return { contents: [], files, problems: [asShlError(error)] };
  }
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
