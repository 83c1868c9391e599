import { asShlError } from '../../core/base/problems.js';
import { scannerWords } from '../../locales/en/scanner.js';
import { Camera } from '../../scan/camera.js';
import { isFramed } from '../../scan/camera-access.js';
import { theme } from '../../views/theme.js';
import type { Intake } from './intake.js';
import { Popup } from './popup.js';
import type { ShlScanner } from './scanner.js';
import { scannerStyles } from './styles.js';

/** Opens and closes a scanner's camera, in the page or in a pop-up window, and hands on what it sees. */
export class CameraControl {
  camera?: Camera;
  popup?: Popup;
  /** A frame was denied the camera, which a window of its own may still get. */
  needsPopup = false;

  constructor(
    private readonly host: ShlScanner,
    private readonly intake: Intake,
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
      this.intake.fail(asShlError(error));
    }
  }

  close(): void {
    this.camera?.close();
    this.popup?.close();
    this.camera = this.popup = undefined;
    this.host.requestUpdate();
  }

  #open(view: Window, box: Element): Promise<void> {
    this.intake.show();
    this.camera = new Camera(view, box, {
      onChange: () => this.host.requestUpdate(),
      onCodes: (texts) => this.intake.glimpse(texts, 'camera'),
      onError: (error) => {
        this.close();
        this.needsPopup ||= error.code === 'camera-denied' && isFramed(view);
        this.intake.fail(error);
      },
    });
    return this.camera.start();
  }
}
