import { html, nothing, type TemplateResult } from 'lit';
import { scannerWords, type Say } from '../../locales/en/scanner.js';
import { listenToPage } from '../../scan/page-input.js';
import { readCodes } from '../../scan/read-codes.js';
import { RepeatFilter } from '../../scan/repeat-filter.js';
import type { ScanDetail } from '../base/events.js';
import type { Body } from '../base/lazy-body.js';
import { CameraControl } from './camera-control.js';
import { cameraButtons, cameraHint, preview } from './camera-view.js';
import { choiceList } from './choices.js';
import { addFailure, Hold } from './holds.js';
import { filePicker, ManualInput, textEntry } from './manual-input.js';
import { ScanController } from './scan-controller.js';
import type { ShlScanner } from './scanner.js';
import { statusView } from './status-view.js';
import { scannerStyles } from './styles.js';
import { acceptsLicense, offers, giveTo, onNewerInput, viewerOf, visitOf } from './target.js';

const KEEP_SECONDS = 120;

export class ScannerBody implements Body {
  readonly styles = scannerStyles;
  readonly read = readCodes;
  readonly #scans: ScanController;
  readonly #cameraControl: CameraControl;
  readonly #manualInput: ManualInput;
  readonly #repeats = new RepeatFilter();
  readonly #hold = new Hold(() => this.reset());
  /** How many of this scanner's own scans its viewer is opening. */
  #opening = 0;
  #hasAutostarted = false;
  #stopListening?: () => void;

  constructor(private readonly host: ShlScanner) {
    this.#scans = new ScanController(
      {
        onChange: () => {
          this.#hold.set(host.multiple ? visitOf(host) : undefined, this.#scans.pending);
          host.requestUpdate();
        },
        onFound: () => this.#cameraControl.close(),
        onScan: (detail) => this.#announce(detail),
        onError: (error) => host.emit('shl-error', error),
        gathers: () => host.kiosk?.isMultiple ?? host.multiple,
        takesAll: () => host.multiple,
        wantsLicense: () => acceptsLicense(host),
        onHeld: (texts) => host.kiosk?.onHeld(texts),
        onDropped: (parts) => {
          this.#hold.release();
          if (host.multiple) addFailure(visitOf(host), parts);
        },
        onUnread: (file, error, isAlone) => {
          if (host.kiosk) host.kiosk.onUnread(file, error);
          else if (host.multiple || !isAlone) addFailure(visitOf(host), file, error);
        },
        takesPicture: (picture) => {
          host.kiosk?.onPicture?.(picture);
          return !!host.kiosk?.onPicture;
        },
        onStray: () => host.kiosk?.onStray(),
        onStatus: (signal) => onNewerInput(viewerOf(host), () => this.#dropStaleStatus(), signal),
      },
      () => 1000 * Math.min(host.kiosk?.idleSeconds ?? KEEP_SECONDS, KEEP_SECONDS),
    );
    this.#cameraControl = new CameraControl(host, this.#scans, this.#repeats);
    this.#manualInput = new ManualInput(host, this.#scans, this.#repeats);
  }

  hostConnected(): void {
    this.#stopListening = listenToPage(this.#manualInput, this.host.earlyKeys.splice(0));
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
    if (isDue && !this.#hasAutostarted) void this.#cameraControl.start();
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
    this.#repeats.clear();
    await this.#cameraControl.start();
  }

  stop(): void {
    // This overrules an autostart that is still to come, but not that of a scanner which is put back on a page.
    this.#hasAutostarted = this.host.autostart && this.host.isConnected;
    this.#cameraControl.close();
  }

  reset(): void {
    this.#repeats.clear();
    this.#manualInput.clearField();
    this.#scans.clear();
  }

  get filesBeingRead(): Blob[] {
    return this.#scans.filesBeingRead;
  }

  /** A kiosk's reset. It also ends a camera that was left on, and does not take the last code for a new scan. */
  endVisit(): void {
    const { camera } = this.#cameraControl;
    if (!this.host.autostart || camera?.state === 'idle') this.#cameraControl.close();
    this.#hasAutostarted = false;
    this.#manualInput.clearField();
    this.#scans.clear();
  }

  render(): TemplateResult {
    const { host } = this;
    const { popup } = this.#cameraControl;
    const t = this.#say;
    if (host.kiosk?.isInviting === false) return html`<div class="stack">${this.#stage()} ${this.#choices()}</div>`;
    return html`<div class="stack ${this.#manualInput.isDragging ? 'dragging' : ''}">
      ${popup ? statusView(this.#scans, t('inPopup'), host) : this.#stage()} ${this.#choices()}
      <div class="cluster" part="controls">
        ${offers(host, 'camera') ? this.#cameraButtons({ isBesidePreview: !popup }) : nothing}
        ${offers(host, 'file') ? filePicker((files) => void this.#scans.takeFiles(files), t) : nothing}
        ${offers(host, 'keyboard') ? textEntry(this.#manualInput.fieldKey, () => this.#manualInput.submitField(), t) : nothing}
      </div>
      ${offers(host, 'file') ? html`<p class="muted hint">${t('drop')}</p>` : nothing}
    </div>`;
  }

  get #say(): Say {
    return scannerWords.in(this.host.language);
  }

  #stage(): TemplateResult {
    const { camera } = this.#cameraControl;
    return html`${camera ? preview(camera, !!this.#scans.parts, this.#say) : nothing}
    ${statusView(this.#scans, camera && cameraHint(camera, this.#say), this.host)}`;
  }

  #cameraButtons({ isBesidePreview }: { isBesidePreview: boolean }): TemplateResult {
    const toggle = (): void => (this.#cameraControl.camera ? this.stop() : void this.start());
    return cameraButtons(this.#cameraControl, { toggle, isBesidePreview }, this.#say);
  }

  #choices(): TemplateResult | typeof nothing {
    const { status } = this.#scans;
    // A photo of anything must not check a patient in.
    const documents = status?.is === 'failed' && !this.host.kiosk ? status.documents : undefined;
    if (documents?.length) {
      return html`<div>
        <button @click=${() => void this.#scans.deliverFiles(documents)}>${this.#say('openDocument')}</button>
      </div>`;
    }
    if (status?.is !== 'choosing') return nothing;
    const choose = (text: string): void => {
      this.host.renderRoot.querySelector<HTMLElement>('[part=controls] button')?.focus();
      const others = status.texts.filter((other) => other !== text);
      void this.#scans.deliver({ text, source: status.source }).then(() => this.host.kiosk?.onPassedOver(others));
    };
    const isDiscreet = !!this.host.kiosk;
    return choiceList(status.texts, { language: this.host.language, isDiscreet, choose });
  }

  #announce(detail: ScanDetail): void {
    // Found first, since a listener may take the scanner off the page.
    const viewer = viewerOf(this.host);
    this.#repeats.noteDelivered(detail.text);
    // A kiosk's next screen is the answer to the scan.
    if (this.host.kiosk) this.#scans.show();
    this.host.emit('shl-scan', detail);
    if (!viewer) return;
    this.#opening++;
    void giveTo(viewer, detail.files ?? detail.text, this.host.multiple).finally(() => {
      this.#opening--;
      // The viewer has given its own answer by now.
      if (this.#scans.status?.is === 'read') this.#scans.show();
    });
  }

  /** What the scanner last said is not about a record that came by another way. */
  #dropStaleStatus(): void {
    if (!this.#opening) this.#scans.show();
  }
}
