import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { isScannedCode } from '../../core/input/read-input.js';
import { passcodeWords } from '../../locales/en/passcode.js';
import { theme } from '../../views/theme.js';
import { ShlElement } from '../base/shl-element.js';

const SCAN_SILENCE_MS = 600;

/**
 * @summary Asks for a link's passcode. A viewer shows one by itself.
 * @tagname shl-passcode-prompt
 * @fires {CustomEvent<{ passcode: string }>} shl-passcode - A passcode was entered.
 * @fires {CustomEvent<null>} shl-cancel - The person gave up.
 * @csspart frame - The outer box.
 */
export class ShlPasscodePrompt extends ShlElement {
  /** @internal */
  static override shadowRootOptions = { ...LitElement.shadowRootOptions, delegatesFocus: true };
  static override styles = [
    theme,
    css`
      .stack {
        max-inline-size: 26em;
        margin: 1em auto;
      }
      label {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 0.2em;
        font-weight: 600;
      }
    `,
  ];

  /** The tries left before the link is disabled, where the host says. */
  @property({ type: Number, attribute: 'remaining-attempts' }) remainingAttempts?: number;
  /** A passcode is being checked, so no other is taken. */
  @property({ type: Boolean, reflect: true }) busy = false;
  /** The last passcode was refused. */
  @property({ type: Boolean }) wrong = false;

  #submit(): void {
    const input = this.renderRoot.querySelector('input');
    if (this.busy || !input) return;
    const passcode = input.value;
    input.value = '';
    input.focus();
    if (passcode) this.emit('shl-passcode', { passcode });
  }

  // There is no <form>: a sandboxed iframe would not submit it, and browsers would offer to save the passcode.
  #onKeydown(event: KeyboardEvent): void {
    if (event.key === 'Enter' && !event.isComposing) this.#submit();
  }

  /** Some handheld scanners end with Tab or with nothing. A viewer or kiosk opens what they type, as the next person's. */
  #onInput({ target }: Event): void {
    const input = target as HTMLInputElement;
    const { value } = input;
    if (this.isInner && isScannedCode(value))
      setTimeout(() => input.value === value && this.#submit(), SCAN_SILENCE_MS);
  }

  protected override render(): TemplateResult {
    const t = passcodeWords.in(this.language);
    const count = this.remainingAttempts ?? undefined;
    const problem = [this.wrong && t('wrong'), count !== undefined && t('remaining', { count })]
      .filter(Boolean)
      .join(' ');
    return this.frame(
      html`<div class="stack">
        <h2>${t('heading')}</h2>
        <p class="muted" id="hint">${t('hint')}</p>
        <label>
          ${t('label')}
          <input
            type="password"
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
            enterkeyhint="go"
            aria-describedby="hint problem"
            aria-invalid=${this.wrong}
            ?readonly=${this.busy}
            @input=${(event: Event) => this.#onInput(event)}
            @keydown=${(event: KeyboardEvent) => this.#onKeydown(event)}
          />
        </label>
        <div id="problem" role="alert">
          ${problem && !this.busy ? html`<p class="notice alert">${problem}</p>` : nothing}
        </div>
        <div class="cluster">
          <button class="primary" aria-disabled=${this.busy} @click=${() => this.#submit()}>
            ${t(this.busy ? 'busy' : 'submit')}
          </button>
          <button @click=${() => this.emit('shl-cancel', null)}>${t('cancel')}</button>
        </div>
      </div>`,
    );
  }
}
