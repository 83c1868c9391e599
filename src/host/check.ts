import { isLinkId } from '../core/link/hosting.js';
import { decodeLogPart } from './audit-log.js';
import { DamagedValue, LaterFormat, UnreadableValue } from './faults.js';
import {
  AUDIT,
  DUE,
  encode,
  FILES,
  filesOf,
  FIRST_UPLOAD,
  inBatches,
  keysIn,
  lastSegment,
  linkIdIn,
  linkKey,
  LINKS,
  ownedBy,
  OWNERS,
  parseDueKey,
  USAGE,
  type PurgeNote,
} from './layout.js';
import { needsFiles, type LinkRecord } from './link-record.js';
import { decodeUsage } from './quotas.js';
import { Records } from './records.js';
import type { Store, StoreDefect } from './store.js';
import { TimedStore } from './timed-store.js';

export interface StoreFinding {
  key: string;
  /** What follows the key in a sentence, such as "is empty". */
  problem: string;
  /** What a repair does, or did. Without it, no repair can mend this. */
  remedy?: string;
  repaired: boolean;
}

export interface CheckOptions {
  /** Mends what can be mended. Without it, nothing is written. */
  repair?: boolean;
  now?: () => number;
}

/** The keys that belong to one link. */
interface LinkKeys {
  files: string[];
  logs: string[];
  owners: string[];
  notes: PurgeNote[];
}

const STORE_TIMEOUT = 60;

/**
 * Names what is damaged or orphaned in a store. Hosts may go on using it meanwhile.
 * @example for (const { key, problem } of await checkStore(directoryStore('links'))) console.log(key, problem);
 */
export async function checkStore(store: Store, { repair, now = Date.now }: CheckOptions = {}): Promise<StoreFinding[]> {
  const inspector = new Inspector(new Records(new TimedStore(store, STORE_TIMEOUT)), now);
  const defects = [...((await store.defects?.()) ?? []), ...(await inspector.defects())];
  const findings: StoreFinding[] = [];
  for (const { key, problem, remedy } of defects) {
    if (repair) await remedy?.apply();
    findings.push({ key, problem, remedy: remedy?.text, repaired: !!repair && !!remedy });
  }
  return findings;
}

class Inspector {
  constructor(
    private readonly records: Records,
    private readonly now: () => number,
  ) {}

  async defects(): Promise<StoreDefect[]> {
    const ofLinks = await inBatches([...(await this.#keysByLink())], ([id, keys]) => this.#link(id, keys));
    const ofTallies = await inBatches(await keysIn(this.records.store, USAGE), async (key) => {
      const problem = await this.#problemOf(key, decodeUsage);
      return problem instanceof DamagedValue ? [this.#removable(key, problem.problem)] : [];
    });
    return [...ofLinks, ...ofTallies].flat();
  }

  /** Notes are listed last: an upload that is under way wrote its note before anything else that was listed. */
  async #keysByLink(): Promise<Map<string, LinkKeys>> {
    const { store } = this.records;
    const links = new Map<string, LinkKeys>();
    const keysOf = (id: string): LinkKeys => {
      const keys = links.get(id) ?? { files: [], logs: [], owners: [], notes: [] };
      if (isLinkId(id)) links.set(id, keys);
      return keys;
    };
    for await (const key of store.list(LINKS)) keysOf(linkIdIn(key));
    for await (const key of store.list(FILES)) keysOf(linkIdIn(key)).files.push(key);
    for await (const key of store.list(AUDIT)) keysOf(linkIdIn(key)).logs.push(key);
    for await (const key of store.list(OWNERS)) keysOf(lastSegment(key)).owners.push(key);
    for await (const key of store.list(DUE)) links.get(parseDueKey(key).id)?.notes.push(parseDueKey(key));
    return links;
  }

  async #link(id: string, keys: LinkKeys): Promise<StoreDefect[]> {
    let link: LinkRecord | undefined;
    try {
      link = (await this.records.read(id))?.link;
    } catch (error) {
      if (error instanceof LaterFormat) return [{ key: error.key, problem: error.problem }];
      if (!(error instanceof DamagedValue)) throw error;
      const apply = async (): Promise<void> => {
        await this.records.replaceDamaged(id, this.now());
        await this.records.removeFiles(id);
      };
      const remedy = { text: 'revoke the link and keep its log', apply };
      return [{ key: error.key, problem: error.problem, remedy }, ...(await this.#logs(keys.logs))];
    }
    const waiting = keys.notes.filter(({ time }) => time > this.now());
    if (!link) {
      const mayBeUploading = waiting.some(({ blob }) => blob === FIRST_UPLOAD);
      const leftovers = mayBeUploading ? [] : [...keys.files, ...keys.logs, ...keys.owners];
      return leftovers.map((key) => this.#removable(key, 'belongs to no link'));
    }
    return [
      ...(await this.#files(id, link, keys.files, waiting)),
      ...(await this.#logs(keys.logs)),
      ...this.#indexes(id, link, keys),
    ];
  }

  async #files(id: string, link: LinkRecord, stored: string[], waiting: PurgeNote[]): Promise<StoreDefect[]> {
    if (!needsFiles(link, this.now())) {
      // Older releases kept only a note of how long a used-up link's last recipient may fetch.
      const isFetchable = !link.revokedAt && link.remainingAccesses === 0 && waiting.length > 0;
      return isFetchable ? [] : stored.map((key) => this.#removable(key, 'belongs to a link that has ended'));
    }
    const known = new Set([...link.files, ...waiting].map(({ blob }) => `${filesOf(id)}${blob}`));
    const defects = stored
      .filter((key) => !known.has(key))
      .map((key) => this.#removable(key, 'is no file of its link'));
    for (const file of link.files) {
      await this.records.ciphertext(id, file, this.now()).catch((error: unknown) => {
        if (!(error instanceof DamagedValue)) throw error;
        defects.push({ key: error.key, problem: `${error.problem}; restore it from a backup, or revoke the link` });
      });
    }
    return defects;
  }

  async #logs(keys: string[]): Promise<StoreDefect[]> {
    const defects: StoreDefect[] = [];
    for (const key of keys) {
      const error = await this.#problemOf(key, decodeLogPart);
      const apply = (): Promise<void> => this.records.store.put(key, encode({ entries: [], unreadable: true }));
      const remedy = error instanceof DamagedValue ? { text: 'mark the gap in the log', apply } : undefined;
      if (error) defects.push({ key, problem: error.problem, remedy });
    }
    return defects;
  }

  #indexes(id: string, link: LinkRecord, { files, owners, notes }: LinkKeys): StoreDefect[] {
    const { owner, expiresAt } = link;
    const defects: StoreDefect[] = [];
    if (owner && !owners.length) {
      const key = ownedBy(owner) + id;
      const apply = (): Promise<void> => this.records.store.put(key, encode({}));
      defects.push({
        key,
        problem: 'is missing, so the link is not listed for its owner',
        remedy: { text: 'write it', apply },
      });
    }
    if (
      expiresAt &&
      files.length &&
      needsFiles(link, this.now()) &&
      !notes.some(({ time, blob }) => !blob && time >= expiresAt)
    ) {
      const apply = (): Promise<void> => this.records.schedulePurge({ time: expiresAt, id });
      defects.push({
        key: linkKey(id),
        problem: 'would not be purged when it expires',
        remedy: { text: 'schedule its purge', apply },
      });
    }
    return defects;
  }

  async #problemOf(
    key: string,
    read: (key: string, bytes: Uint8Array) => unknown,
  ): Promise<UnreadableValue | undefined> {
    const stored = await this.records.store.get(key);
    try {
      if (stored) read(key, stored.bytes);
      return undefined;
    } catch (error) {
      if (error instanceof UnreadableValue) return error;
      throw error;
    }
  }

  #removable(key: string, problem: string): StoreDefect {
    return { key, problem, remedy: { text: 'delete it', apply: () => this.records.store.delete(key) } };
  }
}
