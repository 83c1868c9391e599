import { html, nothing, type TemplateResult } from 'lit';
import type { ShlError } from '../../core/base/error.js';
import { asShlError, loaded } from '../../core/base/problems.js';
import { shareWords } from '../../locales/en/share.js';
import type { Shareable } from '../../share/content.js';
import { plaintextsOf } from '../../share/encrypt.js';
import type { ShlViewer } from '../viewer/viewer.js';
import { errorNotice } from './notices.js';
import type { ShlShare } from './share.js';

interface Shown {
  viewer: Element;
  content: Shareable[];
  patientShared: boolean;
}

/** Shows the very files that would be sent, in the viewer that a clinic would use. */
export class Preview {
  #isOpen = false;
  #isLoaded = false;
  #error?: ShlError;
  #shown?: Shown;

  constructor(private readonly host: ShlShare) {}

  button(): TemplateResult {
    const t = shareWords.in(this.host.language);
    return html`<button aria-expanded=${this.#isOpen} @click=${() => void this.#toggle()}>${t('preview')}</button>`;
  }

  render(): TemplateResult | typeof nothing {
    if (!this.#isOpen) return nothing;
    const { language } = this.host;
    return html`<h3>${shareWords.in(language)('previewTitle')}</h3>
      ${errorNotice(this.#error, language)}
      ${this.#isLoaded ? html`<shl-viewer lang=${language.tag} controls="search source" .renderers=${this.host.settings.renderers} .translations=${this.host.settings.translations}></shl-viewer>` : nothing}`;
  }

  /** Call after each drawing. */
  show(content: Shareable[]): void {
    const { shadowRoot, patientShared } = this.host;
    const viewer = shadowRoot?.querySelector('shl-viewer');
    const shown = this.#shown;
    if (!viewer || (shown?.viewer === viewer && shown.content === content && shown.patientShared === patientShared)) {
      return;
    }
    this.#shown = { viewer, content, patientShared };
    void this.#open(viewer, this.#shown);
  }

  async #open(viewer: ShlViewer, shown: Shown): Promise<void> {
    this.#error = undefined;
    try {
      const files = await plaintextsOf(shown.content, shown);
      if (shown === this.#shown) void viewer.open(files.map(({ text }) => text));
    } catch (error) {
      if (shown !== this.#shown) return;
      viewer.clear();
      this.#error = asShlError(error);
    }
    this.host.requestUpdate();
  }

  async #toggle(): Promise<void> {
    this.#isOpen = !this.#isOpen;
    this.#error = undefined;
    this.host.requestUpdate();
    try {
      await loaded(import('../viewer/define.js'));
      this.#isLoaded = true;
    } catch (error) {
      this.#error = asShlError(error);
    }
    this.host.requestUpdate();
  }
}
