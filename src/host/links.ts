import {
  digestId,
  isLinkId,
  randomId,
  wholeAudit,
  type AuditEntry,
  type AuditPage,
  type AuditQuery,
  type EncryptedFile,
  type HostedLink,
  type LinkManager,
  type LinkPage,
  type NewLink,
} from '../core/link/hosting.js';
import type { AuditLog } from './audit-log.js';
import { DamagedValue, tidy, UnreadableValue } from './faults.js';
import {
  ABANDONED_AFTER,
  auditOf,
  encode,
  FIRST_UPLOAD,
  inBatches,
  linkKey,
  LINKS,
  ownedBy,
  removeFolder,
} from './layout.js';
import { LinkFiles } from './link-files.js';
import { describe, describeDamaged, type LinkRecord } from './link-record.js';
import { checkNewLink, totalLength } from './new-link.js';
import type { Quotas } from './quotas.js';
import type { Records } from './records.js';
import { found, invalid, isRefusal } from './refusal.js';
import { hashPasscode, newSecret } from './secrets.js';
import type { Settings } from './settings.js';

const PAGE_SIZE = 200;

export interface HostParts {
  records: Records;
  log: AuditLog;
  quotas: Quotas;
  settings: Settings;
}

/** Manages every link in a store or, given an owner's digest, only theirs. */
export class Links implements LinkManager {
  readonly #files: LinkFiles;

  constructor(
    private readonly parts: HostParts,
    private readonly owner?: string,
  ) {
    this.#files = new LinkFiles(parts.records, parts.quotas, parts.settings);
  }

  async create(given: NewLink): Promise<HostedLink & { url: string }> {
    const { records, quotas, settings } = this.parts;
    checkNewLink(given, settings);
    const urlSecret = newSecret();
    const id = await digestId(urlSecret);
    const terms = await this.#termsOf(given, urlSecret);
    const unfinished = { time: settings.now() + ABANDONED_AFTER, id, blob: FIRST_UPLOAD };
    let link: LinkRecord;
    try {
      await quotas.reserve(this.owner, id, totalLength(given.files.map(({ jwe }) => jwe)));
      await records.schedulePurge(unfinished);
      if (this.owner) await records.store.put(ownedBy(this.owner) + id, encode({}));
      link = { ...terms, files: await inBatches(given.files, (file) => this.#files.store(id, randomId(), file)) };
      // The record is written last, so a link either exists whole or not at all.
      if (link.expiresAt) await records.schedulePurge({ time: link.expiresAt, id });
      await records.add(id, link);
    } catch (error) {
      if (!isRefusal(error)) await this.#abandon(id);
      throw error;
    }
    await tidy(settings.report, records.cancelPurge(unfinished));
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
    return this.#describe(id, await this.#files.put(id, await this.#find(id), given));
  }

  async removeFile(id: string, name: string): Promise<HostedLink> {
    await this.#find(id);
    return this.#describe(id, await this.#files.remove(id, name));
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
    const { records, quotas, settings } = this.parts;
    await tidy(settings.report, records.store.delete(linkKey(id)));
    await tidy(settings.report, records.removeFiles(id));
    if (this.owner) await tidy(settings.report, records.store.delete(ownedBy(this.owner) + id));
    await tidy(settings.report, quotas.release(this.owner, id));
  }

  /** Revokes a link and removes its ciphertext, or leaves a note that the purge is to. */
  async #end(id: string): Promise<LinkRecord> {
    const { records, settings } = this.parts;
    const isDamaged = !(await this.#findEvenDamaged(id));
    const note = { time: settings.now(), id };
    const hasNote = await tidy(settings.report, records.schedulePurge(note));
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
    else if (await tidy(settings.report, records.removeFiles(id)))
      await tidy(settings.report, records.cancelPurge(note));
    return found(link);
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

  #describe(id: string, link: LinkRecord): HostedLink {
    return describe(id, link, this.parts.settings.now());
  }
}
