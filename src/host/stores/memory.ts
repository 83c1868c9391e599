/* eslint-disable @typescript-eslint/require-await -- The interface is asynchronous, and a Map is not. */
import type { Store, Stored } from '../store.js';

/** Keeps links until the process ends. For tests and demos. */
export function memoryStore(): Store {
  // By first two segments, so that listing one link's keys does not walk those of every other.
  const folders = new Map<string, Map<string, Stored>>();
  const folderOf = (key: string): string => /^([^/]*\/){0,2}/.exec(key)?.[0] ?? '';
  const find = (key: string): Stored | undefined => folders.get(folderOf(key))?.get(key);
  let writes = 0;

  function write(key: string, bytes: Uint8Array): void {
    const values = folders.get(folderOf(key)) ?? new Map<string, Stored>();
    folders.set(folderOf(key), values.set(key, { bytes: new Uint8Array(bytes), version: String(++writes) }));
  }

  return {
    get: async (key) => find(key),
    put: async (key, bytes) => write(key, bytes),
    async swap(key, bytes, version) {
      const isCurrent = find(key)?.version === version;
      if (isCurrent) write(key, bytes);
      return isCurrent;
    },
    async delete(key) {
      const values = folders.get(folderOf(key));
      if (values?.delete(key) && !values.size) folders.delete(folderOf(key));
    },
    async *list(folder) {
      const names = folder.split('/').length > 2 ? [folderOf(folder)] : [...folders.keys()];
      const keys = names.flatMap((name) => [...(folders.get(name)?.keys() ?? [])]);
      yield* keys.filter((key) => key.startsWith(folder)).sort();
    },
  };
}
