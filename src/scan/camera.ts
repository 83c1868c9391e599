import { ShlError } from '../core/base/error.js';
import { listCameras, openCamera, rememberCamera } from './camera-access.js';
import { watchFrames } from './frame-loop.js';
import { scanFailure } from './problems.js';
import { unlessAborted } from './waiting.js';

/** The milliseconds without any code in view after which the camera is released. */
const IDLE_TIMEOUT = 60_000;

export interface CameraListener {
  onChange(): void;
  onCodes(texts: string[]): void;
  wantsLicense: () => boolean;
  /** The camera is already released. */
  onError(error: ShlError): void;
}

/** What phones offer beyond the standard's first edition. */
interface Extras {
  torch?: boolean;
  zoom?: number;
  focusMode?: string;
}
interface Abilities {
  torch?: boolean;
  zoom?: { min: number; max: number; step?: number };
  focusMode?: string[];
}

/** One use of the camera, from `start` to `close`. It holds the device only while somebody can see the preview. */
export class Camera {
  /** `hidden` ends by itself, and `idle` with `start`. */
  state: 'starting' | 'live' | 'hidden' | 'idle' = 'starting';
  readonly video: HTMLVideoElement;
  devices: MediaDeviceInfo[] = [];
  deviceId?: string;
  abilities: Abilities = {};
  extras: Extras = {};
  facesPerson = false;
  /** When the device last began to give pictures, on the clock of `performance.now`. */
  startedAt = 0;

  readonly #life = new AbortController();
  #run?: AbortController;
  #track?: MediaStreamTrack;
  #idleTimer?: ReturnType<typeof setTimeout>;

  /** `view` is the window that asks for the camera, and `box` is the element that will hold the preview. */
  constructor(
    private readonly view: Window,
    private readonly box: Element,
    private readonly listener: CameraListener,
  ) {
    const { signal } = this.#life;
    this.video = Object.assign(view.document.createElement('video'), { muted: true, playsInline: true });
    view.document.addEventListener('visibilitychange', () => this.#followVisibility(), { signal });
    if (!globalThis.ResizeObserver) return; // jsdom lays nothing out.
    const observer = new ResizeObserver(() => this.#followVisibility());
    observer.observe(box);
    signal.addEventListener('abort', () => observer.disconnect());
  }

  /** Resolves once the preview plays, or the attempt has ended. */
  async start(): Promise<void> {
    if (this.#life.signal.aborted) return;
    if (!this.#isSeen) return this.#enter('hidden');
    this.#enter('starting');
    const { signal } = (this.#run = new AbortController());
    const fail = (cause: unknown): void => {
      if (signal.aborted) return;
      this.close();
      this.listener.onError(
        cause instanceof ShlError ? cause : scanFailure('camera-unavailable', undefined, { cause }),
      );
    };
    await unlessAborted(this.#play(signal, fail), signal).catch(fail);
  }

  async choose(deviceId: string): Promise<void> {
    rememberCamera((this.deviceId = deviceId));
    await this.start();
  }

  async adjust(change: Extras): Promise<void> {
    const extras = { ...this.extras, ...change };
    // Each call replaces the last, so all of them are sent every time.
    const advanced = Object.entries<unknown>(extras).map(([name, value]) => ({ [name]: value }));
    try {
      await this.#track?.applyConstraints({ advanced });
      this.extras = extras;
    } catch {
      // The control goes back to how the camera is.
    }
    this.listener.onChange();
  }

  close(): void {
    this.#life.abort();
    this.#release();
  }

  async #play(signal: AbortSignal, fail: (cause: unknown) => void): Promise<void> {
    const stream = await openCamera(this.view, this.deviceId);
    const stopTracks = (): void => stream.getTracks().forEach((track) => track.stop());
    if (signal.aborted) return stopTracks(); // Permission came after we had stopped waiting for it.
    signal.addEventListener('abort', stopTracks);

    const track = (this.#track = stream.getVideoTracks()[0]!);
    track.addEventListener('ended', () => fail(scanFailure('camera-unavailable.lost')), { signal });
    this.#describe(track);
    this.video.srcObject = stream;
    this.startedAt = performance.now();
    const { wantsLicense } = this.listener;
    watchFrames(this.video, { onCodes: (texts) => this.#see(texts), wantsLicense }, signal).catch(fail);
    this.#restartIdleTimer();
    [this.devices] = await Promise.all([listCameras(this.view), this.video.play()]);
    if (signal.aborted) return;
    this.state = 'live';
    this.listener.onChange();
  }

  #describe(track: MediaStreamTrack): void {
    const { deviceId, facingMode } = track.getSettings();
    this.deviceId = deviceId;
    this.abilities = (track.getCapabilities?.() ?? {}) as Abilities;
    this.extras = {};
    // A laptop's camera or a webcam does not say which way it faces.
    this.facesPerson = facingMode ? facingMode === 'user' : !/back|rear|environment|document/i.test(track.label);
    if (this.abilities.focusMode?.includes('continuous')) void this.adjust({ focusMode: 'continuous' });
  }

  #see(texts: string[]): void {
    this.#restartIdleTimer();
    this.listener.onCodes(texts);
  }

  #restartIdleTimer(): void {
    clearTimeout(this.#idleTimer);
    this.#idleTimer = setTimeout(() => this.#enter('idle'), IDLE_TIMEOUT);
  }

  get #isSeen(): boolean {
    return this.box.getClientRects().length > 0 && this.view.document.visibilityState !== 'hidden';
  }

  #followVisibility(): void {
    if (this.state === 'hidden' && this.#isSeen) void this.start();
    else if (this.#run && !this.#isSeen) this.#enter('hidden');
  }

  #enter(state: Exclude<Camera['state'], 'live'>): void {
    this.#release();
    this.state = state;
    this.listener.onChange();
  }

  #release(): void {
    clearTimeout(this.#idleTimer);
    this.#run?.abort();
    this.#run = this.#track = undefined;
    this.video.srcObject = null;
  }
}
