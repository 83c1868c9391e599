import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { ShlError } from '../../core/base/error.js';
import type { JsonObject } from '../../core/base/json.js';
import { MAX_PASSCODE_LENGTH } from '../../core/link/hosting.js';
import { shareWords } from '../../locales/en/share.js';
import type { ExpiryPreset } from '../../share/expiry.js';
import type { LinkOptions } from '../../share/prepare-link.js';
import { choicesView, mentionsView, type ChoicesContext } from './choices-view.js';
import { EntryLabels } from './entry-labels.js';
import { errorNotice } from './notices.js';
import { Preview } from './preview.js';
import { RecordChoices } from './record-choices.js';
import type { ShlShare } from './share.js';

const EXPIRIES: ExpiryPreset[] = ['point-of-care', 'appointment', 'travel', 'permanent'];

/** The form for one record: what to include, for how long, and with which passcode. */
export class ShareForm {
  readonly record: RecordChoices;
  readonly #preview: Preview;
  readonly #expanded = new Set<string>();
  #labels?: EntryLabels;
  #expires: string = 'appointment';
  #passcode = '';

  constructor(
    private readonly host: ShlShare,
    bundle: JsonObject,
  ) {
    this.record = new RecordChoices(bundle, () => host.requestUpdate());
    this.#preview = new Preview(host);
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

  updated(): void {
    this.#preview.show(this.record.shared.bundle);
  }

  render(isBusy: boolean, error: ShlError | undefined, create: () => void): TemplateResult {
    const { language } = this.host;
    const t = shareWords.in(language);
    const isBlocked = isBusy || this.record.isEmpty;
    const submit = (): void => {
      if (!isBlocked) create();
    };
    const context = this.#choicesContext();
    // Choices are frozen during the upload, or one that was unticked meanwhile would seem to have been left out.
    return html`<fieldset class="fields" ?disabled=${isBusy}>
        ${choicesView(context)} ${mentionsView(context)} ${this.#terms(submit)}
      </fieldset>
      <div class="cluster">
        <button class="primary" aria-disabled=${isBlocked} @click=${submit}>
          ${t(isBusy ? 'creating' : 'create')}
        </button>
        ${this.#preview.button()}
      </div>
      ${errorNotice(error, language)} ${this.#preview.render()}`;
  }

  #choicesContext(): ChoicesContext {
    const { language } = this.host;
    if (this.#labels?.language !== language) this.#labels = new EntryLabels(this.record.source, language);
    const toggleExpanded = (key: string): void => {
      if (!this.#expanded.delete(key)) this.#expanded.add(key);
      this.host.requestUpdate();
    };
    return { record: this.record, labels: this.#labels, expanded: this.#expanded, toggleExpanded };
  }

  #terms(submit: () => void): TemplateResult {
    const { language, patientShared } = this.host;
    const t = shareWords.in(language);
    const valueOf = (event: Event): string => (event.target as HTMLInputElement).value;
    return html`<div class="terms">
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
    </div>`;
  }
}
