import { decodeText } from '../base/encoding.js';
import { isObject, parseJson, type JsonObject } from '../base/json.js';
import { limitsFrom } from '../base/limits.js';
import type { OpenOptions } from '../base/types.js';
import { bodyOf } from '../link/answer.js';
import { request } from '../link/request.js';

/** A public JSON document that verification needs. */
export interface Wanted<Value> {
  url: string;
  /** Gives `undefined` for JSON of another kind. */
  read: (json: JsonObject) => Value | undefined;
  /** How long a copy may be used, in milliseconds. */
  maxAge: number;
  /** The page chose the URL itself. */
  configured?: boolean;
  /** Whether a copy from before answers this question. If not, the document is fetched again. */
  suffices?: (copy: Value) => boolean;
}

interface Copy {
  value: Promise<unknown>;
  at: number;
}

/** Anyone can name a new issuer in a card, so a kiosk's memory needs a bound. */
const MAX_COPIES = 200;
const MAX_ISSUER_BYTES = 8 * 2 ** 20;
/** A timer that is set for longer fires at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

// By `fetch`, since what one network answered says nothing of another.
const shelves = new WeakMap<object, Map<string, Copy>>();

/** Keys, revocation lists and directories, for one call of `open`, which asks for each at most once. */
export class Documents {
  readonly #asked = new Map<string, Promise<unknown>>();
  readonly #shelf: Map<string, Copy>;
  readonly #now: number;

  constructor(private readonly options: OpenOptions) {
    const network = options.fetch ?? fetch;
    this.#shelf = shelves.get(network) ?? new Map<string, Copy>();
    shelves.set(network, this.#shelf);
    this.#now = options.now?.() ?? Date.now();
  }

  /** Gives `undefined` where the document cannot be had. Rejects only on abort. */
  async get<Value>(wanted: Wanted<Value>): Promise<Value | undefined> {
    const { allowLocal, fetch: injected } = this.options;
    const key = JSON.stringify([wanted.url, !!wanted.configured, !!allowLocal, !!injected]);
    const kept = this.#asked.has(key) ? undefined : this.#shelf.get(key);
    if (kept && Math.abs(this.#now - kept.at) < wanted.maxAge) {
      const copy = (await this.#patiently(kept.value)) as Value | undefined;
      if (copy !== undefined && (wanted.suffices?.(copy) ?? true)) return copy;
    }
    if (!this.#asked.has(key)) this.#asked.set(key, this.#renew(key, wanted));
    const value = (await this.#asked.get(key)) as Value | undefined;
    this.options.signal?.throwIfAborted();
    return value;
  }

  async #renew<Value>(key: string, wanted: Wanted<Value>): Promise<Value | undefined> {
    const before = this.#shelf.get(key);
    const copy = { value: this.#download(wanted), at: this.#now };
    this.#shelf.delete(key);
    this.#shelf.set(key, copy);
    for (const oldest of this.#shelf.keys()) if (this.#shelf.size > MAX_COPIES) this.#shelf.delete(oldest);
    const value = await copy.value;
    // A failure is never kept, and does not cost the copy that was there.
    if (value === undefined && this.#shelf.get(key) === copy) {
      if (before) this.#shelf.set(key, before);
      else this.#shelf.delete(key);
    }
    return value;
  }

  async #download<Value>({ url, read, configured }: Wanted<Value>): Promise<Value | undefined> {
    const { signal, fetch, allowLocal, timeout } = this.options;
    const maxFileBytes = configured ? undefined : MAX_ISSUER_BYTES;
    try {
      const answer = await request(url, { configured }, { signal, fetch, allowLocal, timeout, maxFileBytes });
      const json = parseJson(decodeText(bodyOf(answer)) ?? '');
      return isObject(json) ? read(json) : undefined;
    } catch {
      return undefined; // Whatever the cause, the verdict is "not checked".
    }
  }

  /** Another call's download may be under way. This call's own signal and timeout still hold. */
  #patiently(value: Promise<unknown>): Promise<unknown> {
    const { signal } = this.options;
    signal?.throwIfAborted();
    return new Promise((resolve) => {
      const settle = (copy?: unknown): void => {
        clearTimeout(timer);
        signal?.removeEventListener('abort', giveUp);
        resolve(copy);
      };
      const giveUp = (): void => settle();
      const timer = setTimeout(giveUp, Math.min(limitsFrom(this.options).timeout, LONGEST_TIMER));
      signal?.addEventListener('abort', giveUp);
      void value.then(settle);
    });
  }
}
