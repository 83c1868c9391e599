import type { InsuranceCard } from '../model.js';

const READABLE_CONTRAST = 4.5; // WCAG 2.2 AA

/** The payer's colours. Where its text would be hard to read on its background, black or white takes its place. */
export function readableColors(written: (string | undefined)[]): InsuranceCard['colors'] {
  const [background, foreground, highlight] = written.map(hexOf);
  if (!background) return undefined;
  const candidates = [foreground ?? '#000000', '#000000', '#ffffff'];
  return {
    background,
    foreground: candidates.find((each) => contrast(each, background) >= READABLE_CONTRAST) ?? '#000000',
    highlight,
  };
}

function hexOf(code = ''): string | undefined {
  const digits = /^#?([\da-f]{6}|[\da-f]{3})$/i.exec(code)?.[1];
  return digits && `#${digits.length === 3 ? digits.replace(/./g, '$&$&') : digits}`;
}

function contrast(one: string, other: string): number {
  const [a, b] = [luminance(one) + 0.05, luminance(other) + 0.05];
  return Math.max(a, b) / Math.min(a, b);
}

function luminance(hex: string): number {
  return [0.2126, 0.7152, 0.0722].reduce((sum, weight, at) => {
    const channel = parseInt(hex.slice(1 + 2 * at, 3 + 2 * at), 16) / 255;
    return sum + weight * (channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4);
  }, 0);
}
