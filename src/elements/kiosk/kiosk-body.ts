import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { OpenInput } from '../../core/base/types.js';
import { isScannedCode } from '../../core/input/code-text.js';
import { LOCALES } from '../../locales/index.js';
import type { ScanDetail, ShlEvents } from '../base/events.js';
import type { Body } from '../base/lazy-body.js';
import { isLoadFailure, loadFailure } from '../base/load-failure.js';
import { listSetting } from '../base/settings.js';
import type { KioskLink } from '../scanner/kiosk-link.js';
import { Countdown } from './countdown.js';
import { Keypad } from './keypad.js';
import type { ShlKiosk } from './kiosk.js';
import { languagesView } from './languages-view.js';
import { idleWarningView, screenView } from './screens.js';
import { keypadStyles, kioskStyles } from './styles.js';
import { TapGuard } from './tap-guard.js';
import { stateOf, type KioskState, type Step, type Visit } from './visit.js';
import { VisitRunner } from './visit-runner.js';

const DEFAULT_IDLE_SECONDS = 60;
// Timers overflow, and then fire at once, on a time of some weeks.
const MAX_IDLE_SECONDS = 86_400;
// WCAG asks for 20 seconds in which to extend a time limit.
const WARNING_SECONDS = 20;
const SECONDS_ON_SCREEN: Partial<Record<KioskState, number>> = { done: 6, error: 15 };

/** Draws the visit, and turns scans, taps and the passing of time into its events. */
export class KioskBody implements Body {
  readonly styles = kioskStyles;
  readonly #redraw = (): void => this.host.requestUpdate();
  readonly #countdown = new Countdown(this.#redraw, () => this.#runner.send({ type: 'timeout' }));
  readonly #keypad = new Keypad(() => this.#part('shl-passcode-prompt')?.field, this.#redraw);
  readonly #runner: VisitRunner;
  readonly #tapGuard: TapGuard;
  /** The last code was another person's, who was told to scan it again after this check-in. */
  #isSomeoneWaiting = false;
  #shownStep?: Step;

  constructor(private readonly host: ShlKiosk) {
    this.#tapGuard = new TapGuard(host);
    this.#runner = new VisitRunner(host, {
      isMultiple: () => this.#isMultiple,
      onChange: (before) => this.#onChange(before),
      forgetVisitor: () => this.#forgetVisitor(),
      resetScanner: () => this.#resetScanner(),
    });
    // On release rather than on press: the warning's going must not move a button from under a finger.
    // On-screen keyboards and dictation type without any key event.
    for (const type of ['click', 'keydown', 'input']) {
      host.addEventListener(type, () => this.#noteActivity(), { capture: true });
    }
  }

  get state(): KioskState {
    return stateOf(this.#runner.visit);
  }

  hostDisconnected(): void {
    // A page that only moves the kiosk has put it back by then.
    queueMicrotask(() => this.host.isConnected || this.end());
  }

  async open(input: OpenInput): Promise<void> {
    // What the scanner last said is not about this input.
    this.#resetScanner();
    this.#scan(input);
    await this.#runner.opening;
    if (!this.host.isConnected) return;
    await this.host.updateComplete;
    await this.#part('shl-passcode-prompt')?.updateComplete;
  }

  end(): void {
    this.#countdown.stop();
    this.#runner.send({ type: 'end' });
  }

  render(): TemplateResult {
    const { language, languages, settings, expect } = this.host;
    const { visit } = this.#runner;
    const { left } = this.#countdown;
    const offered = listSetting(
      languages ?? [...new Set(['en', ...Object.keys({ ...LOCALES, ...settings.translations })])],
    );
    const screen = screenView(visit, {
      language,
      expected: this.#isMultiple ? listSetting(expect) : undefined,
      keypad: this.#keypad.render(language),
      send: (type) => this.#runner.send({ type }),
      onPasscode: (text) =>
        isScannedCode(text) ? this.#scan(text) : this.#runner.send({ type: 'passcode', passcode: text }),
    });
    // A prompt is never reused for another code, so that nothing that was typed into it can be.
    const code = 'input' in visit.step ? visit.step.input : undefined;
    return html`<div class="stack screen ${visit.step.is} ${this.#isInviting ? 'inviting' : ''}">
      <div class="step">${keyed(code, screen)}</div>
      ${this.#scannerView()} ${left ? idleWarningView(left, language) : nothing}
      ${languagesView(offered, (tag) => this.#chooseLanguage(tag), language)}
    </div>`;
  }

  hostUpdated(): void {
    const { step } = this.#runner.visit;
    if (step === this.#shownStep) return;
    this.#shownStep = step;
    this.host.setAttribute('state', this.state);
    if (step.is === 'idle') return;
    // The heading rather than a button, which a stray Enter would press.
    const prompt = this.#part('shl-passcode-prompt');
    prompt?.adopt(keypadStyles);
    if (prompt) void prompt.updateComplete.then(() => prompt.focus());
    else this.#part('h2')?.focus();
  }

  get #isMultiple(): boolean {
    return this.host.multiple || listSetting(this.host.expect).length > 0;
  }

  get #isInviting(): boolean {
    return this.state === 'idle' || (this.state === 'confirm' && this.#isMultiple);
  }

  get #idleSeconds(): number {
    const given = Number(this.host.idleTimeout);
    return given > 0 ? Math.min(given, MAX_IDLE_SECONDS) : DEFAULT_IDLE_SECONDS;
  }

  #scannerView(): TemplateResult {
    const { modes, autostart, earlyKeys } = this.host;
    const { step, notice } = this.#runner.visit;
    const link: KioskLink = {
      idleSeconds: this.#idleSeconds,
      isInviting: this.#isInviting,
      wantsRepeat:
        step.is === 'unopened' ||
        notice?.is === 'notAdded' ||
        notice?.is === 'notTaken' ||
        (this.#isSomeoneWaiting && step.is !== 'confirm'),
      isMultiple: this.#isMultiple,
      onHeld: (inputs) => this.#noteHeld(inputs),
      onPassedOver: (inputs) => this.#runner.send({ type: 'passedOver', inputs }),
      onStray: () => {
        this.#runner.send({ type: 'stray' });
        this.#noteActivity();
      },
    };
    // Whatever is on screen, the next person's handheld scan gets an answer.
    const listening = listSetting(modes).includes('keyboard') ? 'keyboard' : '';
    return html`<shl-scanner
      .kiosk=${link}
      .earlyKeys=${earlyKeys}
      ?autostart=${autostart && link.isInviting}
      modes=${link.isInviting ? modes : listening}
      @shl-scan=${({ detail }: ShlEvents['shl-scan']) => this.#onScan(detail)}
      @shl-error=${({ detail }: ShlEvents['shl-error']) => {
        if (isLoadFailure(detail)) this.host.emit('shl-error', loadFailure(detail));
        // So that the message goes in time, and a camera that failed is tried again.
        if (this.state === 'idle') this.#restartClock();
      }}
    ></shl-scanner>`;
  }

  #part<Tag extends keyof HTMLElementTagNameMap>(tag: Tag): HTMLElementTagNameMap[Tag] | null | undefined {
    return this.host.shadowRoot?.querySelector(tag);
  }

  /** A visit opens one input at a time. */
  #onScan({ text, files = [] }: ScanDetail): void {
    const [first = text, ...others] = files;
    this.#scan(first);
    this.#runner.send({ type: 'passedOver', inputs: others });
  }

  #noteHeld(inputs: OpenInput[]): void {
    const { visit } = this.#runner;
    this.#runner.send({ type: 'held', inputs });
    // A part that stays in a camera's view is no sign that anyone is there.
    if (this.#runner.visit !== visit) this.#noteActivity();
  }

  #scan(input: OpenInput): void {
    this.#isSomeoneWaiting = false;
    this.#runner.send({ type: 'scan', input });
    this.#noteActivity();
  }

  #resetScanner(): void {
    this.#part('shl-scanner')?.body.current?.endVisit();
  }

  #chooseLanguage(tag: string): void {
    this.host.localize.chosen = tag;
    this.#redraw();
  }

  #forgetVisitor(): void {
    this.host.localize.chosen = undefined;
    this.#keypad.reset();
    this.host.updateNow();
  }

  #onChange(before: Visit): void {
    if (this.#runner.visit.notice?.is === 'otherPerson') this.#isSomeoneWaiting = true;
    this.#tapGuard.noteNewScreen();
    this.#redraw();
    if (this.#runner.visit.step.is === 'idle') this.#countdown.stop();
    else if (this.#runner.visit.step !== before.step) this.#restartClock();
  }

  /** Nothing makes the thanks stay longer: whoever is doing something by then is the next person. */
  #noteActivity(): void {
    if (this.state !== 'done') this.#restartClock();
  }

  #restartClock(): void {
    const { state } = this;
    const timeout = this.#idleSeconds;
    const seconds = SECONDS_ON_SCREEN[state];
    if (state === 'saving' || !this.host.isConnected) this.#countdown.stop();
    else if (seconds) this.#countdown.start(Math.min(seconds, timeout), 0);
    // On the first screen there is only a language or a half-typed text to forget, which needs no warning.
    else
      this.#countdown.start(
        timeout,
        this.#runner.visit.step.is === 'idle' ? 0 : Math.min(WARNING_SECONDS, timeout / 2),
      );
  }
}
