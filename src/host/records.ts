import { pause } from '../core/link/answer.js';
import { isLinkId, randomId } from '../core/link/hosting.js';
import { DamagedValue, locate } from './faults.js';
import { decode, dueKey, encode, filesOf, keysIn, linkKey, OWNERS, removeFolder, type PurgeNote } from './layout.js';
import { closedRecord, isLinkRecord, needsFiles, type FileRecord, type LinkRecord } from './link-record.js';
import type { TimedStore } from './timed-store.js';

export const TOMBSTONE_LIFETIME = 600_000;
const MAX_TRIES = 50;
/** A write that this many others have followed is no longer recognised. It is then counted again, never left uncounted. */
const WRITES_REMEMBERED = 32;

/** Gives the new record, or `undefined` to write nothing. */
type Change = (link: LinkRecord) => LinkRecord | undefined | Promise<LinkRecord | undefined>;

export const newWriteId = (): string => randomId().slice(0, 16);

/** Runs a conditional write until it gives a result, waiting a little longer after each conflict. */
export async function untilWritten<Result>(key: string, attempt: () => Promise<Result | false>): Promise<Result> {
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const result = await attempt();
    if (result !== false) return result;
    await pause((Math.random() * Math.min(2 ** tries, 200)) / 1000);
  }
  throw locate(new Error(`${key} could not be written in ${MAX_TRIES} tries.`), 'swap', key);
}

/** The links in a store. Every change is a conditional write, so any number of hosts may share one. */
export class Records {
  constructor(readonly store: TimedStore) {}

  async get(id: string): Promise<LinkRecord | undefined> {
    const link = isLinkId(id) ? (await this.read(id))?.link : undefined;
    return link?.deleted ? undefined : link;
  }

  /** Also gives what is left of a deleted link. */
  async read(id: string): Promise<{ link: LinkRecord; version: string } | undefined> {
    const key = linkKey(id);
    const stored = await this.store.get(key);
    return stored && { link: decode<LinkRecord>(key, stored.bytes, isLinkRecord), version: stored.version };
  }

  async add(id: string, link: LinkRecord): Promise<void> {
    // An id is never drawn twice, so a refusal means that the store's client repeated a write that had gone through,
    // or that the store was too busy to write at all.
    await untilWritten(
      linkKey(id),
      async () => (await this.store.swap(linkKey(id), encode(link))) || !!(await this.read(id)),
    );
  }

  /**
   * Applies `change` exactly once, running it again whenever another host wrote first. Resolves to the record as it was
   * written, or as it stands where there was nothing to write.
   */
  update(id: string, change: Change, writeId = newWriteId()): Promise<LinkRecord | undefined> {
    let sent: LinkRecord | undefined;
    return untilWritten(linkKey(id), async () => {
      const found = await this.read(id);
      // A client that repeats a write whose answer was lost is refused, by that very write.
      if (sent && found?.link.writes?.includes(writeId)) return sent;
      const changed = found && (await change(found.link));
      if (!changed) return found?.link;
      sent = { ...changed, writes: [...(changed.writes ?? []), writeId].slice(-WRITES_REMEMBERED) };
      return (await this.store.swap(linkKey(id), encode(sent), found.version)) && sent;
    });
  }

  /** Puts a revoked record in the place of one that cannot be read. Its version may be unreadable too. */
  async replaceDamaged(id: string, now: number): Promise<void> {
    const owner = (await keysIn(this.store, OWNERS)).find((key) => key.endsWith(`/${id}`))?.split('/')[1];
    await this.store.delete(linkKey(id));
    await this.add(id, { ...closedRecord(now), owner });
  }

  /** The key itself goes later, so that a swap already on its way finds a newer version there, and fails in any store. */
  async remove(id: string, now: number): Promise<void> {
    await this.schedulePurge({ time: now + TOMBSTONE_LIFETIME, id });
    await this.update(id, () => ({ ...closedRecord(now), createdAt: 0, deleted: true }));
  }

  /** A file's ciphertext, or `undefined` where it has been replaced or its link has ended. */
  async ciphertext(id: string, { blob, length }: FileRecord, now: number): Promise<Uint8Array | undefined> {
    const key = filesOf(id) + blob;
    const bytes = (await this.store.get(key, length))?.bytes;
    if (bytes?.length === length) return bytes;
    if (bytes) throw new DamagedValue(key, `has ${bytes.length} of its ${length} bytes`);
    const latest = await this.get(id);
    const isLost = latest && needsFiles(latest, now) && latest.files.some((file) => file.blob === blob);
    if (isLost) throw new DamagedValue(key, 'is missing');
    return undefined;
  }

  removeFiles(id: string): Promise<void> {
    return removeFolder(this.store, filesOf(id));
  }

  /** A note is written before what it is about, so whatever a fault or a crash leaves behind has one. */
  schedulePurge(note: PurgeNote): Promise<void> {
    return this.store.put(dueKey(note), encode({}));
  }

  cancelPurge(note: PurgeNote): Promise<void> {
    return this.store.delete(dueKey(note));
  }
}
