import { createReadStream, openAsBlob } from 'node:fs';
import { stat } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { readAll } from '../core/base/bytes.js';
import { decodeText } from '../core/base/encoding.js';
import { ShlError } from '../core/base/error.js';
import { isObject, parseJson, type JsonObject } from '../core/base/json.js';
import { limitsFrom, meter } from '../core/base/limits.js';
import { formatName } from '../core/base/media-type.js';
import { asShlError } from '../core/base/problems.js';
import { zipOf } from '../core/input/input-file.js';

/** What an INPUT argument stands for: a file's bytes, standard input for `-`, or the text itself. */
export async function argumentInput(argument: string): Promise<string | Uint8Array> {
  if (argument === '-') return readStream(process.stdin);
  const found = await stat(argument).catch(() => undefined);
  if (found?.isDirectory()) throw new ShlError('unrecognized-input', `${argument} is a folder. Give a file or a link.`);
  if (found) return readStream(createReadStream(argument));
  // Anything with a colon or a long run may be a link or card, which must not be repeated in a message.
  const isFileName = /^[^:{\n]{1,200}\.[\w-]{1,17}$/.test(argument) && !/[\w-]{80}/.test(argument);
  if (isFileName) throw new ShlError('unrecognized-input', `There is no file ${argument}.`);
  return argument;
}

/** A zip on disk, of which only the members that are needed get read. Gives `undefined` for any other argument. */
export async function zipAt(argument: string): Promise<Blob | undefined> {
  const found = await stat(argument).catch(() => undefined);
  return found?.isFile() ? (await zipOf(await openAsBlob(argument)))?.blob : undefined;
}

/** The bytes of a file, or of standard input for `-`. A name that may be a key or a record is not repeated. */
export async function fileInput(path: string): Promise<Uint8Array> {
  const bytes = await argumentInput(path);
  if (typeof bytes !== 'string') return bytes;
  const isName = /^[^{"\n]{1,200}$/.test(path) && !/[\w-]{40}/.test(path);
  throw new ShlError('unrecognized-input', isName ? `There is no file ${path}.` : 'Give the name of a file.');
}

/** Says which of several files a failure is about. */
export function blame(path: string): (cause: unknown) => never {
  return (cause) => {
    const { code, message } = asShlError(cause);
    // The reader's advice is meant for a recipient.
    throw new ShlError(code, `${path}: ${message.replace(/ Ask the sender.*/, '')}`, { cause });
  };
}

function readStream(stream: Readable): Promise<Uint8Array> {
  return readAll(Readable.toWeb(stream) as ReadableStream<Uint8Array>, meter(limitsFrom({}).maxFileBytes));
}

/** The JSON object in a file, or on standard input for `-`. No error quotes it, since it may be a key. */
export async function readJsonFile(path: string): Promise<JsonObject> {
  const bytes = await fileInput(path);
  const text = decodeText(bytes);
  const json = parseJson(text ?? '');
  if (isObject(json)) return json;
  throw new ShlError('invalid-content', `${path} ${whyNotJson(bytes, text)}`);
}

function whyNotJson(bytes: Uint8Array, text: string | undefined): string {
  const format = formatName(bytes);
  if (format) return `is a ${format} file, not JSON.`;
  if (text === undefined) return 'is not in the UTF-8 encoding (it may be Windows-1252). Save it as UTF-8.';
  return /^\s*</.test(text) ? 'is XML, not JSON.' : 'does not hold a JSON object.';
}
