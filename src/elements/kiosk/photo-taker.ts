import { html, nothing, type TemplateResult } from 'lit';
import { blobBytes } from '../../core/base/binary.js';
import type { Bytes } from '../../core/base/bytes.js';
import type { Language } from '../../core/base/words.js';
import { kioskWords } from '../../locales/en/kiosk.js';
import { openCamera } from '../../scan/camera-access.js';
import { PHOTO_TYPE, SIDES } from './card-photos.js';

/** The small print of a card is sharp at this many pixels, and the photo stays some hundred kilobytes. */
const LONGEST_SIDE = 1600;

export interface PhotoContext {
  language: Language;
  takesFiles: boolean;
  onDone: (photos: Bytes[]) => void;
  cancel: TemplateResult;
}

/** Photographs each side of an insurance card, with a preview and a retake. */
export class PhotoTaker {
  #kept: Bytes[] = [];
  /** Drawn anew, which also drops where and when a picture file was taken. */
  #preview?: HTMLCanvasElement;
  #video?: HTMLVideoElement;
  #fault?: 'noCamera' | 'noPicture';
  #run = new AbortController();

  constructor(private readonly redraw: () => void) {}

  /** Changes with each screen. */
  get screen(): string {
    return `${this.#kept.length} ${!!this.#preview}`;
  }

  /** Releases the camera, and forgets every photo. */
  stop(): void {
    this.#run.abort();
    this.#run = new AbortController();
    this.#kept = [];
    this.#preview = this.#video = this.#fault = undefined;
  }

  async startCamera(): Promise<void> {
    const { signal } = this.#run;
    const stream = await openCamera(window).catch(() => undefined);
    const release = (): void => stream?.getTracks().forEach((track) => track.stop());
    if (signal.aborted) return release();
    signal.addEventListener('abort', release);
    this.#video =
      stream && Object.assign(document.createElement('video'), { srcObject: stream, muted: true, playsInline: true });
    this.#video?.addEventListener('loadeddata', this.redraw, { signal });
    if (!stream) this.#fault = 'noCamera';
    this.redraw();
  }

  async takeFile(file: Blob): Promise<void> {
    const { signal } = this.#run;
    const picture = await createImageBitmap(file).catch(() => undefined);
    if (!signal.aborted) this.#show(picture, picture?.width, picture?.height);
    picture?.close();
  }

  /** Call after each drawing, since a video that was taken off the page has paused. */
  play(): void {
    if (this.#video?.isConnected && this.#video.paused) this.#video.play().catch(() => undefined);
  }

  render(context: PhotoContext): TemplateResult {
    const t = kioskWords.in(context.language);
    const side = t(SIDES[this.#kept.length] ?? 'back');
    const picture = this.#preview ?? this.#video;
    this.#preview?.setAttribute('role', 'img');
    picture?.setAttribute('aria-label', side);
    return html`<h2 id="heading" tabindex="-1">${side}</h2>
      <p>${t(this.#preview ? 'photoCheck' : 'photoHint')}</p>
      <div class="photo" part="photo">${picture}</div>
      <div role="alert">${this.#fault ? html`<p class="notice alert">${t(this.#fault)}</p>` : nothing}</div>
      <div class="cluster">${this.#buttons(context)} ${context.cancel}</div>`;
  }

  #buttons({ language, takesFiles, onDone }: PhotoContext): unknown[] {
    const t = kioskWords.in(language);
    const button = (label: string, act: (event: Event) => unknown, kind = ''): TemplateResult =>
      html`<button class=${kind} part="button" @click=${act}>${label}</button>`;
    const [preview, video] = [this.#preview, this.#video];
    if (preview)
      return [
        button(t('usePhoto'), () => this.#keep(preview, onDone), 'primary'),
        button(t('retake'), () => this.#retake()),
      ];
    const choose = ({ target }: Event): void => {
      const picker = target as HTMLInputElement;
      if (picker.files?.[0]) void this.takeFile(picker.files[0]);
      picker.value = '';
    };
    const pick = ({ currentTarget }: Event): void =>
      ((currentTarget as Element).nextElementSibling as HTMLElement).click();
    return [
      video?.videoWidth
        ? button(t('takePhoto'), () => this.#show(video, video.videoWidth, video.videoHeight), 'primary')
        : nothing,
      takesFiles
        ? html`${button(t('choosePhoto'), pick)}<input type="file" accept="image/*" hidden @change=${choose} />`
        : nothing,
      this.#kept.length ? button(t('noBack'), () => onDone(this.#kept)) : nothing,
    ];
  }

  #show(source: CanvasImageSource | undefined, width = 0, height = 0): void {
    const scale = Math.min(1, LONGEST_SIDE / Math.max(width, height));
    const canvas = Object.assign(document.createElement('canvas'), { width: width * scale, height: height * scale });
    const context = canvas.getContext('2d', { alpha: false });
    if (source && context) {
      context.fillStyle = 'white';
      context.fillRect(0, 0, canvas.width, canvas.height);
      context.drawImage(source, 0, 0, canvas.width, canvas.height);
    }
    this.#preview = source && canvas;
    this.#fault = source ? undefined : 'noPicture';
    this.redraw();
  }

  #retake(): void {
    this.#preview = undefined;
    this.redraw();
  }

  async #keep(preview: HTMLCanvasElement, onDone: PhotoContext['onDone']): Promise<void> {
    const blob = await new Promise<Blob | null>((resolve) => preview.toBlob(resolve, PHOTO_TYPE, 0.85));
    const bytes = blob && (await blobBytes(blob));
    if (preview !== this.#preview) return;
    if (bytes) this.#kept = [...this.#kept, bytes];
    else this.#fault = 'noPicture';
    if (this.#kept.length === SIDES.length) onDone(this.#kept);
    else this.#retake();
  }
}
