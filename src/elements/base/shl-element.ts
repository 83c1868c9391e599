import { html, type CSSResult, type PropertyValues, type TemplateResult } from 'lit';
import { isRightToLeft, type Language } from '../../core/base/words.js';
import { ConfigurableElement } from './configurable.js';
import type { ShlEventDetails } from './events.js';
import { LanguageController } from './language.js';

// A test runner takes its simulated DOM's globals away before an element that it removed has sent its last event.
const { CustomEvent } = globalThis;

/**
 * The base of every element that draws something.
 * @cssprop [--shl-accent] - The colour of links, main buttons and the focus ring. Default: blue.
 * @cssprop [--shl-background] - The colour of the box, and of the text on main buttons. Default: white, or near black.
 * @cssprop [--shl-border-color] - The colour of lines. Default: mixed from the text and the background.
 * @cssprop [--shl-color] - The colour of text, from which muted text and tints are mixed. Default: near black, or near white.
 * @cssprop [--shl-color-scheme=light dark] - `light` or `dark`, to keep to one whatever the reader prefers.
 * @cssprop [--shl-font-family=system-ui, sans-serif] - The typeface.
 * @cssprop [--shl-font-size=15px] - The size of text, which every other size follows.
 * @cssprop [--shl-radius=0.5em] - The rounding of corners.
 */
export class ShlElement extends ConfigurableElement {
  /**
   * The attribute, if any, whose value holds a key. It is read, and then taken out of the page.
   * @internal
   */
  static secretAttribute?: string;

  /** @internal */
  readonly localize = new LanguageController(this);

  /** @internal */
  get language(): Language {
    return this.localize.current;
  }

  /**
   * Whether it is inside the shadow root of another of ours.
   * @internal
   */
  get isInner(): boolean {
    return (this.getRootNode() as Partial<ShadowRoot>).host instanceof ShlElement;
  }

  /**
   * An event from inside one of our shadow roots stays there, so a page never hears a viewer's passcode.
   * @internal
   */
  emit<Name extends keyof ShlEventDetails>(name: Name, detail: ShlEventDetails[Name], methods?: object): void {
    const composed = !this.isInner;
    this.dispatchEvent(Object.assign(new CustomEvent(name, { detail, bubbles: true, composed }), methods));
  }

  /**
   * Adds the styles that came with a lazy chunk.
   * @internal
   */
  adopt(...styles: (CSSResult | undefined)[]): void {
    const root = this.shadowRoot;
    const sheets = styles.flatMap((style) => style?.styleSheet ?? []);
    if (root?.adoptedStyleSheets && sheets.some((sheet) => !root.adoptedStyleSheets.includes(sheet))) {
      root.adoptedStyleSheets = [...new Set([...root.adoptedStyleSheets, ...sheets])];
    }
  }

  /**
   * Draws without waiting, for the moments when later is too late: before printing, and on wiping a record.
   * @internal
   */
  updateNow(): void {
    this.requestUpdate();
    if (this.hasUpdated) this.performUpdate();
  }

  /** @internal */
  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    const isSecret = name === (this.constructor as typeof ShlElement).secretAttribute;
    if (isSecret && value === null) return;
    super.attributeChangedCallback(name, old, value);
    if (isSecret) super.removeAttribute(name);
  }

  /**
   * A framework unbinds a secret attribute by removing it, though it is gone already.
   * @internal
   */
  override removeAttribute(name: string): void {
    if (name === (this.constructor as typeof ShlElement).secretAttribute)
      super.attributeChangedCallback(name, '', null);
    super.removeAttribute(name);
  }

  /** Where a redraw removes what had the focus, the nearest box around it takes over, so a keyboard keeps its place. */
  protected override update(changed: PropertyValues): void {
    const path: HTMLElement[] = [];
    for (let at = focusedIn(this); at; at = at.parentElement) path.push(at as HTMLElement);
    super.update(changed);
    const nearest = path.find((element) => element.isConnected);
    if (!nearest || nearest === path[0]) return;
    nearest.tabIndex = -1;
    nearest.focus({ preventScroll: true });
  }

  /**
   * The box that the theme styles.
   * @internal
   */
  frame(content: unknown): TemplateResult {
    const { tag } = this.language;
    return html`<div class="frame" part="frame" lang=${tag} dir=${isRightToLeft(this.language) ? 'rtl' : 'ltr'}>
      ${content}
    </div>`;
  }
}

/** What has the focus in an element's shadow root. */
export function focusedIn(host: Element): Element | null | undefined {
  try {
    return host.shadowRoot?.activeElement;
  } catch {
    return undefined; // happy-dom throws where the focus is in another shadow root.
  }
}
