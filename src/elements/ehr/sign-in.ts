import { html, nothing, type TemplateResult } from 'lit';
import { explain, type ShlError } from '../../core/base/error.js';
import { asShlError } from '../../core/base/problems.js';
import { parseUrl } from '../../core/link/policy.js';
import type { SmartClient } from '../../ehr/fhir-api.js';
import { continueLaunch, signIn, signInAgain, type Registration } from '../../ehr/launch.js';
import { ehrErrorWords } from '../../ehr/problems.js';
import { EhrSession } from '../../ehr/session.js';
import { ehrWords } from '../../locales/en/ehr.js';
import { listSetting } from '../base/settings.js';
import { Connection } from './connection.js';
import type { ShlEhr } from './ehr.js';

/** Gets from a launch, a button or the page's own client to a connection, and back to it once a session has ended. */
export class SignIn {
  connection?: Connection;
  /** The settings that are connected, or being connected. */
  #attempt?: { given?: SmartClient; dialect: string };
  /** It is signed in, even where reading the chart then failed. */
  #client?: SmartClient;
  #isConnecting = false;
  #error?: ShlError;
  readonly #redraw = (): void => this.host.requestUpdate();

  constructor(
    private readonly host: ShlEhr,
    private readonly onRenewed: () => void,
  ) {}

  get #registration(): Registration {
    const { clientId, scope, issuers, redirectUri } = this.host;
    return { clientId, scope, redirectUri, issuers: listSetting(issuers) };
  }

  /** Follows the host's `client` and `dialect`. */
  update(): void {
    const [given, dialect] = [this.host.client ?? undefined, this.host.dialect || 'auto'];
    const before = this.#attempt;
    if (before && before.given === given && before.dialect === dialect) return;
    this.#attempt = { given, dialect };
    const isRenewal = given && before?.dialect === dialect && this.connection?.session.api.hasSessionEnded;
    void (isRenewal ? this.#renew(given) : this.#connect(given));
  }

  /** While there is no connection. */
  render(): TemplateResult {
    const t = ehrWords.in(this.host.language);
    if (this.#isConnecting) return html`<h2>${t('connecting')}</h2>`;
    const client = this.#error?.code === 'session-expired' ? undefined : this.#client;
    const issuers = this.host.client
      ? []
      : this.#registration.issuers.flatMap((each) => parseUrl(each, location.href) ?? []);
    const signInTo = ({ href }: URL): void =>
      void signIn(href, this.#registration).catch((error: unknown) => this.#fail(error));
    // One host may serve several organizations, which only the path tells apart.
    const nameOf = ({ host, pathname }: URL): string =>
      issuers.filter((each) => each.host === host).length > 1 ? host + pathname : host;
    return html`<h2>${t('notConnected')}</h2>
      <p class="muted">${t('launchHint')}</p>
      <div class="cluster">
        ${client && html`<button @click=${() => void this.#connect(client)}>${t('retry')}</button>`}
        ${issuers.map((issuer) => html`<button @click=${() => signInTo(issuer)}>${t('signIn', { host: nameOf(issuer) })}</button>`)}
      </div>`;
  }

  errorView(): unknown {
    return this.#error && html`<p class="notice alert" role="alert">${explain(this.#error, this.host.language)}</p>`;
  }

  /** Nothing while the session lasts. A page that brings its own client signs in again itself. */
  endedView(): TemplateResult | undefined {
    const api = this.connection?.session.api;
    if (!api?.hasSessionEnded) return undefined;
    const { language, client } = this.host;
    const t = ehrWords.in(language);
    const again = (): void =>
      void signInAgain(api.client.state.serverUrl, this.#registration).then(
        (renewed) => renewed && this.#renew(renewed),
        (error: unknown) => this.#fail(error),
      );
    return html`<p class="notice caution" role="alert">
        ${ehrErrorWords.in(language)('session-expired')} ${t('keptHint')}
      </p>
      ${client ? nothing : html`<button class="primary" @click=${again}>${t('signInAgain')}</button>`}`;
  }

  /** The choices stay where the new session has the same chart open. */
  async #renew(client: SmartClient): Promise<void> {
    const session = this.connection?.session;
    if (!session?.isContinuedBy(client)) return this.#connect(client);
    this.#client = client;
    this.#error = undefined;
    await session.renew(client);
    this.onRenewed();
    this.#redraw();
  }

  async #connect(given: SmartClient | undefined): Promise<void> {
    const attempt = (this.#attempt = { dialect: 'auto', ...this.#attempt });
    this.connection?.stop();
    this.connection?.chartFinder?.stop();
    this.connection = this.#error = this.#client = undefined;
    this.#isConnecting = true;
    this.#redraw();
    try {
      const client = given ?? (await continueLaunch(this.#registration));
      if (client === 'leaving' || attempt !== this.#attempt) return;
      this.#client = client;
      const session = client && (await EhrSession.start(client, attempt.dialect));
      if (attempt !== this.#attempt) return;
      this.connection = session && new Connection(session, this.#redraw);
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
}
