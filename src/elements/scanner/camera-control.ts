import { asShlError } from '../../core/base/problems.js';
import { scannerWords } from '../../locales/en/scanner.js';
import { isFramed } from '../../scan/camera-access.js';
import { Camera } from '../../scan/camera.js';
import type { RepeatFilter } from '../../scan/repeat-filter.js';
import { theme } from '../../views/theme.js';
import { Backoff } from '../base/backoff.js';
import { isLoadFailure } from '../base/lazy-body.js';
import { Popup } from './popup.js';
import type { ScanController } from './scan-controller.js';
import type { ShlScanner } from './scanner.js';
import { scannerStyles } from './styles.js';
import { acceptsLicense } from './target.js';

/** Opens and closes a scanner's camera, in the page or in a pop-up window, and hands on what it sees. */
export class CameraControl {
  camera?: Camera;
  popup?: Popup;
  /** A frame was denied the camera, which a window of its own may still get. */
  needsPopup = false;
  readonly #retry = new Backoff(() => void this.start());

  constructor(
    private readonly host: ShlScanner,
    private readonly scans: ScanController,
    private readonly repeats: RepeatFilter,
  ) {}

  async start(): Promise<void> {
    if (!this.camera) await this.#open(window, this.host.shadowRoot?.querySelector('.frame') ?? this.host);
    else if (this.camera.state === 'idle') await this.camera.start();
  }

  /** Must be called during a click. */
  startInPopup(): void {
    try {
      const title = scannerWords.in(this.host.language)('start');
      this.popup = new Popup(title, [theme, scannerStyles], () => this.host.stop());
      void this.#open(this.popup.view, this.popup.body);
    } catch (error) {
      this.scans.fail(asShlError(error));
    }
  }

  close(): void {
    this.#retry.cancel();
    this.camera?.close();
    this.popup?.close();
    this.camera = this.popup = undefined;
    this.host.requestUpdate();
  }

  #see(texts: string[]): void {
    const since = this.camera?.startedAt ?? 0;
    const fresh = texts.filter((text) => !this.repeats.isStillInView(text, since));
    if (fresh.length) this.scans.observe(fresh, 'camera');
    else this.scans.noteRepeat();
  }

  #open(view: Window, box: Element): Promise<void> {
    this.scans.show();
    this.camera = new Camera(view, box, {
      onChange: () => this.host.requestUpdate(),
      onCodes: (texts) => this.#see(texts),
      wantsLicense: () => acceptsLicense(this.host),
      onError: (error) => {
        this.close();
        this.needsPopup ||= error.code === 'camera-denied' && isFramed(view);
        this.scans.fail(error);
        if (this.host.autostart && isLoadFailure(error)) this.#retry.schedule();
      },
    });
    return this.camera.start();
  }
}
