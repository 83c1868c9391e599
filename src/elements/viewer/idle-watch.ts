import { html, type ReactiveController, type ReactiveElement } from 'lit';
import { viewerWords } from '../../locales/en/viewer.js';
import type { ShlViewer } from './viewer.js';

/** WCAG asks for at least this long in which to extend a time limit. */
const WARNING_SECONDS = 20;
/** Voice control and screen readers may send nothing but a click. */
const SIGNS_OF_USE = ['pointerdown', 'pointermove', 'click', 'keydown', 'wheel', 'input'];

/** A form that follows the viewer. What was typed there is the patient's too, even after their record was closed. */
export interface IdleForm {
  readonly host: ReactiveElement;
  readonly hasTypedValues: boolean;
  wipe(): void;
}

/** Clears a viewer, and the forms that follow it, when nobody has used its page for `idleTimeout` seconds. */
export class IdleWatch implements ReactiveController {
  readonly forms = new Set<IdleForm>();
  /** The element that is showing the warning. */
  #warner?: ReactiveElement;
  #seconds = 0;
  #isOpen = false;
  #timer?: ReturnType<typeof setTimeout>;
  #listening?: AbortController;

  constructor(private readonly viewer: ShlViewer) {
    viewer.addController(this);
  }

  hostConnected(): void {
    this.viewer.requestUpdate();
  }

  hostDisconnected(): void {
    this.hostUpdated();
  }

  hostUpdated(): void {
    const { idleTimeout, state, isConnected, ownerDocument } = this.viewer;
    const seconds = isConnected && Number(idleTimeout) > 0 ? Number(idleTimeout) : 0;
    const isOpen = state !== 'idle';
    if (seconds === this.#seconds && isOpen === this.#isOpen) return;
    this.#seconds = seconds;
    this.#isOpen = isOpen;
    this.#listening?.abort();
    const { signal } = (this.#listening = new AbortController());
    for (const type of seconds ? SIGNS_OF_USE : []) {
      const onUse = ({ isTrusted }: Event): unknown => isTrusted && this.restart();
      ownerDocument.addEventListener(type, onUse, { capture: true, passive: true, signal });
    }
    this.restart();
  }

  restart(): void {
    clearTimeout(this.#timer);
    this.#showWarningIn(undefined);
    if (!this.#seconds) return;
    const warning = Math.min(WARNING_SECONDS, this.#seconds / 2);
    this.#timer = setTimeout(() => this.#warn(warning), (this.#seconds - warning) * 1000);
  }

  /** Nothing, unless it is this element's turn to warn. */
  warningIn(host: ReactiveElement): unknown {
    if (host !== this.#warner) return undefined;
    const text = viewerWords.in(this.viewer.language)('closing');
    return html`<p class="notice alert closing" role="alert" popover="manual">${text}</p>`;
  }

  #warn(seconds: number): void {
    const forms = [...this.forms];
    if (!this.#isOpen && !forms.some(({ hasTypedValues }) => hasTypedValues)) return;
    // A page may have the viewer on one tab and its form on another.
    const hosts = [this.viewer, ...forms.map(({ host }) => host)];
    this.#showWarningIn(hosts.find((host) => host.getClientRects().length) ?? this.viewer);
    this.#timer = setTimeout(() => this.#close(), seconds * 1000);
  }

  #close(): void {
    this.#showWarningIn(undefined);
    this.viewer.clear();
    for (const form of this.forms) form.wipe();
  }

  #showWarningIn(host: ReactiveElement | undefined): void {
    for (const each of [this.#warner, host]) each?.requestUpdate();
    this.#warner = host;
    // The top layer is in view however the page has scrolled, and whatever contains the element.
    void host?.updateComplete.then(() =>
      host.renderRoot.querySelector<Partial<HTMLElement> & Element>('.closing')?.showPopover?.(),
    );
  }
}
