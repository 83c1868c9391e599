// The stored format: where things are, and how they are written. docs/hosting.md describes it.
import { utf8 } from '../core/base/bytes.js';
import * as encoding from '../core/base/encoding.js';
import { isObject, type JsonObject } from '../core/base/json.js';
import { DamagedValue, LaterFormat } from './faults.js';
import type { Store } from './store.js';

const FORMAT = 1;
const PARALLEL = 16;

export const LINKS = 'links/';
export const FILES = 'files/';
export const AUDIT = 'audit/';
export const OWNERS = 'owners/';
export const USAGE = 'usage/';
export const DUE = 'due/';
export const linkKey = (id: string): string => `${LINKS}${id}`;
export const filesOf = (id: string): string => `${FILES}${id}/`;
export const auditOf = (id: string): string => `${AUDIT}${id}/`;
export const ownedBy = (owner: string): string => `${OWNERS}${owner}/`;
export const usageKey = (owner: string): string => `${USAGE}${owner}`;

/** No request is still writing this long after it began, so what it left by then is abandoned. */
export const ABANDONED_AFTER = 3_600_000;

/** Padded, so that keys sort by time. */
export const stamp = (time: number): string => `${Math.ceil(time)}`.padStart(16, '0');

/** Asks a purge to look at a link, or at one of its files, once `time` has come. */
export interface PurgeNote {
  time: number;
  id: string;
  blob?: string;
}

/** The `blob` of the note that stands while a new link's files are uploaded. No file has this name. */
export const FIRST_UPLOAD = 'upload';

/** Notes are in folders of about a day, so that a purge lists only the earliest. */
export function dueKey({ time, id, blob }: PurgeNote): string {
  return `${DUE}${stamp(time).slice(0, 8)}/${stamp(time)}-${id}${blob ? `-${blob}` : ''}`;
}

export function parseDueKey(key: string): PurgeNote {
  const [time = '', id = '', blob] = lastSegment(key).split('-');
  return { time: Number(time), id, blob };
}

export const lastSegment = (key: string): string => key.slice(key.lastIndexOf('/') + 1);

/** The link that a key under `links/`, `files/` or `audit/` belongs to. */
export const linkIdIn = (key: string): string => key.split('/')[1] ?? '';

export function encode(value: object): Uint8Array {
  return utf8(JSON.stringify({ format: FORMAT, ...value }));
}

/** Throws `DamagedValue` for what no release wrote, and `LaterFormat` for what a later one did. */
export function decode<Value>(key: string, bytes: Uint8Array, isWhole: (value: JsonObject) => boolean): Value {
  const value = jsonIn(bytes);
  if (!isObject(value)) throw new DamagedValue(key, bytes.length ? 'is not whole JSON' : 'is empty');
  if (typeof value.format === 'number' && value.format > FORMAT) {
    throw new LaterFormat(key, `has format ${value.format}, and this release reads format ${FORMAT}; upgrade it`);
  }
  if (value.format !== FORMAT || !isWhole(value)) throw new DamagedValue(key, 'has missing or wrong fields');
  return value as Value;
}

function jsonIn(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(encoding.decode(bytes));
  } catch {
    return undefined;
  }
}

export async function keysIn(store: Store, folder: string): Promise<string[]> {
  const keys: string[] = [];
  for await (const key of store.list(folder)) keys.push(key);
  return keys;
}

export async function removeFolder(store: Store, folder: string): Promise<void> {
  await inBatches(await keysIn(store, folder), (key) => store.delete(key));
}

/**
 * Maps a few at a time, so that a long list does not use up sockets or file handles. After a failure it waits for the
 * work that is under way, so that whoever cleans up finds all of it.
 */
export async function inBatches<Item, Result>(items: Item[], work: (item: Item) => Promise<Result>): Promise<Result[]> {
  const results: Result[] = [];
  for (let at = 0; at < items.length; at += PARALLEL) {
    for (const outcome of await Promise.allSettled(items.slice(at, at + PARALLEL).map(work))) {
      if (outcome.status === 'rejected') throw outcome.reason;
      results.push(outcome.value);
    }
  }
  return results;
}
