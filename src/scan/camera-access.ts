import type { ShlError } from '../core/base/error.js';
import { scanFailure } from './problems.js';

const STORAGE_KEY = 'shl-elements.camera.v1';
/** A card's 105 modules need far more than the 640 by 480 that browsers give by default. */
const SHARP = { width: { ideal: 1920 }, height: { ideal: 1080 } };
const REFUSALS = ['NotAllowedError', 'SecurityError'];

interface WithPolicy {
  featurePolicy?: { allowsFeature(name: string): boolean };
}

/** The camera that is asked for, else the one that was chosen last, else the rear one, else any. */
export async function openCamera(view: Window, deviceId = rememberedCamera()): Promise<MediaStream> {
  const devices = view.navigator.mediaDevices as MediaDevices | undefined;
  if (!view.isSecureContext) throw scanFailure('camera-insecure');
  if (!devices?.getUserMedia) throw scanFailure('camera-missing');
  const wishes = [
    ...(deviceId ? [{ ...SHARP, deviceId: { exact: deviceId } }] : []),
    { ...SHARP, facingMode: { ideal: 'environment' } },
    true,
  ];
  let cause: unknown;
  for (const video of wishes) {
    try {
      return await devices.getUserMedia({ video, audio: false });
    } catch (error) {
      cause = error;
      if (REFUSALS.includes((error as Error).name)) break; // Asking again would only prompt again.
    }
  }
  throw whyNoCamera(view, cause as Error);
}

function whyNoCamera(view: Window, cause: Error): ShlError {
  const because = (key: Parameters<typeof scanFailure>[0]): ShlError => scanFailure(key, undefined, { cause });
  if (REFUSALS.includes(cause.name)) {
    // Only Chromium tells a frame's refusal from a person's.
    const isAllowedHere = (view.document as WithPolicy).featurePolicy?.allowsFeature('camera');
    return because(isFramed(view) && !isAllowedHere ? 'camera-denied.frame' : 'camera-denied');
  }
  if (['NotFoundError', 'OverconstrainedError'].includes(cause.name)) return because('camera-missing');
  return because(['NotReadableError', 'AbortError'].includes(cause.name) ? 'camera-busy' : 'camera-unavailable');
}

export const isFramed = (view: Window): boolean => view.top !== view;

export async function listCameras(view: Window): Promise<MediaDeviceInfo[]> {
  const devices = await view.navigator.mediaDevices.enumerateDevices().catch(() => []);
  return devices.filter(({ kind, deviceId }) => kind === 'videoinput' && deviceId);
}

function rememberedCamera(): string | undefined {
  try {
    return localStorage.getItem(STORAGE_KEY) ?? undefined;
  } catch {
    return undefined; // Embedded pages may have no storage.
  }
}

export function rememberCamera(deviceId: string): void {
  try {
    localStorage.setItem(STORAGE_KEY, deviceId);
  } catch {
    // The choice then lasts as long as the camera is on.
  }
}
