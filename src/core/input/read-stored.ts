import { fromBase64 } from '../base/bytes.js';
import { errorsFrom, ShlError, type ShlWarning } from '../base/error.js';
import { isObject, objectsOf, parseJson, stringOf, type JsonObject } from '../base/json.js';
import type { Budget } from '../base/limits.js';
import { ZIP } from '../base/media-type.js';
import { asShlError, errorWords, failure, warning, warningWords } from '../base/problems.js';
import type { OpenedFile } from '../base/types.js';
import { defineWords } from '../base/words.js';
import { jwsOf } from '../card/card-text.js';
import { decodeCard } from '../card/decode.js';
import { STATUSES } from '../link/manifest.js';
import type { InputFile } from './input-file.js';
import { notAdded, notAddedWords } from './not-added.js';
import { readEnclosed } from './read-input.js';
import { joinReadings, type Reading } from './reading.js';
import { STORED_FORMAT, STORED_VERSION } from './stored-format.js';

export const storedErrorWords = defineWords('stored-errors', {
  'invalid-content': 'This stored result is cut off or damaged. Open the original link or file again.',
  'unsupported-version': 'This result was stored in version {version} of its format, which needs a newer reader.',
});

const storedFailure = errorsFrom(storedErrorWords);
const damaged = (): ShlError => storedFailure('invalid-content');

/** Reads what `serializeResult` wrote. Gives `undefined` for other JSON that merely mentions the format. */
export async function readStored({ text, isGarbled }: InputFile, budget: Budget): Promise<Reading | undefined> {
  const stored = parseJson(text, budget.limits.maxDepth);
  if (stored === undefined && !text.includes('"resourceType"')) throw damaged();
  if (!isObject(stored) || stored.format !== STORED_FORMAT) return undefined;
  const { version, files } = stored;
  if (typeof version === 'number' && version > STORED_VERSION) throw storedFailure('unsupported-version', { version });
  if (isGarbled || version !== STORED_VERSION || !Array.isArray(files)) throw damaged();
  const { maxFiles } = budget.limits;
  if (files.length > maxFiles) throw failure('too-large.files', { limit: maxFiles });

  const readings: Reading[] = [];
  for (const file of files.map(fileOf)) {
    // What a zip held is stored beside it.
    readings.push(file.contentType === ZIP ? { contents: [], files: [file] } : await readEnclosed(file, budget));
  }
  const read = joinReadings(readings);
  const problems = notesIn(stored.problems);
  const foundAgain = problems.length ? [...read.problems, ...(await cardProblems(read, budget))] : [];
  // Opening a card warns of its oddities again.
  const warnings = notesIn(stored.warnings).filter(({ code }) => code !== 'unusual-card');
  return {
    ...read,
    problems: [...without(problems, foundAgain).map(problemOf), ...read.problems],
    warnings: [...without(warnings, read.warnings).map(warningOf), ...read.warnings],
    origin: originOf(stored),
  };
}

function fileOf(file: unknown): OpenedFile {
  const { contentType, size, data } = isObject(file) ? file : ({} as JsonObject);
  const bytes = typeof data === 'string' ? fromBase64(data) : undefined;
  if (typeof contentType !== 'string' || !bytes || bytes.length !== size) throw damaged();
  return { contentType, bytes };
}

function notesIn(notes: unknown = []): ShlWarning[] {
  if (!Array.isArray(notes) || !notes.every(isObject)) throw damaged();
  return objectsOf(notes).map(({ code, message }) => {
    if (typeof code !== 'string' || typeof message !== 'string') throw damaged();
    return { code, message };
  });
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

/** Takes one of `notes` away for each of `others` that says the same, so that nothing is said twice. */
function without(notes: ShlWarning[], others: ShlWarning[]): ShlWarning[] {
  const rest = [...notes];
  for (const other of others) {
    const at = rest.findIndex(({ message }) => message === other.message);
    if (at >= 0) rest.splice(at, 1);
  }
  return rest;
}

/** A message that is still in our catalogue is made anew, so that it can be shown in the reader's language. */
function problemOf({ code, message }: ShlWarning): ShlError {
  const key = keyOf(errorWords.english, message);
  if (key) return failure(key);
  const notAddedKey = keyOf(notAddedWords.english, message);
  return notAddedKey ? notAdded(notAddedKey) : new ShlError(code, message);
}

function warningOf(note: ShlWarning): ShlWarning {
  const key = keyOf(warningWords.english, note.message);
  return key ? warning(key) : note;
}

function keyOf<Key extends string>(catalogue: Record<Key, unknown>, message: string): Key | undefined {
  return (Object.keys(catalogue) as Key[]).find((key) => catalogue[key] === message);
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
