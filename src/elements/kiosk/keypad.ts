import { html, type TemplateResult } from 'lit';
import type { Language } from '../../core/base/words.js';
import { kioskWords } from '../../locales/en/kiosk.js';

/** Between them, every printable ASCII character. */
const LAYERS = {
  lower: ['1234567890', 'qwertyuiop', 'asdfghjkl', 'zxcvbnm'],
  upper: ['1234567890', 'QWERTYUIOP', 'ASDFGHJKL', 'ZXCVBNM'],
  symbols: ['!@#$%^&*', '()-_=+[]', '{};:\'"\\|', ',.<>/?`~'],
};

/** Keys on the screen, for a passcode or a name at a kiosk that has no keyboard. */
export class Keypad {
  #layer: keyof typeof LAYERS = 'lower';

  constructor(
    private readonly field: () => HTMLInputElement | null | undefined,
    private readonly redraw: () => void,
  ) {}

  reset(): void {
    this.#layer = 'lower';
  }

  render(language: Language): TemplateResult {
    const t = kioskWords.in(language);
    const key = (character: string): TemplateResult =>
      html`<button @click=${() => this.#edit((text) => text + character)}>${character}</button>`;
    const toggle = (layer: keyof typeof LAYERS, face: string, label: string): TemplateResult =>
      html`<button aria-label=${label} aria-pressed=${this.#layer === layer} @click=${() => this.#toggle(layer)}>
        ${face}
      </button>`;
    // The focus stays in the field, where a keyboard beside the screen goes on working.
    const keepFocus = (event: Event): void => event.preventDefault();
    return html`<div class="keypad" role="group" aria-label=${t('keypad')} dir="ltr" @mousedown=${keepFocus}>
      ${LAYERS[this.#layer].map((row) => html`<div>${[...row].map(key)}</div>`)}
      <div class="wide">
        ${toggle('upper', '⇧', t('capitals'))} ${toggle('symbols', '#+=', t('symbols'))}
        <button aria-label=${t('space')} @click=${() => this.#edit((text) => `${text} `)}>␣</button>
        <button aria-label=${t('backspace')} @click=${() => this.#edit((text) => text.slice(0, -1))}>⌫</button>
      </div>
    </div>`;
  }

  #toggle(layer: keyof typeof LAYERS): void {
    this.#layer = this.#layer === layer ? 'lower' : layer;
    this.redraw();
  }

  #edit(change: (text: string) => string): void {
    const field = this.field();
    if (field && !field.readOnly)
      field.value = change(field.value).slice(0, field.maxLength < 0 ? undefined : field.maxLength);
  }
}
