import { link, readdir, rename, rm, rmdir, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { concat, utf8 } from '../../core/base/bytes.js';
import { randomId } from '../../core/link/hosting.js';
import type { Store, Stored } from '../store.js';
import { flushFolder, inFolder, read, succeeds, unless, writeNew } from './disk.js';

export interface DirectoryStoreOptions {
  /** Waits for the disk on each write, so that it outlasts a power cut as well as a killed process. Default: true. */
  flush?: boolean;
}

const KEY = /^[a-z\d][a-z\d.-]*(\/[a-z\d][a-z\d.-]*)*\/?$/;
const VERSION_LENGTH = 32;
const ABANDONED_AFTER = 3_600_000;

/** Keeps links in a folder, which any number of processes on one machine may share. */
export function directoryStore(path: string, { flush = true }: DirectoryStoreOptions = {}): Store {
  return new DirectoryStore(resolve(path), flush);
}

/**
 * A value is a file whose first line is its version. It is written as a draft and then renamed, so it is always whole.
 *
 * There are no locks. Each swappable version has one baton, an empty file, and a swap is won by renaming that baton to
 * a name that points at the winner's draft. Only one process can do so. Whoever loses publishes the winner's draft, so
 * a winner that is killed holds up nobody. No name is ever used twice, so a process that wakes late can do no harm.
 */
class DirectoryStore implements Store {
  readonly #drafts: string;
  #swept?: Promise<void>;

  constructor(
    private readonly root: string,
    private readonly flush: boolean,
  ) {
    this.#drafts = join(root, '_drafts');
  }

  async get(key: string): Promise<Stored | undefined> {
    const file = await unless(['ENOENT'], read(this.#path(key)));
    return file && { version: file.toString('latin1', 0, VERSION_LENGTH), bytes: file.subarray(VERSION_LENGTH + 1) };
  }

  async put(key: string, bytes: Uint8Array): Promise<void> {
    const path = this.#path(key);
    const draft = await this.#draft(randomId(), bytes);
    await inFolder(path, () => rename(draft, path));
    if (this.flush) await flushFolder(dirname(path));
  }

  async swap(key: string, bytes: Uint8Array, version?: string): Promise<boolean> {
    const path = this.#path(key);
    const next = randomId();
    const baton = this.#baton(next);
    await inFolder(baton, () => writeNew(baton, new Uint8Array(), false));
    const draft = await this.#draft(next, bytes);
    const hasWon =
      version === undefined
        ? await inFolder(path, () => succeeds(['EEXIST'], link(draft, path)))
        : await this.#replace(path, version, next);
    await rm(draft, { force: true });
    if (!hasWon) await rm(baton, { force: true });
    else if (this.flush) await flushFolder(dirname(path));
    return hasWon;
  }

  async delete(key: string): Promise<void> {
    const path = this.#path(key);
    const stored = await this.get(key);
    if (!stored) return;
    await rm(path, { force: true });
    await rm(this.#baton(stored.version), { force: true });
    if (key.includes('/')) await unless(['ENOENT', 'ENOTEMPTY', 'EEXIST'], rmdir(dirname(path)));
  }

  async *list(folder: string): AsyncIterable<string> {
    const entries = (await unless(['ENOENT'], readdir(this.#path(folder), { withFileTypes: true }))) ?? [];
    const keys = entries.map((entry) => `${folder}${entry.name}${entry.isDirectory() ? '/' : ''}`);
    for (const key of keys.filter((key) => KEY.test(key)).sort()) {
      if (key.endsWith('/')) yield* this.list(key);
      else yield key;
    }
  }

  async #replace(path: string, version: string, next: string): Promise<boolean> {
    const own = `${version}.${next}`;
    const hasWon = await succeeds(['ENOENT'], rename(this.#baton(version), join(this.#drafts, own)));
    const claim = hasWon ? own : (await readdir(this.#drafts)).find((name) => name.startsWith(`${version}.`));
    if (claim) {
      await unless(['ENOENT'], rename(join(this.#drafts, claim.slice(VERSION_LENGTH + 1)), path));
      await rm(join(this.#drafts, claim), { force: true });
    }
    return hasWon;
  }

  async #draft(version: string, bytes: Uint8Array): Promise<string> {
    await (this.#swept ??= this.#sweep().catch(() => undefined)); // Tidying must not stop a write.
    const path = join(this.#drafts, version);
    await inFolder(path, () => writeNew(path, concat([utf8(`${version}\n`), bytes]), this.flush));
    return path;
  }

  /** Removes what killed processes left, other than a winner's draft, which the next swap publishes. */
  async #sweep(): Promise<void> {
    const names = await readdir(this.#drafts);
    const claims = names.filter((name) => name.includes('.'));
    for (const name of names.filter((name) => !claims.some((claim) => claim.endsWith(name)))) {
      const found = await unless(['ENOENT'], stat(join(this.#drafts, name)));
      if (found && found.mtimeMs < Date.now() - ABANDONED_AFTER) await rm(join(this.#drafts, name), { force: true });
    }
  }

  #baton(version: string): string {
    return this.#path(version, '_batons');
  }

  #path(key: string, folder = ''): string {
    if (!KEY.test(key)) throw new TypeError('This is not a key or version of this store.');
    return join(this.root, folder, key);
  }
}
