import { isObject, type JsonObject } from '../core/base/json.js';
import { DamagedValue } from './faults.js';
import { ABANDONED_AFTER, decode, encode, inBatches, keysIn, lastSegment, ownedBy, usageKey } from './layout.js';
import { statusOf } from './link-record.js';
import { totalLength } from './new-link.js';
import { untilWritten, type Records } from './records.js';
import { Refusal } from './refusal.js';
import type { Quota, Settings } from './settings.js';

/** By link: its bytes, and when room was taken for them. */
type Usage = Record<string, { bytes: number; time: number }>;

export function decodeUsage(key: string, bytes: Uint8Array): Usage {
  const isWhole = ({ links }: JsonObject): boolean => isObject(links) && Object.values(links).every(isObject);
  return decode<{ links: Usage }>(key, bytes, isWhole).links;
}

/**
 * Keeps each user within their quota, on any number of hosts. Room is taken by a conditional write to the user's
 * tally. Links that have ended stay in the tally until it is full, and only then are they looked up.
 */
export class Quotas {
  readonly #queues = new Map<string, Promise<unknown>>();

  constructor(
    private readonly records: Records,
    private readonly settings: Settings,
  ) {}

  /** Sets how many bytes a link holds, or throws `over-quota`. */
  async reserve(owner: string | undefined, id: string, bytes: number): Promise<void> {
    const { quota, now } = this.settings;
    if (!owner || !quota) return;
    await this.#change(owner, async (usage) => {
      const own = { [id]: { bytes, time: now() } };
      if (fits({ ...usage, ...own }, quota) || bytes <= (usage[id]?.bytes ?? -1)) return { ...usage, ...own };
      const active = { ...(await this.#withoutEnded(usage)), ...own };
      if (fits(active, quota)) return active;
      const limits = `${quota.links} active links, with ${quota.bytes} bytes in all`;
      throw new Refusal('over-quota', `A user of this host may have ${limits}. Revoke a link to make room.`);
    });
  }

  async release(owner: string | undefined, id: string): Promise<void> {
    if (!owner || !this.settings.quota) return;
    await this.#change(owner, (usage) => Object.fromEntries(Object.entries(usage).filter(([each]) => each !== id)));
  }

  /** One at a time for each user, so that this host's own writes do not collide. */
  async #change(owner: string, change: (usage: Usage) => Usage | Promise<Usage>): Promise<void> {
    const key = usageKey(owner);
    const write = (): Promise<true> =>
      untilWritten<true>(key, async () => {
        const { usage, version } = await this.#read(owner);
        return this.records.store.swap(key, encode({ links: await change(usage) }), version);
      });
    const turn = (this.#queues.get(owner) ?? Promise.resolve()).then(write, write);
    this.#queues.set(owner, turn);
    try {
      await turn;
    } finally {
      if (this.#queues.get(owner) === turn) this.#queues.delete(owner);
    }
  }

  /** A tally that is missing or damaged is made again from the user's links. */
  async #read(owner: string): Promise<{ usage: Usage; version?: string }> {
    const { store } = this.records;
    const key = usageKey(owner);
    const stored = await store.get(key);
    try {
      if (stored) return { usage: decodeUsage(key, stored.bytes), version: stored.version };
    } catch (error) {
      if (!(error instanceof DamagedValue)) throw error;
      this.settings.report(error, 'quota');
      await store.delete(key);
    }
    const ids = (await keysIn(store, ownedBy(owner))).map(lastSegment);
    return { usage: await this.#withoutEnded(Object.fromEntries(ids.map((id) => [id, { bytes: 0, time: 0 }]))) };
  }

  async #withoutEnded(usage: Usage): Promise<Usage> {
    const now = this.settings.now();
    const kept = await inBatches(Object.entries(usage), async ([id, room]): Promise<[string, Usage[string]][]> => {
      const link = (await this.records.read(id).catch(unlessDamaged))?.link;
      const isRecent = now < room.time + ABANDONED_AFTER; // Its upload may be under way.
      if (!link) return isRecent ? [[id, room]] : [];
      const bytes = Math.max(totalLength(link.files), isRecent ? room.bytes : 0);
      return statusOf(link, now) === 'active' ? [[id, { ...room, bytes }]] : [];
    });
    return Object.fromEntries(kept.flat());
  }
}

function fits(usage: Usage, quota: Required<Quota>): boolean {
  const rooms = Object.values(usage);
  return rooms.length <= quota.links && rooms.reduce((sum, { bytes }) => sum + bytes, 0) <= quota.bytes;
}

function unlessDamaged(error: unknown): undefined {
  if (error instanceof DamagedValue) return undefined;
  throw error;
}
