import { isObject, type JsonObject } from '../core/base/json.js';
import { randomId, type AuditEntry, type AuditPage, type AuditQuery } from '../core/link/hosting.js';
import { DamagedValue, type ReportFault } from './faults.js';
import { auditOf, decode, encode, inBatches, keysIn, lastSegment, stamp } from './layout.js';
import { invalid } from './refusal.js';
import type { Store } from './store.js';

/** One stored value of a log. */
export interface LogPart {
  entries: AuditEntry[];
  /** Stands in the place of a part that was damaged, so that the gap stays known. */
  unreadable?: true;
}

interface Batch {
  entries: AuditEntry[];
  written: Promise<void>;
  isOpen: boolean;
}

const PAGE_SIZE = 1000;
const PARTS_AT_A_TIME = 16;
/** The name of a part, and how many of its entries have been given. */
const CURSOR = /^([\da-z-]+)\.(\d+)$/;

export function decodeLogPart(key: string, bytes: Uint8Array): LogPart {
  const isEntry = (entry: unknown): boolean => isObject(entry) && typeof entry.time === 'string';
  return decode(key, bytes, ({ entries }: JsonObject) => Array.isArray(entries) && entries.every(isEntry));
}

/** Each write is a new object, so hosts never contend for a log and a long one costs no more to add to. */
export class AuditLog {
  readonly #latest = new Map<string, Batch>();
  readonly #writer = randomId();
  #batches = 0;

  constructor(
    private readonly store: Store,
    private readonly report: ReportFault,
  ) {}

  /** Resolves once the entry is stored. Entries that arrive during a write share the next one. */
  add(id: string, entry: AuditEntry): Promise<void> {
    const latest = this.#latest.get(id);
    if (latest?.isOpen) {
      latest.entries.push(entry);
      return latest.written;
    }
    const write = async (): Promise<void> => {
      batch.isOpen = false;
      const key = `${auditOf(id)}${stamp(Date.parse(entry.time))}-${stamp(this.#batches++)}-${this.#writer}`;
      try {
        await this.store.put(key, encode({ entries: batch.entries }));
      } catch (error) {
        // It may have been stored all the same, and would tell of answers that were never sent.
        this.store.delete(key).catch(() => undefined);
        throw error;
      } finally {
        if (this.#latest.get(id) === batch) this.#latest.delete(id);
      }
    };
    const batch: Batch = {
      entries: [entry],
      isOpen: true,
      written: (latest?.written ?? Promise.resolve()).then(write, write),
    };
    this.#latest.set(id, batch);
    return batch.written;
  }

  async page(id: string, query: AuditQuery): Promise<AuditPage> {
    const { limit, isNewestFirst, from, skip } = checked(query);
    const names = (await keysIn(this.store, auditOf(id))).map(lastSegment);
    const ahead = (isNewestFirst ? names.toReversed() : names).filter(
      (name) => !from || (isNewestFirst ? name <= from : name >= from),
    );
    const page: AuditPage = { entries: [] };
    for await (const { name, part } of this.#parts(id, ahead)) {
      const entries = isNewestFirst ? part.entries.toReversed() : part.entries;
      const start = name === from ? skip : 0;
      const end = start + limit - page.entries.length;
      page.entries.push(...entries.slice(start, end));
      if (end < entries.length) return { ...page, next: `${name}.${end}` };
      if (part.unreadable) page.unreadable = (page.unreadable ?? 0) + 1;
    }
    return page;
  }

  async *#parts(id: string, names: string[]): AsyncIterable<{ name: string; part: LogPart }> {
    for (let at = 0; at < names.length; at += PARTS_AT_A_TIME) {
      const some = names.slice(at, at + PARTS_AT_A_TIME);
      yield* await inBatches(some, async (name) => ({ name, part: await this.#read(auditOf(id) + name) }));
    }
  }

  async #read(key: string): Promise<LogPart> {
    const stored = await this.store.get(key);
    try {
      return stored ? decodeLogPart(key, stored.bytes) : { entries: [] };
    } catch (error) {
      if (!(error instanceof DamagedValue)) throw error;
      this.report(error, 'audit');
      return { entries: [], unreadable: true };
    }
  }
}

function checked({ after, limit = PAGE_SIZE, order = 'oldest' }: AuditQuery): {
  limit: number;
  isNewestFirst: boolean;
  from?: string;
  skip: number;
} {
  const [, from, skip = 0] = CURSOR.exec(after ?? '') ?? [];
  if (after && !from) throw invalid('“after” must be the “next” of an earlier page.');
  if (!Number.isInteger(limit) || limit < 1) throw invalid('“limit” must be a whole number above 0.');
  if (order !== 'oldest' && order !== 'newest') throw invalid('“order” must be oldest or newest.');
  return { limit: Math.min(limit, PAGE_SIZE), isNewestFirst: order === 'newest', from, skip: Number(skip) };
}
