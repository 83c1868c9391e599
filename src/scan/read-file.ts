import { fromUtf8 } from '../core/base/bytes.js';
import { decodeText } from '../core/base/encoding.js';
import { limitsFrom, tooLarge } from '../core/base/limits.js';
import { sniff } from '../core/base/media-type.js';
import { looksLikeJson } from '../core/input/content.js';
import { readInput } from '../core/input/read-input.js';
import { kindOfBlob } from './file-kind.js';
import { isHealthText } from './health-text.js';
import { scanFailure } from './problems.js';
import { readCodes, type ReadOptions } from './read-codes.js';

/** The links, cards and records in a file: the codes of a picture or PDF, or its own text. Rejects where it has none. */
export async function readFile(file: Blob, options: ReadOptions): Promise<string[]> {
  const kind = await kindOfBlob(file).catch((cause: unknown) => {
    throw scanFailure('unreadable-file', undefined, { cause }); // As for a folder
  });
  if (kind === 'text') return [await readText(file)];
  const codes = await readCodes(file, options);
  const ours = codes.filter(isHealthText);
  if (!ours.length) throw scanFailure(codes.length ? 'unrecognized-input.code' : 'no-code');
  return ours;
}

async function readText(file: Blob): Promise<string> {
  const limits = limitsFrom({});
  if (file.size > limits.maxFileBytes) throw tooLarge(limits.maxFileBytes);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const exact = decodeText(bytes);
  const text = exact ?? fromUtf8(bytes);
  const mayBeGarbled = exact === undefined && looksLikeJson(text);
  // The core reads rarer forms than a scanner expects, and knows best why a file is not ours.
  if (sniff(bytes) || mayBeGarbled || !isHealthText(text)) await readInput(bytes, limits);
  return text;
}
