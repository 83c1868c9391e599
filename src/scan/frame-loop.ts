import { withDecoder } from './decoder.js';
import { delay, unlessAborted } from './waiting.js';

interface NativeDetector {
  detect(source: HTMLVideoElement): Promise<{ rawValue: string }[]>;
}
interface WithDetector {
  BarcodeDetector?: { new (options: { formats: string[] }): NativeDetector; getSupportedFormats(): Promise<string[]> };
}

/** The milliseconds that the platform's own detector gets before ZXing is downloaded. */
const HEAD_START = 1500;
/** Some browsers announce no frames of a video that is scrolled out of view. */
const LONGEST_WAIT = 100;
/** One frame in so many is searched for a licence, where one is wanted. */
const LICENSE_TURN = 4;

interface FrameListener {
  onCodes: (texts: string[]) => void;
  wantsLicense: () => boolean;
}

/** Reports the codes in a playing video until `signal` aborts. Frames that come while a decoder is busy are dropped. */
export async function watchFrames(
  video: HTMLVideoElement,
  { onCodes, wantsLicense }: FrameListener,
  signal: AbortSignal,
): Promise<void> {
  async function loop(read: () => Promise<string[]>, rests: boolean): Promise<void> {
    while (!signal.aborted) {
      const [next, began] = [nextFrame(video), performance.now()];
      const texts = video.readyState >= video.HAVE_CURRENT_DATA ? await read() : [];
      if (texts.length && !signal.aborted) onCodes(texts);
      // On the page's own thread, half of the time is left to the page.
      await Promise.all([next, rests && delay(performance.now() - began)]);
    }
  }

  const native = await nativeDetector();
  if (native) {
    const read = async (): Promise<string[]> => (await native.detect(video)).map(({ rawValue }) => rawValue);
    // Some platforms list the format and then fail. Our own decoders run beside it in any case.
    loop(read, false).catch(() => undefined);
  }
  await withDecoder(async (decoder) => {
    unlessAborted(delay(native ? HEAD_START : 0), signal).then(
      () => decoder.strengthen(),
      () => undefined,
    );
    let frames = 0;
    await loop(async () => {
      const bitmap = await createImageBitmap(video).catch(() => undefined); // There is none while a camera adjusts.
      if (!bitmap) return [];
      return ++frames % LICENSE_TURN === 0 && wantsLicense() ? decoder.licenses(bitmap) : decoder.frame(bitmap);
    }, decoder.blocksPage);
  });
}

async function nativeDetector(): Promise<NativeDetector | undefined> {
  const { BarcodeDetector } = globalThis as WithDetector;
  try {
    const formats = await BarcodeDetector?.getSupportedFormats();
    return BarcodeDetector && formats?.includes('qr_code') ? new BarcodeDetector({ formats: ['qr_code'] }) : undefined;
  } catch {
    return undefined;
  }
}

function nextFrame(video: HTMLVideoElement): Promise<void> {
  return new Promise((resolve) => {
    const request = video.requestVideoFrameCallback?.(() => resolve());
    setTimeout(() => {
      video.cancelVideoFrameCallback?.(request);
      resolve();
    }, LONGEST_WAIT);
  });
}
