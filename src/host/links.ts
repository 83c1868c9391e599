import { utf8 } from '../core/base/bytes.js';
import { digestId, isLinkId, randomId, wholeAudit } from '../core/link/hosting.js';
import type {
  AuditEntry,
  AuditPage,
  AuditQuery,
  EncryptedFile,
  HostedLink,
  LinkManager,
  LinkPage,
  NewLink,
} from '../core/link/hosting.js';
import type { AuditLog } from './audit-log.js';
import { DamagedValue, UnreadableValue } from './faults.js';
import {
  ABANDONED_AFTER,
  auditOf,
  encode,
  filesOf,
  inBatches,
  linkKey,
  LINKS,
  ownedBy,
  removeFolder,
} from './layout.js';
import { describe, describeDamaged, statusOf, type FileRecord, type LinkRecord } from './link-record.js';
import { checkCapacity, checkFile, checkNewLink, totalLength } from './new-link.js';
import type { Quotas } from './quotas.js';
import type { Records } from './records.js';
import { invalid, isRefusal, Refusal } from './refusal.js';
import { hashPasscode, newSecret } from './secrets.js';
import type { Settings } from './settings.js';
import { StoreTimeout } from './timed-store.js';

const PAGE_SIZE = 200;

export interface HostParts {
  records: Records;
  log: AuditLog;
  quotas: Quotas;
  settings: Settings;
}

/** Manages every link in a store or, given an owner's digest, only theirs. */
export class Links implements LinkManager {
  constructor(
    private readonly parts: HostParts,
    private readonly owner?: string,
  ) {}

  async create(given: NewLink): Promise<HostedLink & { url: string }> {
    const { records, quotas, settings } = this.parts;
    checkNewLink(given, settings);
    const urlSecret = newSecret();
    const id = await digestId(urlSecret);
    const terms = await this.#termsOf(given, urlSecret);
    const unfinished = { time: settings.now() + ABANDONED_AFTER, id };
    let link: LinkRecord;
    try {
      await quotas.reserve(this.owner, id, totalLength(given.files.map(({ jwe }) => jwe)));
      await records.schedulePurge(unfinished);
      if (this.owner) await records.store.put(ownedBy(this.owner) + id, encode({}));
      link = { ...terms, files: await inBatches(given.files, (file) => this.#store(id, randomId(), file)) };
      // The record is written last, so a link either exists whole or not at all.
      if (link.expiresAt) await records.schedulePurge({ time: link.expiresAt, id });
      await records.add(id, link);
    } catch (error) {
      if (!isRefusal(error)) await this.#abandon(id);
      throw error;
    }
    if (link.expiresAt !== unfinished.time) await this.#tidy(records.cancelPurge(unfinished));
    return { ...this.#describe(id, link), url: `${settings.baseUrl}/l/${urlSecret}` };
  }

  async get(id: string): Promise<HostedLink> {
    const link = await this.#findEvenDamaged(id);
    return link ? this.#describe(id, link) : describeDamaged(id);
  }

  async list({ after = '' } = {}): Promise<LinkPage> {
    const { records, settings } = this.parts;
    const folder = this.owner ? ownedBy(this.owner) : LINKS;
    const ids: string[] = [];
    for await (const key of records.store.list(folder)) {
      const id = key.slice(folder.length);
      if (id > after) ids.push(id);
      if (ids.length > PAGE_SIZE) break; // One more than a page shows that there is another.
    }
    const links = await inBatches(ids.slice(0, PAGE_SIZE), async (id) => {
      try {
        const link = await records.get(id);
        return link ? [this.#describe(id, link)] : [];
      } catch (error) {
        if (!(error instanceof UnreadableValue)) throw error;
        settings.report(error, 'list');
        return [describeDamaged(id)];
      }
    });
    return { links: links.flat(), next: ids.length > PAGE_SIZE ? ids[PAGE_SIZE - 1] : undefined };
  }

  async revoke(id: string): Promise<HostedLink> {
    return this.#describe(id, await this.#end(id));
  }

  async delete(id: string): Promise<void> {
    const { records, quotas, settings } = this.parts;
    const { owner } = await this.#end(id);
    await removeFolder(records.store, auditOf(id));
    await quotas.release(owner, id);
    if (owner) await records.store.delete(ownedBy(owner) + id);
    await records.remove(id, settings.now());
  }

  async audit(id: string): Promise<AuditEntry[]> {
    return (await wholeAudit(this, id)).entries;
  }

  async auditPage(id: string, query: AuditQuery = {}): Promise<AuditPage> {
    await this.#findEvenDamaged(id);
    return this.parts.log.page(id, query);
  }

  async putFile(id: string, given: EncryptedFile): Promise<HostedLink> {
    const { records, settings } = this.parts;
    this.#checkChangeable(await this.#find(id));
    checkFile(given);
    const unfinished = { time: settings.now() + ABANDONED_AFTER, id, blob: randomId() };
    await records.schedulePurge(unfinished);
    try {
      const file = await this.#store(id, unfinished.blob, given);
      const changed = await this.#changeFiles(id, (files) => {
        const at = files.findIndex(({ name }) => name === file.name);
        return at < 0 ? [...files, file] : files.with(at, file);
      });
      await this.#tidy(records.cancelPurge(unfinished));
      return changed;
    } catch (error) {
      await this.#tidy(this.#removeUnlessUsed(id, unfinished.blob, error));
      throw error;
    }
  }

  async removeFile(id: string, name: string): Promise<HostedLink> {
    await this.#find(id);
    return this.#changeFiles(id, (files) => {
      if (!files.some((file) => file.name === name)) throw new Refusal('not-found', 'The link has no such file.');
      return files.filter((file) => file.name !== name);
    });
  }

  async #termsOf(given: NewLink, urlSecret: string): Promise<Omit<LinkRecord, 'files'>> {
    const { now, maxAttempts, passcodeIterations } = this.parts.settings;
    return {
      createdAt: now(),
      expiresAt: given.expiresAt ? Date.parse(given.expiresAt) : undefined,
      owner: this.owner,
      direct: given.direct,
      longTerm: given.longTerm,
      remainingAccesses: given.maxAccesses,
      ...(given.passcode && {
        passcode: await hashPasscode(given.passcode, urlSecret, passcodeIterations),
        remainingAttempts: Math.min(given.maxAttempts ?? maxAttempts, maxAttempts),
      }),
      ticketSecret: newSecret(),
    };
  }

  /** Nobody was told this link's address. Its note stays, for a write that is still on its way. */
  async #abandon(id: string): Promise<void> {
    const { records, quotas } = this.parts;
    await this.#tidy(records.store.delete(linkKey(id)));
    await this.#tidy(records.removeFiles(id));
    if (this.owner) await this.#tidy(records.store.delete(ownedBy(this.owner) + id));
    await this.#tidy(quotas.release(this.owner, id));
  }

  /** Revokes a link and removes its ciphertext, or leaves a note that the purge is to. */
  async #end(id: string): Promise<LinkRecord> {
    const { records, settings } = this.parts;
    const isDamaged = !(await this.#findEvenDamaged(id));
    const note = { time: settings.now(), id };
    const hasNote = await this.#tidy(records.schedulePurge(note));
    const write = async (): Promise<LinkRecord | undefined> => {
      if (isDamaged) await records.replaceDamaged(id, note.time);
      return records.update(id, (link) => (link.revokedAt ? undefined : { ...link, revokedAt: note.time }));
    };
    const link = await write().catch(async (error: unknown) => {
      // On a full disk this makes the room, and without its files the link gives nothing away meanwhile.
      settings.report(error, 'revoke');
      await records.removeFiles(id);
      return write();
    });
    if (!hasNote) await records.removeFiles(id);
    else if (await this.#tidy(records.removeFiles(id))) await this.#tidy(records.cancelPurge(note));
    return found(link);
  }

  async #changeFiles(id: string, change: (files: FileRecord[]) => FileRecord[]): Promise<HostedLink> {
    const { records, quotas, settings } = this.parts;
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
      await this.#tidy(records.store.delete(filesOf(id) + blob).then(() => records.cancelPurge({ time, id, blob })));
    }
    return this.#describe(id, found(changed));
  }

  /** A change that failed may have been written all the same. One that timed out may still be, so the purge decides. */
  async #removeUnlessUsed(id: string, blob: string, failure: unknown): Promise<void> {
    const { records } = this.parts;
    if (failure instanceof StoreTimeout) return;
    const link = await records.get(id);
    if (!link?.files.some((file) => file.blob === blob)) await records.store.delete(filesOf(id) + blob);
  }

  #checkChangeable(link: LinkRecord): void {
    const status = statusOf(link, this.parts.settings.now());
    if (status !== 'active') throw new Refusal('conflict', `The link is ${status}, so its files cannot change.`);
    if (!link.longTerm) throw new Refusal('conflict', 'Only the files of a long-term link can change.');
  }

  async #store(id: string, blob: string, { name, contentType, jwe }: EncryptedFile): Promise<FileRecord> {
    const { records, settings } = this.parts;
    await records.store.put(filesOf(id) + blob, utf8(jwe));
    return { name, contentType, blob, length: jwe.length, updatedAt: settings.now() };
  }

  async #find(id: string): Promise<LinkRecord> {
    if (!isLinkId(id)) throw invalid('A link’s id is 32 hexadecimal digits.');
    const link = await this.parts.records.get(id);
    return found(!this.owner || link?.owner === this.owner ? link : undefined);
  }

  /** Gives `undefined` for a link whose record is damaged. The index then says whose it is. */
  async #findEvenDamaged(id: string): Promise<LinkRecord | undefined> {
    const { records, settings } = this.parts;
    try {
      return await this.#find(id);
    } catch (error) {
      if (!(error instanceof DamagedValue)) throw error;
      settings.report(error, 'api');
      if (this.owner) found(await records.store.get(ownedBy(this.owner) + id));
      return undefined;
    }
  }

  /** For work whose failure must not fail the request. Says whether it was done. */
  async #tidy(work: Promise<unknown>): Promise<boolean> {
    try {
      await work;
      return true;
    } catch (error) {
      this.parts.settings.report(error, 'cleanup');
      return false;
    }
  }

  #describe(id: string, link: LinkRecord): HostedLink {
    return describe(id, link, this.parts.settings.now());
  }
}

function found<Value>(value?: Value): Value {
  if (value) return value;
  throw new Refusal('not-found', 'This host has no link with that id.');
}
