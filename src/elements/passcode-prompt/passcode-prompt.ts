import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { isScannedCode } from '../../core/input/code-text.js';
import { passcodeWords } from '../../locales/en/passcode.js';
import { isBarcode } from '../../scan/handheld/pace.js';
import { theme } from '../../views/theme.js';
import { ShlElement } from '../base/shl-element.js';

const SCAN_SILENCE_MS = 600;

/**
 * @summary Asks for a link's passcode. The viewer and the kiosk already include one, so you need it only for a screen of your own.
 * @tagname shl-passcode-prompt
 * @fires {CustomEvent<{ passcode: string }>} shl-passcode - A passcode was entered.
 * @fires {CustomEvent<null>} shl-cancel - The person gave up.
 * @csspart frame - The outer box.
 * @csspart button - Each of its two buttons. Cancel also has the part `cancel`.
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

  /** The number of tries that are left before the link is disabled. */
  @property({ type: Number, attribute: 'remaining-attempts' }) remainingAttempts?: number;
  /** Set this while you check a passcode, so that no other can be entered. */
  @property({ type: Boolean, reflect: true }) busy = false;
  /** Set this when the last passcode was refused. */
  @property({ type: Boolean }) wrong = false;

  /**
   * A kiosk's on-screen keys.
   * @internal
   */
  @property({ attribute: false }) keypad?: unknown;
  @state() private sawBarcode = false;

  /** When each character in the field was typed. */
  #times: number[] = [];
  #silence?: ReturnType<typeof setTimeout>;

  /** @internal */
  get field(): HTMLInputElement | null {
    return this.renderRoot.querySelector('input');
  }

  get #holdsScan(): boolean {
    const value = this.field?.value ?? '';
    return isScannedCode(value) || isBarcode(value, this.#times);
  }

  #submit(): void {
    const { field } = this;
    if (this.busy || !field) return;
    const [text, isScan] = [field.value, this.#holdsScan];
    field.value = '';
    field.focus();
    this.#times = [];
    if (isScan) return void this.#passOn(text);
    if (!text) return;
    this.sawBarcode = false;
    this.emit('shl-passcode', { passcode: text });
  }

  /** A handheld scanner types into whatever has the focus. As a guess, its text would spend one of a few tries. */
  async #passOn(text: string): Promise<void> {
    const scanning = await import('../../scan/page-input.js').catch(() => undefined);
    const isTaken = scanning?.passToScanner(this.ownerDocument, text);
    // With no scanner on the page, our viewer or kiosk opens a link or card itself.
    if (!isTaken && this.isInner && isScannedCode(text)) this.emit('shl-passcode', { passcode: text });
    else this.sawBarcode = true;
  }

  // There is no <form>: a sandboxed iframe would not submit it, and browsers would offer to save the passcode.
  #onKeydown(event: KeyboardEvent): void {
    const { key = '', repeat, timeStamp, isComposing } = event;
    if (key.length === 1 && !repeat) this.#times.push(timeStamp);
    const endsScan = key === 'Tab' && this.#holdsScan;
    if (endsScan) event.preventDefault();
    if (endsScan || (key === 'Enter' && !isComposing)) this.#submit();
  }

  /** Some handheld scanners end with no key at all. */
  #onInput(): void {
    clearTimeout(this.#silence);
    this.#silence = setTimeout(() => this.#holdsScan && this.#submit(), SCAN_SILENCE_MS);
  }

  protected override render(): TemplateResult {
    const t = passcodeWords.in(this.language);
    const count = this.remainingAttempts ?? undefined;
    const problem = [
      this.sawBarcode ? t('barcode') : this.wrong && t('wrong'),
      count !== undefined && t('remaining', { count }),
    ]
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
            @input=${() => this.#onInput()}
            @keydown=${(event: KeyboardEvent) => this.#onKeydown(event)}
          />
        </label>
        <div id="problem" role="alert">
          ${problem && !this.busy ? html`<p class="notice alert">${problem}</p>` : nothing}
        </div>
        ${this.keypad}
        <div class="cluster">
          <button class="primary" part="button" aria-disabled=${this.busy} @click=${() => this.#submit()}>
            ${t(this.busy ? 'busy' : 'submit')}
          </button>
          <button part="button cancel" @click=${() => this.emit('shl-cancel', null)}>${t('cancel')}</button>
        </div>
      </div>`,
    );
  }
}
