import { swapCase } from '../../core/link/payload.js';
import { completeness } from '../health-text.js';
import { readingsOfKeys, readingsOfText, type Keystroke } from './layouts.js';

/** A link with the viewer's address before it, or a card. What a scanner adds at either end is left out. */
const CODE = /(?:https?:\/\/[!-~]*?)?shlink:\/[\w+/=-]+|shc:\/[\d/]+/;
/** More than a QR code holds. */
const MAX_LENGTH = 8192;

export interface Typed {
  text: string;
  /** False for a chunk, which shows no end. */
  hasEnded: boolean;
}

/** Everything that a scanner may have meant, under Caps Lock and other keyboard layouts. The text as typed is first. */
export function readingsOf(typed: string, keys: readonly Keystroke[]): string[] {
  const cases = [typed, swapCase(typed)];
  return [...cases, ...readingsOfKeys(keys), ...cases.flatMap(readingsOfText)];
}

/** The link or card that a scanner meant to type. A repair only counts if it parses. */
export function repair(typed: string, keys: readonly Keystroke[] = []): Typed | undefined {
  // Several codes, or a record that mentions one, were pasted and must not be cut down to one.
  if (typed.length > MAX_LENGTH || typed.includes('"resourceType"') || typed.split(/sh(?:c|link):\//).length > 2) {
    return undefined;
  }
  for (const reading of readingsOf(typed, keys)) {
    const [text] = CODE.exec(reading) ?? [];
    const state = text && completeness(text);
    if (state) return { text, hasEnded: state === 'whole' };
  }
  return undefined;
}
