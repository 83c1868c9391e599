import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { JsonObject } from '../../core/base/json.js';
import { topicWords } from '../../core/display/words.js';
import { TOPICS } from '../../core/fhir/topics.js';
import { MAX_PASSCODE_LENGTH } from '../../core/link/hosting.js';
import { shareWords } from '../../locales/en/share.js';
import type { LinkOptions } from '../../share/draft.js';
import type { ExpiryPreset } from '../../share/expiry.js';
import { RENDERED, Selection, type Choice } from '../../share/selection.js';
import type { ShlShare } from './share.js';

const EXPIRIES: ExpiryPreset[] = ['point-of-care', 'appointment', 'travel', 'permanent'];

/** What the patient has chosen for one record. */
export class ShareForm {
  readonly #selection: Selection;
  readonly #leftOut = new Set<string>();
  #expires: string = 'appointment';
  #passcode = '';

  constructor(
    private readonly host: ShlShare,
    bundle: JsonObject,
  ) {
    this.#selection = new Selection(bundle);
  }

  get content(): { resourceType: string } {
    return this.#selection.without(this.#leftOut) as { resourceType: string };
  }

  get options(): LinkOptions {
    const { viewer, label, patientShared, baseURI } = this.host;
    return {
      expires: this.#expires,
      passcode: (!patientShared && this.#passcode.trim()) || undefined,
      viewer: viewer ? new URL(viewer, baseURI).href : undefined,
      label: label ?? undefined,
      patientShared,
    };
  }

  forgetPasscode(): void {
    this.#passcode = '';
  }

  render(isBusy: boolean, create: () => void): TemplateResult {
    const { language, patientShared } = this.host;
    const t = shareWords.in(language);
    const { choices } = this.#selection;
    const isEmpty = choices.length > 0 && choices.every(({ key }) => this.#isOut(key));
    const submit = (): void => void (isBusy || isEmpty || create());
    const valueOf = (event: Event): string => (event.target as HTMLInputElement).value;
    return html`<fieldset>
        <legend>${t('include')}</legend>
        <div class="choices">${choices.map((choice) => this.#choice(choice))}</div>
        <p class="muted" role="status">
          ${t('includeHint')} ${this.#leftOut.size ? t('leftOutHint') : ''}
          ${choices.some(({ key }) => this.#isForcedOut(key)) ? t('renderedHint') : ''}
        </p>
      </fieldset>
      <div class="terms">
        <div class="field">
          <label for="expiry">${t('expiry')}</label>
          <select id="expiry" @change=${(event: Event) => (this.#expires = valueOf(event))}>
            ${EXPIRIES.filter((expiry) => !patientShared || expiry !== 'permanent').map(
              (expiry) => html`<option value=${expiry} .selected=${expiry === this.#expires}>${t(expiry)}</option>`,
            )}
          </select>
        </div>
        <div class="field" ?hidden=${patientShared}>
          <label for="passcode">${t('passcode')}</label>
          <input
            id="passcode"
            aria-describedby="passcode-hint"
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
            maxlength=${MAX_PASSCODE_LENGTH}
            .value=${live(this.#passcode)}
            @input=${(event: Event) => (this.#passcode = valueOf(event))}
            @keydown=${(event: KeyboardEvent) => event.key === 'Enter' && !event.isComposing && submit()}
          />
          <p id="passcode-hint" class="muted">${t('passcodeHint')}</p>
        </div>
      </div>
      <p>
        <button class="primary" aria-disabled=${isBusy || isEmpty} @click=${submit}>
          ${t(isBusy ? 'creating' : 'create')}
        </button>
      </p>`;
  }

  #choice({ key, title, count }: Choice): TemplateResult {
    const topic = TOPICS.find((topic) => topic === key) ?? 'other';
    const toggle = (): void => {
      if (!this.#leftOut.delete(key)) this.#leftOut.add(key);
      this.host.requestUpdate();
    };
    return html`<label>
      <input
        type="checkbox"
        .checked=${live(!this.#isOut(key))}
        ?disabled=${this.#isForcedOut(key)}
        @change=${toggle}
      />
      <bdi>${title ?? topicWords.in(this.host.language)(topic)}</bdi>
      ${count ? html`<span class="muted">${count}</span>` : nothing}
    </label>`;
  }

  #isForcedOut(key: string): boolean {
    return key === RENDERED && [...this.#leftOut].some((other) => other !== RENDERED);
  }

  #isOut(key: string): boolean {
    return this.#leftOut.has(key) || this.#isForcedOut(key);
  }
}
