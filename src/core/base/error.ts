import type { ShlErrorCode, ShlWarningCode } from './error-codes.js';
import { ENGLISH, fill, type Language, type Messages, type Values, type Words } from './words.js';

export type { ShlErrorCode, ShlWarningCode };

export interface ShlErrorOptions extends ErrorOptions {
  /** With `wrong-passcode`, where the host says: the tries left before the link is disabled. */
  remainingAttempts?: number;
  /** With `rate-limited`, where the host says: the seconds to wait. */
  retryAfter?: number;
}

// Registered symbols, so that two copies of the package on one page understand each other's errors.
const BRAND = Symbol.for('shl-elements.error');
const PHRASE = Symbol.for('shl-elements.phrase');

/**
 * An `Error` with a stable `code`, and a `message` in English for a person. It never holds a key, a passcode or a
 * record.
 */
export class ShlError extends Error {
  /** Tells it from other errors. */
  override readonly name = 'ShlError'; // A literal, because minifiers rename classes.
  /** What went wrong. Branch on this, and never on the message. */
  readonly code: ShlErrorCode;
  /** With `wrong-passcode`, the tries that are left before the link is disabled, if the host says. */
  declare readonly remainingAttempts?: number;
  /** With `rate-limited`, the seconds to wait, if the host says. */
  declare readonly retryAfter?: number;

  constructor(code: ShlErrorCode, message: string, { remainingAttempts, retryAfter, cause }: ShlErrorOptions = {}) {
    super(message, { cause });
    this.code = code;
    if (remainingAttempts !== undefined) this.remainingAttempts = remainingAttempts;
    if (retryAfter !== undefined) this.retryAfter = retryAfter;
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === 'object' && value !== null && BRAND in value;
  }

  toJSON(): ShlWarning & Omit<ShlErrorOptions, 'cause'> {
    const { code, message, remainingAttempts, retryAfter } = this;
    return { code, message, remainingAttempts, retryAfter };
  }
}

/** Something odd about work that succeeded all the same. */
export interface ShlWarning {
  /** What is odd. */
  code: ShlWarningCode;
  /** The same in English, for a person. */
  message: string;
}

/** Which sentence of a catalogue a message was made from. */
export interface Phrase {
  area: string;
  key: string;
  values?: Values;
}

/** Makes warnings from a catalogue whose keys are a code, or `code.reason` where one code has several messages. */
export function warningsFrom<English extends Messages>(
  words: Words<string, English>,
): (key: keyof English & string, values?: Values) => ShlWarning {
  return (key, values) =>
    withPhrase({ code: key.replace(/\..*/, ''), message: words.in(ENGLISH)(key, values) }, words.area, key, values);
}

/** Makes errors from a catalogue whose keys are a code, or `code.reason` where one code has several messages. */
export function errorsFrom<English extends Messages>(
  words: Words<string, English>,
): (key: keyof English & string, values?: Values, options?: ShlErrorOptions) => ShlError {
  return (key, values, options) => {
    const { code, message } = warningsFrom(words)(key, values);
    return withPhrase(new ShlError(code, message, options), words.area, key, values);
  };
}

export function withPhrase<Target>(target: Target, area: string, key: string, values?: Values): Target {
  return Object.defineProperty(target, PHRASE, { value: { area, key, values } satisfies Phrase });
}

export function phraseOf(problem: ShlWarning): Phrase | undefined {
  return (problem as { [PHRASE]?: Phrase })[PHRASE];
}

/** The message of an error or warning in the reader's language. */
export function explain(problem: ShlWarning, language: Language): string {
  const phrase = phraseOf(problem);
  // A stored result names its own phrase, which may be any text.
  const area = phrase && Object.hasOwn(language.words, phrase.area) ? language.words[phrase.area] : undefined;
  const translated = phrase && area && Object.hasOwn(area, phrase.key) && area[phrase.key];
  return translated ? fill(translated, language, phrase.values) : problem.message;
}
