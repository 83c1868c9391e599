// The stored form of a result, `shl-result` 1: how it is written, and how it is read again.
import * as base64url from 'jose/base64url';
import { fromBase64, utf8 } from '../base/bytes.js';
import { decode } from '../base/encoding.js';
import { errorsFrom, phraseOf, ShlError, withPhrase, type ShlWarning } from '../base/error.js';
import { isObject, listOf, objectsOf, parseJson, stringOf, type JsonObject } from '../base/json.js';
import { tooLarge, type Budget, type Limits } from '../base/limits.js';
import { ZIP } from '../base/media-type.js';
import { asShlError } from '../base/problems.js';
import type { OpenedFile, OpenResult } from '../base/types.js';
import { defineWords, type Values } from '../base/words.js';
import { jwsOf, signatureOf } from '../card/card-text.js';
import { decodeCard } from '../card/decode.js';
import { crc32 } from '../formats/crc32.js';
import { STATUSES } from '../link/manifest.js';
import { fileOf, type InputFile } from './input-file.js';
import { readEnclosed } from './read-input.js';
import { joinReadings, type Reading } from './reading.js';

const FORMAT = 'shl-result';
const VERSION = 1;
/** A stored result is its files as base64, and a zip is stored beside what it held. */
const MOST_OVERHEAD = 3;
const HEAD = /^\s*\{\s*"(format|version|link|updates|files|problems|warnings|revoked|checksum)"/;

export const storedErrorWords = defineWords('stored-errors', {
  'invalid-content': 'This stored result is cut off or damaged. Open the original link or file again.',
  'unrecognized-input': 'This is not a stored result. Send what serializeResult() gives.',
  'unsupported-version': 'This result was stored in version {version} of its format, which needs a newer reader.',
});

const storedFailure = errorsFrom(storedErrorWords);
const damaged = (): ShlError => storedFailure('invalid-content');

/**
 * A result as JSON text, for a backend or a database. It holds the files as they were received, and never a key,
 * passcode or access token. `deserializeResult` reads it back, and checks its cards again.
 * @example await fetch('/results', { method: 'POST', body: serializeResult(event.detail) });
 */
export function serializeResult(result: OpenResult): string {
  if (!Array.isArray(result?.files)) throw new TypeError('serializeResult() takes the result that open() gave.');
  const { link, updates, files, records = [], problems = [], warnings = [] } = result;
  const revoked = records.flatMap(({ signature }) =>
    signature?.status === 'revoked' ? signatureOf(signature.jws) : [],
  );
  const noteOf = (note: ShlWarning): object => ({ code: note.code, message: note.message, phrase: phraseOf(note) });
  // Field by field, so that nothing else that a result may carry is ever stored.
  const stored = {
    format: FORMAT,
    version: VERSION,
    link: link && { label: link.label, expiresAt: link.expiresAt?.toISOString(), flags: link.flags },
    updates: updates && { lastUpdated: updates.lastUpdated?.toISOString(), status: updates.status },
    files: files.map(({ contentType, bytes }) => ({
      contentType,
      size: bytes.length,
      data: base64url.encode(bytes),
    })),
    problems: problems.map(noteOf),
    warnings: warnings.map(noteOf),
    // The one verdict that is stored, since it can only lower trust. Another reader's list may be an hour older.
    revoked: revoked.length ? revoked : undefined,
  };
  return JSON.stringify({ ...stored, checksum: checksumOf(stored, files) });
}

/** It finds damage, and is no defence against a forger. A database may put the keys in another order. */
function checksumOf({ link, updates, problems, warnings, revoked }: JsonObject, files: OpenedFile[]): number {
  const contents = files.map(({ contentType, bytes }) => [contentType, crc32(bytes)]);
  const sorted = (_: string, value: unknown): unknown =>
    isObject(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
  return crc32(utf8(JSON.stringify([link, updates, contents, problems, warnings, revoked], sorted)));
}

/** The stored result that a text, its bytes or its parsed JSON is. Anything else throws. */
export function parseStored(given: unknown, limits: Limits): JsonObject {
  const isText = typeof given === 'string' || ArrayBuffer.isView(given);
  const size = typeof given === 'string' ? given.length : isText ? (given as Uint8Array).length : 0;
  if (size > mostBytes(limits)) throw tooLarge(mostBytes(limits));
  const text = typeof given === 'string' ? given : isText ? decode(given as Uint8Array) : undefined;
  const stored = text === undefined ? given : parseJson(text.trim(), limits.maxDepth);
  if (isObject(stored) && stored.format === FORMAT) return stored;
  throw stored === undefined && HEAD.test(text ?? '') ? damaged() : storedFailure('unrecognized-input');
}

function mostBytes({ maxTotalBytes }: Limits): number {
  return MOST_OVERHEAD * maxTotalBytes;
}

/** For a file over the limit of one file. Only a stored result may be, since it holds many. */
export async function readLargeFile(
  input: string | Blob | Uint8Array | ArrayBuffer,
  size: number,
  budget: Budget,
): Promise<Reading> {
  const { limits } = budget;
  const isStored = HEAD.test((await fileOf(input.slice(0, 64))).text);
  if (isStored && size > mostBytes(limits)) throw tooLarge(mostBytes(limits));
  const reading = isStored && readStoredFile(await fileOf(input), budget);
  if (!reading) throw tooLarge(limits.maxFileBytes);
  return reading;
}

/** Gives `undefined` for other JSON that merely mentions the format. */
export function readStoredFile({ text, isGarbled }: InputFile, budget: Budget): Promise<Reading> | undefined {
  const stored = parseJson(text, budget.limits.maxDepth);
  if (stored === undefined && (HEAD.test(text) || text.includes(`"${FORMAT}"`)) && !text.includes('"resourceType"'))
    throw damaged();
  if (isObject(stored) && stored.format === FORMAT) {
    if (isGarbled) throw damaged();
    return readStored(stored, budget);
  }
  return undefined;
}

export async function readStored(stored: JsonObject, budget: Budget): Promise<Reading> {
  const { version, checksum } = stored;
  if (typeof version === 'number' && version > VERSION) throw storedFailure('unsupported-version', { version });
  if (version !== VERSION || !Array.isArray(stored.files)) throw damaged();
  const files = stored.files.map(storedFile);
  budget.countContents(files);
  const [problems, warnings] = [notesIn(stored.problems), notesIn(stored.warnings)];
  // The first release wrote none.
  if (checksum !== undefined && checksum !== checksumOf(stored, files)) throw damaged();

  const readings: Reading[] = [];
  for (const file of files) {
    // What a zip held is stored beside it.
    readings.push(file.contentType === ZIP ? { contents: [], files: [file] } : await readEnclosed(file, budget));
  }
  const read = joinReadings(readings);
  const foundAgain = problems.length ? [...read.problems, ...(await cardProblems(read, budget))] : [];
  // Opening a card warns of its oddities again.
  const ownWarnings = warnings.filter(({ code }) => code !== 'unusual-card');
  return {
    ...read,
    contents: read.contents.map((content) =>
      content.type === 'cards' ? { ...content, revoked: listOf(stored.revoked) } : content,
    ),
    problems: [...without(problems, foundAgain).map(problemOf), ...read.problems],
    warnings: [...without(ownWarnings, read.warnings), ...read.warnings],
    origin: originOf(stored),
    isCounted: true,
  };
}

function storedFile(file: unknown): OpenedFile {
  const { contentType, size, data } = isObject(file) ? file : ({} as JsonObject);
  const bytes = typeof data === 'string' ? fromBase64(data) : undefined;
  if (typeof contentType !== 'string' || !bytes || bytes.length !== size) throw damaged();
  return { contentType, bytes };
}

/** With its phrase, a note can be shown in the reader's language. */
function notesIn(notes: unknown = []): ShlWarning[] {
  if (!Array.isArray(notes) || !notes.every(isObject)) throw damaged();
  return objectsOf(notes).map(({ code, message, phrase }) => {
    if (typeof code !== 'string' || typeof message !== 'string') throw damaged();
    const { area, key, values } = isObject(phrase) ? phrase : ({} as JsonObject);
    const note = { code, message };
    return typeof area === 'string' && typeof key === 'string' ? withPhrase(note, area, key, valuesIn(values)) : note;
  });
}

function valuesIn(values: unknown): Values | undefined {
  if (!isObject(values)) return undefined;
  const valueOf = (name: string, value: unknown): Values[string] =>
    typeof value === 'number' ? value : name === 'time' ? dateOf(value) : stringOf(value);
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, valueOf(name, value)]));
}

function problemOf(note: ShlWarning): ShlError {
  const error = new ShlError(note.code, note.message);
  const phrase = phraseOf(note);
  return phrase ? withPhrase(error, phrase.area, phrase.key, phrase.values) : error;
}

/** The cards that will fail again when they are opened. */
async function cardProblems({ contents }: Reading, { limits }: Budget): Promise<ShlError[]> {
  const credentials = contents.flatMap((content) => (content.type === 'cards' ? content.credentials : []));
  const problems: ShlError[] = [];
  for (const credential of credentials.slice(0, limits.maxFiles)) {
    try {
      await decodeCard(jwsOf(credential), limits);
    } catch (error) {
      problems.push(asShlError(error));
    }
  }
  return problems;
}

/** Takes one of `notes` away for each of `others` with the same code, so that nothing is said twice. */
function without(notes: ShlWarning[], others: ShlWarning[]): ShlWarning[] {
  const rest = [...notes];
  for (const other of others) {
    const at = rest.findIndex(({ code }) => code === other.code);
    if (at >= 0) rest.splice(at, 1);
  }
  return rest;
}

function originOf({ link, updates }: JsonObject): Reading['origin'] {
  if (!isObject(link)) return undefined;
  const { lastUpdated, status } = isObject(updates) ? updates : ({} as JsonObject);
  return {
    // A stored copy never changes, so it must not pass for a long-term link that has just been checked.
    link: {
      label: stringOf(link.label),
      expiresAt: dateOf(link.expiresAt),
      flags: (stringOf(link.flags) ?? '').replaceAll('L', ''),
    },
    updates: { lastUpdated: dateOf(lastUpdated), status: STATUSES.find((known) => known === status) },
  };
}

function dateOf(written: unknown): Date | undefined {
  const time = Date.parse(stringOf(written) ?? '');
  return Number.isNaN(time) ? undefined : new Date(time);
}
