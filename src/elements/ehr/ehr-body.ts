import { html, nothing, type TemplateResult } from 'lit';
import { explain, type ShlError } from '../../core/base/error.js';
import { plain } from '../../core/base/json.js';
import { asShlError } from '../../core/base/problems.js';
import { joined } from '../../core/base/text.js';
import { dateFormatter } from '../../core/display/format/dates.js';
import { personName } from '../../core/fhir/names.js';
import { parseUrl } from '../../core/link/policy.js';
import type { SmartClient } from '../../ehr/chart.js';
import { continueLaunch, signIn, type Registration } from '../../ehr/launch.js';
import { ehrFailure } from '../../ehr/problems.js';
import { ehrWords } from '../../locales/en/ehr.js';
import type { Body } from '../base/lazy-body.js';
import { listSetting } from '../base/settings.js';
import { findTarget } from '../scanner/target.js';
import type { ShlViewer } from '../viewer/viewer.js';
import { connect, type Connection } from './connection.js';
import type { ShlEhr } from './ehr.js';
import { Review } from './review.js';
import { isIncomplete, reviewView } from './review-view.js';
import { ehrStyles } from './styles.js';

export class EhrBody implements Body {
  readonly styles = ehrStyles;
  readonly #redraw = (): void => this.host.requestUpdate();
  readonly #observer = new MutationObserver(this.#redraw);
  /** The client that is connected or being connected to. */
  #attempt?: { client?: SmartClient };
  #connection?: Connection;
  #isConnecting = false;
  #error?: ShlError;
  #review?: Review;
  #watched?: Element;
  /** The recipient that we gave the viewer, as against one of the page's. */
  #givenRecipient?: string;

  constructor(private readonly host: ShlEhr) {}

  get #pageViewer(): ShlViewer | null | undefined {
    const { host } = this;
    return host.for ? (findTarget(host, host.for) as ShlViewer | undefined) : host.querySelector('shl-viewer');
  }

  get #viewer(): ShlViewer | null | undefined {
    return this.#pageViewer ?? this.host.shadowRoot?.querySelector('shl-viewer');
  }

  get #registration(): Registration {
    const { clientId, scope, issuers, redirectUri } = this.host;
    return { clientId, scope, redirectUri, issuers: listSetting(issuers) };
  }

  hostConnected(): void {
    this.#redraw();
  }

  hostDisconnected(): void {
    this.#connection?.finder.stop();
    this.#watch(undefined);
  }

  hostUpdate(): void {
    const client = this.host.client ?? undefined;
    if (!this.#attempt || this.#attempt.client !== client) void this.#connect(client);
    const viewer = this.#viewer ?? undefined;
    const result = viewer?.result;
    if (result === this.#review?.result) return;
    const { patient } = this.#connection ?? {};
    this.#review =
      viewer &&
      result &&
      patient &&
      new Review(result, patient, this.host.language, (record) => viewer.export('pdf', record));
  }

  hostUpdated(): void {
    const viewer = this.#viewer ?? undefined;
    if (!this.host.isConnected) return;
    this.#watch(viewer);
    if (!viewer) return;
    const { recipient, ...settings } = this.host.settings;
    if (!this.#pageViewer) Object.assign(viewer, settings);
    if (viewer.recipient === this.#givenRecipient)
      viewer.recipient = this.#givenRecipient = this.#connection?.user?.name ?? recipient;
  }

  render(): TemplateResult {
    const { language } = this.host;
    const [connection, review] = [this.#connection, this.#review];
    const name = personName(connection?.patient.name);
    const own = html`<shl-scanner for="record"></shl-scanner><shl-viewer id="record"></shl-viewer>`;
    return html`<div class="stack chart" part="chart">
        ${connection ? this.#chartView(connection) : this.#signInView()}
        ${this.#error && html`<p class="notice alert" role="alert">${explain(this.#error, language)}</p>`}
      </div>
      ${connection && review?.lots.length ? reviewView(review, { language, name, redraw: this.#redraw, save: () => void this.#save(review, connection) }) : nothing}
      <div class=${this.host.for && !this.host.childElementCount ? '' : 'stack record'}>
        <slot @slotchange=${this.#redraw}></slot>${this.host.for || this.#pageViewer ? nothing : own}
      </div>`;
  }

  #chartView({ patient, user, finder }: Connection): TemplateResult {
    const { language } = this.host;
    const t = ehrWords.in(language);
    const born = dateFormatter(language.tag)(plain(patient.birthDate));
    return html`<div class="cluster">
        <div class="who">
          <h2><span class="muted">${t('chart')}:</span> <bdi>${personName(patient.name)}</bdi></h2>
          <p class="muted">
            ${joined([born && `${t('birthDate')}: ${born}`, user?.name && t('signedIn', { name: user.name })], ' · ')}
          </p>
        </div>
        ${finder.button(language)}
      </div>
      ${finder.render(language, (text) => void this.#viewer?.open(text))}`;
  }

  #signInView(): TemplateResult {
    const t = ehrWords.in(this.host.language);
    if (this.#isConnecting) return html`<h2>${t('connecting')}</h2>`;
    const { client } = this.host;
    const issuers = client ? [] : this.#registration.issuers.flatMap((issuer) => parseUrl(issuer, location.href) ?? []);
    const signInTo = ({ href }: URL): void =>
      void signIn(href, this.#registration).catch((error: unknown) => this.#fail(error));
    return html`<h2>${t('notConnected')}</h2>
      <p class="muted">${t('launchHint')}</p>
      <div class="cluster">
        ${issuers.map((issuer) => html`<button @click=${() => signInTo(issuer)}>${t('signIn', { host: issuer.host })}</button>`)}
        ${client && html`<button @click=${() => void this.#connect(client)}>${t('retry')}</button>`}
      </div>`;
  }

  /** A refresh replaces the result with no change of state, so both signs are needed. */
  #watch(viewer: Element | undefined): void {
    if (viewer === this.#watched) return;
    this.#observer.disconnect();
    this.#watched?.removeEventListener('shl-open', this.#redraw);
    this.#watched = viewer;
    if (viewer) this.#observer.observe(viewer, { attributeFilter: ['state'] });
    viewer?.addEventListener('shl-open', this.#redraw);
  }

  async #connect(given: SmartClient | undefined): Promise<void> {
    const attempt = (this.#attempt = { client: given });
    this.#connection?.finder.stop();
    this.#connection = this.#review = this.#error = undefined;
    this.#isConnecting = true;
    try {
      const client = given ?? (await continueLaunch(this.#registration));
      if (client === 'leaving') return;
      const connection = client && (await connect(client, this.#redraw));
      if (attempt !== this.#attempt) return;
      this.#connection = connection;
      this.#isConnecting = false;
      this.#redraw();
    } catch (error) {
      if (attempt === this.#attempt) this.#fail(error);
    }
  }

  #fail(error: unknown): void {
    this.#isConnecting = false;
    this.#redraw();
    this.host.emit('shl-error', (this.#error = asShlError(error)));
  }

  async #save(review: Review, { saver, reference, user }: Connection): Promise<void> {
    if (review.progress) return;
    const { filings } = review;
    const onProgress = (done: number): void => {
      review.progress = { done, total: filings.length };
      this.#redraw();
    };
    onProgress(0);
    const outcomes = await saver.save(filings, { patient: { reference }, user, now: new Date() }, onProgress);
    Object.assign(review, { outcomes, progress: undefined });
    this.#redraw();
    const [incomplete] = outcomes.filter(isIncomplete);
    if (!incomplete) this.host.emit('shl-saved', { patient: reference, outcomes });
    else this.host.emit('shl-error', incomplete.error ?? ehrFailure('ehr-unlocated'));
  }
}
