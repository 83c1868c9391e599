import { Readable } from 'node:stream';
import { readAll, type ByteStream } from '../core/base/bytes.js';
import { ShlError } from '../core/base/error.js';
import { firstObject, isObject, listOf, parseJson, type JsonObject } from '../core/base/json.js';
import { limitsFrom, meter, tooLarge } from '../core/base/limits.js';
import { sniff, ZIP } from '../core/base/media-type.js';
import { asShlError, failure } from '../core/base/problems.js';
import { jwsOf } from '../core/card/card-text.js';
import { decodeCard } from '../core/card/decode.js';
import { codeFailure } from '../core/codes/problems.js';
import { startOf } from '../core/formats/xml/root.js';
import { contentOf, looksLikeJson, type Content } from '../core/input/content.js';
import { readInput } from '../core/input/read-input.js';
import type { Reading } from '../core/input/reading.js';
import { tell } from './terminal.js';
import { linesOf, MAX_TEXT_LENGTH, sourceOf, type Source } from './text-lines.js';

export interface Place {
  file: string;
  /** In NDJSON. */
  line?: number;
  /** From 1, where a file or a line holds several resources or cards. */
  item?: number;
}

/** A resource with the length of its text, or why a file or line gave none. */
export type Read = { place: Place } & ({ resource: JsonObject; size: number } | { problem: ShlError });

type Part = Content | { card: unknown } | undefined;

/** The resources in a file of JSON, NDJSON or cards. NDJSON is read a line at a time, and a bad line spoils no other. */
export async function* resourcesIn(file: string): AsyncGenerator<Read> {
  try {
    const source = await sourceOf(file);
    const isReadWhole = sniff(source.head) === ZIP || /^\s*</.test(startOf(source.head));
    yield* isReadWhole ? await convertedReads(source, { file }) : readsIn(linesOf(source), file);
  } catch (error) {
    yield { place: { file }, problem: asShlError(error) };
  }
}

/** XML and zips are not read a line at a time. */
async function convertedReads({ chunks }: Source, place: Place): Promise<Read[]> {
  const limits = limitsFrom({});
  const bytes = await readAll(Readable.toWeb(Readable.from(chunks)) as ByteStream, meter(limits.maxFileBytes));
  const { contents, problems = [], warnings = [] } = await recordsIn(bytes);
  for (const { message } of warnings) tell(`Warning: ${message}`);
  const reads = await readsOf(contents.length ? contents : [undefined], bytes.length, place);
  return [...reads, ...problems.map((problem) => ({ place, problem }))];
}

async function* readsIn(lines: AsyncIterable<string>, file: string): AsyncGenerator<Read> {
  // Lines are held until the first two that are not blank show the file to be NDJSON, or else to its end.
  const held: string[] = [];
  const opening: string[] = [];
  let [line, heldLength, isNdjson] = [0, 0, false];
  for await (const text of lines) {
    held.push(text);
    if (opening.length < 2 && text.trim()) {
      opening.push(text.trim());
      isNdjson = opening.length === 2 && startsAsNdjson(opening);
    }
    if (isNdjson) {
      for (const each of held.splice(0)) yield* lineReads(each, { file, line: ++line });
    } else {
      heldLength += text.length;
      if (heldLength > MAX_TEXT_LENGTH) throw tooLarge(MAX_TEXT_LENGTH);
    }
  }
  if (!isNdjson) yield* await textReads(held.join('\n'), { file });
}

/** By the second line too, since the first may be the damaged one. */
function startsAsNdjson([first = '', second = '']: string[]): boolean {
  return isObject(parseJson(first)) || (!/^\[|[:[,]$/.test(first) && !!contentOf(parseJson(second)));
}

async function* lineReads(text: string, place: Place): AsyncGenerator<Read> {
  // Files that were joined with `cat` keep their byte order marks, which `trim` removes.
  if (text.trim())
    yield* await textReads(text, place).catch((error: unknown) => [{ place, problem: asShlError(error) }]);
}

async function textReads(text: string, place: Place): Promise<Read[]> {
  return readsOf(await contentsOf(text.trim()), text.length, place);
}

async function readsOf(contents: (Content | undefined)[], size: number, place: Place): Promise<Read[]> {
  const parts = contents.flatMap((content): Part[] =>
    content?.type === 'cards' && content.credentials.length ? content.credentials.map((card) => ({ card })) : [content],
  );
  const reads: Read[] = [];
  for (const [at, part] of parts.entries()) {
    const own = parts.length > 1 ? { ...place, item: at + 1 } : place;
    try {
      reads.push({ place: own, resource: await resourceOf(part), size: size / parts.length });
    } catch (error) {
      reads.push({ place: own, problem: asShlError(error) });
    }
  }
  return reads;
}

async function contentsOf(text: string): Promise<(Content | undefined)[]> {
  if (looksLikeJson(text)) {
    const json = parseJson(text);
    if (json === undefined) throw failure('invalid-content.json');
    // An array may hold resources, or the entries of a bundle.
    const contents = listOf(json).map((item) => contentOf(item) ?? contentOf(firstObject(item).resource));
    return contents.length ? contents : [undefined];
  }
  return (await recordsIn(text)).contents;
}

async function recordsIn(file: string | Uint8Array): Promise<Reading> {
  const input = await readInput(file, limitsFrom({}));
  if ('link' in input) throw new ShlError('unrecognized-input', 'This is a link. Save its record, and validate that.');
  return input;
}

async function resourceOf(part: Part): Promise<JsonObject> {
  if (part && 'card' in part) return (await decodeCard(jwsOf(part.card))).bundle;
  if (part?.type !== 'fhir') throw codeFailure('invalid-content.resource');
  return part.resource;
}
