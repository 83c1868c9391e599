import { locate } from './faults.js';
import type { Store, Stored } from './store.js';

/** A large value is given time to move at this rate, in bytes a second. */
const SLOWEST_TRANSFER = 2 ** 20;

export class StoreTimeout extends Error {
  override readonly name = 'StoreTimeout';
  readonly code = 'timeout';
}

/** A store whose every call ends in time, and whose errors can be traced to a key. */
export class TimedStore implements Store {
  constructor(
    private readonly store: Store,
    private readonly seconds: number,
  ) {}

  get(key: string, expectedLength = 0): Promise<Stored | undefined> {
    return this.#call('get', key, expectedLength, () => this.store.get(key));
  }

  put(key: string, bytes: Uint8Array): Promise<void> {
    return this.#call('put', key, bytes.length, () => this.store.put(key, bytes));
  }

  swap(key: string, bytes: Uint8Array, version?: string): Promise<boolean> {
    return this.#call('swap', key, bytes.length, () => this.store.swap(key, bytes, version));
  }

  delete(key: string): Promise<void> {
    return this.#call('delete', key, 0, () => this.store.delete(key));
  }

  async *list(folder: string): AsyncIterable<string> {
    let keys: AsyncIterator<string> | undefined;
    const next = (): Promise<IteratorResult<string>> =>
      (keys ??= this.store.list(folder)[Symbol.asyncIterator]()).next();
    try {
      for (;;) {
        const result = await this.#call('list', folder, 0, next);
        if (result.done) return;
        yield result.value;
      }
    } finally {
      keys?.return?.().catch(() => undefined); // Not awaited: it would wait behind a call that hangs.
    }
  }

  async #call<Result>(operation: string, key: string, length: number, action: () => Promise<Result>): Promise<Result> {
    const seconds = this.seconds + Math.floor(length / SLOWEST_TRANSFER);
    let timer: ReturnType<typeof setTimeout> | undefined;
    try {
      return await new Promise<Result>((resolve, reject) => {
        const giveUp = (): void => reject(new StoreTimeout(`The store did not ${operation} ${key} in ${seconds} s.`));
        timer = setTimeout(giveUp, seconds * 1000);
        Promise.resolve(action()).then(resolve, reject);
      });
    } catch (error) {
      throw locate(error, operation, key);
    } finally {
      clearTimeout(timer);
    }
  }
}
