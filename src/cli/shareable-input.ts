import type { Bundle } from 'fhir/r4.js';
import { basename, extname } from 'node:path';
import { limitsFrom } from '../core/base/limits.js';
import { CDA, isLooseFile, sniff, ZIP } from '../core/base/media-type.js';
import type { Content } from '../core/input/content.js';
import { readInput } from '../core/input/read-input.js';
import { documentOf } from '../share/attachment.js';
import { partsOf, type Shareable } from '../share/content.js';
import { blame, fileInput } from './argument-input.js';
import { tell } from './terminal.js';

const CONVERTED = { system: 'urn:shl-elements:conversion', code: 'from-cda', display: 'Converted from CDA' };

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
  return [...input.contents.flatMap((content) => asJson(content) ?? []), ...documents];
}

/** A link holds only FHIR JSON and cards, so CDA travels as its conversion, with the original attached. */
function asJson(content: Content): Shareable | undefined {
  if (content.type === 'access') return undefined;
  if (content.type === 'cards') return JSON.stringify({ verifiableCredential: content.credentials });
  const { resource, bytes, source } = content;
  if (source?.contentType !== CDA) return bytes ?? JSON.stringify(resource);
  const bundle = resource as unknown as Bundle;
  const original = documentOf({ data: source.bytes, contentType: CDA, title: 'Original CDA document' });
  const entry = [...(bundle.entry ?? []), { fullUrl: `urn:uuid:${crypto.randomUUID()}`, resource: original }];
  return { ...bundle, meta: { tag: [CONVERTED] }, entry };
}
