import type { FhirResource } from 'fhir/r4.js';
import { accessGrant } from '../core/access.js';
import { blobBytes, isBlob, isBytes } from '../core/base/binary.js';
import { markDecimals } from '../core/base/decimals.js';
import { decodeText } from '../core/base/encoding.js';
import { isObject } from '../core/base/json.js';
import { limitsFrom } from '../core/base/limits.js';
import { sniff } from '../core/base/media-type.js';
import { looksLikeJson, readJson, type Content } from '../core/input/content.js';
import { readInput } from '../core/input/read-input.js';
import { documentOf, type AttachedFile } from './attachment.js';
import { refusal } from './problems.js';

/** A FHIR resource, a file of cards, a SMART token response, an attachment, or the text or bytes of any of these. */
export type Shareable =
  | FhirResource
  | { resourceType: string }
  | { verifiableCredential: string[] }
  | { access_token: string; aud: string }
  | AttachedFile
  | string
  | Uint8Array
  | Blob;

/** Content under a name by which a long-term link can later replace or remove it. The host sees the name. */
export interface NamedContent {
  name: string;
  content: Shareable;
}

export type LinkContent = Shareable | NamedContent | readonly (Shareable | NamedContent)[];

export type Part = Content & { name?: string };

/** Reads content as a receiver would, so that what they could not open is refused here. */
export async function partsOf(content: LinkContent): Promise<Part[]> {
  const parts: Part[] = [];
  for (const item of [content].flat()) {
    const { name, content } = isNamed(item) ? item : { name: undefined, content: item };
    for (const [at, part] of (await read(content)).entries()) {
      parts.push({ ...checked(part), name: name && at ? `${name}-${at + 1}` : name });
    }
  }
  if (!parts.length) throw refusal('undeliverable.empty');
  return parts;
}

function isNamed(item: unknown): item is NamedContent {
  return isObject(item) && 'name' in item && 'content' in item && !('resourceType' in item);
}

async function read(item: Shareable): Promise<Content[]> {
  if (isBlob(item)) {
    const data = await blobBytes(item);
    return read(sniff(data) ? { data, title: (item as Partial<File>).name } : data);
  }
  if (isBytes(item) && sniff(item)) return read({ data: item });
  if (isObject(item) && 'data' in item && !('resourceType' in item)) {
    return [{ type: 'fhir', resource: { ...documentOf(item as AttachedFile) } }];
  }
  const limits = limitsFrom({});
  const input = await readInput(item as string, limits);
  if ('link' in input) throw refusal('undeliverable.link');
  const text = typeof item === 'string' ? item : isBytes(item) ? decodeText(item) : undefined;
  const exact = text && looksLikeJson(text) ? readJson(markDecimals(text.trim()), limits) : undefined;
  return exact?.length ? exact : input.contents;
}

function checked(content: Content): Content {
  if (content.type === 'cards') {
    const isJws = (card: unknown): boolean => typeof card === 'string' && /^[\w-]+\.[\w-]+\.[\w-]+$/.test(card);
    if (!content.credentials.length || !content.credentials.every(isJws)) throw refusal('undeliverable.card');
  }
  try {
    if (content.type === 'access') accessGrant(content.grant, {});
  } catch {
    throw refusal('undeliverable.grant');
  }
  return content;
}
