import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { explain, type ShlError } from '../../core/base/error.js';
import type { OpenResult } from '../../core/base/types.js';
import { MAX_PASSCODE_LENGTH } from '../../core/link/hosting.js';
import { shareWords } from '../../locales/en/share.js';
import type { ExpiryPreset } from '../../share/expiry.js';
import type { LinkOptions } from '../../share/prepare-link.js';
import { sourcesOf } from '../../share/sources.js';
import { choicesView, documentsView, mentionsView, type ChoicesContext } from './choices-view.js';
import { LONGEST_NAME, type LinkContents } from './contents-note.js';
import { DocumentSearch } from './document-search.js';
import { EntryLabels } from './entry-labels.js';
import { errorNotice } from './notices.js';
import { Preview } from './preview.js';
import { RecordChoices } from './record-choices.js';
import type { ShlShare } from './share.js';

const EXPIRIES: ExpiryPreset[] = ['point-of-care', 'appointment', 'travel', 'permanent'];

/** The form for one patient: what to include, for how long, and with which passcode. */
export class ShareForm {
  readonly record: RecordChoices;
  readonly #preview: Preview;
  readonly #search: DocumentSearch;
  readonly #expanded = new Set<string>();
  #labels?: EntryLabels;
  #expires: string = 'appointment';
  #passcode = '';
  #name = '';

  constructor(
    private readonly host: ShlShare,
    private readonly opened: OpenResult,
  ) {
    const redraw = (): void => host.requestUpdate();
    this.record = new RecordChoices(sourcesOf(opened), opened.problems.length > 0, redraw);
    this.#search = new DocumentSearch(redraw);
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

  get contents(): LinkContents {
    return { ...this.record.contents, name: this.#name.trim() || undefined };
  }

  /** Forgets what was typed for the link that has been made. */
  reset(): void {
    this.#passcode = this.#name = '';
  }

  updated(): void {
    this.#preview.show(this.record.content);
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
        ${this.#problems()} ${choicesView(context)} ${mentionsView(context)} ${documentsView(context)}
        ${this.#terms(submit)}
      </fieldset>
      <div class="cluster">
        <button class="primary" aria-disabled=${isBlocked} @click=${submit}>
          ${t(isBusy ? 'creating' : 'create')}
        </button>
        ${this.#preview.button()}
      </div>
      ${errorNotice(error, language)} ${this.#preview.render()}`;
  }

  #problems(): TemplateResult | typeof nothing {
    const { language } = this.host;
    const reasons = [...new Set(this.opened.problems.map((problem) => explain(problem, language)))];
    if (!reasons.length) return nothing;
    return html`<p class="notice caution" role="status">
      ${shareWords.in(language)('incomplete')} ${reasons.join(' ')}
    </p>`;
  }

  #choicesContext(): ChoicesContext {
    const { language } = this.host;
    if (this.#labels?.language !== language)
      this.#labels = new EntryLabels(
        this.record.sources.map(({ fhir }) => fhir),
        language,
      );
    const toggleExpanded = (key: string): void => {
      if (!this.#expanded.delete(key)) this.#expanded.add(key);
      this.host.requestUpdate();
    };
    return {
      record: this.record,
      labels: this.#labels,
      search: this.#search,
      expanded: this.#expanded,
      toggleExpanded,
    };
  }

  #terms(submit: () => void): TemplateResult {
    const { language, patientShared } = this.host;
    const t = shareWords.in(language);
    const valueOf = (event: Event): string => (event.target as HTMLInputElement).value;
    return html`<div class="terms">
      <div class="field">
        <label for="name">${t('name')}</label>
        <input
          id="name"
          aria-describedby="name-hint"
          autocomplete="off"
          maxlength=${LONGEST_NAME}
          .value=${live(this.#name)}
          @input=${(event: Event) => (this.#name = valueOf(event))}
        />
        <p id="name-hint" class="muted">${t('nameHint')}</p>
      </div>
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
