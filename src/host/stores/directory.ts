import { linkSync, renameSync, rmdirSync } from 'node:fs';
import { unlink } from 'node:fs/promises';
import { dirname, resolve, sep } from 'node:path';
import { DamagedValue } from '../faults.js';
import { ABANDONED_AFTER, LINKS } from '../layout.js';
import type { Store, Stored, StoreDefect } from '../store.js';
import { Batons } from './batons.js';
import { flushFolder, hasCode, inFolder, namesIn, read, remove, succeeds, unless, writeNew } from './disk.js';

export interface DirectoryStoreOptions {
  /** Waits for the disk on each write, so that it outlasts a power cut as well as a killed process. Default: true. */
  flush?: boolean;
}

const KEY = /^[a-z\d][a-z\d.-]*(\/[a-z\d][a-z\d.-]*)*\/?$/;
const VERSION = /^[\da-f]{32}$/;
const VERSION_LENGTH = 32;

const newVersion = (): string => crypto.randomUUID().replaceAll('-', '');

/** Keeps links in a folder, which any number of processes on one machine may share. */
export function directoryStore(path: string, { flush = true }: DirectoryStoreOptions = {}): Store {
  return new DirectoryStore(resolve(path), flush);
}

/** A value is a file whose first line is its version. It is written as a draft and then renamed, so it is always whole. */
class DirectoryStore implements Store {
  readonly #batons: Batons;
  #nextSweep = 0;

  constructor(
    private readonly root: string,
    private readonly flush: boolean,
  ) {
    this.#batons = new Batons(root);
  }

  async get(key: string): Promise<Stored | undefined> {
    const file = await read(this.#path(key));
    return file && { version: file.toString('latin1', 0, VERSION_LENGTH), bytes: file.subarray(VERSION_LENGTH + 1) };
  }

  async put(key: string, bytes: Uint8Array): Promise<void> {
    const path = this.#path(key);
    const draft = await this.#draft(newVersion(), bytes);
    try {
      inFolder(path, () => renameSync(draft, path));
    } catch (error) {
      remove(draft);
      throw error;
    }
    if (this.flush) await flushFolder(dirname(path));
  }

  async swap(key: string, bytes: Uint8Array, version?: string): Promise<boolean> {
    const path = this.#path(key);
    if (version !== undefined && !VERSION.test(version))
      throw new DamagedValue(key, 'has no version in its first line');
    const next = newVersion();
    const draft = await this.#draft(next, bytes);
    let hasWon = false;
    try {
      await this.#batons.issue(next);
      hasWon =
        version === undefined
          ? inFolder(path, () => succeeds(['EEXIST'], () => linkSync(draft, path)))
          : await this.#claim(key, version, next);
    } finally {
      // A draft that has won a claim must stay until someone has published it.
      if (!hasWon || version === undefined) remove(draft);
      if (!hasWon) this.#batons.withdraw(next);
    }
    if (hasWon && version !== undefined) this.#batons.publish(version, next, path);
    if (hasWon && this.flush) await flushFolder(dirname(path));
    return hasWon;
  }

  async delete(key: string): Promise<void> {
    const path = this.#path(key);
    const version = await this.#versionOf(key);
    if (version === undefined) return;
    await unlink(path).catch((error: unknown) => {
      if (!hasCode(error, 'ENOENT')) throw error;
    });
    if (VERSION.test(version)) this.#batons.withdraw(version);
    if (key.includes('/')) unless(['ENOENT', 'ENOTEMPTY', 'EEXIST'], () => rmdirSync(dirname(path)));
  }

  async *list(folder: string): AsyncIterable<string> {
    const entries = await namesIn(this.#path(folder));
    const keys = entries.map((entry) => `${folder}${entry.name}${entry.isDirectory() ? '/' : ''}`);
    for (const key of keys.filter((key) => KEY.test(key)).sort()) {
      if (key.endsWith('/')) yield* this.list(key);
      else yield key;
    }
  }

  async defects(): Promise<StoreDefect[]> {
    const remedy = (text: string, action: () => void): StoreDefect['remedy'] => ({
      text,
      apply: () => Promise.resolve().then(action),
    });
    const defects = (await this.#batons.abandonedDrafts()).map((name) => ({
      key: `_drafts/${name}`,
      problem: 'was left by a write that never finished',
      remedy: remedy('delete it', () => this.#batons.discardDraft(name)),
    }));
    for await (const key of this.list(LINKS)) {
      const version = (await this.#versionOf(key)) ?? '';
      if (!VERSION.test(version) || !(await this.#hasLostBaton(key, version))) continue;
      const problem = `has lost its file _batons/${version}`;
      defects.push({ key, problem, remedy: remedy('replace that file', () => this.#batons.restore(version)) });
    }
    return defects;
  }

  async #claim(key: string, version: string, next: string): Promise<boolean> {
    if (this.#batons.claim(version, next)) return true;
    if (await this.#hasLostBaton(key, version)) {
      this.#batons.restore(version);
      if (this.#batons.claim(version, next)) return true;
    }
    const winner = this.#batons.winner(version);
    if (winner) this.#batons.publish(version, winner, this.#path(key));
    return false;
  }

  /** In this order: a claim is removed only after its version has been replaced. */
  async #hasLostBaton(key: string, version: string): Promise<boolean> {
    return this.#batons.isMissing(version) && (await this.#versionOf(key)) === version;
  }

  async #versionOf(key: string): Promise<string | undefined> {
    return (await read(this.#path(key), VERSION_LENGTH))?.toString('latin1');
  }

  async #draft(version: string, bytes: Uint8Array): Promise<string> {
    if (Date.now() >= this.#nextSweep) await this.#sweep().catch(() => undefined); // Tidying must not stop a write.
    const path = this.#batons.drafts + sep + version;
    await writeNew(path, Buffer.concat([Buffer.from(`${version}\n`), bytes]), this.flush);
    return path;
  }

  async #sweep(): Promise<void> {
    this.#nextSweep = Date.now() + ABANDONED_AFTER;
    for (const name of await this.#batons.abandonedDrafts()) this.#batons.discardDraft(name);
  }

  #path(key: string): string {
    if (!KEY.test(key)) throw new TypeError('This is not a key of this store.');
    return this.root + sep + key;
  }
}
