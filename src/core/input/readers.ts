import type { Budget } from '../base/limits.js';
import { ZIP } from '../base/media-type.js';
import { failure, loaded } from '../base/problems.js';
import { mentionsLink, parseLink } from '../link/payload.js';
import { isCardText, mentionsCard } from './code-text.js';
import { looksLikeJson, readJson } from './content.js';
import type { InputFile } from './input-file.js';
import { readingOf, type Input, type Reading } from './reading.js';

export interface Reader {
  /** A quick look, which loads no code. */
  accepts(file: InputFile): boolean;
  /** Gives `undefined` where a closer look shows that the file is for a later reader. */
  read(file: InputFile, budget: Budget): Input | undefined | Promise<Input | undefined>;
}

/**
 * Every format that can be opened, in the order in which they are tried. Records come before links, so that a link
 * which a record merely mentions is never fetched in its place.
 */
const READERS: Reader[] = [
  {
    accepts: ({ text, depth }) => !depth && looksLikeJson(text) && text.includes('"shl-result"'),
    read: readStoredFile,
  },
  {
    accepts: ({ text }) => looksLikeJson(text),
    read: readJsonFile,
  },
  {
    // JSON can spell the name of the format in other ways, and a link beside it must still not be fetched.
    accepts: ({ text, depth }) => !depth && looksLikeJson(text) && text.includes('\\'),
    read: readStoredFile,
  },
  {
    accepts: ({ text }) => text.startsWith('<') && /ClinicalDocument|hl7\.org\/fhir/.test(text),
    read: async (file, budget) => (await loaded(import('./xml-file.js'))).readXmlFile(file, budget),
  },
  {
    accepts: ({ signature }) => signature === ZIP,
    read: async (file, budget) => (await loaded(import('./zip-file.js'))).readZipFile(file, budget, readKnown),
  },
  {
    // Only a person may name a link. One that a host or an archive holds is not followed.
    accepts: ({ text, depth }) => !depth && mentionsLink(text),
    read: readLinkText,
  },
  {
    accepts: ({ text, depth }) => (depth || looksLikeJson(text) ? isCardText(text) : mentionsCard(text)),
    read: async ({ text }) => (await loaded(import('./card-input.js'))).readCardText(text),
  },
  {
    // A PDF, a picture or an RTF note is a document to show.
    accepts: ({ signature }) => !!signature && signature !== ZIP,
    read: ({ signature = '', bytes }) => ({ contents: [], files: [{ contentType: signature, bytes }] }),
  },
];

/** What the first reader that knows a file makes of it, or `undefined` where none does. */
export async function readKnown(file: InputFile, budget: Budget): Promise<Input | undefined> {
  for (const reader of READERS) {
    const input = reader.accepts(file) && (await reader.read(file, budget));
    if (input) return input;
  }
  return undefined;
}

async function readStoredFile(file: InputFile, budget: Budget): Promise<Reading | undefined> {
  return (await loaded(import('./stored-result.js'))).readStoredFile(file, budget);
}

function readJsonFile({ text, bytes, isGarbled }: InputFile, { limits }: Budget): Reading | undefined {
  if (isGarbled) throw failure('invalid-content.encoding');
  const contents = readJson(text, limits);
  if (!contents && text.includes('"resourceType"')) throw failure('invalid-content.json');
  return contents?.length ? readingOf(contents, bytes) : undefined;
}

async function readLinkText({ text }: InputFile): Promise<Input> {
  const link = parseLink(text);
  const hasMore = mentionsCard(text) || link.warnings.some(({ code }) => code === 'several-links');
  return { link, problems: hasMore ? [(await loaded(import('./not-added.js'))).notAdded('not-added.text')] : [] };
}
