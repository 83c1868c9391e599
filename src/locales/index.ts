import type { Language } from '../core/base/words.js';

/** Literal imports, so that every bundler finds them. */
export const LOCALES: Readonly<Record<string, () => Promise<{ default: Language['words'] }>>> = {
  es: () => import('./es/index.js'),
  fr: () => import('./fr/index.js'),
  de: () => import('./de/index.js'),
  pt: () => import('./pt/index.js'),
  ar: () => import('./ar/index.js'),
};
