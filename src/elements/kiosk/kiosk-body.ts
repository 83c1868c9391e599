import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { OpenInput } from '../../core/base/types.js';
import { isScannedCode } from '../../core/input/code-text.js';
import { kioskWords } from '../../locales/en/kiosk.js';
import { LOCALES } from '../../locales/index.js';
import type { ScanDetail, ShlEvents } from '../base/events.js';
import { handOver } from '../base/hand-over.js';
import { isLoadFailure, loadFailure, type Body } from '../base/lazy-body.js';
import { listSetting, openOptions } from '../base/settings.js';
import type { KioskLink } from '../scanner/scanner.js';
import { PHOTO_TYPE } from './card-photos.js';
import { Countdown } from './countdown.js';
import { DetailsForm } from './details-form.js';
import { KioskFlow, type KioskState } from './flow.js';
import { Keypad } from './keypad.js';
import type { ShlKiosk } from './kiosk.js';
import { openCode } from './open-code.js';
import { PageStep } from './page-step.js';
import { PhotoTaker } from './photo-taker.js';
import { idleWarningView, languagesView, messageOf, screenView, type Action } from './screens.js';
import { keypadStyles, kioskStyles, promptStyles } from './styles.js';
import { TapGuard } from './tap-guard.js';

const DEFAULT_IDLE_SECONDS = 60;
// Timers overflow, and then fire at once, on a time of some weeks.
const MAX_IDLE_SECONDS = 86_400;
// WCAG asks for 20 seconds in which to extend a time limit.
const WARNING_SECONDS = 20;
const SECONDS_ON_SCREEN: Partial<Record<KioskState, number>> = { done: 6, error: 15 };

/** What the person at the kiosk has asked for. It goes with them, like their language. */
interface Wishes {
  isLarge?: boolean;
  hasAskedForHelp?: boolean;
}

/** Draws the flow, and passes scans, taps and the passing of time on to it. */
export class KioskBody implements Body {
  readonly styles = kioskStyles;
  readonly flow: KioskFlow;
  readonly #redraw = (): void => this.host.requestUpdate();
  readonly #countdown = new Countdown(this.#redraw, () => this.flow.timeOut());
  readonly #details = new DetailsForm(() => this.host.shadowRoot, this.#redraw);
  readonly #keypad = new Keypad(() => this.#part('shl-passcode-prompt')?.field ?? this.#details.field, this.#redraw);
  readonly #photos = new PhotoTaker(() => this.#onChange());
  readonly #step: PageStep;
  readonly #tapGuard: TapGuard;
  #wishes: Wishes = {};
  #hasCamera = false;
  /** The last code was another person's, who was told to scan it again after this check-in. */
  #isSomeoneWaiting = false;
  #hasShownStep = false;
  /** Tells one screen from the next. */
  #screen = 'idle';
  #drawnScreen?: string;
  #onPage?: AbortController;

  constructor(private readonly host: ShlKiosk) {
    this.#tapGuard = new TapGuard(host);
    this.#step = new PageStep(host);
    this.flow = new KioskFlow({
      isMultiple: () => this.#isMultiple,
      hasStep: () => this.#step.exists,
      options: () => openOptions(host.settings),
      open: openCode,
      save: ({ id, result, photos }, onOutcome, signal) => {
        const cardPhotos = photos.map((photo) => new Blob([photo], { type: PHOTO_TYPE }));
        handOver((methods) => host.emit('shl-checkin', result, { ...methods, id, cardPhotos }), onOutcome, signal);
      },
      report: (error) => {
        host.updateNow();
        host.emit('shl-error', isLoadFailure(error) ? loadFailure(error) : error);
      },
      onChange: () => this.#onChange(),
      forgetVisitor: (isKnown) => this.#forgetVisitor(isKnown),
      resetScanner: () => this.#resetScanner(),
      announceClear: () => {
        host.updateNow();
        host.emit('shl-clear', null);
      },
    });
    // On release rather than on press: the warning's going must not move a button from under a finger.
    // On-screen keyboards and dictation type without any key event.
    for (const type of ['click', 'keydown', 'input']) {
      host.addEventListener(type, () => this.#noteActivity(), { capture: true });
    }
  }

  /** Whether the page's own step may read the visit. */
  get sharesVisit(): boolean {
    return this.#hasShownStep && ['step', 'saving', 'unsaved', 'done'].includes(this.flow.screen);
  }

  hostConnected(): void {
    const { signal } = (this.#onPage = new AbortController());
    this.#step.watch(() => this.flow.screen === 'step' && this.#act('confirm'), signal);
    const devices = navigator.mediaDevices as MediaDevices | undefined;
    const look = async (): Promise<void> => {
      // Where the browser will not say, the camera stays on offer, and its error gives the reason.
      const found = await devices?.enumerateDevices().catch(() => undefined);
      this.#hasCamera = found?.some(({ kind }) => kind === 'videoinput') ?? true;
      this.#redraw();
    };
    devices?.addEventListener('devicechange', () => void look(), { signal });
    void look();
  }

  hostDisconnected(): void {
    this.#onPage?.abort();
    // A page that only moves the kiosk has put it back by then.
    queueMicrotask(() => this.host.isConnected || this.clear());
  }

  async open(input: OpenInput): Promise<void> {
    // What the scanner last said is not about this input.
    this.#resetScanner();
    await this.#scan(input);
    if (!this.host.isConnected) return;
    await this.host.updateComplete;
    await this.#part('shl-passcode-prompt')?.updateComplete;
  }

  clear(): void {
    this.flow.clear();
    this.#countdown.stop();
  }

  render(): TemplateResult {
    const { language, languages, settings, expect } = this.host;
    const { flow } = this;
    const { left } = this.#countdown;
    const offered = listSetting(
      languages ?? [...new Set(['en', ...Object.keys({ ...LOCALES, ...settings.translations })])],
    );
    const screen = screenView(flow, {
      language,
      expected: this.#isMultiple ? listSetting(expect) : undefined,
      accepted: this.#accepted,
      hasStep: this.#step.exists,
      keypad: this.#keypad.render(language),
      details: () => this.#details.render(language, () => this.#act('confirm')),
      photo: (cancel) =>
        this.#photos.render({
          language,
          cancel,
          takesFiles: this.#modes.includes('file'),
          onDone: (photos) => flow.setPhotos(photos),
        }),
      act: (action) => this.#act(action),
      onPasscode: (text) => void (isScannedCode(text) ? this.#scan(text) : flow.unlock(text)),
    });
    this.host.adopt(keypadStyles);
    // A prompt is never reused for another code, so that nothing that was typed into it can be.
    return html`<div
      class="stack screen is-${flow.screen} ${this.#isInviting ? 'inviting' : ''} ${this.#wishes.isLarge ? 'large' : ''}"
    >
      <p class="unseen spoken" role="status"></p>
      <div class="step">${keyed(flow.current?.id, screen)}</div>
      ${this.#scannerView()} ${left ? idleWarningView(left, language) : nothing} ${this.#aidsView()}
      ${languagesView(offered, (tag) => this.#chooseLanguage(tag), language)}
    </div>`;
  }

  hostUpdated(): void {
    this.#photos.play();
    this.#speak();
    const isFirst = !this.#drawnScreen;
    if (this.#screen === this.#drawnScreen) return;
    this.#drawnScreen = this.#screen;
    this.host.setAttribute('state', this.flow.state);
    if (isFirst && this.flow.screen === 'idle') return;
    // The heading rather than a button, which a stray Enter would press.
    const prompt = this.#part('shl-passcode-prompt');
    prompt?.adopt(keypadStyles, promptStyles);
    if (prompt) void prompt.updateComplete.then(() => prompt.focus());
    else if (this.flow.screen !== 'idle' || this.host.matches(':focus-within')) this.#part('h2')?.focus();
  }

  /** Orca says nothing of a focus that moves as its last holder is removed, and a heading alone lacks the name. */
  #speak(): void {
    const parts = this.host.shadowRoot?.querySelectorAll('.step > :is(h2, .name, .notice.caution)') ?? [];
    const text = [...parts].map(({ textContent }) => textContent).join(' ');
    const spoken = this.host.shadowRoot?.querySelector('.spoken');
    if (spoken && spoken.textContent !== text) spoken.textContent = text;
  }

  get #isMultiple(): boolean {
    return this.host.multiple || listSetting(this.host.expect).length > 0;
  }

  get #isInviting(): boolean {
    const { state } = this.flow;
    return state === 'idle' || (state === 'confirm' && this.#isMultiple);
  }

  get #modes(): string[] {
    return listSetting<string>(this.host.modes).filter((mode) => mode !== 'camera' || this.#hasCamera);
  }

  get #accepted(): string[] {
    const takesPhotos = this.#hasCamera || this.#modes.includes('file');
    return listSetting(this.host.accept).filter((way) => way !== 'card-photo' || takesPhotos);
  }

  get #idleSeconds(): number {
    const given = Number(this.host.idleTimeout);
    return given > 0 ? Math.min(given, MAX_IDLE_SECONDS) : DEFAULT_IDLE_SECONDS;
  }

  #act(action: Action): void {
    const { flow } = this;
    const ACTIONS: Record<Action, () => void> = {
      confirm: () => this.#goOn(),
      retry: () => flow.retry(),
      cancel: () => flow.cancel(),
      disown: () => flow.disown(),
      end: () => flow.end(),
      'no-code': () => flow.ask('details'),
      'card-photo': () => this.#askForPhotos(),
      'remove-photos': () => flow.setPhotos([]),
    };
    // Going on ends the reading of a file, which may hold an allergy.
    if (['confirm', 'no-code', 'card-photo'].includes(action))
      flow.hold(this.#part('shl-scanner')?.body.current?.filesBeingRead ?? [], true);
    ACTIONS[action]();
  }

  #goOn(): void {
    const { screen } = this.flow;
    const patient = screen === 'details' && this.#details.read();
    if (patient) void this.#scan(patient);
    else if (screen !== 'step' || this.#step.isValid()) this.flow.confirm();
  }

  #askForPhotos(picture?: Blob): void {
    const isThere = this.flow.screen === 'photo';
    this.flow.ask('photo');
    if (this.flow.screen !== 'photo') return;
    if (this.#hasCamera && !isThere) void this.#photos.startCamera();
    if (picture) void this.#photos.takeFile(picture);
  }

  /** On every screen: large text, and a call for help. */
  #aidsView(): TemplateResult {
    const t = kioskWords.in(this.host.language);
    const { isLarge = false, hasAskedForHelp } = this.#wishes;
    const wish = (wishes: Wishes): void => {
      this.#wishes = { ...this.#wishes, ...wishes };
      this.#redraw();
    };
    const askForHelp = (): void => {
      wish({ hasAskedForHelp: true });
      this.host.emit('shl-help', null);
    };
    return html`<div class="aids">
      <div role="status">${hasAskedForHelp ? html`<p class="notice">${t('helpAsked')}</p>` : nothing}</div>
      <div class="cluster">
        ${this.host.help ? html`<button part="button help" @click=${askForHelp}>${t('help')}</button>` : nothing}
        <button part="button large-text" aria-pressed=${isLarge} @click=${() => wish({ isLarge: !isLarge })}>
          ${t('largeText')}
        </button>
      </div>
    </div>`;
  }

  #scannerView(): TemplateResult {
    const { autostart, earlyKeys } = this.host;
    const { flow } = this;
    const {
      screen,
      turn: { notice },
    } = flow;
    const isWaiting = this.#isSomeoneWaiting || flow.isSomeoneWaiting;
    const link: KioskLink = {
      idleSeconds: this.#idleSeconds,
      isInviting: this.#isInviting,
      wantsRepeat:
        screen === 'unopened' ||
        notice?.is === 'notAdded' ||
        notice?.is === 'notTaken' ||
        (isWaiting && screen !== 'confirm'),
      isMultiple: this.#isMultiple,
      explain: messageOf,
      onHeld: (inputs) => this.#noteHeld(inputs),
      onPassedOver: (inputs) => flow.hold(inputs, true),
      onUnread: (file, error) => {
        // What is no record at all is only turned down, as a foreign code is.
        if (error.code !== 'no-code' && error.code !== 'unrecognized-input') flow.noteUnread(file, error);
        this.#noteActivity();
      },
      onPicture: this.#accepted.includes('card-photo') ? (picture) => this.#askForPhotos(picture) : undefined,
      onStray: () => {
        flow.stray();
        this.#noteActivity();
      },
    };
    // Whatever is on screen, the next person's handheld scan gets an answer.
    const modes = this.#modes.filter((mode) => link.isInviting || mode === 'keyboard');
    return html`<shl-scanner
      .kiosk=${link}
      .earlyKeys=${earlyKeys}
      ?autostart=${autostart && link.isInviting}
      modes=${modes.join(' ')}
      accept=${this.#accepted.includes('license') ? 'license' : nothing}
      @shl-scan=${({ detail }: ShlEvents['shl-scan']) => this.#onScan(detail)}
      @shl-error=${({ detail }: ShlEvents['shl-error']) => {
        if (isLoadFailure(detail)) this.host.emit('shl-error', loadFailure(detail));
        // So that the message goes in time, and a camera that failed is tried again.
        if (flow.state === 'idle') this.#restartClock();
      }}
    ></shl-scanner>`;
  }

  #part<Tag extends keyof HTMLElementTagNameMap>(tag: Tag): HTMLElementTagNameMap[Tag] | null | undefined {
    return this.host.shadowRoot?.querySelector(tag);
  }

  /** A visit opens one input at a time. */
  #onScan({ text, files = [] }: ScanDetail): void {
    const [first = text, ...others] = files;
    void this.#scan(first);
    this.flow.hold(others, true);
  }

  #noteHeld(inputs: OpenInput[]): void {
    const isNew = inputs.some((input) => !this.flow.visit.find(input));
    this.flow.hold(inputs);
    // A part that stays in a camera's view is no sign that anyone is there.
    if (isNew) this.#noteActivity();
  }

  #scan(input: OpenInput): Promise<void> {
    this.#isSomeoneWaiting = false;
    const scanning = this.flow.scan(input);
    this.#noteActivity();
    return scanning;
  }

  #resetScanner(): void {
    this.#part('shl-scanner')?.body.current?.endVisit();
  }

  #chooseLanguage(tag: string): void {
    this.host.localize.chosen = tag;
    this.#redraw();
  }

  /** What was entered goes in any case. A language stays for someone who may be the same person. */
  #forgetVisitor(isKnown: boolean): void {
    if (isKnown) {
      this.host.localize.chosen = undefined;
      this.#wishes = {};
    }
    if (this.#hasShownStep) this.#step.wipe();
    this.#hasShownStep = false;
    this.#keypad.reset();
    this.host.updateNow();
  }

  #onChange(): void {
    const { screen, current, turn, isSomeoneWaiting } = this.flow;
    if (turn.notice?.is === 'otherPerson') this.#isSomeoneWaiting = true;
    if (screen !== 'photo') this.#photos.stop();
    if (screen !== 'details') this.#details.reset();
    if (screen === 'step' && !this.#hasShownStep) this.#step.noteDefaults();
    this.#hasShownStep ||= screen === 'step';
    this.#redraw();
    const shown = [
      screen,
      current?.id,
      screen === 'photo' && this.#photos.screen,
      screen === 'confirm' && turn.notice?.is,
    ];
    const key = shown.filter(Boolean).join(' ');
    if (key === this.#screen) return;
    this.#screen = key;
    this.#tapGuard.noteNewScreen();
    if (screen === 'idle' && !isSomeoneWaiting) this.#countdown.stop();
    else this.#restartClock();
  }

  /** Nothing makes the thanks stay longer: whoever is doing something by then is the next person. */
  #noteActivity(): void {
    if (this.flow.state !== 'done') this.#restartClock();
  }

  #restartClock(): void {
    const { state, screen, turn } = this.flow;
    const timeout = this.#idleSeconds;
    // Thanks that send someone to the desk take as long to read as an error.
    const isPlain = turn.outcome !== 'doubtful' && !turn.checkIn?.result.problems.length;
    const seconds = SECONDS_ON_SCREEN[state === 'done' && !isPlain ? 'error' : state];
    if (state === 'saving' || !this.host.isConnected) this.#countdown.stop();
    else if (seconds) this.#countdown.start(Math.min(seconds, timeout), 0);
    // On the first screen there is only a language or a half-typed text to forget, which needs no warning.
    else this.#countdown.start(timeout, screen === 'idle' ? 0 : Math.min(WARNING_SECONDS, timeout / 2));
  }
}
