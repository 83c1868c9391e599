import { isObject, listOf, parseJson, stringOf } from '../../core/base/json.js';
import { TOPICS, type Topic } from '../../core/fhir/topics.js';
import type { LinkContents } from './contents-note.js';

/** Where a page keeps a patient's links, by id. Each value is text that holds the link's key. A `Map` fits. */
export interface LinkStore {
  get(id: string): string | null | undefined | Promise<string | null | undefined>;
  set(id: string, value: string): unknown;
}

export interface KeptLink {
  link: string;
  contents: LinkContents;
}

const VERSION = 1;

export async function keepLink(store: LinkStore, id: string, kept: KeptLink): Promise<void> {
  await store.set(id, JSON.stringify({ version: VERSION, ...kept }));
}

/** A store that fails, or holds something else, only means that the code cannot be shown again. */
export async function keptLink(store: LinkStore | undefined, id: string): Promise<KeptLink | undefined> {
  try {
    const value = parseJson((await store?.get(id)) ?? '');
    if (!isObject(value) || value.version !== VERSION || !isObject(value.contents)) return undefined;
    const link = stringOf(value.link);
    const { name, isEverything, whole, partial } = value.contents;
    const contents = {
      name: stringOf(name),
      isEverything: isEverything === true,
      whole: topicsIn(whole),
      partial: topicsIn(partial),
    };
    return link ? { link, contents } : undefined;
  } catch {
    return undefined;
  }
}

function topicsIn(value: unknown): Topic[] {
  return TOPICS.filter((topic) => listOf(value).includes(topic));
}
