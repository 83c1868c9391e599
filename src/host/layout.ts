// The stored format: where things are, and how they are written. docs/hosting.md describes it.
import { fromUtf8, utf8 } from '../core/base/bytes.js';
import type { Store } from './store.js';

const FORMAT = 1;
const PARALLEL = 16;

export const LINKS = 'links/';
export const DUE = 'due/';
export const linkKey = (id: string): string => `${LINKS}${id}`;
export const filesOf = (id: string): string => `files/${id}/`;
export const auditOf = (id: string): string => `audit/${id}/`;
export const ownedBy = (owner: string): string => `owners/${owner}/`;

/** Padded, so that keys sort by time. */
export const stamp = (time: number): string => `${Math.ceil(time)}`.padStart(16, '0');

/** A note to purge a link. Notes are in folders of about a day, so that a purge lists only the earliest. */
export function dueKey(time: number, id: string): string {
  return `${DUE}${stamp(time).slice(0, 8)}/${stamp(time)}-${id}`;
}

export function parseDueKey(key: string): { time: number; id: string } {
  const [time = '', id = ''] = key.slice(key.lastIndexOf('/') + 1).split('-');
  return { time: Number(time), id };
}

export function encode(value: object): Uint8Array {
  return utf8(JSON.stringify({ format: FORMAT, ...value }));
}

export function decode<Value>(bytes: Uint8Array): Value {
  const value = JSON.parse(fromUtf8(bytes)) as Value & { format: unknown };
  if (value.format === FORMAT) return value;
  throw new Error(
    `The store holds format ${String(value.format)}, and this release reads format ${FORMAT}. Upgrade it.`,
  );
}

export async function keysIn(store: Store, folder: string): Promise<string[]> {
  const keys: string[] = [];
  for await (const key of store.list(folder)) keys.push(key);
  return keys;
}

export async function removeFolder(store: Store, folder: string): Promise<void> {
  await inBatches(await keysIn(store, folder), (key) => store.delete(key));
}

/** Maps a few at a time, so that a long list does not use up sockets or file handles. */
export async function inBatches<Item, Result>(items: Item[], work: (item: Item) => Promise<Result>): Promise<Result[]> {
  const results: Result[] = [];
  for (let at = 0; at < items.length; at += PARALLEL) {
    results.push(...(await Promise.all(items.slice(at, at + PARALLEL).map(work))));
  }
  return results;
}
