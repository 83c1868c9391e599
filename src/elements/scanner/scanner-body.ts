import { html, nothing, type TemplateResult } from 'lit';
import { scannerWords, type Say } from '../../locales/en/scanner.js';
import { listenToPage } from '../../scan/page-input.js';
import { readCodes } from '../../scan/read-codes.js';
import type { ScanDetail } from '../base/events.js';
import type { Body } from '../base/lazy-body.js';
import { CameraControl } from './camera-control.js';
import { cameraButtons, cameraHint, preview } from './camera-view.js';
import { choiceList } from './choices.js';
import { filePicker, textEntry } from './entry-view.js';
import { HandInput } from './hand-input.js';
import { Intake } from './intake.js';
import { offers } from './modes.js';
import type { ShlScanner } from './scanner.js';
import { statusView } from './status-view.js';
import { scannerStyles } from './styles.js';
import { onNewerInput, openIn, viewerOf } from './target.js';

const KEEP_SECONDS = 120;

export class ScannerBody implements Body {
  readonly styles = scannerStyles;
  readonly read = readCodes;
  readonly #intake: Intake;
  readonly #cameraControl: CameraControl;
  readonly #handInput: HandInput;
  #hasAutostarted = false;
  #stopListening?: () => void;

  constructor(private readonly host: ShlScanner) {
    this.#intake = new Intake(
      {
        onChange: () => host.requestUpdate(),
        onFound: () => this.#cameraControl.close(),
        onScan: (detail) => this.#announce(detail),
        onError: (error) => host.emit('shl-error', error),
        onReading: (signal) => onNewerInput(viewerOf(host), () => this.#intake.show(), signal),
      },
      () => 1000 * Math.min(host.kioskSeconds ?? KEEP_SECONDS, KEEP_SECONDS),
    );
    this.#cameraControl = new CameraControl(host, this.#intake);
    this.#handInput = new HandInput(host, this.#intake);
  }

  hostConnected(): void {
    this.#stopListening = listenToPage(this.#handInput, this.host.earlyKeys.splice(0));
    this.host.requestUpdate();
  }

  hostDisconnected(): void {
    this.#stopListening?.();
    this.stop();
    this.reset();
  }

  hostUpdate(): void {
    const { host } = this;
    if (this.#cameraControl.camera && !offers(host, 'camera')) this.#cameraControl.close();
    const isDue = host.autostart && host.isConnected && offers(host, 'camera');
    if (isDue && !this.#hasAutostarted) void this.start();
    this.#hasAutostarted = isDue;
  }

  hostUpdated(): void {
    const { popup } = this.#cameraControl;
    popup?.draw(
      this.host.frame(
        html`<div class="stack">
          ${this.#stage()}
          <div class="cluster">${this.#cameraButtons({ isBesidePreview: true })}</div>
        </div>`,
      ),
    );
  }

  async start(): Promise<void> {
    if (!this.host.isConnected || !offers(this.host, 'camera')) return;
    this.#handInput.forgetLast();
    await this.#cameraControl.start();
  }

  stop(): void {
    // This overrules an autostart that is still to come, but not that of a scanner which is put back on a page.
    this.#hasAutostarted = this.host.autostart && this.host.isConnected;
    this.#cameraControl.close();
  }

  reset(): void {
    this.#handInput.forgetLast();
    this.#handInput.clearField();
    this.#intake.clear();
  }

  render(): TemplateResult {
    const { host } = this;
    const { popup } = this.#cameraControl;
    const t = this.#say;
    return html`<div class="stack ${this.#handInput.isDragging ? 'dragging' : ''}">
      ${popup ? statusView(this.#intake, t('inPopup'), host.language) : this.#stage()} ${this.#choices()}
      <div class="cluster" part="controls">
        ${offers(host, 'camera') ? this.#cameraButtons({ isBesidePreview: !popup }) : nothing}
        ${offers(host, 'file') ? filePicker((files) => void this.#intake.takeFiles(files), t) : nothing}
        ${offers(host, 'keyboard') ? textEntry(() => this.#handInput.submitField(), t) : nothing}
      </div>
      ${offers(host, 'file') ? html`<p class="muted hint">${t('drop')}</p>` : nothing}
    </div>`;
  }

  get #say(): Say {
    return scannerWords.in(this.host.language);
  }

  #stage(): TemplateResult {
    const { camera } = this.#cameraControl;
    return html`${camera ? preview(camera, !!this.#intake.parts, this.#say) : nothing}
    ${statusView(this.#intake, camera && cameraHint(camera, this.#say), this.host.language)}`;
  }

  #cameraButtons({ isBesidePreview }: { isBesidePreview: boolean }): TemplateResult {
    const toggle = (): void => (this.#cameraControl.camera ? this.stop() : void this.start());
    return cameraButtons(this.#cameraControl, { toggle, isBesidePreview }, this.#say);
  }

  #choices(): TemplateResult | typeof nothing {
    const { status } = this.#intake;
    if (status?.is !== 'choosing') return nothing;
    const choose = (text: string): void => {
      this.host.renderRoot.querySelector<HTMLElement>('[part=controls] button')?.focus();
      this.#intake.deliver({ text, source: status.source });
    };
    const isDiscreet = this.host.kioskSeconds !== undefined;
    return choiceList(status.texts, { language: this.host.language, isDiscreet, choose });
  }

  #announce(detail: ScanDetail): void {
    // Found first, since a listener may take the scanner off the page.
    const viewer = viewerOf(this.host);
    this.host.emit('shl-scan', detail);
    if (viewer) void openIn(viewer, detail.text);
  }
}
