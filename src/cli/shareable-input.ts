import { basename, extname } from 'node:path';
import { limitsFrom } from '../core/base/limits.js';
import { isLooseFile, sniff, ZIP } from '../core/base/media-type.js';
import type { Content } from '../core/input/content.js';
import { readInput } from '../core/input/read-input.js';
import { partsOf, type Shareable } from '../share/content.js';
import { asJson } from '../share/sources.js';
import { blame, fileInput } from './argument-input.js';
import { tell } from './terminal.js';

/** What a FILE argument adds to a link. Each file is checked by itself, so that an error can name it. */
export async function shareableInput(path: string): Promise<Shareable[]> {
  const data = await fileInput(path);
  return shareablesOf(data, path === '-' ? undefined : basename(path, extname(path))).catch(blame(path));
}

async function shareablesOf(data: Uint8Array, title?: string): Promise<Shareable[]> {
  const signature = sniff(data);
  if (signature && signature !== ZIP) return [{ data, title }];
  const input = await readInput(data, limitsFrom({}));
  if ('link' in input || (!signature && !input.contents.some((content) => 'source' in content))) {
    await partsOf(data);
    return [data];
  }
  // A sender must not believe that all of a zip went, where part of it did not.
  if (input.problems?.[0]) throw input.problems[0];
  for (const { message } of input.warnings ?? []) tell(`Warning: ${message}`);
  const documents = input.files.filter(isLooseFile).map(({ bytes }) => ({ data: bytes, title }));
  return [...input.contents.flatMap((content) => shareableOf(content) ?? []), ...documents];
}

function shareableOf(content: Content): Shareable | undefined {
  if (content.type === 'access') return undefined;
  if (content.type === 'cards') return JSON.stringify({ verifiableCredential: content.credentials });
  return asJson(content.resource, content.bytes, content.source);
}
