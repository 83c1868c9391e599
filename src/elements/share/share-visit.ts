import { asShlError } from '../../core/base/problems.js';
import type { LinkStatus } from '../../core/link/hosting.js';
import { open } from '../../core/open.js';
import { createLink } from '../../share/create-link.js';
import { refusal } from '../../share/problems.js';
import { manageLinks, type ServerOptions } from '../../share/remote-links.js';
import { openOptions } from '../base/settings.js';
import { sealContents } from './contents-note.js';
import type { Revocation } from './history-view.js';
import { LinkHistory, statusNow, type PastLink } from './link-history.js';
import { keepLink, type KeptLink } from './link-store.js';
import type { Failures } from './notices.js';
import type { ShlShare } from './share.js';
import { ShareForm } from './share-form.js';

/** The link whose code is on show. */
interface ShownCode {
  id: string;
  link: string;
  expiresAt?: number;
}

/** All that is known for one record on one server. It is replaced whole, so a late answer cannot reach the next patient. */
export class ShareVisit {
  form?: ShareForm;
  readonly history: LinkHistory;
  readonly failures: Failures = new Map();
  code?: ShownCode;
  revocation?: Revocation;
  isCreating = false;
  isOpening = false;
  readonly #end = new AbortController();

  constructor(
    private readonly host: ShlShare,
    readonly bundle: ShlShare['bundle'],
    readonly server: string,
  ) {
    this.history = new LinkHistory(
      () => manageLinks(this.#target),
      () => host.linkStore,
    );
  }

  get isOver(): boolean {
    return this.#end.signal.aborted;
  }

  end(): void {
    this.#end.abort();
  }

  async open(): Promise<void> {
    const { host, bundle } = this;
    if (!bundle || this.isOpening) return;
    this.isOpening = true;
    this.form = await this.#attempt('form', async () => {
      const opened = await open(bundle, { ...openOptions(host.settings), signal: this.#end.signal });
      if (!opened.records.length && !opened.files.length) throw refusal('undeliverable.empty');
      return new ShareForm(host, opened);
    });
    this.isOpening = false;
    host.requestUpdate();
  }

  /** Whether the code on show still opens. */
  get codeStatus(): LinkStatus {
    const listed = this.history.links.find(({ id }) => id === this.code?.id);
    if (listed) return statusNow(listed);
    return (this.code?.expiresAt ?? Infinity) <= Date.now() ? 'expired' : 'active';
  }

  get #target(): ServerOptions {
    const { server, host } = this;
    return { server: server && new URL(server, host.baseURI).href, fetch: host.settings.fetch };
  }

  async refresh(): Promise<void> {
    await this.#attempt('history', () => this.history.load());
  }

  /** Nobody asked for this one, so its failure is not shown. */
  async poll(): Promise<void> {
    await this.history.load().catch(() => undefined);
    this.host.requestUpdate();
  }

  async create(form: ShareForm): Promise<void> {
    if (this.isCreating) return;
    const { contents } = form;
    const { content } = form.record;
    const { linkStore } = this.host;
    this.isCreating = true;
    const created = await this.#attempt('form', async () => {
      const { options } = form;
      const name = (await sealContents(contents)) ?? 'file-1';
      const [first = '', ...others] = content;
      return createLink([{ name, content: first }, ...others], { ...options, ...this.#target });
    });
    this.isCreating = false;
    this.host.requestUpdate();
    if (!created) return;
    const { id, link, expiresAt } = created;
    const kept: KeptLink = { link, contents };
    form.reset();
    this.history.remember(id, kept);
    if (this.isOver) return;
    this.#showCode({ id, link, expiresAt: expiresAt?.getTime() });
    this.host.emit('shl-share', { id, link });
    const keep = (): Promise<void> | undefined =>
      linkStore &&
      keepLink(linkStore, id, kept).catch((cause: unknown) => {
        throw refusal('not-kept', undefined, { cause });
      });
    await Promise.all([this.#attempt('code', keep), this.refresh()]);
  }

  show({ id, link = '', expiresAt }: PastLink): void {
    this.#showCode({ id, link, expiresAt: expiresAt ? Date.parse(expiresAt) : undefined });
  }

  hideCode(): void {
    this.#showCode(undefined);
  }

  askToRevoke(id: string): void {
    if (this.revocation?.step === 'sending') return;
    this.revocation = { id, step: 'asking' };
    void this.#focus('.question .cancel');
  }

  cancelRevoke(id: string): void {
    if (this.revocation?.step !== 'asking') return;
    this.revocation = undefined;
    this.failures.delete(id);
    void this.#focus(`[data-link=${JSON.stringify(id)}] .revoke`);
  }

  async revoke(id: string): Promise<void> {
    if (this.revocation?.step !== 'asking') return;
    this.revocation = { id, step: 'sending' };
    await this.#attempt(id, () => this.history.revoke(id));
    const hasFailed = this.failures.has(id);
    this.revocation = { id, step: hasFailed ? 'asking' : 'done' };
    this.host.requestUpdate();
    if (hasFailed) return;
    if (this.code?.id === id) this.code = undefined;
    await this.#focus('.notice.good');
    await this.poll();
  }

  #showCode(code: ShownCode | undefined): void {
    this.code = code;
    this.failures.delete('code');
    void this.#focus('h2');
  }

  /** Shows a failure at `place`, and resolves to nothing after one. */
  async #attempt<Result>(place: string, action: () => Promise<Result> | undefined): Promise<Result | undefined> {
    this.failures.delete(place);
    this.host.requestUpdate();
    try {
      return await action();
    } catch (error) {
      const failure = asShlError(error);
      this.failures.set(place, failure);
      if (!this.isOver) this.host.emit('shl-error', failure);
      return undefined;
    } finally {
      this.host.requestUpdate();
    }
  }

  /** The control that was pressed has just gone from the page. */
  async #focus(selector: string): Promise<void> {
    this.host.requestUpdate();
    await this.host.updateComplete;
    if (!this.isOver) this.host.shadowRoot?.querySelector<HTMLElement>(selector)?.focus();
  }
}
