import type { Entry } from '../model.js';

const originals = new WeakMap<Entry, Entry>();

/** An entry with only some of its members, or with them in another order. */
export function withMembers(entry: Entry, members: Entry[]): Entry {
  const { resource, source, time, depth, row, standing } = entry;
  const copy = { resource, source, time, depth, row, standing, members };
  originals.set(copy, originalOf(entry));
  return copy;
}

export function originalOf(entry: Entry): Entry {
  return originals.get(entry) ?? entry;
}
