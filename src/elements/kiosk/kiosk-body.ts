import { html, nothing, type TemplateResult } from 'lit';
import type { OpenInput } from '../../core/base/types.js';
import { isScannedCode } from '../../core/input/read-input.js';
import { LOCALES } from '../../locales/index.js';
import type { ShlEvents } from '../base/events.js';
import type { Body } from '../base/lazy-body.js';
import { listSetting, openOptions } from '../base/settings.js';
import { Countdown } from './countdown.js';
import type { ShlKiosk } from './kiosk.js';
import { idleWarningView, kioskStyles, languagesView, screenView } from './screens.js';
import { Visit, type KioskState } from './visit.js';

const DEFAULT_IDLE_SECONDS = 60;
// Timers overflow, and then fire at once, on a time of some weeks.
const MAX_IDLE_SECONDS = 86_400;
// WCAG asks for 20 seconds in which to extend a time limit.
const WARNING_SECONDS = 20;
const SECONDS_ON_SCREEN: Partial<Record<KioskState, number>> = { done: 6, error: 15 };

export class KioskBody implements Body {
  readonly styles = kioskStyles;
  readonly #redraw = (): void => this.host.requestUpdate();
  readonly visit = new Visit(() => openOptions(this.host.settings), this.#redraw);
  readonly #countdown = new Countdown(this.#redraw, () => this.wipe());
  #shown?: KioskState;
  /** The code that is being dealt with, which a scanner may well read again. */
  #scanned?: string;

  constructor(private readonly host: ShlKiosk) {
    // On release rather than on press: the warning's going must not move a button from under a finger.
    for (const type of ['click', 'keydown']) host.addEventListener(type, () => this.#restartClock(), { capture: true });
  }

  hostDisconnected(): void {
    // A page that only moves the kiosk has put it back by then.
    queueMicrotask(() => this.host.isConnected || this.wipe());
  }

  async open(input: OpenInput): Promise<void> {
    this.#scanned = typeof input === 'string' ? input : undefined;
    await this.visit.open(input);
    if (!this.host.isConnected) return;
    await this.host.updateComplete;
    await this.#part('shl-passcode-prompt')?.updateComplete;
  }

  wipe(): void {
    const hadVisitor = this.visit.state !== 'idle';
    this.#countdown.stop();
    this.#scanned = this.host.speech.chosen = undefined;
    this.visit.wipe();
    this.#part('shl-scanner')?.reset();
    this.host.updateNow();
    if (hadVisitor) this.host.emit('shl-clear', null);
  }

  render(): TemplateResult {
    const { language, modes, autostart, languages, settings } = this.host;
    const { left } = this.#countdown;
    const isIdle = this.visit.state === 'idle';
    const offered = listSetting(
      languages ?? [...new Set(['en', ...Object.keys({ ...LOCALES, ...settings.translations })])],
    );
    // Out of sight, the scanner still listens for the next person's handheld scan.
    const unseenModes = listSetting(modes).includes('keyboard') ? 'keyboard' : '';
    const screen = screenView(this.visit, {
      language,
      wipe: () => this.wipe(),
      confirm: () => this.#confirm(),
      // The next person's code, typed by a handheld scanner into the field, is no guess at a passcode.
      onPasscode: (text) => (isScannedCode(text) ? this.#take(text) : void this.visit.session.unlock(text)),
    });
    const choose = (tag: string): void => {
      this.host.speech.chosen = tag;
      this.#redraw();
    };
    return html`<div class="stack screen">
      ${screen}
      <shl-scanner
        .kioskSeconds=${this.#idleSeconds}
        .earlyKeys=${this.host.earlyKeys}
        ?hidden=${!isIdle}
        ?autostart=${autostart && isIdle}
        modes=${isIdle ? modes : unseenModes}
        @shl-scan=${({ detail }: ShlEvents['shl-scan']) => this.#take(detail.text)}
      ></shl-scanner>
      ${isIdle ? languagesView(offered, choose, language) : nothing}
      ${left ? idleWarningView(left, () => this.#restartClock(), language) : nothing}
    </div>`;
  }

  hostUpdated(): void {
    const { state, error } = this.visit;
    if (state === this.#shown) return;
    this.#shown = state;
    this.host.setAttribute('state', state);
    if (state === 'idle') return;
    this.#restartClock();
    // The heading rather than a button, which the Enter of a scanner that types would press.
    const prompt = this.#part('shl-passcode-prompt');
    if (prompt) void prompt.updateComplete.then(() => prompt.focus());
    else this.#part('h2')?.focus();
    if (state === 'error' && error) this.host.emit('shl-error', error);
  }

  #part<Tag extends keyof HTMLElementTagNameMap>(tag: Tag): HTMLElementTagNameMap[Tag] | null | undefined {
    return this.host.shadowRoot?.querySelector(tag);
  }

  #take(text: string): void {
    const { state } = this.visit;
    const isRepeat = text === this.#scanned && state !== 'error';
    if (state !== 'saving' && !isRepeat) void this.open(text);
  }

  #confirm(): void {
    void this.visit.confirm((result) => {
      const waits: unknown[] = [];
      this.host.emit('shl-checkin', result, { waitUntil: (save: unknown) => void waits.push(save) });
      return waits;
    });
  }

  get #idleSeconds(): number {
    const given = Number(this.host.idleTimeout);
    return given > 0 ? Math.min(given, MAX_IDLE_SECONDS) : DEFAULT_IDLE_SECONDS;
  }

  #restartClock(): void {
    const { state } = this.visit;
    const timeout = this.#idleSeconds;
    const seconds = SECONDS_ON_SCREEN[state];
    if (state === 'saving' || !this.host.isConnected) this.#countdown.stop();
    else if (seconds) this.#countdown.start(Math.min(seconds, timeout), 0);
    // On the first screen there is only a language or a half-typed text to forget, which needs no warning.
    else this.#countdown.start(timeout, state === 'idle' ? 0 : Math.min(WARNING_SECONDS, timeout / 2));
  }
}
