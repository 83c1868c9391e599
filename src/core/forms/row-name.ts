// Whether a name that a person has typed in a row is still that of the row's item.
import { isSubset } from '../base/collections.js';
import { isKnownGeneric, readDrugName, type DrugName } from '../clinical/drugs/drug-name.js';
import { wordsOf } from '../clinical/items/names.js';
import { differInForm, differInStrength, type Product } from '../clinical/items/product.js';
import type { FormList } from './list-answer.js';
import { editDistance } from './spellings.js';

const REMARK = /(\s[-–·]\s|[([,;:]).*/s;
/** The G of "penicillin G", which a drug's words leave out as a unit. */
const LETTER = /^\p{L}+ (\p{L})(?= |$)/u;

/** Shortened, respelled or with a remark, it is. Another strength, salt or ingredient makes another item. */
export function isNameOf(typed: string, name: string, list: FormList): boolean {
  const texts = [typed, typed.replace(REMARK, '')];
  if (list !== 'medications' && list !== 'allergies') {
    return texts.some((text) => saysSame(wordsOf(text), wordsOf(name), [], wordsOf(text)[0]));
  }
  const [drug, own] = [readDrugName(name), readDrugName(typed.replace(/ · .*/s, ''))];
  const [one, other] = [asProduct(own), asProduct(drug)];
  const hasStrengths = !own.isStrengthAssumed && !drug.isStrengthAssumed;
  if (differInForm(one, other) || (hasStrengths && differInStrength(one, other))) return false;
  if (new Set([typed, name].flatMap((text) => LETTER.exec(text.toLowerCase())?.[1] ?? [])).size > 1) return false;
  const [lead] = readDrugName(typed.trim().split(/\s/)[0]).words;
  return texts.map(readDrugName).some(({ words, generics }) => {
    const addsIngredient = generics.some((word) => !drug.words.some((each) => isSpellingOf(word, each)));
    const isAlias = drug.aliases.includes(words.join(' '));
    return isAlias || (!addsIngredient && saysSame(words, drug.words, drug.generics, lead));
  });
}

const asProduct = (drug: DrugName): Product => ({ ...drug, codes: [], isInUnits: false });

/** Some of the words with all that are `needed`, or all of them with more behind. "No latex" has its more in front. */
function saysSame(typed: string[], words: string[], needed: string[], lead = ''): boolean {
  const meant = typed.map((word) => words.find((each) => isSpellingOf(word, each)) ?? word);
  if (!meant.length || !words.length) return false;
  return (isSubset(meant, words) && isSubset(needed, meant)) || (isSubset(words, meant) && words.includes(lead));
}

/** Two known drugs are two, however alike they look. */
function isSpellingOf(typed: string, word: string): boolean {
  if (typed === word) return true;
  if (isKnownGeneric(typed) && isKnownGeneric(word)) return false;
  const isShortened = typed.length >= 4 && isKnownGeneric(word) && word.startsWith(typed);
  return isShortened || (word.length >= 7 && editDistance(typed, word) <= 1);
}
