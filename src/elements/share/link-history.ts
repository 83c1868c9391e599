import type { ShlError } from '../../core/base/error.js';
import { asShlError } from '../../core/base/problems.js';
import type { AuditPage, HostedLink, LinkManager } from '../../core/link/hosting.js';
import { openContents, type LinkContents } from './contents-note.js';
import { keptLink, type KeptLink, type LinkStore } from './link-store.js';

export interface PastLink extends HostedLink {
  /** The link itself, where its code can be shown again. */
  link?: string;
  contents?: LinkContents;
  /** Newest first. */
  log?: AuditPage;
  logError?: ShlError;
}

const LINKS_AT_A_TIME = 5;
const ACCESSES_AT_A_TIME = 20;
const MOST_ACCESSES = 1000;

/** A patient's links, with who opened them. */
export class LinkHistory {
  links: PastLink[] = [];
  hasMore = false;
  #count = LINKS_AT_A_TIME;
  #loads = 0;
  readonly #logLengths = new Map<string, number>();
  /** Links made on this page, which need no store to be shown again. */
  readonly #made = new Map<string, KeptLink>();
  /** A link keeps the place that it was first given, so that the list never moves under the pointer. */
  readonly #ranks = new Map<string, string>();

  constructor(
    private readonly manager: () => LinkManager,
    private readonly store: () => LinkStore | undefined,
  ) {}

  remember(id: string, kept: KeptLink): void {
    this.#made.set(id, kept);
  }

  showMoreLinks(): void {
    this.#count += LINKS_AT_A_TIME;
  }

  showMoreAccesses(id: string): void {
    this.#logLengths.set(id, Math.min(MOST_ACCESSES, 5 * this.#logLength(id)));
  }

  canShowMoreAccesses({ id, log }: PastLink): boolean {
    return !!log?.next && this.#logLength(id) < MOST_ACCESSES;
  }

  async revoke(id: string): Promise<void> {
    await this.manager().revoke(id);
    this.#loads++; // An answer that is on its way still calls the link active.
    this.links = this.links.map((link) => (link.id === id ? { ...link, status: 'revoked' } : link));
  }

  async load(): Promise<void> {
    const load = ++this.#loads;
    const manager = this.manager();
    const all: HostedLink[] = [];
    let after: string | undefined;
    do {
      const page = await manager.list({ after });
      all.push(...page.links);
      after = page.next;
    } while (after);
    const shown = all.sort((a, b) => (this.#rank(a) < this.#rank(b) ? 1 : -1)).slice(0, this.#count);
    const links = await Promise.all(shown.map((link) => this.#detail(link, manager)));
    if (load !== this.#loads) return;
    this.links = links;
    this.hasMore = all.length > shown.length;
  }

  /** Those that still work come first, and then the newest. */
  #rank({ id, status, createdAt }: HostedLink): string {
    const rank = this.#ranks.get(id) ?? `${Number(status === 'active')}${createdAt}${id}`;
    this.#ranks.set(id, rank);
    return rank;
  }

  #logLength(id: string): number {
    return this.#logLengths.get(id) ?? ACCESSES_AT_A_TIME;
  }

  async #detail(hosted: HostedLink, manager: LinkManager): Promise<PastLink> {
    const { id, files } = hosted;
    const kept = this.#made.get(id) ?? (await keptLink(this.store(), id));
    const link = { ...hosted, link: kept?.link, contents: kept?.contents ?? (await openContents(files[0]?.name)) };
    try {
      return { ...link, log: await manager.auditPage(id, { order: 'newest', limit: this.#logLength(id) }) };
    } catch (error) {
      return { ...link, logError: asShlError(error) };
    }
  }
}

/** The host's word may be minutes old, and an expiry does not wait for it. */
export function statusNow({ status, expiresAt }: HostedLink): HostedLink['status'] {
  return status === 'active' && expiresAt && Date.parse(expiresAt) <= Date.now() ? 'expired' : status;
}
