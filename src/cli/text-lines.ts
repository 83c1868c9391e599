import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { utf16Of } from '../core/base/encoding.js';
import { ShlError } from '../core/base/error.js';
import { tooLarge } from '../core/base/limits.js';
import { formatName, isGzip } from '../core/base/media-type.js';
import { failure } from '../core/base/problems.js';
import { codeFailure } from '../core/codes/problems.js';

/** The most that is held at once: a line of NDJSON, or a whole file of JSON. */
export const MAX_TEXT_LENGTH = 256 * 2 ** 20;
const HEAD_BYTES = 32;

/** The first bytes of a stream, and the whole of it. */
export interface Source {
  head: Uint8Array;
  chunks: AsyncIterable<Uint8Array>;
}

/** A file, or standard input for `-`, without its gzip if it has one. */
export async function sourceOf(path: string): Promise<Source> {
  const file = await peek(explained(await streamOf(path)));
  if (!isGzip(file.head)) return file;
  // The pipeline hands a failure to its last stream, which is the one that is read.
  return peek(explained(pipeline(Readable.from(file.chunks), createGunzip(), () => undefined)));
}

/** The lines of a source in UTF-8 or UTF-16, as they are read. */
export async function* linesOf(source: Source): AsyncGenerator<string> {
  let pending = '';
  let wasReturn = false;
  for await (const chunk of explained(textOf(source))) {
    const text: string = wasReturn && chunk.startsWith('\n') ? chunk.slice(1) : chunk;
    wasReturn = chunk ? chunk.endsWith('\r') : wasReturn;
    const [first, ...others] = text.split(/\r\n?|\n/);
    pending += first;
    if (pending.length > MAX_TEXT_LENGTH) throw tooLarge(MAX_TEXT_LENGTH);
    for (const next of others) {
      yield pending;
      pending = next;
    }
  }
  yield pending;
}

async function* textOf({ head, chunks }: Source): AsyncGenerator<string> {
  const format = formatName(head);
  if (format) throw failure('unrecognized-input.format', { name: format });
  const decoder = new TextDecoder(utf16Of(head), { fatal: true });
  for await (const chunk of chunks) yield decoder.decode(chunk, { stream: true });
  yield decoder.decode();
}

/** Gives Node's own errors a code and a cause that a person can act on. */
async function* explained<Chunk>(stream: AsyncIterable<Chunk>): AsyncGenerator<Chunk> {
  try {
    yield* stream;
  } catch (cause) {
    const { code = '' } = cause as NodeJS.ErrnoException;
    if (cause instanceof ShlError) throw cause;
    if (code.startsWith('ERR_ENCODING')) throw failure('invalid-content.encoding');
    if (code.startsWith('Z_')) throw codeFailure('invalid-content.gzip');
    throw new ShlError('unrecognized-input', `This file could not be read (${code}).`, { cause });
  }
}

async function streamOf(path: string): Promise<AsyncIterable<Uint8Array>> {
  if (path === '-') return process.stdin;
  const found = await stat(path).catch(() => undefined);
  if (!found) throw new ShlError('unrecognized-input', 'There is no such file.');
  if (found.isDirectory()) throw new ShlError('unrecognized-input', 'This is a folder. Give the files in it.');
  return createReadStream(path);
}

async function peek(stream: AsyncIterable<Uint8Array>): Promise<Source> {
  const rest = stream[Symbol.asyncIterator]();
  let head: Uint8Array = new Uint8Array();
  while (head.length < HEAD_BYTES) {
    const next = await rest.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* chunks(): AsyncGenerator<Uint8Array> {
    yield head;
    yield* { [Symbol.asyncIterator]: () => rest };
  }
  return { head, chunks: chunks() };
}
