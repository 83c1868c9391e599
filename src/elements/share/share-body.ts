import { html, nothing, type TemplateResult } from 'lit';
import { explain, type ShlError } from '../../core/base/error.js';
import { isObject } from '../../core/base/json.js';
import { asShlError } from '../../core/base/problems.js';
import { createLink } from '../../share/create-link.js';
import { manageLinks, type ServerOptions } from '../../share/remote-links.js';
import type { ShareDetail } from '../base/events.js';
import type { Body } from '../base/lazy-body.js';
import '../qr/define.js';
import { historyView, loadHistory, type History } from './history.js';
import { ShareForm } from './share-form.js';
import type { ShlShare } from './share.js';
import { shareStyles } from './share.styles.js';
import { shareWords } from '../../locales/en/share.js';

const POLL_INTERVAL = 5000;
const LINKS_AT_A_TIME = 5;

/** All that is known for one record on one server. It is replaced whole, so a late answer cannot reach the next patient. */
interface Visit {
  bundle?: object;
  server: string;
  form?: ShareForm;
  created?: ShareDetail;
  history?: History;
  shown: number;
  loads: number;
  isBusy?: boolean;
  wasRevoked?: boolean;
  error?: ShlError;
}

export class ShareBody implements Body {
  readonly styles = shareStyles;
  #visit: Visit = { server: '', shown: LINKS_AT_A_TIME, loads: 0 };
  #timer?: ReturnType<typeof setInterval>;

  constructor(private readonly host: ShlShare) {}

  hostConnected(): void {
    // While the code is being shown to someone, the patient sees them open it.
    this.#timer = setInterval(() => {
      if (this.#visit.created && !document.hidden) this.#load(this.#visit).catch(() => undefined); // Refresh reports errors.
    }, POLL_INTERVAL);
  }

  hostDisconnected(): void {
    clearInterval(this.#timer);
  }

  hostUpdate(): void {
    const { bundle, server } = this.host;
    if (bundle === this.#visit.bundle && server === this.#visit.server) return;
    const form = isObject(bundle) ? new ShareForm(this.host, bundle) : undefined;
    this.#visit = { bundle, server, form, shown: LINKS_AT_A_TIME, loads: 0 };
    if (server) void this.#attempt((visit) => this.#load(visit));
  }

  render(): TemplateResult {
    const { language } = this.host;
    const t = shareWords.in(language);
    const visit = this.#visit;
    const { created, form, history, error, isBusy = false, wasRevoked } = visit;
    const refresh = (): void => void this.#attempt(() => this.#load(visit));
    const more = (): void => {
      visit.shown += LINKS_AT_A_TIME;
      refresh();
    };
    const again = (): void => {
      visit.created = undefined;
      void this.#focus('h2');
    };
    return html`<div class="stack">
        <h2 tabindex="-1">${t(created ? 'ready' : 'title')}</h2>
        ${
          created
            ? html`<p class="muted">${t('readyHint')}</p>
                <shl-qr lang=${language.tag} .value=${created.link}></shl-qr>
                <p><button @click=${again}>${t('another')}</button></p>`
            : (form?.render(isBusy, () => void this.#create(form)) ?? html`<p class="muted">${t('nothing')}</p>`)
        }
        ${error ? html`<p class="notice alert" role="alert">${explain(error, language)}</p>` : nothing}
        ${wasRevoked ? html`<p class="notice good" tabindex="-1">${t('revokedNotice')}</p>` : nothing}
      </div>
      ${history ? historyView(history, t, { refresh, more, revoke: (id) => void this.#revoke(id) }) : nothing}`;
  }

  #create(form: ShareForm): Promise<void> {
    return this.#attempt(async (visit) => {
      visit.isBusy = true;
      try {
        const { id, link } = await createLink(form.content, { ...form.options, ...this.#server(visit) });
        visit.created = { id, link };
      } finally {
        visit.isBusy = false;
      }
      form.forgetPasscode();
      if (visit !== this.#visit) return;
      this.host.emit('shl-share', { ...visit.created });
      await this.#focus('h2');
      await this.#load(visit);
    });
  }

  #revoke(id: string): Promise<void> {
    return this.#attempt(async (visit) => {
      await manageLinks(this.#server(visit)).revoke(id);
      if (visit.created?.id === id) visit.created = undefined;
      visit.wasRevoked = true;
      await this.#focus('.notice.good');
      await this.#load(visit);
    });
  }

  async #load(visit: Visit): Promise<void> {
    const load = ++visit.loads;
    const history = await loadHistory(manageLinks(this.#server(visit)), visit.shown);
    if (load === visit.loads) visit.history = history;
    this.host.requestUpdate();
  }

  async #attempt(action: (visit: Visit) => Promise<void>): Promise<void> {
    const visit = Object.assign(this.#visit, { error: undefined as ShlError | undefined, wasRevoked: false });
    this.host.requestUpdate();
    await action(visit).catch((error: unknown) => {
      visit.error = asShlError(error);
      if (visit === this.#visit) this.host.emit('shl-error', visit.error);
    });
    this.host.requestUpdate();
  }

  #server({ server }: Visit): ServerOptions {
    return { server: server && new URL(server, this.host.baseURI).href, fetch: this.host.settings.fetch };
  }

  /** The control that was pressed has just gone from the page. */
  async #focus(selector: string): Promise<void> {
    this.host.requestUpdate();
    await this.host.updateComplete;
    this.host.shadowRoot?.querySelector<HTMLElement>(selector)?.focus();
  }
}
