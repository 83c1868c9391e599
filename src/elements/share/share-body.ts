import { html, nothing, type TemplateResult } from 'lit';
import { shareWords } from '../../locales/en/share.js';
import type { Body } from '../base/lazy-body.js';
import { ExpiryTimer } from '../qr/expiry-timer.js';
import '../qr/define.js';
import { historyView } from './history-view.js';
import type { LinkStore } from './link-store.js';
import { errorNotice } from './notices.js';
import { ShareVisit } from './share-visit.js';
import type { ShlShare } from './share.js';
import { shareStyles } from './share.styles.js';

const POLL_INTERVAL = 5000;

export class ShareBody implements Body {
  readonly styles = shareStyles;
  #visit: ShareVisit;
  #linkStore?: LinkStore;
  #poller?: ReturnType<typeof setInterval>;
  readonly #expiry: ExpiryTimer;

  constructor(private readonly host: ShlShare) {
    this.#visit = new ShareVisit(host, undefined, '');
    this.#expiry = new ExpiryTimer(host);
  }

  hostConnected(): void {
    // While the code is being shown to someone, the patient sees them open it.
    this.#poller = setInterval(() => {
      const visit = this.#visit;
      if (!visit.code || document.hidden) return;
      this.host.requestUpdate();
      if (visit.codeStatus === 'active') void visit.poll();
    }, POLL_INTERVAL);
  }

  hostDisconnected(): void {
    clearInterval(this.#poller);
  }

  hostUpdate(): void {
    const { bundle, server, linkStore } = this.host;
    const isNewVisit = bundle !== this.#visit.bundle || server !== this.#visit.server;
    const isNewStore = linkStore !== this.#linkStore;
    this.#linkStore = linkStore;
    if (isNewVisit) {
      this.#visit.end();
      this.#visit = new ShareVisit(this.host, bundle, server);
      void this.#visit.open();
    }
    if (server && (isNewVisit || isNewStore)) void this.#visit.refresh();
  }

  hostUpdated(): void {
    const { form, code, history } = this.#visit;
    form?.updated();
    this.#expiry.watch([code?.expiresAt, ...history.links.map(({ expiresAt }) => Date.parse(expiresAt ?? ''))]);
  }

  render(): TemplateResult {
    const visit = this.#visit;
    const { history, failures, revocation } = visit;
    const t = shareWords.in(this.host.language);
    return html`<p class="unseen" role="status">${visit.code && visit.codeStatus === 'active' ? t('ready') : ''}</p>
      <div class="stack">${visit.code ? this.#code(visit.code.link) : this.#form()}</div>
      ${historyView({
        history,
        failures,
        revocation,
        language: this.host.language,
        refresh: () => void visit.refresh(),
        show: (link) => visit.show(link),
        askToRevoke: (id) => visit.askToRevoke(id),
        cancelRevoke: (id) => visit.cancelRevoke(id),
        revoke: (id) => void visit.revoke(id),
      })}`;
  }

  #form(): TemplateResult {
    const visit = this.#visit;
    const { form, isCreating, failures } = visit;
    const t = shareWords.in(this.host.language);
    const content = form?.render(isCreating, failures.get('form'), () => void visit.create(form));
    return html`<h2 tabindex="-1">${t('title')}</h2>
      ${content ?? this.#noForm()}`;
  }

  #noForm(): TemplateResult {
    const visit = this.#visit;
    const { language } = this.host;
    const t = shareWords.in(language);
    const failure = visit.failures.get('form');
    if (!failure) return html`<p class="muted" role="status">${t(visit.isOpening ? 'opening' : 'nothing')}</p>`;
    return html`${errorNotice(failure, language)}
      <p><button @click=${() => void visit.open()}>${t('retry')}</button></p>`;
  }

  #code(link: string): TemplateResult {
    const visit = this.#visit;
    const { language, linkStore } = this.host;
    const t = shareWords.in(language);
    const status = visit.codeStatus;
    const failure = visit.failures.get('code');
    return html`<h2 tabindex="-1">${t(status === 'active' ? 'ready' : 'ended')}</h2>
      ${
        status === 'active'
          ? html`<p class="muted">${t(linkStore && !failure ? 'keptHint' : 'readyHint')}</p>
              <shl-qr lang=${language.tag} .value=${link}></shl-qr>`
          : html`<p class="notice caution" role="status">${t(status)}</p>`
      }
      ${status === 'active' ? errorNotice(failure, language) : nothing}
      <p><button @click=${() => visit.hideCode()}>${t('another')}</button></p>`;
  }
}
