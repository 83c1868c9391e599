import { utf8 } from '../core/base/bytes.js';
import { randomId, type EncryptedFile } from '../core/link/hosting.js';
import { tidy } from './faults.js';
import { ABANDONED_AFTER, filesOf, inBatches } from './layout.js';
import { statusOf, type FileRecord, type LinkRecord } from './link-record.js';
import { checkCapacity, checkFile, totalLength } from './new-link.js';
import type { Quotas } from './quotas.js';
import type { Records } from './records.js';
import { found, Refusal } from './refusal.js';
import type { Settings } from './settings.js';
import { StoreTimeout } from './timed-store.js';

/** Stores a link's ciphertext, and changes the files of a long-term link. */
export class LinkFiles {
  constructor(
    private readonly records: Records,
    private readonly quotas: Quotas,
    private readonly settings: Settings,
  ) {}

  async put(id: string, link: LinkRecord, given: EncryptedFile): Promise<LinkRecord> {
    const { records, settings } = this;
    this.#checkChangeable(link);
    checkFile(given);
    const unfinished = { time: settings.now() + ABANDONED_AFTER, id, blob: randomId() };
    await records.schedulePurge(unfinished);
    try {
      const file = await this.store(id, unfinished.blob, given);
      const changed = await this.#changeFiles(id, (files) => {
        const at = files.findIndex(({ name }) => name === file.name);
        return at < 0 ? [...files, file] : files.with(at, file);
      });
      await tidy(settings.report, records.cancelPurge(unfinished));
      return changed;
    } catch (error) {
      await tidy(settings.report, this.#removeUnlessUsed(id, unfinished.blob, error));
      throw error;
    }
  }

  remove(id: string, name: string): Promise<LinkRecord> {
    return this.#changeFiles(id, (files) => {
      if (!files.some((file) => file.name === name)) throw new Refusal('not-found', 'The link has no such file.');
      return files.filter((file) => file.name !== name);
    });
  }

  async #changeFiles(id: string, change: (files: FileRecord[]) => FileRecord[]): Promise<LinkRecord> {
    const { records, quotas, settings } = this;
    const time = settings.now() + ABANDONED_AFTER;
    let dropped: FileRecord[] = [];
    const changed = await records.update(id, async (link) => {
      this.#checkChangeable(link);
      const files = change(link.files);
      checkCapacity(files, link.direct, settings);
      await quotas.reserve(link.owner, id, totalLength(files));
      dropped = link.files.filter(({ blob }) => !files.some((file) => file.blob === blob));
      await inBatches(dropped, ({ blob }) => records.schedulePurge({ time, id, blob }));
      return { ...link, files };
    });
    for (const { blob } of dropped) {
      await tidy(
        settings.report,
        records.store.delete(filesOf(id) + blob).then(() => records.cancelPurge({ time, id, blob })),
      );
    }
    return found(changed);
  }

  /** A change that failed may have been written all the same. One that timed out may still be, so the purge decides. */
  async #removeUnlessUsed(id: string, blob: string, failure: unknown): Promise<void> {
    const { records } = this;
    if (failure instanceof StoreTimeout) return;
    const link = await records.get(id);
    if (!link?.files.some((file) => file.blob === blob)) await records.store.delete(filesOf(id) + blob);
  }

  #checkChangeable(link: LinkRecord): void {
    const status = statusOf(link, this.settings.now());
    if (status !== 'active') throw new Refusal('conflict', `The link is ${status}, so its files cannot change.`);
    if (!link.longTerm) throw new Refusal('conflict', 'Only the files of a long-term link can change.');
  }

  async store(id: string, blob: string, { name, contentType, jwe }: EncryptedFile): Promise<FileRecord> {
    const { records, settings } = this;
    await records.store.put(filesOf(id) + blob, utf8(jwe));
    return { name, contentType, blob, length: jwe.length, updatedAt: settings.now() };
  }
}
