import { correction, generate } from 'lean-qr';
import { toSvgPath, toSvgSource } from 'lean-qr/extras/svg';
import { errorsFrom } from '../core/base/error.js';
import { defineWords } from '../core/base/words.js';

export const qrErrorWords = defineWords('qrErrors', {
  'too-large': 'This is too long for a QR code. Shorten the label or the viewer’s address.',
});

/** The light margin that a reader needs on every side, in modules. */
export const QUIET_ZONE = 4;
/** In a saved image. */
export const PIXELS_PER_MODULE = 8;

export interface QrCode {
  size: number;
  get(x: number, y: number): boolean;
}

/** Level M, as the specification advises. A logo hides modules, so it takes level Q. */
export function encodeLink(link: string, { hasLogo = false } = {}): QrCode {
  try {
    return generate(link, { minCorrectionLevel: hasLogo ? correction.Q : correction.M });
  } catch {
    throw errorsFrom(qrErrorWords)('too-large');
  }
}

/** The outline of the dark modules, one unit to a module. */
export function qrPath(code: QrCode): string {
  return toSvgPath(code);
}

export function qrSvg(code: QrCode): string {
  return toSvgSource(code, { on: '#000', off: '#fff', pad: QUIET_ZONE, scale: PIXELS_PER_MODULE });
}
