export interface Stored {
  bytes: Uint8Array;
  /** Opaque. It is what `swap` takes. */
  version: string;
}

/** Something that is wrong with what is stored. */
export interface StoreDefect {
  key: string;
  /** What follows the key in a sentence, such as "is empty". */
  problem: string;
  remedy?: { text: string; apply(): Promise<void> };
}

/**
 * Where a host keeps everything. Keys are paths of lower-case letters, digits, `-` and `.`. A write is whole or absent,
 * and once it resolves every reader sees it.
 */
export interface Store {
  get(key: string): Promise<Stored | undefined>;
  /** Writes a value that is never swapped. */
  put(key: string, bytes: Uint8Array): Promise<void>;
  /**
   * Writes only if the key still has `version` or, given none, does not exist. Says whether it wrote. A key that has
   * been deleted since may go either way: MinIO, for one, writes it.
   */
  swap(key: string, bytes: Uint8Array, version?: string): Promise<boolean>;
  /** Removes exactly this key, if it exists. */
  delete(key: string): Promise<void>;
  /** The keys under a `folder/`, at any depth, in ascending order. */
  list(folder: string): AsyncIterable<string>;
  /** For `checkStore`: what is wrong in the store's own bookkeeping, which its keys do not show. */
  defects?(): Promise<StoreDefect[]>;
}
