import { isLinkId } from '../core/link/hosting.js';
import {
  ABANDONED_AFTER,
  auditOf,
  DUE,
  FILES,
  filesOf,
  keysIn,
  linkIdIn,
  linkKey,
  LINKS,
  OWNERS,
  parseDueKey,
  removeFolder,
  type PurgeNote,
} from './layout.js';
import { needsFiles } from './link-record.js';
import { TOMBSTONE_LIFETIME, type Records } from './records.js';
import type { Settings } from './settings.js';

const SWEEP_INTERVAL = 86_400_000;

/** `early` keeps the note: what it announces, such as a revocation, may be about to be written. */
type Outcome = 'purged' | 'nothing' | 'early';

/** Removes ciphertext that no link needs any more. */
export class Purger {
  #nextSweep = 0;

  constructor(
    private readonly records: Records,
    private readonly settings: Settings,
  ) {}

  /** Resolves to how many links were purged. One that fails is reported, and tried again next time. */
  async purge(): Promise<number> {
    const { store } = this.records;
    const now = this.settings.now();
    const purged = new Set<string>();
    for await (const key of store.list(DUE)) {
      const note = parseDueKey(key);
      if (note.time > now) break;
      try {
        const outcome = isLinkId(note.id) ? await this.#actOn(note, now) : 'nothing';
        if (outcome === 'purged') purged.add(note.id);
        if (outcome !== 'early') await store.delete(key);
      } catch (error) {
        this.settings.report(error, 'purge');
      }
    }
    if (now >= this.#nextSweep) await this.#sweep(now);
    return purged.size;
  }

  async #actOn({ time, id, blob }: PurgeNote, now: number): Promise<Outcome> {
    const { records } = this;
    const link = (await records.read(id))?.link;
    if (link && needsFiles(link, now)) {
      if (!blob) return now < time + ABANDONED_AFTER ? 'early' : 'nothing';
      if (!link.files.some((file) => file.blob === blob)) await records.store.delete(filesOf(id) + blob);
      return 'nothing';
    }
    const wasUnfinished = !link && (await keysIn(records.store, filesOf(id))).length > 0;
    if (wasUnfinished) await this.#removeFromOwner(id);
    await records.removeFiles(id);
    if (link?.deleted && (link.revokedAt ?? 0) + TOMBSTONE_LIFETIME <= now) {
      await removeFolder(records.store, auditOf(id)); // Requests that were under way at the time were still logged.
      await records.store.delete(linkKey(id));
    }
    return 'purged';
  }

  async #removeFromOwner(id: string): Promise<void> {
    const { store } = this.records;
    for await (const key of store.list(OWNERS)) if (key.endsWith(`/${id}`)) await store.delete(key);
  }

  /** Finds files that have neither a link nor a note. Their upload may be under way, so they only get a note. */
  async #sweep(now: number): Promise<void> {
    const { store } = this.records;
    const orphans = new Set((await keysIn(store, FILES)).map(linkIdIn).filter(isLinkId));
    for await (const key of store.list(LINKS)) orphans.delete(linkIdIn(key));
    for (const id of orphans) await this.records.schedulePurge({ time: now + ABANDONED_AFTER, id });
    this.#nextSweep = now + SWEEP_INTERVAL;
  }
}
