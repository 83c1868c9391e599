import { lookUp } from '../core/base/json.js';
import { ENGLISH, type Language } from '../core/base/words.js';
import { record as ar } from './ar/record.js';
import { record as de } from './de/record.js';
import { record as es } from './es/record.js';
import { record as fr } from './fr/record.js';
import { record as pt } from './pt/record.js';

/** The words for a record, by BCP 47 tag. A language that we have none for gives English words and dates alike. */
export function languageOf(written: string): Language {
  const tag = canonical(written);
  const [base] = tag.split('-');
  const words = base === 'en' ? {} : lookUp({ ar, de, es, fr, pt }, base);
  return words ? { tag, words } : ENGLISH;
}

function canonical(tag: string): string {
  try {
    return Intl.getCanonicalLocales(tag.replace('_', '-'))[0] ?? ENGLISH.tag;
  } catch {
    return ENGLISH.tag;
  }
}
