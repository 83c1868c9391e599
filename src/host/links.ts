import { utf8 } from '../core/base/bytes.js';
import { digestId, isLinkId, randomId } from '../core/link/hosting.js';
import type { AuditEntry, EncryptedFile, HostedLink, LinkManager, LinkPage, NewLink } from '../core/link/hosting.js';
import type { AuditLog } from './audit-log.js';
import { auditOf, encode, filesOf, inBatches, LINKS, ownedBy, removeFolder } from './layout.js';
import { describe, statusOf, type FileRecord, type LinkRecord } from './link-record.js';
import { checkCapacity, checkFile, checkNewLink } from './new-link.js';
import type { Records } from './records.js';
import { invalid, isRefusal, Refusal } from './refusal.js';
import { hashPasscode, newSecret } from './secrets.js';
import type { Settings } from './settings.js';

const PAGE_SIZE = 200;

/** Manages every link in a store or, given an owner's digest, only theirs. */
export class Links implements LinkManager {
  constructor(
    private readonly records: Records,
    private readonly log: AuditLog,
    private readonly settings: Settings,
    private readonly owner?: string,
  ) {}

  async create(given: NewLink): Promise<HostedLink & { url: string }> {
    checkNewLink(given, this.settings);
    const { records, owner } = this;
    const { baseUrl, now, maxAttempts, passcodeIterations } = this.settings;
    const urlSecret = newSecret();
    const id = await digestId(urlSecret);
    const expiresAt = given.expiresAt ? Date.parse(given.expiresAt) : undefined;
    // The record is written last, so a link either exists whole or not at all.
    if (expiresAt) await records.purgeAt(expiresAt, id);
    if (owner) await records.store.put(ownedBy(owner) + id, encode({}));
    const link: LinkRecord = {
      createdAt: now(),
      expiresAt,
      owner,
      direct: given.direct,
      longTerm: given.longTerm,
      remainingAccesses: given.maxAccesses,
      ...(given.passcode && {
        passcode: await hashPasscode(given.passcode, urlSecret, passcodeIterations),
        remainingAttempts: Math.min(given.maxAttempts ?? maxAttempts, maxAttempts),
      }),
      ticketSecret: newSecret(),
      files: await inBatches(given.files, (file) => this.#store(id, file)),
    };
    await records.add(id, link);
    return { ...this.#describe(id, link), url: `${baseUrl}/l/${urlSecret}` };
  }

  async get(id: string): Promise<HostedLink> {
    return this.#describe(id, await this.#find(id));
  }

  async list({ after = '' } = {}): Promise<LinkPage> {
    const folder = this.owner ? ownedBy(this.owner) : LINKS;
    const ids: string[] = [];
    for await (const key of this.records.store.list(folder)) {
      const id = key.slice(folder.length);
      if (id > after) ids.push(id);
      if (ids.length > PAGE_SIZE) break; // One more than a page shows that there is another.
    }
    const links = await inBatches(ids.slice(0, PAGE_SIZE), async (id) => {
      const link = await this.records.get(id);
      return link ? [this.#describe(id, link)] : [];
    });
    return { links: links.flat(), next: ids.length > PAGE_SIZE ? ids[PAGE_SIZE - 1] : undefined };
  }

  async revoke(id: string): Promise<HostedLink> {
    await this.#find(id);
    const revokedAt = this.settings.now();
    const link = await this.records.update(id, (link) => (link.revokedAt ? undefined : { ...link, revokedAt }));
    await removeFolder(this.records.store, filesOf(id));
    return this.#describe(id, found(link));
  }

  async delete(id: string): Promise<void> {
    const { store } = this.records;
    const { owner } = await this.#find(id);
    await this.revoke(id);
    await removeFolder(store, auditOf(id));
    if (owner) await store.delete(ownedBy(owner) + id);
    await this.records.remove(id, this.settings.now());
  }

  async audit(id: string): Promise<AuditEntry[]> {
    await this.#find(id);
    return this.log.read(id);
  }

  async putFile(id: string, given: EncryptedFile): Promise<HostedLink> {
    this.#checkChangeable(await this.#find(id));
    checkFile(given);
    const file = await this.#store(id, given);
    try {
      return await this.#changeFiles(id, (files) => {
        const at = files.findIndex(({ name }) => name === file.name);
        return at < 0 ? [...files, file] : files.with(at, file);
      });
    } catch (error) {
      // After a fault the record may have been written all the same, and would need the file.
      if (isRefusal(error)) await this.records.store.delete(filesOf(id) + file.blob);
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

  async #changeFiles(id: string, change: (files: FileRecord[]) => FileRecord[]): Promise<HostedLink> {
    let dropped: FileRecord[] = [];
    const changed = await this.records.update(id, (link) => {
      this.#checkChangeable(link);
      const files = change(link.files);
      checkCapacity(files, link.direct, this.settings);
      dropped = link.files.filter(({ blob }) => !files.some((file) => file.blob === blob));
      return { ...link, files };
    });
    await inBatches(dropped, ({ blob }) => this.records.store.delete(filesOf(id) + blob));
    return this.#describe(id, found(changed));
  }

  #checkChangeable(link: LinkRecord): void {
    const status = statusOf(link, this.settings.now());
    if (status !== 'active') throw new Refusal('conflict', `The link is ${status}, so its files cannot change.`);
    if (!link.longTerm) throw new Refusal('conflict', 'Only the files of a long-term link can change.');
  }

  async #store(id: string, { name, contentType, jwe }: EncryptedFile): Promise<FileRecord> {
    const blob = randomId();
    await this.records.store.put(filesOf(id) + blob, utf8(jwe));
    return { name, contentType, blob, length: jwe.length, updatedAt: this.settings.now() };
  }

  async #find(id: string): Promise<LinkRecord> {
    if (!isLinkId(id)) throw invalid('A link’s id is 32 hexadecimal digits.');
    const link = await this.records.get(id);
    return found(!this.owner || link?.owner === this.owner ? link : undefined);
  }

  #describe(id: string, link: LinkRecord): HostedLink {
    return describe(id, link, this.settings.now());
  }
}

function found(link?: LinkRecord): LinkRecord {
  if (link) return link;
  throw new Refusal('not-found', 'This host has no link with that id.');
}
